// A failure inside HDF5 reaches us as an exception that skips h5wasm's own tidying up. These guards keep one damaged
// file from spoiling later reads in the same process.
import type { File } from 'h5wasm';
import type { Hdf5 } from './library.js';

type Functions = Record<string, (...args: unknown[]) => unknown>;

/**
 * After reading text, h5wasm frees the pointers in its buffer. After a failed read they are garbage, and must not be
 * freed.
 */
export function guardFailedReads(module: Hdf5['module']): void {
  const functions = module as unknown as Functions;
  let isBufferFilled = false;
  for (const name of ['get_attribute_data', 'get_dataset_data', 'get_region_data']) {
    const read = functions[name];
    functions[name] = (...args) => {
      isBufferFilled = false;
      const status = read(...args);
      isBufferFilled = true;
      return status;
    };
  }
  for (const name of ['reclaim_vlen_memory', 'reclaim_vlen_memory_count']) {
    const free = functions[name];
    functions[name] = (...args) => (isBufferFilled ? free(...args) : 0);
  }
}

let openCount = 0;

/**
 * Opens a file for reading, with nothing remembered of it. HDF5 shares its cache between files of one device and inode,
 * and a failed read keeps that cache alive, even once a sound copy has been written over the file. So each opening is
 * given a device number of its own.
 */
export function openAfresh(hdf5: Hdf5, path: string): File {
  const FS = hdf5.module.FS as unknown as Functions;
  const [{ fstat }, dev] = [FS, -++openCount];
  FS.fstat = (...args) => ({ ...(fstat.apply(FS, args) as object), dev });
  try {
    return new hdf5.File(path, 'r');
  } finally {
    FS.fstat = fstat;
  }
}
