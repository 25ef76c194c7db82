// Writes the outputs that its parent asks for, slowly, under the host name that it is given.
import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';

os.hostname = () => process.argv[2];
syncBuiltinESMExports();
const { createModel } = await import('../../dist/index.js');
const { writeOutput } = await import('../../dist/formats.js');

const sleep = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30);
let stopper;

process.on('SIGINT', () => stopper?.abort(new Error('interrupted')));
process.on('message', async ({ config, output, options }) => {
  stopper = new globalThis.AbortController();
  const control = { threads: 1, signal: stopper.signal, onProgress: sleep };
  const written = writeOutput(createModel(config), output, { ...options, ...control });
  process.send(await written.catch((error) => ({ error: error.message })));
});
process.send('ready');
