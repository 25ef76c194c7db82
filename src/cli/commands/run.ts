import { type Command, InvalidArgumentError } from 'commander';
import { type WriteOptions, writePlannedOutput } from '../../../formats/runs/write-output.js';
import { checkRunTarget } from '../../../formats/runs/write-run.js';
import { warmUp } from '../../parallel/pool.js';
import { planRun } from '../../run/run-plan.js';
import type { Shard } from '../../run/shards.js';
import {
  ensembleOption,
  forceOption,
  gzipOption,
  outputOption,
  quietOption,
  seedOption,
  setOption,
  threadsOption,
  verifyOption,
} from '../arguments.js';
import { restrainCompiler } from '../compiler-flags.js';
import { type ConfigOverrides, withModel } from '../config-argument.js';
import { describeEstimate, estimateHere, isLongRun, memoryWarnings } from '../describe-estimate.js';
import { describeSeeds, describeStriations } from '../describe-model.js';
import { writeAndReport, type WritingFlags } from '../report-writing.js';
import { note, warn } from '../terminal.js';

type Flags = WriteOptions & ConfigOverrides & WritingFlags;

function parseShard(text: string): Shard {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text)?.map(Number) ?? [];
  if (index < count) return { index, count };
  throw new InvalidArgumentError('Give I/N, with I from 0 to N − 1, such as 0/8.');
}

async function run(config: string, flags: Flags): Promise<void> {
  await warmUp(flags);
  await withModel(config, flags, async (model) => {
    if (Object.values(model.config.products).some(({ kind }) => kind === 'observation')) restrainCompiler();
    const options = { ...flags, inputs: [config] };
    checkRunTarget(flags.output, options);
    const plan = planRun(model);
    const estimate = estimateHere(plan, flags);
    warn([...plan.warnings, ...memoryWarnings(estimate)]);
    if (isLongRun(estimate) && !flags.quiet) note(`Estimate: ${describeEstimate(estimate)}.`);
    const { warnings } = await writeAndReport(
      flags,
      (control) => writePlannedOutput(plan, flags.output, { ...options, ...control }),
      [`${describeStriations(model)}; ${describeSeeds(model.config)}`],
    );
    warn(warnings.slice(plan.warnings.length));
  });
}

export function addRun(program: Command): void {
  program
    .command('run')
    .description("make a config's products, and write them to HDF5")
    .argument('<CONFIG>', 'a YAML or JSON config, or an output whose stored config is to run again')
    .addOption(outputOption('OUT.h5', 'the file to write'))
    .addOption(setOption())
    .addOption(seedOption())
    .addOption(ensembleOption())
    .addOption(threadsOption())
    .addOption(forceOption())
    .option('--resume', 'go on with a run that was stopped')
    .option('--shard <I/N>', 'make share I of N, counted from 0, for merge to join', parseShard)
    .addOption(gzipOption())
    .addOption(quietOption())
    .addOption(verifyOption())
    .addHelpText('after', '\nExample:\n  striations run config.yaml -o out.h5 --seed 7 --set structure.levels=8')
    .action(run);
}
