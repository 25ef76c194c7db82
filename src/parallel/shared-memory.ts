// A shared array is freed only when every thread that saw it has collected its garbage. Our workers make so
// little garbage that they seldom collect, and V8 does not count shared memory against them: a loop of calls would grow by gigabytes.
// So the allocations are counted here, and the pool has every thread collect when that is due.
import { allocate } from '../arrays/boxes.js';
import type { FloatArray, Precision } from '../arrays/quantity.js';

/** V8 starts a collection when ordinary buffers have grown by 64 MiB. */
const COLLECTION_BYTES = 65 * 2 ** 20;
let uncollected = 0;

/** Browsers share memory only with pages that are cross-origin isolated. */
export const canShareMemory = (): boolean =>
  typeof SharedArrayBuffer !== 'undefined' && globalThis.crossOriginIsolated !== false;

export const isShared = ({ buffer }: FloatArray): boolean => canShareMemory() && buffer instanceof SharedArrayBuffer;

/** An array that workers can write to, wherever the platform allows. */
export function allocateShared(precision: Precision, size: number): FloatArray {
  const array = allocate(precision, size, canShareMemory());
  if (canShareMemory()) uncollected += array.byteLength;
  return array;
}

/** True when enough has been allocated since the last collection to make another worth its cost. */
export function isCollectionDue(): boolean {
  const due = uncollected >= 4 * COLLECTION_BYTES;
  if (due) uncollected = 0;
  return due;
}

/** Makes V8 collect garbage, by allocating a large buffer. It is never touched, so it takes no real memory. */
export function provokeCollection(): ArrayBuffer {
  return new ArrayBuffer(COLLECTION_BYTES);
}
