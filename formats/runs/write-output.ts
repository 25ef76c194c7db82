import { ConfigError, InputError } from '../../src/base/input-error.js';
import { LIMITS } from '../../src/base/limits.js';
import type { Model } from '../../src/model/model.js';
import type { ComputeOptions } from '../../src/parallel/pool.js';
import { checkControl } from '../../src/run/check-control.js';
import { streamParts } from '../../src/run/part-stream.js';
import { planRun, type RunPlan } from '../../src/run/run-plan.js';
import type { Shard } from '../../src/run/shards.js';
import type { TargetOptions } from './target-file.js';
import { type FileOptions, type WriteResult, writeRun } from './write-run.js';

export interface WriteOptions extends ComputeOptions, FileOptions {
  /** Make only this share of the work, for `mergeShards` to join. */
  readonly shard?: Shard;
}

function checkShard({ index, count }: Shard): void {
  if (Number.isInteger(index) && Number.isInteger(count) && index >= 0 && index < count && count <= LIMITS.shards)
    return;
  throw new InputError(
    `shard: ${index}/${count} does not exist. Give I/N with I from 0 to N − 1, and N up to ${LIMITS.shards}.`,
  );
}

export async function writePlannedOutput(
  run: RunPlan,
  path: string,
  options: WriteOptions & TargetOptions,
): Promise<WriteResult> {
  if (run.products.length === 0)
    throw new ConfigError(['products'], 'there are none. Add a scan, slice, volume, screen or catalog.');
  if (options.shard) checkShard(options.shard);
  return writeRun(run, path, options, (numbers) => streamParts(run, numbers, options));
}

/**
 * Makes every product of the model's config and streams them to an HDF5 file, in little memory at any size.
 * The file takes its name only when it is whole. Throws an InputError if it exists, or another writer is making it.
 * The result has the file's size in bytes.
 *
 * @example
 * const { bytes, warnings } = await writeOutput(createModel(loadConfig('gps-l1.yaml')), 'l1.h5', { force: true });
 */
export async function writeOutput(model: Model, path: string, options: WriteOptions = {}): Promise<WriteResult> {
  checkControl(options);
  return writePlannedOutput(planRun(model), path, options);
}
