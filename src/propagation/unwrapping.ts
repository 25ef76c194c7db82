// The last step of unwrapping a phase, after each row has been unwrapped by itself.
import type { ComputeOptions } from '../parallel/pool.js';
import { inPieces } from './in-pieces.js';

const TURN = 2 * Math.PI;

/** The whole turns to add to each row. */
function turnsOfRows(phase: Float32Array, [height, width]: readonly number[], mean: number): Float64Array {
  const middle = (row: number): number => phase[row * width + (width >> 1)];
  const turns = new Float64Array(height);
  for (let row = 1; row < height; row++) {
    turns[row] = turns[row - 1] + Math.round((middle(row - 1) - middle(row)) / TURN);
  }
  let sum = 0;
  if (height > 1) for (let row = 0; row < height; row++) sum += middle(row) + TURN * turns[row];
  else for (let column = 0; column < width; column++) sum += phase[column];
  const common = Math.round((mean - sum / (height > 1 ? height : width)) / TURN);
  return turns.map((count) => count + common);
}

/**
 * Adds whole turns to each row, so that the phase is continuous down the middle column, and so that the mean of that
 * column, or of a single row, is as near `mean` as it can be.
 */
export async function joinRows(
  phase: Float32Array,
  shape: readonly number[],
  mean: number,
  options: ComputeOptions = {},
): Promise<void> {
  const width = shape[1];
  const turns = turnsOfRows(phase, shape, mean);
  const addTurns = (from: number, to: number): void => {
    for (let row = Math.floor(from / width); row * width < to; row++) {
      const [offset, end] = [TURN * turns[row], Math.min(to, (row + 1) * width)];
      if (offset !== 0) for (let at = Math.max(from, row * width); at < end; at++) phase[at] += offset;
    }
  };
  await inPieces(phase.length, addTurns, options);
}
