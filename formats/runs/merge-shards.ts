import type { File } from 'h5wasm';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../src/base/input-error.js';
import type { Config } from '../../src/config/types.js';
import { createModel } from '../../src/model/create-model.js';
import type { ComputeOptions } from '../../src/parallel/pool.js';
import type { PartSource } from '../../src/run/part-stream.js';
import { planRun, type RunPlan } from '../../src/run/run-plan.js';
import { readAttribute } from '../hdf5/attributes.js';
import { reading } from '../hdf5/open.js';
import { type PartRecord, readPart } from '../hdf5/parts.js';
import { type FileMarks, openMarked, readMarks } from './file-marks.js';
import { configFingerprint } from './fingerprint.js';
import { type FileOptions, type WriteResult, writeRun } from './write-run.js';

export type MergeOptions = FileOptions & Pick<ComputeOptions, 'signal' | 'onProgress'>;

function differenceBetween(first: FileMarks, other: FileMarks): string | undefined {
  if (other.shard!.count !== first.shard!.count)
    return `one is of ${first.shard!.count} shards and the other of ${other.shard!.count}`;
  if (other.software !== first.software) return `${first.software} wrote one and ${other.software} the other`;
  if (other.config.seed !== first.config.seed) return `their seeds are ${first.config.seed} and ${other.config.seed}`;
  return configFingerprint(other.config) === configFingerprint(first.config) ? undefined : 'their configs differ';
}

/** Returns the paths by shard index, and the config that they share. */
async function checkShards(paths: readonly string[]): Promise<{ ordered: string[]; config: Config }> {
  if (paths.length === 0) throw new InputError('there are no shards to merge. Name them all.');
  const ordered: string[] = [];
  const first = await readMarks(paths[0]);
  for (const path of paths) {
    const marks = await readMarks(path);
    if (!marks.shard) throw new InputError(`${path} is a whole output, not a shard. Name only files from run --shard.`);
    const difference = differenceBetween(first, marks);
    if (difference)
      throw new InputError(`${paths[0]} and ${path} do not match: ${difference}. Merge the shards of one run.`);
    const { index } = marks.shard;
    if (ordered[index])
      throw new InputError(`shard ${index} is repeated, in ${ordered[index]} and ${path}. Name each shard once.`);
    ordered[index] = path;
  }
  const { count } = first.shard!;
  const missing = [...Array(count).keys()].filter((index) => !ordered[index]);
  if (missing.length === 0) return { ordered, config: first.config };
  const shown = `${missing.slice(0, 20).join(', ')}${missing.length > 20 ? ' and more' : ''}`;
  throw new InputError(
    `${missing.length > 1 ? `shards ${shown} are` : `shard ${shown} is`} missing, of ${count}. ` +
      `Name every shard; make one with run --shard ${missing[0]}/${count}.`,
  );
}

/** Reads shard after shard, so that one file is open at a time. */
function shardSource(
  run: RunPlan,
  paths: readonly string[],
  numbers: readonly number[],
  options: MergeOptions,
): PartSource {
  const queue = numbers.toSorted((a, b) => (b % paths.length) - (a % paths.length) || b - a);
  let open: { path: string; file: File; records: Map<number, PartRecord> } | undefined;
  const stop = (): void => {
    open?.file.close();
    open = undefined;
  };
  return {
    stop,
    async next() {
      await setImmediate();
      options.signal?.throwIfAborted();
      options.onProgress?.(1 - queue.length / Math.max(1, numbers.length));
      const number = queue.pop();
      if (number === undefined) return void stop();
      const path = paths[number % paths.length];
      if (open?.path !== path) {
        stop();
        const { file } = await openMarked(path);
        const records = reading(path, () => JSON.parse(readAttribute(file, 'parts') as string) as PartRecord[]);
        open = { path, file, records: new Map(records.map((record) => [record.number, record])) };
      }
      const { file, records } = open;
      const record = records.get(number);
      const data = record && reading(path, () => readPart(file, run.partAt(number), record));
      if (data) return { number, result: { ...record, data } };
      throw new InputError(`${path} is damaged: its values are not those that were written. Make that shard again.`);
    },
  };
}

/** Joins all the shards of a run, named in any order, into the file that a single run would have written. */
export async function mergeShards(
  shards: readonly string[],
  path: string,
  options: MergeOptions = {},
): Promise<WriteResult> {
  const { ordered, config } = await checkShards(shards);
  const run = planRun(createModel(config));
  return writeRun(run, path, { ...options, inputs: shards }, async (numbers) =>
    shardSource(run, ordered, numbers, options),
  );
}
