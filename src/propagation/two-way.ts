import type { ComputeOptions } from '../parallel/pool.js';
import { inPieces } from './in-pieces.js';
import type { Reading } from './split-step.js';

/**
 * Turns a one-way wave into a radar's echo, in place. By reciprocity the way back multiplies the field by the same
 * factor as the way out, so the intensity is squared and the phase is doubled.
 */
export function squareField({ intensity, phase }: Reading, options: ComputeOptions): Promise<void> {
  const square = (from: number, to: number): void => {
    for (let at = from; at < to; at++) {
      intensity[at] *= intensity[at];
      phase[at] *= 2;
    }
  };
  return inPieces(intensity.length, square, options);
}
