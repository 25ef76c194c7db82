// Node gives signals only to the main thread, and only between its tasks. A long task there would leave Ctrl-C
// unanswered. So a second thread waits for SIGINT, through the one other way that Node offers: a script's `breakOnSigint`.
import { Worker } from 'node:worker_threads';

/** A scheduler's request to stop, and a terminal that closes. */
const OTHER_SIGNALS = ['SIGTERM', 'SIGHUP'] as const;
/** How long the main thread has to notice Ctrl-C, and then to save its work. */
const [NOTICE_MS, SAVE_MS] = [700, 800];

export const INTERRUPTED = 'interrupted. No finished file was changed.';

/** Once the script has been interrupted, SIGINT ends the process as it ordinarily would. */
const WATCHER = `
const { parentPort, workerData: noticed } = require('node:worker_threads');
try {
  require('node:vm').runInThisContext('Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)', { breakOnSigint: true });
} catch {
  parentPort.postMessage('SIGINT');
  if (Atomics.wait(noticed, 0, 0, ${NOTICE_MS}) !== 'timed-out') Atomics.wait(noticed, 0, 1, ${SAVE_MS});
  try {
    require('node:fs').writeSync(2, ${JSON.stringify(`\nerror: ${INTERRUPTED}\n`)});
  } finally {
    process.kill(process.pid, 'SIGINT');
  }
}`;

/**
 * Calls `stop` on a signal. After Ctrl-C the process ends within two seconds, whether or not it stops by itself, and
 * at once on a second Ctrl-C. Returns the function that ends the watch.
 */
export function watchForInterrupt(stop: () => void): () => void {
  const noticed = new Int32Array(new SharedArrayBuffer(4));
  const watcher = new Worker(WATCHER, { eval: true, execArgv: [], workerData: noticed });
  watcher.once('message', () => {
    Atomics.store(noticed, 0, 1);
    Atomics.notify(noticed, 0);
    stop();
  });
  // Without the watcher, Ctrl-C simply ends the process.
  watcher.on('error', () => {}).unref();
  for (const signal of OTHER_SIGNALS) process.once(signal, stop);
  return () => {
    for (const signal of OTHER_SIGNALS) process.off(signal, stop);
    void watcher.terminate();
  };
}
