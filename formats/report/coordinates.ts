// Finds the samples that a user asks for by value, such as `L2`, `G05`, `22:05` or `-2 km..2 km`.
import { formatFrequency, quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { describeUnits, type Dimension, parseQuantity } from '../../src/config/units.js';
import { suggest } from '../../src/config/values.js';
import type { StoredVariable } from '../hdf5/output.js';
import { epochOf } from '../plots/grid-plot.js';
import { coordinateAt, describeCoordinate } from './excerpts.js';
import type { IndexRange } from './subset.js';

/** One axis of a variable. */
export interface AxisOf {
  readonly variable: StoredVariable;
  readonly position: number;
}

const DAY_SECONDS = 86_400;
const DIMENSIONS: Readonly<Record<string, Dimension>> = {
  m: 'length',
  s: 'time',
  Hz: 'frequency',
  'rad/m': 'wavenumber',
};

/** A UTC time, as seconds after the epoch. A time of day without a date is the first one from the epoch's minute on. */
function clockSeconds(text: string, epoch: number): number | undefined {
  const [, day, time] = /^(?:(\d{4}-\d\d-\d\d)[T ])?(\d\d?:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:Z|UTC)?$/i.exec(text) ?? [];
  if (!time) return undefined;
  const date = day ?? new Date(epoch).toISOString().slice(0, 10);
  const seconds = (Date.parse(`${date}T${time.replace(/^\d:/, '0$&')}Z`) - epoch) / 1000;
  if (Number.isNaN(seconds)) return undefined;
  return !day && seconds <= -60 ? seconds + DAY_SECONDS : seconds;
}

/** A value in the axis's units. `name` is for messages. */
export function parseCoordinate(name: string, text: string, units: string): number {
  const epoch = epochOf(units);
  const dimension =
    epoch === undefined ? (DIMENSIONS[units] ?? (units.startsWith('deg') ? 'angle' : 'number')) : 'time';
  const value = parseQuantity(text, dimension) ?? (epoch === undefined ? undefined : clockSeconds(text.trim(), epoch));
  if (value !== undefined && Number.isFinite(value)) return value;
  const clock = epoch === undefined ? '' : ' A UTC time such as 22:05 will do too.';
  throw new InputError(`${name}: cannot read ${quote(text)}. ${describeUnits(dimension)}${clock}`);
}

/** The value, or the two ends of `FROM..TO`, lower first. */
export function parseCoordinates({ variable, position }: AxisOf, name: string, text: string): number[] {
  const parts = text.split('..');
  if (parts.length > 2) throw new InputError(`${name}: cannot read ${quote(text)}. Give one value, or FROM..TO.`);
  return parts.map((part) => parseCoordinate(name, part, variable.axes[position].units)).sort((a, b) => a - b);
}

export function findLabel(labels: readonly string[], name: string, text: string): IndexRange {
  const exact = labels.indexOf(text);
  const start = exact >= 0 ? exact : labels.findIndex((label) => label.toLowerCase() === text.toLowerCase());
  if (start >= 0) return { start, count: 1 };
  throw new InputError(`${name}: the product has no ${quote(text)}. ${suggest(text, labels.slice(0, 200))}`);
}

/** A frequency may be rounded by this share of itself. */
const FREQUENCY_TOLERANCE = 1e-3;

export const findFrequency = ({ variable, position }: AxisOf, text: string): IndexRange => ({
  start: indexOfFrequency(variable.axes[position].values, text),
  count: 1,
});

export function indexOfFrequency(values: Float64Array, text: string): number {
  const wanted = parseCoordinate('frequency', text, 'Hz');
  const errors = values.map((value) => Math.abs(wanted / value - 1));
  const start = errors.indexOf(Math.min(...errors));
  if (errors[start] <= FREQUENCY_TOLERANCE) return start;
  const choices = Array.from(values.subarray(0, 20), formatFrequency).join(', ');
  throw new InputError(`frequency: the product has no ${quote(text)}. Use one of: ${choices}.`);
}

const endsOf = ({ variable, position }: AxisOf): number[] =>
  [0, variable.shape[position] - 1].map((index) => coordinateAt(variable, position, index));

export const describeEnds = (axis: AxisOf): string =>
  [...new Set(endsOf(axis))].map((end) => describeCoordinate(axis.variable.axes[axis.position], end)).join(' to ');

/** On an evenly spaced axis: the sample nearest to one value, or those between two. Undefined if there is none. */
export function findSamples(axis: AxisOf, values: readonly number[]): IndexRange | undefined {
  const length = axis.variable.shape[axis.position];
  const [first, last] = endsOf(axis);
  // An axis of one sample has no step, so a value must match it to the digits in which it is shown.
  const step = length > 1 ? (last - first) / (length - 1) : 1e-4 * Math.abs(first) || 1e-9;
  const places = values.map((value) => (value - first) / step);
  const [from, to] =
    places.length === 1
      ? [Math.round(places[0]), Math.round(places[0])]
      : [Math.ceil(Math.min(...places) - 1e-6), Math.floor(Math.max(...places) + 1e-6)];
  const [start, end] = [Math.max(0, from), Math.min(length - 1, to)];
  return start <= end ? { start, count: end - start + 1 } : undefined;
}
