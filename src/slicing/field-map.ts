import type { Model } from '../create-model.js';
import { type FieldMap, latticePoint } from '../engine/job.js';
import { rotate } from '../geometry/rotation.js';
import { norm, scaled, subtract, type Vector3 } from '../geometry/vector.js';
import { smallestScale } from '../model/population.js';
import { type Triple, valueAt } from '../numerics/atlas.js';
import { fitAtlas } from '../numerics/fit-atlas.js';
import type { Sampling } from './grid.js';

/** The error of a curved map, as a share of the smallest striation. It moves the density by under 1e-5 of its peak. */
const MAP_TOLERANCE = 2e-6;
/** Near the tracer's own error, m. It gives way where it would pass 2e-4 of the smallest striation. */
const TRACING_ERROR = 1e-4;

const usesApex = ({ config: { field } }: Model): boolean =>
  field.kind !== 'parallel' && field.referencePlane === 'apex';

export function fieldMapFor(model: Model, { lattice, lower, upper }: Sampling, grain: Triple): FieldMap {
  const { field, structure } = model;
  if (field.kind === 'parallel') {
    const [plane, row, column] = lattice.steps.map(field.toField);
    return { lattice: { ...lattice, center: field.toField(lattice.center), steps: [plane, row, column] } };
  }
  const within = (scale: number): number => Math.max(MAP_TOLERANCE * scale, Math.min(TRACING_ERROR, 2e-4 * scale));
  const across = within(smallestScale(structure));
  const atlas = fitAtlas({
    lower,
    upper,
    grain,
    tolerances: structure.length === undefined ? [across, across] : [across, across, within(structure.length / 10)],
    valuesAt: (index) => field.toField(latticePoint(lattice, index)),
    // Lines to the apex can be a hundred times as long.
    budget: usesApex(model) ? 12_000 : 100_000,
    message:
      'the field lines bend too sharply over this grid to be mapped to a thousandth of the smallest striation. ' +
      'Use a smaller grid or a shorter path, or fewer levels.',
  });
  return { atlas };
}

/** (u, v) at any index, whole or not. */
export function mappedPoint(map: FieldMap, index: Triple): readonly [number, number, ...number[]] {
  return map.atlas ? [valueAt(map.atlas, 0, index), valueAt(map.atlas, 1, index)] : latticePoint(map.lattice, index);
}

/**
 * The drift in (u, v, s). Striations move in the reference plane, and so stay on field lines for any duration.
 * At the origin they move with the config's velocity.
 */
export function driftInField(model: Model): Vector3 {
  const { field, config } = model;
  const drift = config.drift ?? [0, 0, 0];
  if (!usesApex(model) || norm(drift) === 0) return rotate(field.rotation, drift);
  const seconds = 100 / norm(drift);
  const [ahead, behind] = [seconds, -seconds].map((time) => field.toField(scaled(drift, time)));
  return scaled(subtract(ahead, behind), 1 / (2 * seconds));
}
