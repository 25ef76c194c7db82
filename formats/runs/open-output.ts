import { realpathSync, statSync } from 'node:fs';
import { looksLikeHdf5 } from '../hdf5/format.js';
import { loadHdf5 } from '../hdf5/library.js';
import { openStored } from '../hdf5/open.js';
import type { Output, ReadOptions } from '../hdf5/output.js';
import { readOutput } from '../hdf5/reader.js';
import type { StoredFile } from '../hdf5/stored-file.js';
import { readStart } from './read-file.js';

const readFileStart = (path: string): Uint8Array => readStart(path, 1024);

/** Tells an output from a config, by its first bytes or its name. A pipe is left unread, and taken as a config. */
export function isOutputFile(path: string): boolean {
  if (/\.(h5|hdf5?|partial)$/i.test(path)) return true;
  try {
    return statSync(path).isFile() && looksLikeHdf5(readFileStart(path));
  } catch {
    return false;
  }
}

/** Opens a finished output or shard. */
export async function openStoredFile(path: string, options: ReadOptions = {}): Promise<StoredFile> {
  const start = readFileStart(path);
  // HDF5's own file system cannot follow a symbolic link.
  return openStored(await loadHdf5(), { path: realpathSync(path), name: path, start }, options);
}

/** Opens a finished output or shard for the length of one step. */
export async function withStoredFile<Result>(
  path: string,
  step: (file: StoredFile) => Result | Promise<Result>,
  options: ReadOptions = {},
): Promise<Result> {
  const file = await openStoredFile(path, options);
  try {
    return await step(file);
  } finally {
    file.close();
  }
}

/**
 * Opens a file that `run` or `writeOutput` wrote. Values are read on demand, so a file of any size opens at once.
 * Each is in the `units` of its variable, and is checked against its checksum as it is read.
 * Throws an InputError for a file that is damaged, edited, unfinished or not ours.
 *
 * @example
 * const output = await openOutput('l1.h5');
 * const { values, units } = output.products.l1.variables.phase.read();
 * output.close();
 */
export async function openOutput(path: string, options: ReadOptions = {}): Promise<Output> {
  return readOutput(await openStoredFile(path, options));
}

/** Opens an output for the length of one step. */
export function withOutput<Result>(
  path: string,
  step: (output: Output) => Result | Promise<Result>,
  options: ReadOptions = {},
): Promise<Result> {
  return withStoredFile(path, (file) => step(readOutput(file)), options);
}
