import { usesApex } from '../medium/drift.js';
import type { Medium } from '../medium/medium.js';
import { type Population, smallestScale } from '../medium/population.js';
import { contract } from '../medium/sheets.js';
import { fitPiecewiseChebyshev } from '../numerics/fit-piecewise-chebyshev.js';
import { type PiecewiseChebyshev, type Triple, valueAt } from '../numerics/piecewise-chebyshev.js';
import type { Vector3 } from '../numerics/vector.js';
import { positionAt, type Sampling } from './grid.js';
import { type FieldMap, type Lattice, latticePoint } from './job.js';

/** The error of a curved map, as a share of the smallest striation. It moves the density by under 1e-5 of its peak. */
const MAP_TOLERANCE = 2e-6;
/** Near the tracer's own error, m. It gives way where it would pass 2e-4 of the smallest striation. */
const TRACING_ERROR = 1e-4;

/** The errors that a fitted map may have across the field and along it, m. */
export function mapTolerances(population: Population): [number, number] {
  const within = (scale: number): number => Math.max(MAP_TOLERANCE * scale, Math.min(TRACING_ERROR, 2e-4 * scale));
  return [within(smallestScale(population)), within((population.length ?? Infinity) / 10)];
}

/** From a position to its (u, v, s), in the coordinates in which striations are round. */
export const contractedField =
  ({ config, field }: Medium) =>
  (point: Vector3): Vector3 =>
    contract(config.structure.sheets, field.toField(point));

/** The map of a straight grid in parallel field lines; undefined for any other. */
export function latticeMap(medium: Medium, { lattice, pointAt }: Sampling): Lattice | undefined {
  if (medium.field.kind !== 'parallel' || pointAt) return undefined;
  const toField = contractedField(medium);
  const [plane, row, column] = lattice.steps.map(toField);
  return { ...lattice, center: toField(lattice.center), steps: [plane, row, column] };
}

/** Fits a function of a grid's indices that traces a field line for each value. */
export function fitMap(
  medium: Medium,
  { lower, upper }: Sampling,
  grain: Triple,
  tolerances: readonly number[],
  valuesAt: (index: Triple) => readonly number[],
): PiecewiseChebyshev {
  const message =
    'the field lines bend too sharply over this grid to be mapped to a thousandth of the smallest striation. ' +
    'Use a smaller grid or a shorter path, or fewer levels.';
  // Lines to the apex can be a hundred times as long.
  const budget = usesApex(medium) ? 12_000 : 100_000;
  return fitPiecewiseChebyshev({ lower, upper, grain, tolerances, valuesAt, budget, message });
}

export function fieldMapFor(medium: Medium, sampling: Sampling, grain: Triple): FieldMap {
  const lattice = latticeMap(medium, sampling);
  if (lattice) return { lattice };
  const [across, along] = mapTolerances(medium.structure);
  const tolerances = medium.structure.length === undefined ? [across, across] : [across, across, along];
  const toField = contractedField(medium);
  return { chebyshev: fitMap(medium, sampling, grain, tolerances, (index) => toField(positionAt(sampling, index))) };
}

/** (u, v) at any index, whole or not. */
export function mappedPoint(map: FieldMap, index: Triple): readonly [number, number, ...number[]] {
  return map.chebyshev
    ? [valueAt(map.chebyshev, 0, index), valueAt(map.chebyshev, 1, index)]
    : latticePoint(map.lattice, index);
}
