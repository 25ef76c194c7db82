import type { Command } from 'commander';
import { type MergeOptions, mergeShards } from '../../../formats/runs/merge-shards.js';
import { forceOption, gzipOption, outputOption, quietOption, verifyOption } from '../arguments.js';
import { writeAndReport, type WritingFlags } from '../report-writing.js';
import { warn } from '../terminal.js';

export function addMerge(program: Command): void {
  program
    .command('merge')
    .description('join the shards of a run into one file')
    .argument('<SHARD.h5...>', 'every shard, in any order')
    .addOption(outputOption('OUT.h5', 'the file to write'))
    .addOption(forceOption())
    .option('--resume', 'go on with a merge that was stopped')
    .addOption(gzipOption())
    .addOption(quietOption())
    .addOption(verifyOption())
    .addHelpText('after', '\nExample:\n  striations merge shard-*.h5 -o volume.h5')
    .action(async (shards: string[], flags: MergeOptions & WritingFlags) => {
      const { warnings } = await writeAndReport(flags, (control) =>
        mergeShards(shards, flags.output, { ...flags, ...control }),
      );
      warn(warnings);
    });
}
