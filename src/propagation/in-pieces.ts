import type { ComputeOptions } from '../parallel/pool.js';
import { platform } from '../parallel/threads.js';

/** A simple loop over this many values takes a few hundredths of a second. */
const PIECE = 2 ** 22;

/** Runs a loop over `count` values on the calling thread, and lets Ctrl-C and other events in between its pieces. */
export async function inPieces(
  count: number,
  visit: (from: number, to: number) => void,
  { signal }: ComputeOptions,
): Promise<void> {
  for (let from = 0; from < count; from += PIECE) {
    if (from > 0) await (await platform()).yieldToEventLoop();
    signal?.throwIfAborted();
    visit(from, Math.min(count, from + PIECE));
  }
}
