import { type Command, InvalidArgumentError, Option } from 'commander';
import { ALONG_UNITS, SCAN_UNITS } from '../../../formats/tables/scan-options.js';
import { describeUnits, type Dimension, parseQuantity } from '../../config/units.js';
import { forceOption, wholeNumber } from '../arguments.js';

function positive(dimension: Dimension, max = Infinity): (text: string) => number {
  return (text) => {
    const value = parseQuantity(text, dimension);
    if (value === undefined) throw new InvalidArgumentError(describeUnits(dimension, text));
    if (value > 0 && value < max) return value;
    throw new InvalidArgumentError(`Give a value above 0${max < Infinity ? ` and below ${max}` : ''}.`);
  };
}

function addFill(text: string, earlier: readonly number[] = []): number[] {
  const value = parseQuantity(text, 'number');
  if (value === undefined) throw new InvalidArgumentError(describeUnits('number'));
  return [...earlier, value];
}

function addCondition(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const [, column, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!column) throw new InvalidArgumentError('Give a column and its value, such as Spacecraft=A.');
  return { ...earlier, [column.trim()]: value };
}

const EXAMPLES = `
Examples:
  striations fit examples/scan.csv -o fitted.yaml
  striations fit probe.txt --column Ni --unit cm-3 --speed 7500 --json
  striations fit tec.csv --where PRN=5 --frequency L1 --speed 100`;

export function addFit(program: Command): void {
  program
    .command('fit')
    .description('estimate Cs, eta1, eta2 and breakScale, or their phase counterparts, from a measured scan')
    .argument('<TABLE>', 'a text table with a column of density, unwrapped phase or TEC')
    .optionsGroup('Reading the table:')
    .option('--column <NAME>', 'the column to fit, by its header or its number from 1')
    .addOption(new Option('--unit <UNIT>', 'its unit, which also says what it measures').choices(SCAN_UNITS))
    .addOption(new Option('--log <BASE>', 'it holds logarithms to this base').choices(['10', 'e']))
    .option(
      '--frequency <HZ>',
      'the radio frequency, such as L1: for TEC, and for the config of a phase',
      positive('frequency'),
    )
    .option('--along <NAME>', 'the column of distance or time, or none')
    .addOption(new Option('--along-unit <UNIT>', 'its unit').choices(ALONG_UNITS))
    .option('--spacing <M>', 'the distance between samples', positive('length'))
    .option('--speed <M/S>', 'turns time into distance', positive('speed'))
    .option('--where <NAME=VALUE>', 'keep the rows with this value in a column; may be repeated', addCondition)
    .option('--fill <VALUE>', 'a value that marks a missing sample; may be repeated', addFill)
    .addOption(new Option('--decimal <MARK>', 'the decimal mark, where the file leaves it open').choices(['.', ',']))
    .optionsGroup('Fitting:')
    .option('--scan-angle <DEG>', 'between the scan and B (default: 90)', positive('angle', 180))
    .option('--largest-scale <M>', 'fit no larger scales (default: as far as the power laws hold)', positive('length'))
    .option('--smallest-scale <M>', 'fit no smaller scales', positive('length'))
    .option('--components <N>', 'fit 1 or 2 power laws (default: as the test favours)', wholeNumber(1, 2))
    .option('--noise-floor', 'fit white noise too (default: if the scan shows it)')
    .option('--no-noise-floor', 'never fit white noise')
    .optionsGroup('Output:')
    .option('--json', 'print JSON')
    .option('-o, --output <CONFIG>', 'also write a config that is ready to run, as YAML or .json')
    .option('--path-length <M>', "for the config of a phase: the ray's length in the layer", positive('length'))
    .addOption(forceOption())
    .addHelpText('after', EXAMPLES)
    .action(async (table, flags) => (await import('../fit-table.js')).fitTable(table, flags));
}
