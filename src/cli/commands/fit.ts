import { type Command, InvalidArgumentError, Option } from 'commander';
import { describeUnits, type Dimension, parseQuantity } from '../../config/units.js';
import { forceOption, wholeNumber } from '../arguments.js';

function positive(dimension: Dimension, most = Infinity): (text: string) => number {
  return (text) => {
    const value = parseQuantity(text, dimension);
    if (value === undefined) throw new InvalidArgumentError(describeUnits(dimension));
    if (value > 0 && value < most) return value;
    throw new InvalidArgumentError(`Give a value above 0${most < Infinity ? ` and below ${most}` : ''}.`);
  };
}

function addFill(text: string, earlier: readonly number[] = []): number[] {
  const value = parseQuantity(text, 'number');
  if (value === undefined) throw new InvalidArgumentError(describeUnits('number'));
  return [...earlier, value];
}

const EXAMPLES = `
Examples:
  striations fit examples/scan.csv -o fitted.yaml
  striations fit probe.txt --column Ni --unit cm-3 --speed 7500 --json`;

export function addFit(program: Command): void {
  program
    .command('fit')
    .description('estimate Cs, eta1, eta2 and breakScale, or their phase counterparts, from a measured scan')
    .argument('<TABLE>', 'a text table with a column of density or unwrapped phase')
    .optionsGroup('Reading the table:')
    .option('--column <NAME>', 'the column to fit, by its header or its number from 1')
    .addOption(new Option('--unit <UNIT>', 'its unit; rad makes it a phase').choices(['m-3', 'cm-3', 'rad']))
    .option('--along <NAME>', 'the column of distance or time, or none')
    .option('--spacing <M>', 'the distance between samples', positive('length'))
    .option('--speed <M/S>', 'turns time into distance', positive('speed'))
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
    .option('--frequency <HZ>', 'for the config of a phase: the radio frequency, such as L1', positive('frequency'))
    .option('--path-length <M>', "for the config of a phase: the ray's length in the layer", positive('length'))
    .addOption(forceOption())
    .addHelpText('after', EXAMPLES)
    .action(async (table, flags) => (await import('../fit-table.js')).fitTable(table, flags));
}
