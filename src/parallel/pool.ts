import { quote } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import { isCollectionDue, provokeCollection } from './shared-memory.js';
import { performTask, type Task, type TaskReply } from './task.js';
import { type Platform, platform, type Thread } from './threads.js';

export interface ComputeOptions {
  /** Default: every core. The result does not depend on it. */
  readonly threads?: number;
  readonly signal?: AbortSignal;
  /** Called with the fraction done, rising to 1. */
  readonly onProgress?: (fraction: number) => void;
}

/** Tasks that were asked for together, and that succeed or fail together. */
interface Batch {
  readonly id: number;
  readonly task: Task<unknown, unknown>;
  readonly common?: object;
  /** The threads that hold `common`. */
  readonly holders: Set<Thread>;
  readonly count: number;
  readonly threads: number;
  readonly depth: number;
  sent: number;
  inputFor(index: number): unknown;
  finish(index: number, result: unknown): void;
  fail(error: unknown): void;
}

interface Slot {
  readonly thread: Thread;
  readonly running: Map<number, { batch: Batch; index: number }>;
}

/** A second task waits at each thread, so that none idles while a reply is on its way. */
const USUAL_DEPTH = 2;
const slots: (Slot | undefined)[] = [];
const waiting: Batch[] = [];
let nextId = 0;

function openSlot(host: Platform, position: number): Slot {
  const running: Slot['running'] = new Map();
  const onReply = ({ id, result, error }: TaskReply): void => {
    const { batch, index } = running.get(id)!;
    running.delete(id);
    if (error === undefined) batch.finish(index, result);
    else batch.fail(error);
    dispatch(host);
    if (running.size === 0) thread.setBusy(false);
  };
  const onCrash = (error: unknown): void => {
    slots[position] = undefined;
    for (const { batch } of running.values()) batch.fail(error);
    dispatch(host);
  };
  const thread = host.spawn(onReply, onCrash);
  return { thread, running };
}

/** Hands out tasks, oldest batch first, each to the least busy thread that its batch may use. */
function dispatch(host: Platform): void {
  while (waiting.length > 0) {
    const batch = waiting[0];
    if (batch.sent >= batch.count) {
      waiting.shift();
      continue;
    }
    const load = (position: number): number => slots[position]?.running.size ?? 0;
    let position = 0;
    for (let other = 1; other < batch.threads; other++) if (load(other) < load(position)) position = other;
    // The last tasks are not queued behind others, since a thread that finishes first should get them.
    const last = waiting.length === 1 && batch.count - batch.sent < batch.threads;
    if (load(position) >= (last ? 1 : batch.depth)) return;
    const { thread, running } = (slots[position] ??= openSlot(host, position));
    const [id, index] = [nextId++, batch.sent++];
    if (batch.common && !batch.holders.has(thread)) {
      thread.send({ batch: batch.id, common: batch.common });
      batch.holders.add(thread);
    }
    thread.send({ id, batch: batch.id, name: batch.task.name, input: batch.inputFor(index) });
    running.set(id, { batch, index });
    thread.setBusy(true);
  }
}

export async function threadCount({ threads }: ComputeOptions): Promise<number> {
  if (threads === undefined) return (await platform()).cores;
  if (Number.isInteger(threads) && threads >= 1 && threads <= LIMITS.threads) return threads;
  throw new InputError(`threads: expected a whole number from 1 to ${LIMITS.threads}, but found ${quote(threads)}.`);
}

/** Starts the first two threads, so that they boot while the caller is still reading its input. */
export async function warmUp(options: ComputeOptions): Promise<void> {
  if ((await threadCount(options)) === 1) return;
  for (const position of [0, 1]) slots[position] ??= openSlot(await platform(), position);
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
  const { signal, onProgress, common, depth = USUAL_DEPTH } = options;
  const [host, threads] = [await platform(), await threadCount(options)];
  signal?.throwIfAborted();
  if (count === 0) return;
  const [id, holders] = [nextId++, new Set<Thread>()];
  let onAbort = (): void => {};
  await new Promise<void>((resolve, reject) => {
    let [done, failed] = [0, false];
    const batch: Batch = {
      id,
      task,
      common,
      holders,
      count,
      threads,
      depth,
      sent: 0,
      inputFor,
      finish(index, result) {
        if (failed) return;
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
        [failed, batch.sent] = [true, count];
        reject(error);
      },
    };
    onAbort = () => batch.fail(signal?.reason);
    signal?.addEventListener('abort', onAbort);
    if (threads === 1) {
      inlineQueue = inlineQueue.then(() => runInline(host, batch)).catch(batch.fail);
    } else {
      waiting.push(batch);
      dispatch(host);
    }
  }).finally(() => {
    signal?.removeEventListener('abort', onAbort);
    for (const thread of holders) thread.send({ batch: id, common: undefined });
    if (!isCollectionDue()) return;
    for (const slot of slots) slot?.thread.send({ collect: true });
    provokeCollection();
  });
}
