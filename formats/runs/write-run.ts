import { statSync } from 'node:fs';
import { byteCount } from '../../src/arrays/layout.js';
import { InputError } from '../../src/base/input-error.js';
import type { PartSource } from '../../src/run/part-stream.js';
import type { RunPlan } from '../../src/run/run-plan.js';
import { finishOutput, finishShard } from '../hdf5/finish.js';
import { type Shard, SOFTWARE } from '../hdf5/format.js';
import { loadHdf5 } from '../hdf5/library.js';
import { explainFileError } from './file-errors.js';
import { configFingerprint } from './fingerprint.js';
import { PartialFile } from './partial-file.js';
import { checkRoom, checkTarget, moveIntoPlace, type TargetOptions } from './target-file.js';

export interface FileOptions extends Pick<TargetOptions, 'force'> {
  /** Take up an unfinished file of the same run, if there is one. */
  readonly resume?: boolean;
  /** The level of gzip compression, 1 to 9. */
  readonly gzip?: number;
}

export interface WriteResult {
  readonly bytes: number;
  /** The share of the work that an earlier run had done, 0 to 1. */
  readonly resumed: number;
  readonly warnings: readonly string[];
}

/** Parts are dealt to the shards in turn, which spreads dear and cheap products evenly. */
export function partsOf({ partCount }: RunPlan, { index, count }: Shard = { index: 0, count: 1 }): number[] {
  return Array.from({ length: Math.max(0, Math.ceil((partCount - index) / count)) }, (_, k) => index + k * count);
}

/** Writes a run's parts, from wherever they come, to a file that takes its name only when it is whole. */
export async function writeRun(
  run: RunPlan,
  path: string,
  options: FileOptions & TargetOptions & { readonly shard?: Shard },
  openSource: (numbers: readonly number[]) => Promise<PartSource>,
): Promise<WriteResult> {
  const { shard, gzip } = options;
  if (gzip !== undefined && !(Number.isInteger(gzip) && gzip >= 1 && gzip <= 9)) {
    throw new InputError(`gzip: ${gzip} is not a level of compression. Give a whole number from 1 to 9.`);
  }
  const target = checkTarget(path, options);
  const identity = JSON.stringify([SOFTWARE, configFingerprint(run.model.config), shard?.index, shard?.count, gzip]);
  const partial = new PartialFile(target, run, identity);
  const resumed = options.resume === true && partial.exists && partial.resume(await loadHdf5());
  let source: PartSource | undefined;
  try {
    if (!resumed) partial.begin();
    // A compressed size cannot be known ahead. Every run is also checked part by part.
    if (!resumed && !gzip)
      checkRoom(target, byteCount(run.products.flatMap(({ variables }) => variables)) / (shard?.count ?? 1));
    const done = new Set(partial.records.map(({ number }) => number));
    const numbers = partsOf(run, shard);
    // The threads start first, and work while HDF5 loads.
    source = await openSource(numbers.filter((number) => !done.has(number)));
    if (!resumed) partial.create(await loadHdf5(), gzip);
    for (let part = await source.next(); part; part = await source.next()) {
      partial.write(part.number, part.result);
      part.result.release?.();
    }
    checkTarget(path, options);
    const warnings = partial.finish(
      (file) => (shard ? finishShard(file, run, partial.records, shard) : finishOutput(file, run, partial.records)),
      (finished) => moveIntoPlace(finished, path, options),
    );
    return { bytes: statSync(target).size, resumed: done.size / Math.max(1, numbers.length), warnings };
  } catch (error) {
    source?.stop();
    partial.abandon();
    throw explainFileError(error, 'write', path);
  }
}
