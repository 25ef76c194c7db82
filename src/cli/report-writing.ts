import { existsSync } from 'node:fs';
import { withOutput } from '../../formats/runs/open-output.js';
import type { WriteResult } from '../../formats/runs/write-run.js';
import { formatBytes } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import type { ComputeOptions } from '../parallel/pool.js';
import { describeStored } from './describe-products.js';
import { runLongTask } from './long-task.js';
import { note, print } from './terminal.js';

/** Runs a task that writes HDF5, and says how it ended. */
export async function writeAndReport(
  { output, resume }: { output: string; resume?: boolean },
  write: (options: Pick<ComputeOptions, 'signal' | 'onProgress'>) => Promise<WriteResult>,
): Promise<WriteResult> {
  const partial = `${output}.partial`;
  const hadPartial = existsSync(partial);
  const result = await runLongTask(write).catch((error: unknown) => {
    // Bad input beside an earlier unfinished file is about that file, and says what to do itself.
    if (error instanceof Error && existsSync(partial) && !(hadPartial && error instanceof InputError)) {
      error.message += ` The work so far is in ${partial}; add --resume to go on from there.`;
    }
    throw error;
  });
  if (result.resumed > 0) note(`Resumed: ${Math.floor(100 * result.resumed)}% was done already.`);
  else if (hadPartial)
    note(
      `Started afresh: ${resume ? `${partial} held nothing to go on from` : `without --resume, ${partial} was not used`}.`,
    );
  print(`Wrote ${output}: ${formatBytes(result.bytes)} in ${process.uptime().toFixed(2)} s`);
  return result;
}

export async function printProducts(path: string): Promise<void> {
  await withOutput(path, ({ products }) =>
    print(...Object.values(products).flatMap((product) => describeStored(product))),
  );
}
