import { type Command, Option } from 'commander';
import { forceOption, verifyOption, wholeNumber } from '../arguments.js';
import type { ViewFlags } from '../open-viewer.js';

export function addView(program: Command): void {
  program
    .command('view')
    .description('serve the interactive viewer on loopback, and print its address')
    .argument('[FILE]', 'a config or an HDF5 output to start from')
    .addOption(
      new Option('--port <N>', 'the port on 127.0.0.1 (default: any free one)').argParser(wholeNumber(0, 65_535)),
    )
    .addOption(new Option('--static <FOLDER>', 'write the viewer as static files, and serve nothing').conflicts('port'))
    .addOption(verifyOption())
    .addOption(forceOption())
    .addHelpText('after', '\nExample:\n  striations view examples/gps-l1.yaml --port 8080')
    .action(async (file: string | undefined, flags: ViewFlags) =>
      (await import('../open-viewer.js')).openViewer(file, flags),
    );
}
