// `unresolved: omit` leaves out of a grid the striations that are too narrow for it, which would only alias.
import { formatLength } from '../base/format.js';
import type { Level } from '../medium/levels.js';
import type { Medium } from '../medium/medium.js';
import { contract } from '../medium/sheets.js';
import { addScaled, subtract, type Vector3 } from '../numerics/vector.js';
import type { Sampling } from '../sampling/grid.js';
import { latticePoint } from '../sampling/job.js';
import type { ProductPlan } from './plan.js';

/** The longest step across the field from a sample to the next, at the middle of the grid. */
function longestStep({ field, structure }: Medium, { shape, lattice, lower }: Sampling): number {
  const [plane, row, column] = shape.map((count) => Math.floor((count - 1) / 2));
  const middle = latticePoint(lattice, [plane, row, column]);
  const placeOf = (point: Vector3): Vector3 => contract(structure.sheets, field.toField(point));
  // The planes of a screen are its layers. They are integrated over, and so cannot alias.
  const axes = [0, 1, 2].filter((axis) => shape[axis] > 1 && lower[axis] === 0);
  const steps = axes.map((axis) => subtract(placeOf(addScaled(middle, lattice.steps[axis], 1)), placeOf(middle)));
  return Math.max(0, ...steps.map(([u, v]) => Math.hypot(u, v)));
}

/** The levels that are at least two steps wide. They keep their numbers, and with them their striations. */
export function resolvedLevels(medium: Medium, sampling: Sampling): Level[] {
  const narrowest = 2 * longestStep(medium, sampling);
  const kept = medium.structure.levels.filter(({ scale }) => scale * (1 + 1e-9) >= narrowest);
  // A population needs at least one level, so one of zero amplitude stands in when none is left.
  return kept.length > 0 ? kept : [{ scale: 2 * narrowest, count: 1, numberDensity: 1 / narrowest ** 2, amplitude: 0 }];
}

/** Plans a product on the medium that it asks for: the whole one, or one without the levels under two steps wide. */
export function planResolved<Whole extends Medium>(
  medium: Whole,
  { unresolved }: { readonly unresolved?: 'keep' | 'omit' },
  sampling: Sampling,
  plan: (medium: Whole) => ProductPlan,
): ProductPlan {
  if (unresolved !== 'omit') return plan(medium);
  const { structure } = medium;
  const levels = resolvedLevels(medium, sampling);
  const planned = plan({ ...medium, structure: { ...structure, levels } });
  const kept = levels[0] === structure.levels[0] ? levels.length : 0;
  const isEmpty = kept === 0 && !(structure.envelope && medium.config.background);
  const hint =
    `it holds no striations, since its samples are ${formatLength(longestStep(medium, sampling))} apart across the field and the widest ` +
    `striation is ${formatLength(structure.levels[0].scale)}. Use a finer grid, or unresolved: keep.`;
  return {
    ...planned,
    attributes: { ...planned.attributes, levels_kept: kept },
    warnings: [...(isEmpty ? [hint] : []), ...planned.warnings],
  };
}
