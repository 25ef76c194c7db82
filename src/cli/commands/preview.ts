import type { Command } from 'commander';
import { DEFAULT_SAMPLE_BUDGET } from '../../../scenes/preview-data/types.js';
import { forceOption, outputOption, threadsOption, verifyOption, wholeNumber } from '../arguments.js';
import type { PreviewFlags } from '../write-preview.js';

export function addPreview(program: Command): void {
  program
    .command('preview')
    .description('write one 3-D page that opens from disk, with no network')
    .argument('<FILE>', 'a config or an HDF5 output')
    .addOption(outputOption('OUT.html', 'the page to write'))
    .option(
      '--samples <N>',
      'thin the products to this many samples in all',
      wholeNumber(1024, 2 ** 25),
      DEFAULT_SAMPLE_BUDGET,
    )
    .addOption(threadsOption())
    .addOption(verifyOption())
    .addOption(forceOption())
    .addHelpText('after', '\nExample:\n  striations preview examples/paper.yaml -o paper.html')
    .action(async (file: string, flags: PreviewFlags) =>
      (await import('../write-preview.js')).writePreview(file, flags),
    );
}
