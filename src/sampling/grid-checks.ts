// What can be said of a grid before any sample is made.
import { formatCount, formatLength, formatNumber } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import { sumOverLevels } from '../medium/levels.js';
import type { Medium } from '../medium/medium.js';
import { type Population, smallestScale } from '../medium/population.js';
import type { Triple } from '../numerics/piecewise-chebyshev.js';
import { norm } from '../numerics/vector.js';
import { mappedPoint } from './field-map.js';
import { cornersOf, type GriddedConfig, type Sampling } from './grid.js';
import { type GridJob, latticePoint } from './job.js';

/** Refuses a distance from the origin at which float64 could not resolve the striations. `keys` are those to check. */
export function checkReach(population: Population, reach: number, keys: string): void {
  if (!(reach > LIMITS.reach * smallestScale(population))) return;
  throw new InputError(
    `it reaches ${formatLength(reach)} from the origin, drift included, where float64 cannot place a striation ` +
      `${formatLength(smallestScale(population))} wide. Check the units of its ${keys}.`,
  );
}

/** Refuses a ray that passes so many striations that no run could finish. */
export function checkRayLength({ levels }: Population, length: number): void {
  // The search for a ray's striations also draws those in the bins beside it, which are about 2/√n wide.
  const perRay = sumOverLevels(
    levels,
    ({ scale, numberDensity }) => length * (numberDensity * scale + 2 * Math.sqrt(numberDensity)),
  );
  if (!(perRay > LIMITS.striationsPerSample)) return;
  throw new InputError(
    `a ray ${formatLength(length)} long passes ${formatCount(perRay)} striations; the limit is ` +
      `${formatCount(LIMITS.striationsPerSample)}. Shorten it, or lower the structure's count or levels.`,
  );
}

export function checkGrid({ config, structure }: Medium, product: GriddedConfig, sampling: Sampling): void {
  const { times } = product;
  const duration = times ? Math.max(Math.abs(times.start), Math.abs(times.start + (times.count - 1) * times.step)) : 0;
  const corner = Math.max(...cornersOf(sampling).map((index) => norm(latticePoint(sampling.lattice, index))));
  checkReach(structure, corner + duration * norm(config.drift ?? [0, 0, 0]), 'spacing, center and times');
  if (product.kind === 'screen') checkRayLength(structure, product.length);
}

/** How far one step of an axis moves across the field, at the middle of the grid. */
function crossFieldStep({ map }: GridJob, { shape }: Sampling, axis: number): number {
  if (shape[axis] === 1) return 0;
  const middle = (k: number, step: number): number => Math.floor((shape[k] - 1) / 2) + (k === axis ? step : 0);
  const [from, to] = [0, 1].map((step) =>
    mappedPoint(map, [middle(0, step), middle(1, step), middle(2, step)] as Triple),
  );
  return Math.hypot(to[0] - from[0], to[1] - from[1]);
}

export function gridWarnings({ config, structure }: Medium, job: GridJob, sampling: Sampling): string[] {
  const warnings: string[] = [];
  const smallest = smallestScale(structure);
  const step = Math.max(...(job.screen ? [1, 2] : [0, 1, 2]).map((axis) => crossFieldStep(job, sampling, axis)));
  if (step > (smallest / 2) * (1 + 1e-9)) {
    warnings.push(
      `the grid undersamples the smallest striation: samples are ${formatLength(step)} apart across the field, and it ` +
        `is ${formatLength(smallest)} wide, so the spectrum is aliased. Keep them within ${formatLength(smallest / 2)}, ` +
        'use fewer levels, or leave such sizes out with unresolved: omit.',
    );
  }
  const duration = job.times ? (job.times.count - 1) * job.times.step : 0;
  const corners = cornersOf(sampling).map((index) => mappedPoint(job.map, index));
  for (const k of structure.tiling === 'periodic' ? [0, 1] : []) {
    const values = corners.map((corner) => corner[k]);
    const extent = Math.max(...values) - Math.min(...values) + Math.abs(job.drift[k]) * duration;
    if (extent <= structure.cell[k] * (1 + 1e-9)) continue;
    warnings.push(
      `it spans ${formatLength(extent)} in ${'uv'[k]}, longer than the period of ${formatLength(structure.cell[k])}, ` +
        'so the structure repeats. Widen the cell, or use tiling: unbounded.',
    );
  }
  if (duration > 0 && norm(config.drift ?? [0, 0, 0]) === 0) {
    warnings.push(
      `there is no drift, so its ${formatNumber(job.times!.count)} times are all alike. Add drift: [vx, vy, vz].`,
    );
  }
  return warnings;
}
