import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { looksLikeHdf5 } from '../hdf5/format.js';
import { loadHdf5 } from '../hdf5/library.js';
import type { Output } from '../hdf5/output.js';
import { openOutputAt } from '../hdf5/reader.js';
import { readStart } from './read-file.js';

export const readFileStart = (path: string): Uint8Array => readStart(path, 1024);

/** Tells an output from a config, by its first bytes or its name. A pipe is left unread, and taken as a config. */
export function isOutputFile(path: string): boolean {
  if (/\.(h5|hdf5?|partial)$/i.test(path)) return true;
  try {
    return statSync(path).isFile() && looksLikeHdf5(readFileStart(path));
  } catch {
    return false;
  }
}

/** Opens a file that `run` wrote. Values are read on demand, so any size opens at once. */
export async function openOutput(path: string): Promise<Output> {
  const start = readFileStart(path);
  return openOutputAt(await loadHdf5(), resolve(path), path, start);
}

/** Opens a file for the length of one step. */
export async function withOutput<Result>(
  path: string,
  step: (output: Output) => Result | Promise<Result>,
): Promise<Result> {
  const output = await openOutput(path);
  try {
    return await step(output);
  } finally {
    output.close();
  }
}
