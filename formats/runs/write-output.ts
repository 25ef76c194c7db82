import { existsSync, statSync } from 'node:fs';
import { ConfigError, InputError } from '../../src/base/input-error.js';
import { LIMITS } from '../../src/base/limits.js';
import type { Model } from '../../src/model/model.js';
import type { ComputeOptions } from '../../src/parallel/pool.js';
import { streamParts } from '../../src/run/part-stream.js';
import { planRun, type RunPlan } from '../../src/run/run-plan.js';
import type { Shard } from '../hdf5/format.js';
import { readMarks } from './file-marks.js';
import { configFingerprint } from './fingerprint.js';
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

/** A job that is queued again after it finished has nothing left to do. */
async function isFinished({ model }: RunPlan, path: string, shard?: Shard): Promise<boolean> {
  const marks = await readMarks(path).catch(() => undefined);
  const sameShard = marks?.shard?.index === shard?.index && marks?.shard?.count === shard?.count;
  return marks !== undefined && sameShard && configFingerprint(marks.config) === configFingerprint(model.config);
}

export async function writePlannedOutput(
  run: RunPlan,
  path: string,
  options: WriteOptions & TargetOptions,
): Promise<WriteResult> {
  if (run.products.length === 0)
    throw new ConfigError(['products'], 'there are none. Add a scan, slice, volume, screen or catalog.');
  if (options.shard) checkShard(options.shard);
  if (
    options.resume &&
    existsSync(path) &&
    !existsSync(`${path}.partial`) &&
    (await isFinished(run, path, options.shard))
  ) {
    return { bytes: statSync(path).size, resumed: 1, warnings: run.warnings };
  }
  return writeRun(run, path, options, (numbers) => streamParts(run, numbers, options));
}

/** Makes every product of the model's config and streams them to an HDF5 file, in little memory at any size. */
export async function writeOutput(model: Model, path: string, options: WriteOptions = {}): Promise<WriteResult> {
  return writePlannedOutput(planRun(model), path, options);
}
