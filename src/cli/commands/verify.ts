import type { Command } from 'commander';
import { verifyOutput } from '../../../formats/runs/verify-output.js';
import { InputError } from '../../base/input-error.js';
import { quietOption } from '../arguments.js';
import { runLongTask } from '../long-task.js';
import { note, print, warn } from '../terminal.js';

async function verify(paths: readonly string[], flags: { quiet?: boolean }): Promise<void> {
  let failures = 0;
  await runLongTask(async ({ signal, onProgress }) => {
    for (const [k, path] of paths.entries()) {
      try {
        const onFileProgress = (fraction: number): void => onProgress?.((k + fraction) / paths.length);
        const { hasChecksums, datasets } = await verifyOutput(path, { signal, onProgress: onFileProgress });
        if (!hasChecksums) warn([`${path} can be read, but has no checksums, so a changed value would not show.`]);
        else if (!flags.quiet) print(`${path}: intact. Its config and ${datasets} datasets match their checksums.`);
      } catch (error) {
        if (!(error instanceof InputError) || paths.length === 1) throw error;
        note(`error: ${error.message}`);
        failures++;
      }
    }
  }, flags);
  if (failures > 0) throw new InputError(`${failures} of ${paths.length} files failed.`);
}

export function addVerify(program: Command): void {
  program
    .command('verify')
    .description('check every value of outputs or shards against their checksums')
    .argument('<FILE.h5...>', 'outputs of run or merge')
    .addOption(quietOption())
    .addHelpText('after', '\nExample:\n  striations verify l1.h5')
    .action(verify);
}
