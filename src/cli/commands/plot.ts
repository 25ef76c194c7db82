import { type Command, InvalidArgumentError } from 'commander';
import { type PlotOptions, writePlot } from '../../../formats/report/index.js';
import { forceOption, outputOption, verifyOption } from '../arguments.js';
import { print } from '../terminal.js';

/** These axes have a flag of their own, which is short for `--at AXIS=VALUE`. */
const NAMED_AXES = ['time', 'frequency', 'seed', 'receiver', 'source'] as const;

type Flags = PlotOptions & Partial<Record<(typeof NAMED_AXES)[number], string>> & { readonly output: string };

/** A parser for a flag that takes AXIS=VALUE, and may be repeated. */
function byAxis<Value>(pattern: RegExp, convert: (text: string) => Value, hint: string) {
  return (text: string, earlier: Readonly<Record<string, Value>> = {}): Record<string, Value> => {
    const [, axis, value] = pattern.exec(text) ?? [];
    if (!axis) throw new InvalidArgumentError(hint);
    if (Object.hasOwn(earlier, axis)) throw new InvalidArgumentError(`Give ${axis} only once.`);
    return { ...earlier, [axis]: convert(value) };
  };
}

function twoNumbers(separator: RegExp, hint: string): (text: string) => number[] {
  return (text) => {
    const numbers = text.split(separator).map((part) => (part.trim() ? Number(part.replace('−', '-')) : NaN));
    if (numbers.length === 2 && numbers.every(Number.isFinite)) return numbers;
    throw new InvalidArgumentError(hint);
  };
}

async function plot(input: string, product: string | undefined, flags: Flags, command: Command): Promise<void> {
  const named = NAMED_AXES.filter((axis) => flags[axis] !== undefined);
  const twice = named.find((axis) => flags.at?.[axis] !== undefined);
  if (twice) command.error(`error: --${twice} and --at ${twice}=… were both given. Give one of them.`);
  const at = { ...flags.at, ...Object.fromEntries(named.map((axis) => [axis, flags[axis]])) };
  const result = await writePlot(input, flags.output, { ...flags, product, at });
  const others = product === undefined ? result.products.filter((name) => name !== result.product) : [];
  print(
    `Wrote ${flags.output}, of the product ${result.product}.`,
    ...result.captions.map((caption) => `  ${caption}`),
  );
  if (others.length > 0) print(`To draw another product, name it after the file: ${others.join(', ')}.`);
}

const HELP = `
Figures:
  scan, slice, volume, screen  map, total, seeds, spectrum, moments, spectrum-2d
  propagation                  intensity, phase, spectrum, s4, seeds, series
  observation                  sky, s4, sigma-phi, series, tec, seeds
  geodetic                     tec, sections, seeds

Examples:
  striations plot out.h5 -o out.png
  striations plot out.h5 ground --figure series --frequency L2 --time 10..40 -o fades.svg`;

export function addPlot(program: Command): void {
  program
    .command('plot')
    .description('draw one product as a PNG or SVG picture, with labelled axes')
    .argument('<FILE.h5>', 'an output of run or merge')
    .argument('[PRODUCT]', "the product's name (default: the main one)")
    .addOption(outputOption('OUT', 'the picture to write: .png or .svg'))
    .option('--variable <NAME>', 'draw this variable in place of the overview')
    .option('--figure <NAME>', 'draw one of the figures below in place of the overview')
    .option('--time <T>', 'a time, or a period FROM..TO, in seconds, with a unit, or as UTC (22:05)')
    .option('--frequency <F>', 'one frequency, such as L2 or "150 MHz"')
    .option('--seed <N>', 'one realization of an ensemble')
    .option('--receiver <NAME>', 'one receiver of an observation')
    .option('--source <NAME>', 'one source of an observation, such as G05')
    .option(
      '--at <AXIS=VALUE>',
      'a value, or a range FROM..TO, of any axis; may be repeated',
      byAxis(/^(\w+)=(.+)$/, String, 'Give an axis and a value, such as x=2km or y=-1km..1km.'),
    )
    .option(
      '--index <AXIS=I>',
      'sample I of an axis, counted from 0; may be repeated',
      byAxis(/^(\w+)=(\d+)$/, Number, 'Give an axis and a sample counted from 0, such as layer=0.'),
    )
    .option('--color-map <NAME>', 'viridis, inferno, cividis, gray, blue-red, ice-fire or blue-amber-red')
    .option(
      '--range <LOW..HIGH>',
      'the ends of the colour bar, or of the vertical axis, in SI units',
      twoNumbers(/\.\.|,/, 'Give two numbers, such as -1e11..1e11.'),
    )
    .option('--size <WxH>', 'the size in pixels', twoNumbers(/[x×,]/i, 'Give a width and a height, such as 1600x900.'))
    .option('--title <TEXT>', 'a heading above the plots')
    .addOption(verifyOption())
    .addOption(forceOption())
    .addHelpText('after', HELP)
    .action(plot);
}
