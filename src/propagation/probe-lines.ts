// Evenly spread lines through a grid, which stand in for all of it where a statistic needs no more.
import type { Box, FloatArray } from '../arrays/quantity.js';

export const MAX_LINES = 64;

/** Adds up to `most` lines along one axis of a window, one after another, to `sums`. A single line is the middle one. */
export function addLines(
  values: FloatArray,
  columns: number,
  { start, shape }: Box,
  axis: number,
  most: number,
  sums: Float64Array = new Float64Array(Math.min(most, shape[1 - axis]) * shape[axis]),
): Float64Array {
  const [length, count] = [shape[axis], Math.min(most, shape[1 - axis])];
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
