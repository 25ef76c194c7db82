import { existsSync, statSync } from 'node:fs';
import { InputError } from '../../src/base/input-error.js';
import { checkControl } from '../../src/run/check-control.js';
import { diskBytesOf } from '../../src/run/estimate.js';
import type { PartSource } from '../../src/run/part-stream.js';
import type { RunPlan } from '../../src/run/run-plan.js';
import { partsOf, type Shard } from '../../src/run/shards.js';
import { finishOutput, finishShard } from '../hdf5/finish.js';
import { SOFTWARE } from '../hdf5/format.js';
import type { ReadOptions } from '../hdf5/output.js';
import { type Claim, claimFolderOf } from './claim.js';
import { configFingerprint } from './fingerprint.js';
import { withStoredFile } from './open-output.js';
import { checkOutputName } from './output-name.js';
import { PartialFile, partialPathOf } from './partial-file.js';
import { checkRoom, checkTarget, type TargetOptions, withClaim } from './target-file.js';
import { verifyStored } from './verify-output.js';

export interface FileOptions extends Pick<TargetOptions, 'force'>, ReadOptions {
  /** Resume an unfinished file of the same run, if there is one. A finished one is verified and kept. */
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

type Options = FileOptions & TargetOptions & { readonly shard?: Shard };
type OpenSource = (numbers: readonly number[]) => Promise<PartSource>;

/** Change this whenever the unfinished files of earlier builds can no longer be resumed. */
const JOURNAL_VERSION = 2;

/** Whether the path already holds this run, finished. If so, a job that is queued again has nothing to do. */
async function isFinished(
  { model }: RunPlan,
  path: string,
  { shard, force, verify, signal }: Options,
): Promise<boolean> {
  try {
    return await withStoredFile(
      path,
      async (file) => {
        const isSameShard = file.shard?.index === shard?.index && file.shard?.count === shard?.count;
        if (!isSameShard || configFingerprint(file.config) !== configFingerprint(model.config)) return false;
        if (file.verify) await verifyStored(file, { signal });
        return true;
      },
      { verify },
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (force) return false;
    throw new InputError(`${path} exists already, and cannot be kept. Use --force to replace it. ${error.message}`);
  }
}

async function writeParts(
  run: RunPlan,
  path: string,
  options: Options,
  claim: Claim,
  openSource: OpenSource,
): Promise<WriteResult> {
  const { shard, gzip } = options;
  checkTarget(path, options);
  const fingerprint = configFingerprint(run.model.config);
  const identity = JSON.stringify([SOFTWARE, JOURNAL_VERSION, fingerprint, shard?.index, shard?.count, gzip]);
  const partial = new PartialFile(claim, run, identity, options.signal);
  let source: PartSource | undefined;
  try {
    const isResumed = options.resume === true && (await partial.resume());
    if (!isResumed) partial.begin();
    // A compressed size cannot be known ahead. Every run is also checked part by part.
    if (!isResumed && !gzip) checkRoom(claim.target, diskBytesOf(run, shard?.count));
    const done = new Set(partial.records.map(({ number }) => number));
    const numbers = partsOf(run, shard);
    // The threads start first, and work while HDF5 loads.
    source = await openSource(numbers.filter((number) => !done.has(number)));
    if (!isResumed) await partial.create(gzip);
    for (let part = await source.next(); part; part = await source.next()) {
      partial.write(part.number, part.result);
      part.result.release?.();
    }
    const warnings = await partial.finish(
      (file) => (shard ? finishShard(file, run, partial.records, shard) : finishOutput(file, run, partial.records)),
      () => checkTarget(path, options),
    );
    return { bytes: statSync(claim.target).size, resumed: done.size / Math.max(1, numbers.length), warnings };
  } catch (error) {
    source?.stop();
    partial.abandon();
    throw error;
  }
}

/** Refuses, before any work, options and a path that a run could not use. Returns the real path. */
export function checkRunTarget(path: string, options: Options): string {
  checkControl(options);
  const { gzip, resume, force } = options;
  if (gzip !== undefined && !(Number.isInteger(gzip) && gzip >= 1 && gzip <= 9)) {
    throw new InputError(`gzip: ${gzip} is not a level of compression. Give a whole number from 1 to 9.`);
  }
  const target = checkTarget(path, { ...options, force: force || resume });
  checkOutputName(path);
  return target;
}

/** Writes a run's parts, from wherever they come, to a file that takes its name only when it is whole. */
export async function writeRun(
  run: RunPlan,
  path: string,
  options: Options,
  openSource: OpenSource,
): Promise<WriteResult> {
  const target = checkRunTarget(path, options);
  async function keptResult(): Promise<WriteResult | undefined> {
    const isBeingReplaced = options.force && existsSync(partialPathOf(target));
    if (!options.resume || !existsSync(target) || isBeingReplaced || !(await isFinished(run, path, options))) return;
    return { bytes: statSync(target).size, resumed: 1, warnings: run.warnings };
  }
  // A finished file is kept without a claim, so that this works in a folder that is now read-only.
  const kept = existsSync(claimFolderOf(target)) ? undefined : await keptResult();
  if (kept) return kept;
  return withClaim(path, options, async (claim) => {
    const finished = await keptResult();
    if (!finished) return writeParts(run, path, options, claim, openSource);
    // A writer may have been killed just after it gave the file its name.
    if (!existsSync(partialPathOf(target))) claim.remove(`${partialPathOf(target)}.log`);
    return finished;
  });
}
