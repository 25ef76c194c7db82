// The viewer's worker. It builds models and plans, and hands the sampling on to the engine's own workers.
import type { Calls, Reply, Request } from './messages.js';
import { open } from './opening.js';
import { pictureMaker } from './picture.js';
import { restate } from './restating.js';
import { configText, hdf5 } from './saving.js';

const send = (reply: Reply): void => (self as unknown as Worker).postMessage(reply);
const calls: Calls = { show: pictureMaker(send), open, restate, configText, hdf5 };

self.addEventListener('message', ({ data: { id, name, inputs } }: MessageEvent<Request>) => {
  (calls[name] as (...inputs: unknown[]) => Promise<unknown>)(...inputs).then(
    (result) => send({ id, result }),
    (error: unknown) => send({ id, problem: error instanceof Error ? error.message : String(error) }),
  );
});
