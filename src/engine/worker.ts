// The script of a worker thread, in Node and in browsers.
import type { MessagePort } from 'node:worker_threads';
import { performTask, type TaskReply, type TaskRequest } from './tasks.js';

/** Node's launcher defines this. A browser's worker is its own port. */
declare const nodePort: MessagePort | undefined;

const port = (typeof nodePort === 'undefined' ? self : nodePort) as unknown as Worker;

port.addEventListener('message', ({ data: { id, name, input } }: MessageEvent<TaskRequest>) => {
  performTask(name, input).then(
    (result) => port.postMessage({ id, result } satisfies TaskReply),
    (error: unknown) => port.postMessage({ id, error } satisfies TaskReply),
  );
});
