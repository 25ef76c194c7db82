import { type Command, InvalidArgumentError } from 'commander';
import { formatBytes } from '../../base/format.js';
import { forceOption, outputOption, verifyOption } from '../arguments.js';
import { runLongTask } from '../long-task.js';
import { print } from '../terminal.js';

type Indices = Readonly<Record<string, number>>;

interface Flags {
  readonly output: string;
  readonly force?: boolean;
  readonly verify?: boolean;
  readonly variable?: readonly string[];
  readonly index?: Indices;
}

function addIndex(text: string, earlier: Indices = {}): Indices {
  const [, axis, index] = /^(\w+)=(\d+)$/.exec(text) ?? [];
  if (!axis) throw new InvalidArgumentError('Give an axis and a sample counted from 0, such as time=0.');
  if (Object.hasOwn(earlier, axis)) throw new InvalidArgumentError(`Give one index for ${axis}.`);
  return { ...earlier, [axis]: Number(index) };
}

const addNames = (text: string, earlier: readonly string[] = []): string[] => [...earlier, ...text.split(',')];

const HELP = `
Formats, by the ending of OUT:
  .mat   MATLAB, Octave and SciPy: every variable, with coordinates, units and attributes
  .npy   NumPy: the main array
  .fits  OSKAR: a screen's TEC, east along x and north along y, with time
  .csv   a line or a catalog, as a table
  .vti   ParaView and VTK: a grid at its place in space

Example:
  striations export l1.h5 l1 -o l1.mat`;

export function addExport(program: Command): void {
  program
    .command('export')
    .description('convert one product for MATLAB, NumPy, OSKAR, a spreadsheet or ParaView')
    .argument('<FILE.h5>', 'an output of run or merge')
    .argument('<PRODUCT>', "the product's name")
    .addOption(outputOption('OUT', 'the file to write: .mat, .npy, .fits, .csv or .vti'))
    .option('--variable <NAME,...>', 'write these variables in place of the usual ones', addNames)
    .option('--index <AXIS=I>', 'keep only sample I of an axis, counted from 0; may be repeated', addIndex)
    .addOption(forceOption())
    .addOption(verifyOption())
    .addHelpText('after', HELP)
    .action(async (file: string, product: string, { output, force, verify, variable, index }: Flags) => {
      const { exportProduct } = await import('../../../formats/exports/export.js');
      const { bytes } = await runLongTask((control) =>
        exportProduct(file, product, output, { force, verify, variables: variable, index, ...control }),
      );
      print(`Wrote ${output}: ${formatBytes(bytes)}`);
    });
}
