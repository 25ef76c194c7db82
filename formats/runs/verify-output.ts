import { setImmediate } from 'node:timers/promises';
import { sizeOf } from '../../src/arrays/boxes.js';
import type { ComputeOptions } from '../../src/parallel/pool.js';
import { checkControl } from '../../src/run/check-control.js';
import { readOutput } from '../hdf5/reader.js';
import { StoredDataset } from '../hdf5/stored-dataset.js';
import type { StoredFile } from '../hdf5/stored-file.js';
import { withStoredFile } from './open-output.js';

export type VerifyOptions = Pick<ComputeOptions, 'signal' | 'onProgress'>;

export interface Verification {
  /** False for a file of release 1.0.0. All that is then known is that its variables can be read. */
  readonly hasChecksums: boolean;
  /** How many datasets were read. */
  readonly datasets: number;
}

/** Reads every value of an open file. */
export async function verifyStored(file: StoredFile, { signal, onProgress }: VerifyOptions): Promise<Verification> {
  const { checksums, shard } = file;
  const products = shard ? [] : Object.values(readOutput(file).products);
  const paths = checksums
    ? Object.keys(checksums).filter((path) => checksums[path].shape)
    : products.flatMap(({ name, variables }) => Object.keys(variables).map((key) => `/${name}/${key}`));
  const datasets = paths.map((path) => new StoredDataset(file, path));
  const total = datasets.reduce((sum, { shape }) => sum + sizeOf(shape), 0);
  let done = 0;
  for (const dataset of datasets) {
    for (const count of dataset.readThrough()) {
      onProgress?.((done += count) / total);
      await setImmediate();
      signal?.throwIfAborted();
    }
  }
  onProgress?.(1);
  return { hasChecksums: checksums !== undefined, datasets: datasets.length };
}

/**
 * Reads a whole output or shard, in little memory, and checks its config, attributes and values against their checksums.
 * Throws an InputError that names the first difference.
 *
 * @example
 * const { hasChecksums } = await verifyOutput('l1.h5');
 */
export async function verifyOutput(path: string, options: VerifyOptions = {}): Promise<Verification> {
  checkControl(options);
  return withStoredFile(path, (file) => verifyStored(file, options));
}
