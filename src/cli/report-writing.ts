import { existsSync } from 'node:fs';
import { LostClaimError } from '../../formats/runs/claim.js';
import { withOutput } from '../../formats/runs/open-output.js';
import { partialPathOf } from '../../formats/runs/partial-file.js';
import { checkRunTarget, type FileOptions, type WriteResult } from '../../formats/runs/write-run.js';
import { formatBytes } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import type { ComputeOptions } from '../parallel/pool.js';
import type { Shard } from '../run/shards.js';
import { describeSignal } from './describe-products.js';
import { describeResults } from './describe-results.js';
import { runLongTask } from './long-task.js';
import { note, print } from './terminal.js';

export interface WritingFlags extends FileOptions {
  readonly output: string;
  readonly quiet?: boolean;
  readonly shard?: Shard;
}

/** The results come first, then the file, and then one line on each product's main variable. */
async function printSummary({ output, shard }: WritingFlags, bytes: number, about: readonly string[]): Promise<void> {
  const file = [`Wrote ${output}: ${formatBytes(bytes)} in ${process.uptime().toFixed(2)} s`, ...about];
  if (shard)
    return print(...file, `This is shard ${shard.index}/${shard.count}. Join all the shards with striations merge.`);
  await withOutput(
    output,
    (stored) => {
      const products = Object.values(stored.products);
      print(...products.flatMap(describeResults), ...file, ...products.flatMap(describeSignal));
    },
    // The file was written or verified a moment ago.
    { verify: false },
  );
}

/** Runs a task that writes HDF5, and says how it ended. `about` are lines to print under the file's name. */
export async function writeAndReport(
  flags: WritingFlags,
  write: (options: Pick<ComputeOptions, 'signal' | 'onProgress'>) => Promise<WriteResult>,
  about: readonly string[] = [],
): Promise<WriteResult> {
  const partial = partialPathOf(checkRunTarget(flags.output, { ...flags, force: true }));
  const hadPartial = existsSync(partial);
  const result = await runLongTask(write, { ...flags, canResume: true }).catch((error: unknown) => {
    // These errors are about an earlier unfinished file or another writer, and say what to do themselves.
    const hasOwnHint = error instanceof LostClaimError || (hadPartial && error instanceof InputError);
    if (error instanceof Error && existsSync(partial) && !hasOwnHint)
      error.message += ` The work so far is in ${partial}; add --resume to go on from there.`;
    throw error;
  });
  if (flags.quiet) return result;
  if (result.resumed > 0) note(`Resumed: ${Math.floor(100 * result.resumed)}% was done already.`);
  else if (hadPartial) {
    const reason = flags.resume ? `${partial} held nothing to go on from` : `without --resume, ${partial} was not used`;
    note(`Started afresh: ${reason}.`);
  }
  await printSummary(flags, result.bytes, about);
  return result;
}
