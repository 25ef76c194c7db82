import { quote } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import { type Batch, endThreadsOf, enqueue, isRunning, sendToAll, startThreads } from './dispatch.js';
import { isCollectionDue, provokeCollection } from './shared-memory.js';
import { performTask, type Task } from './task.js';
import { inSequence, inStretches } from './task-order.js';
import { type Platform, platform, type Thread } from './threads.js';

export interface ComputeOptions {
  /** Default: every core. The result does not depend on it. */
  readonly threads?: number;
  readonly signal?: AbortSignal;
  /** Called with the fraction done, rising to 1. */
  readonly onProgress?: (fraction: number) => void;
}

/** A second task waits at each thread, so that none idles while a reply is on its way. */
const USUAL_DEPTH = 2;
let nextBatch = 0;

export async function threadCount({ threads }: ComputeOptions): Promise<number> {
  if (threads === undefined) return (await platform()).cores;
  if (Number.isInteger(threads) && threads >= 1 && threads <= LIMITS.threads) return threads;
  throw new InputError(`threads: expected a whole number from 1 to ${LIMITS.threads}, but found ${quote(threads)}.`);
}

/** Starts the first two threads, so that they boot while the caller is still reading its input. */
export async function warmUp(options: ComputeOptions): Promise<void> {
  if ((await threadCount(options)) === 1) return;
  startThreads(await platform(), 2);
}

const YIELD_INTERVAL_MS = 15;
let lastYield = 0;
/** On the calling thread too, batches run in the order in which they came. */
let inlineQueue: Promise<unknown> = Promise.resolve();

async function runInline(host: Platform, batch: Batch): Promise<void> {
  while (batch.sent < batch.count) {
    const index = batch.sent++;
    batch.finish(index, await performTask(batch.task, batch.inputFor(index), batch.common));
    if (performance.now() - lastYield < YIELD_INTERVAL_MS) continue;
    await host.yieldToEventLoop();
    lastYield = performance.now();
  }
}

interface TaskOptions<Common> extends ComputeOptions {
  /** How many tasks may wait at one thread. */
  readonly depth?: number;
  /** Part of every input, sent once to each thread. V8 collects garbage each time that a large shared array arrives. */
  readonly common?: Common;
  /**
   * For tasks that may take over a second. They run on a worker even if `threads` is 1, so that the calling thread
   * still hears an abort, and an abort ends their workers.
   */
  readonly isLong?: boolean;
  /** Gives neighbouring tasks to the same thread, where it can. Otherwise tasks start in order. */
  readonly keepsNeighbours?: boolean;
  /** After a failure, waits for the tasks under way, so that none writes to the caller's arrays later. */
  readonly waitsForThreads?: boolean;
}

/**
 * Runs `count` tasks on the pool, or on the calling thread if `threads` is 1. Results come in any order.
 * After a failure or an abort no more tasks start, and those under way are ignored.
 */
export async function runTasks<Input, Result, Common extends Partial<Input> = object>(
  task: Task<Input, Result>,
  count: number,
  inputFor: (index: number) => NoInfer<Omit<Input, keyof Common>>,
  onResult: (index: number, result: Result) => void,
  options: TaskOptions<Common>,
): Promise<void> {
  const { signal, onProgress, common, isLong, waitsForThreads, depth = USUAL_DEPTH } = options;
  const [host, threads] = [await platform(), await threadCount(options)];
  signal?.throwIfAborted();
  if (count === 0) return;
  const [id, holders] = [nextBatch++, new Set<Thread>()];
  let onAbort = (): void => {};
  await new Promise<void>((resolve, reject) => {
    let done = 0;
    let failure: { error: unknown } | undefined;
    const batch: Batch = {
      id,
      task,
      common,
      holders,
      count,
      threads,
      depth,
      sent: 0,
      nextFor: options.keepsNeighbours ? inStretches(count, threads) : inSequence(),
      inputFor,
      finish(index, result) {
        if (failure) return batch.fail(failure.error);
        try {
          onResult(index, result as Result);
          done++;
          onProgress?.(done / count);
          if (done === count) resolve();
        } catch (error) {
          batch.fail(error);
        }
      },
      fail(error) {
        failure ??= { error };
        batch.sent = count;
        if (isLong) endThreadsOf(host, batch);
        if (!waitsForThreads || !isRunning(batch)) reject(failure.error);
      },
    };
    onAbort = () => batch.fail(signal?.reason);
    signal?.addEventListener('abort', onAbort);
    if (threads === 1 && !(isLong && host.isSureOfThreads)) {
      inlineQueue = inlineQueue.then(() => runInline(host, batch)).catch(batch.fail);
    } else {
      enqueue(host, batch);
    }
  }).finally(() => {
    signal?.removeEventListener('abort', onAbort);
    for (const thread of holders) thread.send({ batch: id, common: undefined });
    if (!isCollectionDue()) return;
    sendToAll({ collect: true });
    provokeCollection();
  });
}
