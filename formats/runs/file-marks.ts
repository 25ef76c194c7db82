import type { File } from 'h5wasm';
import { resolve } from 'node:path';
import type { Config } from '../../src/config/types.js';
import { readAttribute } from '../hdf5/attributes.js';
import type { Shard } from '../hdf5/format.js';
import { loadHdf5 } from '../hdf5/library.js';
import { openOurs, reading } from '../hdf5/open.js';
import { readFileStart } from './open-output.js';

/** What the root of a finished output or shard says of its run. */
export interface FileMarks {
  readonly config: Config;
  readonly software: string;
  readonly shard?: Shard;
}

export async function openMarked(path: string): Promise<{ file: File; marks: FileMarks }> {
  const start = readFileStart(path);
  const { file, isShard } = openOurs(await loadHdf5(), resolve(path), path, start);
  const [config, software, index, count] = ['config', 'software', 'shard_index', 'shard_count'].map((key) =>
    reading(path, () => readAttribute(file, key)),
  );
  const shard = isShard ? { index: Number(index), count: Number(count) } : undefined;
  return {
    file,
    marks: { config: reading(path, () => JSON.parse(config as string)), software: String(software), shard },
  };
}

export async function readMarks(path: string): Promise<FileMarks> {
  const { file, marks } = await openMarked(path);
  file.close();
  return marks;
}
