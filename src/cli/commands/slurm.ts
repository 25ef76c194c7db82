import type { Command } from 'commander';
import { chmodSync, existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { explainFileError } from '../../../formats/runs/file-errors.js';
import { writeAtomically } from '../../../formats/runs/target-file.js';
import { checkRunTarget } from '../../../formats/runs/write-run.js';
import {
  DEFAULT_MAX_TASKS,
  DEFAULT_THROTTLE,
  shellWord,
  type SlurmJob,
  slurmScripts,
  taskCountOf,
} from '../../../formats/slurm.js';
import { InputError } from '../../base/input-error.js';
import { LIMITS } from '../../base/limits.js';
import { estimateRun } from '../../run/estimate.js';
import { planRun } from '../../run/run-plan.js';
import {
  ensembleOption,
  forceOption,
  gzipOption,
  outputOption,
  seedOption,
  setOption,
  threadsOption,
  verifyOption,
  wholeNumber,
} from '../arguments.js';
import { type ConfigOverrides, withModel } from '../config-argument.js';
import { describeEstimate } from '../describe-estimate.js';
import { print, warn } from '../terminal.js';

type Flags = ConfigOverrides &
  Omit<SlurmJob, 'command' | 'folder' | 'resources'> &
  SlurmJob['resources'] & { dir?: string };

async function writeFolder(folder: string, files: Readonly<Record<string, string>>, force?: boolean): Promise<void> {
  try {
    const differs = ([name, text]: [string, string]): boolean =>
      existsSync(join(folder, name)) && readFileSync(join(folder, name), 'utf8') !== text;
    const [changed] = Object.entries(files).find(differs) ?? [];
    if (changed && !force)
      throw new InputError(`${join(folder, changed)} exists already, and differs. Use --force, or another --dir.`);
    mkdirSync(folder, { recursive: true });
    for (const [name, text] of Object.entries(files)) {
      await writeAtomically(join(folder, name), { force: true }, (temporary) => {
        writeFileSync(temporary, text);
        if (name.endsWith('.sh')) chmodSync(temporary, 0o755);
      });
    }
  } catch (error) {
    throw explainFileError(error, 'write', folder);
  }
}

async function slurm(config: string, flags: Flags): Promise<void> {
  await withModel(config, flags, async (model) => {
    const run = planRun(model);
    const { partCount, warnings } = run;
    const output = checkRunTarget(flags.output, { force: flags.force, inputs: [config] });
    const folder = resolve(flags.dir ?? `${flags.output.replace(/\.h5$/i, '')}-slurm`);
    const { time, partition, account, mem } = flags;
    const command = [process.execPath, realpathSync(process.argv[1])];
    const scripts = slurmScripts({ ...flags, command, folder, output, resources: { time, partition, account, mem } });
    await writeFolder(folder, { 'config.json': `${JSON.stringify(model.config)}\n`, ...scripts }, flags.force);
    warn([
      ...warnings,
      ...(flags.shards > partCount
        ? [`the run has ${partCount} parts, so some of ${flags.shards} shards will be empty.`]
        : []),
    ]);
    const [tasks, cores] = [taskCountOf(flags), flags.threads];
    const estimate = estimateRun(run, { cores, shardCount: flags.shards / Math.ceil(flags.shards / tasks) });
    print(
      `Wrote a job array of ${flags.shards} shards${tasks < flags.shards ? ` in ${tasks} tasks` : ''}, and its merge.`,
      `A task takes ${describeEstimate({ ...estimate, cores })}. Submit both jobs with:`,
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
    .requiredOption('--shards <N>', 'how many shares to cut the run into', wholeNumber(1, LIMITS.shards))
    .option('--throttle <N>', 'how many tasks may run at once', wholeNumber(1, LIMITS.shards), DEFAULT_THROTTLE)
    .option('--max-tasks <N>', 'the largest job array to use', wholeNumber(1, LIMITS.shards), DEFAULT_MAX_TASKS)
    .option('--dir <FOLDER>', 'for the scripts, shards and logs (default: OUT-slurm)')
    .addOption(threadsOption('cores for each shard').default(1))
    .option('--time <LIMIT>', "sbatch's --time")
    .option('--partition <NAME>', "sbatch's --partition")
    .option('--account <NAME>', "sbatch's --account")
    .option('--mem <SIZE>', "sbatch's --mem")
    .addOption(setOption())
    .addOption(seedOption())
    .addOption(ensembleOption())
    .addOption(gzipOption())
    .addOption(forceOption())
    .addOption(verifyOption())
    .addHelpText(
      'after',
      '\nExample:\n  striations slurm volume.yaml -o volume.h5 --shards 32 --threads 8 --time 1:00:00',
    )
    .action(slurm);
}
