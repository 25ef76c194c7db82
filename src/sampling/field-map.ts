import { usesApex } from '../medium/drift.js';
import type { Medium } from '../medium/medium.js';
import { type Population, smallestScale } from '../medium/population.js';
import { contract } from '../medium/sheets.js';
import { fitPiecewiseChebyshev } from '../numerics/fit-piecewise-chebyshev.js';
import { type Triple, valueAt } from '../numerics/piecewise-chebyshev.js';
import type { Vector3 } from '../numerics/vector.js';
import { positionAt, type Sampling } from './grid.js';
import { type FieldMap, latticePoint } from './job.js';

/** The error of a curved map, as a share of the smallest striation. It moves the density by under 1e-5 of its peak. */
const MAP_TOLERANCE = 2e-6;
/** Near the tracer's own error, m. It gives way where it would pass 2e-4 of the smallest striation. */
const TRACING_ERROR = 1e-4;

/** The errors that a fitted map may have across the field and along it, m. */
export function mapTolerances(population: Population): [number, number] {
  const within = (scale: number): number => Math.max(MAP_TOLERANCE * scale, Math.min(TRACING_ERROR, 2e-4 * scale));
  return [within(smallestScale(population)), within((population.length ?? Infinity) / 10)];
}

export function fieldMapFor(medium: Medium, sampling: Sampling, grain: Triple): FieldMap {
  const { lattice, lower, upper } = sampling;
  const { field, structure } = medium;
  const toField = (point: Vector3): Vector3 => contract(medium.config.structure.sheets, field.toField(point));
  if (field.kind === 'parallel' && !sampling.pointAt) {
    const [plane, row, column] = lattice.steps.map(toField);
    return { lattice: { ...lattice, center: toField(lattice.center), steps: [plane, row, column] } };
  }
  const [across, along] = mapTolerances(structure);
  const chebyshev = fitPiecewiseChebyshev({
    lower,
    upper,
    grain,
    tolerances: structure.length === undefined ? [across, across] : [across, across, along],
    valuesAt: (index) => toField(positionAt(sampling, index)),
    // Lines to the apex can be a hundred times as long.
    budget: usesApex(medium) ? 12_000 : 100_000,
    message:
      'the field lines bend too sharply over this grid to be mapped to a thousandth of the smallest striation. ' +
      'Use a smaller grid or a shorter path, or fewer levels.',
  });
  return { chebyshev };
}

/** (u, v) at any index, whole or not. */
export function mappedPoint(map: FieldMap, index: Triple): readonly [number, number, ...number[]] {
  return map.chebyshev
    ? [valueAt(map.chebyshev, 0, index), valueAt(map.chebyshev, 1, index)]
    : latticePoint(map.lattice, index);
}
