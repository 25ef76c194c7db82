import { atKeyLater } from '../base/input-error.js';
import { type ComputeOptions, threadCount } from '../parallel/pool.js';
import type { PartResult } from '../products/plan.js';
import type { RunPlan } from './run-plan.js';

/** Gives the parts of a run one after another, each with its number. */
export interface PartSource {
  next(): Promise<{ number: number; result: PartResult } | undefined>;
  /** Gives up whatever is under way. */
  stop(): void;
}

/** Starts at once, and keeps a few parts ahead of the caller, so that threads compute while the caller writes. */
export async function streamParts(
  run: RunPlan,
  numbers: readonly number[],
  options: ComputeOptions,
): Promise<PartSource> {
  const threads = await threadCount(options);
  const stopper = new AbortController();
  const ahead: { number: number; result: Promise<PartResult> }[] = [];
  const stops = new Set<AbortController>();
  const signal = AbortSignal.any([stopper.signal, ...(options.signal ? [options.signal] : [])]);
  // Each part has its own signal, since Node warns of a leak at eleven listeners on one.
  signal.addEventListener('abort', () => stops.forEach((stop) => stop.abort(signal.reason)), { once: true });
  let [started, progress] = [0, 0];

  function start(number: number): Promise<PartResult> {
    const { product, index, seedIndex } = run.partAt(number);
    const stop = new AbortController();
    stops.add(stop);
    let done = 0;
    const onProgress = (fraction: number): void => {
      [progress, done] = [progress + fraction - done, fraction];
      options.onProgress?.(Math.min(1, progress / numbers.length));
    };
    return atKeyLater(['products', product.name], async () => {
      const result = await product.plan.computePart(index, run.seeds[seedIndex], {
        threads,
        signal: stop.signal,
        onProgress,
      });
      onProgress(1);
      stops.delete(stop);
      return result;
    });
  }

  function fill(): void {
    while (started < numbers.length) {
      const number = numbers[started];
      if (ahead.length >= (run.partAt(number).product.plan.lookahead?.(threads) ?? 1)) return;
      const result = start(number);
      // A failure is reported when its turn comes.
      result.catch(() => {});
      ahead.push({ number, result });
      started++;
    }
  }

  signal.throwIfAborted();
  fill();
  return {
    async next() {
      signal.throwIfAborted();
      fill();
      const part = ahead.shift();
      return part && { number: part.number, result: await part.result };
    },
    stop: () => stopper.abort(),
  };
}
