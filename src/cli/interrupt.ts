// Node gives signals only to the main thread, and only between its tasks. A long task there would leave Ctrl-C
// unanswered. So a second thread waits for SIGINT, in the one other way that Node offers: a script's `breakOnSigint`.
import { Worker } from 'node:worker_threads';

/** A scheduler's request to stop, and a terminal that closes. */
const OTHER_SIGNALS = ['SIGTERM', 'SIGHUP'] as const;
/** How long the main thread has to save its work after Ctrl-C. */
const GRACE_MS = 1500;

/** Once the script has been interrupted, SIGINT ends the process as it ordinarily would. */
const WATCHER = `
const { parentPort, workerData: message } = require('node:worker_threads');
const sleep = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)';
try {
  require('node:vm').runInThisContext(sleep, { breakOnSigint: true });
} catch {
  parentPort.postMessage('SIGINT');
  setTimeout(() => {
    try {
      require('node:fs').writeSync(2, message);
    } finally {
      process.kill(process.pid, 'SIGINT');
    }
  }, ${GRACE_MS});
}`;

/**
 * Calls `stop` on a signal. If the work has not stopped soon after Ctrl-C, `message` is printed and the process is ended.
 * A second Ctrl-C ends it at once. Returns the function that ends the watch.
 */
export function watchForInterrupt(stop: () => void, message: string): () => void {
  const watcher = new Worker(WATCHER, { eval: true, execArgv: [], workerData: `\nerror: ${message}\n` });
  // If the watcher cannot start, Ctrl-C simply ends the process.
  watcher.on('error', () => {});
  watcher.once('message', stop).unref();
  for (const signal of OTHER_SIGNALS) process.once(signal, stop);
  return () => {
    for (const signal of OTHER_SIGNALS) process.off(signal, stop);
    void watcher.terminate();
  };
}
