import { type Command, InvalidArgumentError } from 'commander';
import { formatBytes, formatCount } from '../../base/format.js';
import { forceOption, outputOption, verifyOption } from '../arguments.js';
import { runLongTask } from '../long-task.js';
import { print, warn } from '../terminal.js';

type Indices = Readonly<Record<string, number>>;

interface Flags {
  readonly output: string;
  readonly force?: boolean;
  readonly verify?: boolean;
  readonly variable?: readonly string[];
  readonly receiver?: readonly string[];
  readonly source?: readonly string[];
  readonly frequency?: readonly string[];
  readonly time?: string;
  readonly interval?: string;
  readonly index?: Indices;
  readonly cn0?: number;
}

function addIndex(text: string, earlier: Indices = {}): Indices {
  const [, axis, index] = /^(\w+)=(\d+)$/.exec(text) ?? [];
  if (!axis) throw new InvalidArgumentError('Give an axis and a sample counted from 0, such as time=0.');
  if (Object.hasOwn(earlier, axis)) throw new InvalidArgumentError(`Give one index for ${axis}.`);
  return { ...earlier, [axis]: Number(index) };
}

const addNames = (text: string, earlier: readonly string[] = []): string[] => [...earlier, ...text.split(',')];

/** Commas are left in, since a receiver's or a source's own name may hold one. */
const addText = (text: string, earlier: readonly string[] = []): string[] => [...earlier, text];

function parseCn0(text: string): number {
  const value = Number(text.replace(/dB-?Hz$/i, '').trim() || NaN);
  if (Number.isNaN(value)) throw new InvalidArgumentError('Give a number of dB-Hz, such as 45.');
  return value;
}

const HELP = `
Formats, by the ending of OUT:
  .mat         MATLAB, Octave and SciPy: every variable, with coordinates, units and attributes
  .npy         NumPy: the main array
  .csv         a table: a line, a catalog, a geodetic grid, or an observation with UTC
  .fits        OSKAR: a screen's TEC, east along x and north along y, with time
  .vti         ParaView and VTK: a grid along x, y and z
  .vts         ParaView and VTK: any grid, rotated and geodetic ones too
For an observation:
  .rnx, .obs   RINEX 3.04 observations, in a file for each receiver
  .nav         RINEX 3.04 navigation: the orbits that go with them
  .ismr        Septentrio ISMR: each minute's indices, in a file for each receiver
  .sigmf-meta  SigMF: the baseband channel, in a recording for each link and carrier
  .h5parm      LoSoTo and DP3: TEC, amplitude and phase for each antenna and direction

Examples:
  striations export l1.h5 l1 -o l1.mat
  striations export sky.h5 night -o sjc.rnx --receiver sjc --interval 30s`;

/** At most this many files are listed by name. */
const LISTED_FILES = 4;

function describeFiles(files: readonly string[]): string {
  if (files.length <= LISTED_FILES) return files.join(', ');
  return `${formatCount(files.length)} files, from ${files[0]} to ${files.at(-1)}`;
}

export function addExport(program: Command): void {
  program
    .command('export')
    .description('convert one product for MATLAB, NumPy, a spreadsheet, ParaView, or GNSS and radio software')
    .argument('<FILE.h5>', 'an output of run or merge')
    .argument('<PRODUCT>', "the product's name")
    .addOption(outputOption('OUT', 'the file to write; its ending picks the format'))
    .option('--variable <NAME,...>', 'write these variables in place of the usual ones', addNames)
    .option('--receiver <NAME,...>', 'keep only these receivers of an observation', addText)
    .option('--source <NAME,...>', 'keep only these sources, such as G05, gps or "G1*"', addText)
    .option('--frequency <F,...>', 'keep only these frequencies, such as L1 or "150 MHz"', addText)
    .option('--time <T>', 'keep one time, or a period FROM..TO, in seconds, with a unit, or as UTC (22:05)')
    .option('--interval <T>', 'keep samples this far apart, such as 30s (default: all, or 1s for RINEX)')
    .option('--index <AXIS=I>', 'keep only sample I of an axis, counted from 0; may be repeated', addIndex)
    .option('--cn0 <DB-HZ>', 'for RINEX and ISMR, the C/N0 without scintillation (default: 45)', parseCn0)
    .addOption(forceOption())
    .addOption(verifyOption())
    .addHelpText('after', HELP)
    .action(async (file: string, product: string, flags: Flags) => {
      const { exportProduct } = await import('../../../formats/exports/export.js');
      const { output, variable, receiver, source, frequency, ...rest } = flags;
      const options = { ...rest, variables: variable, receivers: receiver, sources: source, frequencies: frequency };
      const { bytes, files, warnings } = await runLongTask((control) =>
        exportProduct(file, product, output, { ...options, ...control }),
      );
      warn(warnings);
      print(`Wrote ${describeFiles(files)}: ${formatBytes(bytes)}`);
    });
}
