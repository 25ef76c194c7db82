import { InputError } from '../base/input-error.js';
import { HeldObjects } from './lasting.js';
import { provokeCollection } from './shared-memory.js';
import { performTask, type Task, type TaskReply, type TaskRequest } from './task.js';
import type { MessagePort } from 'node:worker_threads';

/** Node's launcher defines this. A browser's worker is its own port. */
declare const nodePort: MessagePort | undefined;

/** Answers the pool's requests from inside a worker thread, in Node and in browsers. */
export function serveTasks(tasks: readonly Task<unknown, unknown>[]): void {
  const port = (typeof nodePort === 'undefined' ? self : nodePort) as unknown as Worker;
  const [commons, held] = [new Map<number, object>(), new HeldObjects()];

  port.addEventListener('message', (event: MessageEvent<TaskRequest>) => {
    const data = held.unpack(event.data);
    if ('collect' in data) return void provokeCollection();
    if ('common' in data) return void (data.common ? commons.set(data.batch, data.common) : commons.delete(data.batch));
    const { id, name, input, batch } = data;
    performTask(
      tasks.find((task) => task.name === name)!,
      input,
      commons.get(batch),
    ).then(
      (result) => port.postMessage({ id, result } satisfies TaskReply),
      (error: unknown) =>
        port.postMessage({ id, error, isInputError: error instanceof InputError } satisfies TaskReply),
    );
  });
}
