import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { openAfresh } from './failure-guards.js';
import { looksLikeHdf5 } from './format.js';
import type { Hdf5 } from './library.js';
import type { ReadOptions } from './output.js';
import { reading, StoredFile } from './stored-file.js';

export interface FileSource {
  /** The path in HDF5's file system. */
  readonly path: string;
  /** The name to show in messages. */
  readonly name: string;
  /** The file's first kilobyte. */
  readonly start: Uint8Array;
  readonly onClose?: () => void;
}

/** Opens a finished output or shard, and refuses any other file with the reason. */
export function openStored(hdf5: Hdf5, { path, name, start, onClose }: FileSource, options: ReadOptions): StoredFile {
  if (options.verify !== undefined && typeof options.verify !== 'boolean')
    throw new InputError(`verify: expected true or false, but found ${quote(options.verify)}.`);
  if (!looksLikeHdf5(start)) {
    const what = start.length === 0 ? 'is empty, and not' : 'is not';
    throw new InputError(`${name} ${what} an HDF5 file. Name an output of run.`);
  }
  const file = reading(name, () => openAfresh(hdf5, path));
  try {
    return reading(name, () => new StoredFile(file, name, options, onClose));
  } catch (error) {
    file.close();
    throw error;
  }
}
