// Some statistics are taken on a few evenly spread lines of a grid, which is much quicker than using every line.
import type { Box, FloatArray } from '../arrays/quantity.js';

export const MAX_LINES = 64;

/** Adds the values on at most `maxLines` lines of a window to `sums`, one line after another. They run along `axis`. */
export function addLines(
  values: FloatArray,
  columns: number,
  { start, shape }: Box,
  axis: number,
  maxLines: number,
  sums: Float64Array = new Float64Array(Math.min(maxLines, shape[1 - axis]) * shape[axis]),
): Float64Array {
  const [length, count] = [shape[axis], Math.min(maxLines, shape[1 - axis])];
  const [stride, between] = axis === 0 ? [columns, 1] : [1, columns];
  for (let line = 0; line < count; line++) {
    const first = start[0] * columns + start[1] + between * Math.floor(((line + 0.5) * shape[1 - axis]) / count);
    for (let k = 0; k < length; k++) sums[line * length + k] += values[first + k * stride];
  }
  return sums;
}

/** The largest change between neighbours on any of the lines. */
export function steepestStep(lines: Float64Array, length: number): number {
  let steepest = 0;
  for (let first = 0; first < lines.length; first += length) {
    for (let k = first + 1; k < first + length; k++) steepest = Math.max(steepest, Math.abs(lines[k] - lines[k - 1]));
  }
  return steepest;
}
