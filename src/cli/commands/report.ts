import type { Command } from 'commander';
import { type ReportOptions, writeReport } from '../../../formats/report/index.js';
import { forceOption, outputOption, verifyOption } from '../arguments.js';
import { print } from '../terminal.js';

async function report(input: string, flags: ReportOptions & { readonly output: string }): Promise<void> {
  const { figures } = await writeReport(input, flags.output, flags);
  print(
    `Wrote ${flags.output}, with ${figures.length} figures${flags.figures ? `, which are also in ${flags.figures}` : ''}.`,
  );
}

export function addReport(program: Command): void {
  program
    .command('report')
    .description('write one HTML page of maps, and of spectra and moments against theory')
    .argument('<FILE.h5>', 'an output of run or merge')
    .addOption(outputOption('OUT.html', 'the page to write'))
    .option('--figures <FOLDER>', 'also write each figure there as SVG')
    .addOption(verifyOption())
    .addOption(forceOption())
    .addHelpText('after', '\nExample:\n  striations report paper.h5 -o paper.html --figures figures')
    .action(report);
}
