// Turns the `at` and `index` options of a plot into a subset of its product.
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { suggest } from '../../src/config/values.js';
import type { StoredVariable } from '../hdf5/output.js';
import { epochOf } from '../plots/grid-plot.js';
import { type AxisOf, describeEnds, findFrequency, findLabel, findSamples, parseCoordinates } from './coordinates.js';
import type { PlotOptions } from './index.js';
import type { IndexRange, Subset } from './subset.js';

type Axes = ReadonlyMap<string, AxisOf>;

const TIME_AXES = ['time', 'receiver_time', 'epoch', 'minute'];
/** Given one time, a plot of a receiver's series shows this many seconds from then on. */
const SERIES_SECONDS = 60;

function missingAxis(subject: string, name: string, axes: Axes): InputError {
  return new InputError(`${subject} has no axis ${quote(name)}. ${suggest(name, [...axes.keys()])}`);
}

function outside(name: string, text: string, axis: AxisOf): InputError {
  return new InputError(`${name}: there is no sample at ${quote(text)}. The axis holds ${describeEnds(axis)}.`);
}

/** A product may have several axes of time. A period narrows them all, and an instant only the finest. */
function timeRanges(text: string, axes: Axes): [string, IndexRange][] {
  const names = TIME_AXES.filter((name) => axes.has(name));
  const values = parseCoordinates(axes.get(names[0])!, 'time', text);
  const found = names.flatMap((name): [string, IndexRange][] => {
    const axis = axes.get(name)!;
    const isSummary = name === 'epoch' || name === 'minute';
    if (values.length === 1 && isSummary && axes.has('time')) return [];
    const isSeries =
      name === 'receiver_time' || (!isSummary && epochOf(axis.variable.axes[axis.position].units) !== undefined);
    const period = values.length === 1 && isSeries ? [values[0], values[0] + SERIES_SECONDS] : values;
    const range = findSamples(axis, period) ?? (isSummary && findSamples(axis, values.slice(0, 1)));
    return range ? [[name, range]] : [];
  });
  if (found.length === 0) throw outside('time', text, axes.get(names[0])!);
  return found;
}

function rangesAt(subject: string, name: string, text: string, axes: Axes): [string, IndexRange][] {
  if (name === 'time' && TIME_AXES.some((each) => axes.has(each))) return timeRanges(text, axes);
  const axis = axes.get(name);
  if (!axis) throw missingAxis(subject, name, axes);
  const { labels } = axis.variable.axes[axis.position];
  if (labels) return [[name, findLabel(labels, name, text)]];
  if (name === 'frequency') return [[name, findFrequency(axis, text)]];
  const range = findSamples(axis, parseCoordinates(axis, name, text));
  if (!range) throw outside(name, text, axis);
  return [[name, range]];
}

/** `subject` names the product or the variable in messages. */
export function subsetFor(
  subject: string,
  variables: readonly StoredVariable[],
  { at = {}, index = {} }: PlotOptions,
): Subset {
  const axes: Axes = new Map(
    variables.flatMap((variable) =>
      variable.axes.flatMap(({ name }, position) =>
        variable.shape[position] > 0 ? [[name, { variable, position }] as const] : [],
      ),
    ),
  );
  const given = Object.entries(at).filter(([, value]) => value !== undefined);
  const subset = new Map(given.flatMap(([name, value]) => rangesAt(subject, name, String(value), axes)));
  for (const [name, start] of Object.entries(index)) {
    const axis = axes.get(name);
    if (!axis) throw missingAxis(subject, name, axes);
    if (subset.has(name)) throw new InputError(`${name} is given both by value and by index. Give one of them.`);
    const length = axis.variable.shape[axis.position];
    if (!(Number.isInteger(start) && start >= 0 && start < length)) {
      throw new InputError(`${name}=${quote(start)} is not an index of ${subject}. Give one from 0 to ${length - 1}.`);
    }
    subset.set(name, { start, count: 1 });
  }
  return subset;
}
