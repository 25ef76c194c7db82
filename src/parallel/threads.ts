// The one place in the core that knows Node from a browser.
import type { TaskReply, TaskRequest } from './task.js';
import workerSource from './embedded/worker-source.js';

export interface Thread {
  send(request: TaskRequest): void;
  /** An idle thread does not keep Node from exiting. */
  setBusy(busy: boolean): void;
  /** Ends the thread, even in the middle of a task. */
  terminate(): void;
}

export interface Platform {
  readonly cores: number;
  /** True in Node. A page's security policy may forbid threads. */
  readonly isSureOfThreads: boolean;
  spawn(onReply: (reply: TaskReply) => void, onCrash: (error: unknown) => void): Thread;
  /** Lets signals, timers and input in. */
  yieldToEventLoop(): Promise<void>;
}

/** The name is not written in the import, so that browser bundlers leave it alone. */
const importBuiltIn = <Module>(name: string): Promise<Module> =>
  import(/* @vite-ignore */ /* webpackIgnore: true */ name);

async function nodePlatform(): Promise<Platform> {
  const { Worker } = await importBuiltIn<typeof import('node:worker_threads')>('node:worker_threads');
  const os = await importBuiltIn<typeof import('node:os')>('node:os');
  const script = `const nodePort = require('node:worker_threads').parentPort;\n${workerSource}`;
  return {
    cores: os.availableParallelism(),
    isSureOfThreads: true,
    spawn(onReply, onCrash) {
      // The parent's flags, such as --input-type, would change how the script is read.
      // Left alone, the heap for short-lived objects would go on growing all through a long run.
      const worker = new Worker(script, { eval: true, execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 3 } })
        .on('message', onReply)
        .on('error', onCrash);
      worker.unref();
      return {
        send: (request) => worker.postMessage(request),
        setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
        terminate: () => void worker.terminate(),
      };
    },
    yieldToEventLoop: () => new Promise((resolve) => setImmediate(resolve)),
  };
}

function browserPlatform(): Platform {
  const url = URL.createObjectURL(new Blob([workerSource], { type: 'text/javascript' }));
  return {
    cores: typeof Worker === 'undefined' ? 1 : navigator.hardwareConcurrency || 2,
    isSureOfThreads: false,
    spawn(onReply, onCrash) {
      const worker = new Worker(url);
      worker.onmessage = ({ data }) => onReply(data);
      worker.onerror = ({ message }) => onCrash(new Error(message || 'A worker could not start; allow blob: workers.'));
      return { send: (request) => worker.postMessage(request), setBusy: () => {}, terminate: () => worker.terminate() };
    },
    // A message comes back at once, where a timer would wait 4 ms.
    yieldToEventLoop: () =>
      new Promise((resolve) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(port1.close());
        port2.postMessage(0);
      }),
  };
}

let known: Promise<Platform> | undefined;

export const platform = (): Promise<Platform> =>
  (known ??= globalThis.process?.versions?.node ? nodePlatform() : Promise.resolve(browserPlatform()));
