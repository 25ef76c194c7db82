// How a grid is cut up: tiles for the cache, blocks for the threads, and parts for the file.
import { sizeOf } from '../arrays/boxes.js';
import type { Triple } from '../numerics/piecewise-chebyshev.js';

/** Bytes in a part, over all outputs. A part is one HDF5 chunk of each. */
const PART_BYTES = 6 * 2 ** 20;

export function tileFor([, rows]: Triple): readonly [number, number] {
  return rows === 1 ? [1, 512] : [64, 64];
}

/** The size of each of the fewest equal pieces that are at most `most` long. */
const evenPiece = (length: number, most: number): number => Math.ceil(length / Math.ceil(length / most));

/** [time, plane, row, column]. The planes of a block share one search for striations. */
export function blockFor(isScreen: boolean, [planes, rows, columns]: Triple): number[] {
  const [height, width] = rows === 1 ? [1, 4096] : isScreen ? [256, 256] : [128, 512];
  return [1, isScreen ? 1 : evenPiece(planes, 8), Math.min(rows, height), Math.min(columns, width)];
}

/** The shape of a part: as many whole blocks as fit, added along the last axis first. */
export function partFor(shape: readonly number[], block: readonly number[], bytesPerSample: number): number[] {
  const part = [...block];
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const room = Math.max(1, Math.floor(PART_BYTES / (bytesPerSample * sizeOf(part))));
    part[axis] = Math.min(shape[axis], block[axis] * evenPiece(Math.ceil(shape[axis] / block[axis]), room));
  }
  return part;
}
