import { type Command, InvalidArgumentError } from 'commander';
import type { Shard } from '../../../formats/hdf5/format.js';
import { checkTarget } from '../../../formats/runs/target-file.js';
import { type WriteOptions, writePlannedOutput } from '../../../formats/runs/write-output.js';
import { warmUp } from '../../parallel/pool.js';
import { planRun } from '../../run/run-plan.js';
import { ensembleOption, forceOption, gzipOption, outputOption, seedOption, threadsOption } from '../arguments.js';
import { type ConfigOverrides, withModel } from '../config-argument.js';
import { describeSeeds, describeStriations } from '../describe-model.js';
import { printProducts, writeAndReport } from '../report-writing.js';
import { print, warn } from '../terminal.js';

type Flags = WriteOptions & ConfigOverrides & { readonly output: string };

function parseShard(text: string): Shard {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text)?.map(Number) ?? [];
  if (index < count) return { index, count };
  throw new InvalidArgumentError('Give I/N, with I from 0 to N − 1, such as 0/8.');
}

async function run(config: string, flags: Flags): Promise<void> {
  await warmUp(flags);
  await withModel(config, flags, async (model) => {
    const options = { ...flags, inputs: [config] };
    if (!flags.resume) checkTarget(flags.output, options);
    const plan = planRun(model);
    warn(plan.warnings);
    const { warnings } = await writeAndReport(flags, (control) =>
      writePlannedOutput(plan, flags.output, { ...options, ...control }),
    );
    print(`${describeStriations(model)}; ${describeSeeds(model.config)}`);
    if (flags.shard)
      print(`This is shard ${flags.shard.index}/${flags.shard.count}. Join all the shards with striations merge.`);
    else await printProducts(flags.output);
    warn(warnings.slice(plan.warnings.length));
  });
}

export function addRun(program: Command): void {
  program
    .command('run')
    .description("make a config's products, and write them to HDF5")
    .argument('<CONFIG>', 'a YAML or JSON config, or an output whose stored config is to run again')
    .addOption(outputOption('OUT.h5', 'the file to write'))
    .addOption(seedOption())
    .addOption(ensembleOption())
    .addOption(threadsOption())
    .addOption(forceOption())
    .option('--resume', 'go on with a run that was stopped')
    .option('--shard <I/N>', 'make share I of N, counted from 0, for merge to join', parseShard)
    .addOption(gzipOption())
    .addHelpText('after', '\nExample:\n  striations run examples/gps-l1.yaml -o l1.h5 --seed 7')
    .action(run);
}
