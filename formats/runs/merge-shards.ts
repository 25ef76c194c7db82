import type { Group } from 'h5wasm';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../src/base/input-error.js';
import type { Config } from '../../src/config/types.js';
import { createModel } from '../../src/model/create-model.js';
import type { ComputeOptions } from '../../src/parallel/pool.js';
import type { PartResult } from '../../src/products/plan.js';
import { checkControl } from '../../src/run/check-control.js';
import type { PartSource } from '../../src/run/part-stream.js';
import { planRun, type RunPart, type RunPlan } from '../../src/run/run-plan.js';
import { dealParts } from '../../src/run/shards.js';
import { type PartRecord, readPart } from '../hdf5/parts.js';
import type { StoredFile } from '../hdf5/stored-file.js';
import { configFingerprint } from './fingerprint.js';
import { openStoredFile, withStoredFile } from './open-output.js';
import { type FileOptions, type WriteResult, writeRun } from './write-run.js';

export type MergeOptions = FileOptions & Pick<ComputeOptions, 'signal' | 'onProgress'>;

type Marks = Pick<StoredFile, 'config' | 'software' | 'shard'>;

function differenceBetween(first: Marks, other: Marks): string | undefined {
  if (other.shard!.count !== first.shard!.count)
    return `one is of ${first.shard!.count} shards and the other of ${other.shard!.count}`;
  if (other.software !== first.software) return `${first.software} wrote one and ${other.software} the other`;
  if (other.config.seed !== first.config.seed) return `their seeds are ${first.config.seed} and ${other.config.seed}`;
  return configFingerprint(other.config) === configFingerprint(first.config) ? undefined : 'their configs differ';
}

/** Returns the paths by shard index, and the config that they share. */
async function checkShards(
  paths: readonly string[],
  options: MergeOptions,
): Promise<{ ordered: string[]; config: Config }> {
  if (paths.length === 0) throw new InputError('there are no shards to merge. Name them all.');
  const ordered: string[] = [];
  let first: Marks | undefined;
  for (const path of paths) {
    await setImmediate();
    options.signal?.throwIfAborted();
    const marks: Marks = await withStoredFile(path, (file) => file, options);
    first ??= marks;
    if (!marks.shard) throw new InputError(`${path} is a whole output, not a shard. Name only files from run --shard.`);
    const difference = differenceBetween(first, marks);
    if (difference)
      throw new InputError(`${paths[0]} and ${path} do not match: ${difference}. Merge the shards of one run.`);
    const { index } = marks.shard;
    if (ordered[index])
      throw new InputError(`shard ${index} is repeated, in ${ordered[index]} and ${path}. Name each shard once.`);
    ordered[index] = path;
  }
  const { count } = first!.shard!;
  const missing = [...Array(count).keys()].filter((index) => !ordered[index]);
  if (missing.length === 0) return { ordered, config: first!.config };
  const shown = `${missing.slice(0, 20).join(', ')}${missing.length > 20 ? ' and more' : ''}`;
  throw new InputError(
    `${missing.length > 1 ? `shards ${shown} are` : `shard ${shown} is`} missing, of ${count}. ` +
      `Name every shard; make one with run --shard ${missing[0]}/${count}.`,
  );
}

function recordsOf(file: StoredFile): Map<number, PartRecord> {
  const records = file.read(
    'its list of parts',
    () => JSON.parse(file.attributesAt('/').parts as string) as PartRecord[],
  );
  return new Map(records.map((record) => [record.number, record]));
}

function partOf(file: StoredFile, part: RunPart, record?: PartRecord): PartResult {
  const place = `/${part.product.name}`;
  if (!record) throw file.broken(`it lacks a part of ${place} that this release expects in it`);
  const { data, isIntact } = file.read(place, () => readPart(file.find('/') as Group, part, record));
  if (!isIntact && file.verify) throw file.changed(`the values of ${place} do not match their checksum`);
  // The statistics of edited values are computed again.
  return { data, warnings: record.warnings, summaries: isIntact ? record.summaries : undefined };
}

/** Reads shard after shard, so that one file is open at a time. */
function shardSource(
  run: RunPlan,
  paths: readonly string[],
  numbers: readonly number[],
  options: MergeOptions,
): PartSource {
  const shardOf = dealParts(run, paths.length);
  const queue = numbers.toSorted((a, b) => shardOf[b] - shardOf[a] || b - a);
  let file: StoredFile | undefined;
  let records = new Map<number, PartRecord>();
  const stop = (): void => file?.close();
  return {
    stop,
    async next() {
      await setImmediate();
      options.signal?.throwIfAborted();
      options.onProgress?.(1 - queue.length / Math.max(1, numbers.length));
      const number = queue.pop();
      if (number === undefined) return void stop();
      if (file?.name !== paths[shardOf[number]]) {
        stop();
        file = await openStoredFile(paths[shardOf[number]], options);
        records = recordsOf(file);
      }
      return { number, result: partOf(file, run.partAt(number), records.get(number)) };
    },
  };
}

/**
 * Joins all the shards of a run, named in any order, into the file that a single run would have written.
 * Throws an InputError for shards that are missing, repeated, damaged or from different runs.
 *
 * @example
 * await mergeShards(['shard-0.h5', 'shard-1.h5'], 'merged.h5');
 */
export async function mergeShards(
  shards: readonly string[],
  path: string,
  options: MergeOptions = {},
): Promise<WriteResult> {
  checkControl(options);
  const { ordered, config } = await checkShards(shards, options);
  const run = planRun(createModel(config));
  return writeRun(run, path, { ...options, inputs: shards }, async (numbers) =>
    shardSource(run, ordered, numbers, options),
  );
}
