import type { Calls, Reply, Request, Update } from './live/messages.js';

const CRASH = 'The engine stopped. Reload the page; if that does not help, try a newer browser.';

/** Starts the worker, and returns its functions. */
export function startEngine(onUpdate: (update: Update) => void): Calls {
  const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
  const waiting = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
  let [nextId, crashed] = [0, false];
  worker.onmessage = ({ data }: MessageEvent<Reply>) => {
    if ('part' in data) return onUpdate(data);
    const { resolve, reject } = waiting.get(data.id)!;
    waiting.delete(data.id);
    if (data.problem === undefined) resolve(data.result as never);
    else reject(new Error(data.problem));
  };
  worker.onerror = () => {
    crashed = true;
    for (const { reject } of waiting.values()) reject(new Error(CRASH));
  };
  const caller =
    (name: keyof Calls) =>
    (...inputs: unknown[]): Promise<never> =>
      new Promise((resolve, reject) => {
        if (crashed) return reject(new Error(CRASH));
        waiting.set(nextId, { resolve, reject });
        worker.postMessage({ id: nextId++, name, inputs } satisfies Request);
      });
  return {
    show: caller('show'),
    open: caller('open'),
    restate: caller('restate'),
    configText: caller('configText'),
    hdf5: caller('hdf5'),
  };
}
