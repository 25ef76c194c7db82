import type { Command } from 'commander';
import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { explainFileError } from '../../../formats/runs/file-errors.js';
import { checkTarget } from '../../../formats/runs/target-file.js';
import { shellWord, type SlurmJob, slurmScripts } from '../../../formats/slurm.js';
import { InputError } from '../../base/input-error.js';
import { LIMITS } from '../../base/limits.js';
import { planRun } from '../../run/run-plan.js';
import {
  ensembleOption,
  forceOption,
  gzipOption,
  outputOption,
  seedOption,
  threadsOption,
  wholeNumber,
} from '../arguments.js';
import { type ConfigOverrides, withModel } from '../config-argument.js';
import { print, warn } from '../terminal.js';

type Flags = ConfigOverrides &
  Omit<SlurmJob, 'command' | 'folder' | 'resources'> &
  SlurmJob['resources'] & { dir?: string };

function writeFolder(folder: string, files: Readonly<Record<string, string>>, force?: boolean): void {
  try {
    const differs = ([name, text]: [string, string]): boolean =>
      existsSync(join(folder, name)) && readFileSync(join(folder, name), 'utf8') !== text;
    const [changed] = Object.entries(files).find(differs) ?? [];
    if (changed && !force)
      throw new InputError(`${join(folder, changed)} exists already, and differs. Use --force, or another --dir.`);
    mkdirSync(folder, { recursive: true });
    for (const [name, text] of Object.entries(files))
      writeFileSync(join(folder, name), text, { mode: name.endsWith('.sh') ? 0o755 : 0o644 });
  } catch (error) {
    throw explainFileError(error, 'write', folder);
  }
}

async function slurm(config: string, flags: Flags): Promise<void> {
  await withModel(config, flags, (model) => {
    const { partCount, warnings } = planRun(model);
    const output = checkTarget(flags.output, { force: flags.force, inputs: [config] });
    const folder = resolve(flags.dir ?? `${flags.output.replace(/\.h5$/i, '')}-slurm`);
    const { time, partition, account, mem } = flags;
    const command = [process.execPath, realpathSync(process.argv[1])];
    const scripts = slurmScripts({ ...flags, command, folder, output, resources: { time, partition, account, mem } });
    writeFolder(folder, { 'config.json': `${JSON.stringify(model.config)}\n`, ...scripts }, flags.force);
    warn([
      ...warnings,
      ...(flags.shards > partCount
        ? [`the run has ${partCount} parts, so some of ${flags.shards} shards will be empty.`]
        : []),
    ]);
    print(
      `Wrote a job array of ${flags.shards} shards, and its merge. Submit both with:`,
      `  ${shellWord(join(folder, 'submit.sh'))}`,
    );
  });
}

export function addSlurm(program: Command): void {
  program
    .command('slurm')
    .description('write a Slurm job array for a config, and the job that merges its shards')
    .argument('<CONFIG>', 'a YAML or JSON config')
    .addOption(outputOption('OUT.h5', 'the file that the merge is to write'))
    .requiredOption('--shards <N>', 'the size of the array', wholeNumber(1, LIMITS.shards))
    .option('--dir <FOLDER>', 'for the scripts, shards and logs (default: OUT-slurm)')
    .addOption(threadsOption('cores for each shard').default(1))
    .option('--time <LIMIT>', "sbatch's --time")
    .option('--partition <NAME>', "sbatch's --partition")
    .option('--account <NAME>', "sbatch's --account")
    .option('--mem <SIZE>', "sbatch's --mem")
    .addOption(seedOption())
    .addOption(ensembleOption())
    .addOption(gzipOption())
    .addOption(forceOption())
    .addHelpText(
      'after',
      '\nExample:\n  striations slurm volume.yaml -o volume.h5 --shards 32 --threads 8 --time 1:00:00',
    )
    .action(slurm);
}
