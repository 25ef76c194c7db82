// Finds the positions in an SP3 file that do not lie on the curve through their neighbours.
import { norm, subtract } from '../../numerics/vector.js';
import { GM } from './nominal.js';
import type { OrbitRecord } from './orbit.js';
import { arcsOf, lagrangePosition } from './tabulated.js';

const POINTS = 9;
/** Metres. Smaller errors do no harm here. */
const MIN_MISS = 50;

/** How far record k is from the polynomial through the records around it. */
function missOf(arc: readonly OrbitRecord[], k: number): number {
  const first = Math.max(0, Math.min(arc.length - POINTS, k - (POINTS - 1) / 2));
  const others = arc.slice(first, first + POINTS).filter((record) => record !== arc[k]);
  const [time, x, y, z] = arc[k];
  return norm(subtract(lagrangePosition(others, time)(0), [x, y, z]));
}

/**
 * How far a correct position may be from the curve: the polynomial's own error, with a margin for eccentric orbits and
 * for the ends of the file.
 */
function toleranceOf([, x, y, z]: OrbitRecord, step: number): number {
  const radius = Math.hypot(x, y, z);
  return MIN_MISS + 1000 * radius * (step * Math.sqrt(GM / radius ** 3)) ** (POINTS - 1);
}

/** The index of each such record, and its distance from the curve in metres. */
export function tabulatedOutliers(records: readonly OrbitRecord[], step: number): Map<number, number> {
  const outliers = new Map<number, number>();
  const indices = new Map(records.map((record, k) => [record, k]));
  for (const arc of arcsOf(records, step).filter(({ length }) => length > POINTS)) {
    for (let k = 0; k < arc.length; k++) {
      const tolerance = toleranceOf(arc[k], step);
      if (missOf(arc, k) <= tolerance) continue;
      // One bad record spoils the curves of its neighbours too. It is the one without which they fit again.
      const first = Math.max(0, Math.min(k - POINTS, arc.length - 2 * POINTS));
      const near = arc.slice(first, k + POINTS + 1);
      const suspect = k - first;
      const left = near.map((_, j) =>
        missOf(near.toSpliced(j, 1), j < suspect ? suspect - 1 : Math.min(suspect, near.length - 2)),
      );
      const culprit = left.indexOf(Math.min(...left));
      if (left[culprit] > tolerance) continue;
      outliers.set(indices.get(near[culprit])!, missOf(near, culprit));
      arc.splice(first + culprit, 1);
    }
  }
  return outliers;
}
