// Bicubic Hermite interpolation on a grid with uneven steps. It passes through the values and has a continuous
// gradient. Slopes are limited by a harmonic mean, as in PCHIP, so that it does not ring at a step.
import { intervalOf } from './interpolation.js';

/** The slope at node k: the harmonic mean of the slopes on either side, and 0 at a peak or at an end. */
function limitedSlope(axis: readonly number[], valueAt: (k: number) => number, k: number): number {
  if (k === 0 || k === axis.length - 1) return 0;
  const before = (valueAt(k) - valueAt(k - 1)) / (axis[k] - axis[k - 1]);
  const after = (valueAt(k + 1) - valueAt(k)) / (axis[k + 1] - axis[k]);
  return before * after > 0 ? (2 * before * after) / (before + after) : 0;
}

/** The cubic with these values and slopes at t = 0 and t = 1. */
function hermite(t: number, from: number, to: number, slopeFrom: number, slopeTo: number): number {
  const rise = to - from;
  return from + t * (slopeFrom + t * (3 * rise - 2 * slopeFrom - slopeTo + t * (slopeFrom + slopeTo - 2 * rise)));
}

/** `rows[i][j]` is the value at (xs[j], ys[i]), and both axes rise. The result holds between their ends. */
export function bicubic(
  xs: readonly number[],
  ys: readonly number[],
  rows: readonly (readonly number[])[],
): (x: number, y: number) => number {
  const columns = xs.length;
  // Each node holds its value and its slopes in x and y.
  const nodes = new Float64Array(3 * columns * ys.length);
  for (let i = 0, at = 0; i < ys.length; i++) {
    for (let j = 0; j < columns; j++) {
      nodes[at++] = rows[i][j];
      nodes[at++] = limitedSlope(xs, (k) => rows[i][k], j);
      nodes[at++] = limitedSlope(ys, (k) => rows[k][j], i);
    }
  }
  return (x, y) => {
    const i = intervalOf(ys, y);
    const j = intervalOf(xs, x);
    const dx = xs[j + 1] - xs[j];
    const dy = ys[i + 1] - ys[i];
    const t = (x - xs[j]) / dx;
    const low = 3 * (i * columns + j);
    const high = low + 3 * columns;
    return hermite(
      (y - ys[i]) / dy,
      hermite(t, nodes[low], nodes[low + 3], dx * nodes[low + 1], dx * nodes[low + 4]),
      hermite(t, nodes[high], nodes[high + 3], dx * nodes[high + 1], dx * nodes[high + 4]),
      dy * hermite(t, nodes[low + 2], nodes[low + 5], 0, 0),
      dy * hermite(t, nodes[high + 2], nodes[high + 5], 0, 0),
    );
  };
}
