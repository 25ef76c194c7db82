// The worker threads, and the queue of tasks that wait for them.
import { InputError } from '../base/input-error.js';
import { HeldObjects } from './lasting.js';
import type { Task, TaskReply, TaskRequest } from './task.js';
import type { TaskOrder } from './task-order.js';
import type { Platform, Thread } from './threads.js';

/** Tasks that were asked for together, and that succeed or fail together. */
export interface Batch {
  readonly id: number;
  readonly task: Task<unknown, unknown>;
  readonly common?: object;
  /** The threads that hold `common`. */
  readonly holders: Set<Thread>;
  readonly count: number;
  readonly threads: number;
  readonly depth: number;
  sent: number;
  readonly nextFor: TaskOrder;
  inputFor(index: number): unknown;
  finish(index: number, result: unknown): void;
  fail(error: unknown): void;
}

interface Slot {
  readonly thread: Thread;
  readonly running: Map<number, { batch: Batch; index: number }>;
}

const slots: (Slot | undefined)[] = [];
const waiting: Batch[] = [];
let nextId = 0;

function openSlot(host: Platform, position: number): Slot {
  const running: Slot['running'] = new Map();
  const onReply = ({ id, result, error, isInputError }: TaskReply): void => {
    // A thread that was ended may still have a reply on its way.
    if (!running.has(id)) return;
    const { batch, index } = running.get(id)!;
    running.delete(id);
    if (error === undefined) batch.finish(index, result);
    else batch.fail(isInputError ? new InputError((error as Error).message) : error);
    dispatch(host);
    if (running.size === 0) thread.setBusy(false);
  };
  const onCrash = (error: unknown): void => {
    if (slots[position]?.thread === thread) slots[position] = undefined;
    for (const { batch } of running.values()) batch.fail(error);
    dispatch(host);
  };
  const [spawned, held] = [host.spawn(onReply, onCrash), new HeldObjects()];
  const thread: Thread = { ...spawned, send: (request) => spawned.send(held.pack(request)) };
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
    const [id, index] = [nextId++, batch.nextFor(position)];
    batch.sent++;
    if (batch.common && !batch.holders.has(thread)) {
      thread.send({ batch: batch.id, common: batch.common });
      batch.holders.add(thread);
    }
    thread.send({ id, batch: batch.id, name: batch.task.name, input: batch.inputFor(index) });
    running.set(id, { batch, index });
    thread.setBusy(true);
  }
}

/** Queues a batch, and starts as many of its tasks as the threads have room for. */
export function enqueue(host: Platform, batch: Batch): void {
  waiting.push(batch);
  dispatch(host);
}

export function startThreads(host: Platform, count: number): void {
  for (let position = 0; position < count; position++) slots[position] ??= openSlot(host, position);
}

export function sendToAll(request: TaskRequest): void {
  for (const slot of slots) slot?.thread.send(request);
}

export const isRunning = (batch: Batch): boolean =>
  slots.some((slot) => slot && [...slot.running.values()].some((task) => task.batch === batch));

/** Ends the threads that work for this batch alone. New ones are started when they are needed. */
export function endThreadsOf(host: Platform, batch: Batch): void {
  slots.forEach((slot, position) => {
    if (!slot?.running.size || [...slot.running.values()].some((task) => task.batch !== batch)) return;
    slot.running.clear();
    slot.thread.terminate();
    slots[position] = undefined;
  });
  dispatch(host);
}
