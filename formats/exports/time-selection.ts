// Takes a period of a product, and thins its samples in time.
import { formatNumber, quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { parseCoordinate } from '../report/coordinates.js';
import { firstValue, type Source, type SourceAxis, stepOf } from './source.js';
import { axesOf, type Picks, withPicks } from './subsets.js';

export interface TimeSelection {
  /** One time, or a period `FROM..TO` with both its ends. Each is in seconds, has a unit, or is UTC, such as `22:05`. */
  readonly time?: string | number;
  /** Keeps samples this far apart: seconds, or text with a unit. It must be a multiple of the time step. */
  readonly interval?: string | number;
}

/** Seconds, on the product's axes of time. An open end is infinite, and one time has both ends equal. */
export type Period = readonly [from: number, to: number];

const TIME_AXES = ['time', 'receiver_time', 'epoch', 'minute'];
/** Times are rounded, so one that is within this share of a step from a sample counts as that sample's. */
const ROUNDING = 1e-4;

export function parsePeriod(time: string | number, units: string): Period {
  const parts = String(time).split('..');
  if (parts.length > 2) throw new InputError(`time: cannot read ${quote(time)}. Give one time, or FROM..TO.`);
  const [from, to = from] = parts.map((part, k) =>
    part === '' && parts.length === 2 ? [-Infinity, Infinity][k] : parseCoordinate('time', part, units),
  );
  if (from <= to) return [from, to];
  throw new InputError(`time: ${quote(time)} ends before it starts. Give the earlier time first.`);
}

/** One time picks the nearest sample, or the minute that holds it. A period picks only the minutes that lie wholly in it. */
export function picksDuring(axis: SourceAxis, [from, to]: Period): Picks {
  const isMinutes = axis.name === 'minute';
  const step = stepOf(axis) ?? (isMinutes ? 60 : 1e-3);
  const [low, high] = [from, to].map((time) => (time - firstValue(axis)) / step);
  const nearest = isMinutes ? Math.floor(low + ROUNDING) : Math.round(low);
  const first = Math.max(0, from === to ? nearest : Math.ceil(low - ROUNDING));
  const last = Math.min(axis.length - 1, from === to ? nearest : Math.floor(high + ROUNDING) - Number(isMinutes));
  return { count: Math.max(0, last - first + 1), indexAt: (k) => first + k };
}

/** The number of steps in an interval. Undefined if that is not a whole number. */
function strideOf(axis: SourceAxis, seconds: number): number | undefined {
  const stride = seconds / (stepOf(axis) ?? seconds);
  return stride > 0.5 && Math.abs(stride - Math.round(stride)) < ROUNDING ? Math.round(stride) : undefined;
}

/**
 * Keeps samples that are an interval apart, from the first on. `clock` is what some other clock reads at time 0, in
 * seconds; if it is given, the samples are those nearest to that clock's multiples of the interval.
 */
export function withInterval(source: Source, interval: string | number, clock?: number): Source {
  const seconds = parseCoordinate('interval', String(interval), 's');
  const axes = timeAxesOf(source, 'interval');
  const finest = axes.findLast(({ name }) => name === 'receiver_time') ?? axes[0];
  if (!strideOf(finest, seconds)) {
    const step = formatNumber(stepOf(finest) ?? 1, 9);
    throw new InputError(
      `interval: ${quote(interval)} is not a multiple of the ${step} s between samples. Give one that is.`,
    );
  }
  return axes.reduce((rest, axis) => {
    const stride = strideOf(axis, seconds);
    if (!stride || axis.length === 0) return rest;
    const late = clock === undefined ? 0 : Math.round((((clock + firstValue(axis)) % seconds) / seconds) * stride);
    const aligned = (stride - late) % stride;
    const first = aligned < axis.length ? aligned : 0;
    const count = Math.ceil((axis.length - first) / stride);
    return withPicks(rest, axis.name, { count, indexAt: (k) => first + k * stride });
  }, source);
}

function timeAxesOf(source: Source, option: string): SourceAxis[] {
  const all = axesOf(source.arrays);
  const axes = TIME_AXES.flatMap((name) => all.filter((axis) => axis.name === name));
  if (axes.length > 0) return axes;
  throw new InputError(`what is exported of ${source.name} has no axis of time. Leave out --${option}.`);
}

function withPeriod(source: Source, time: string | number): Source {
  const axes = timeAxesOf(source, 'time');
  const period = parsePeriod(time, axes[0].units);
  const picks = axes.map((axis) => picksDuring(axis, period));
  if (picks[0].count > 0) return axes.reduce((rest, { name }, k) => withPicks(rest, name, picks[k]), source);
  const [{ name, length, read, units }] = axes;
  const [first, last] = [0, length - 1].map((index) => formatNumber(read(index, 1)[0], 9));
  throw new InputError(
    `time: ${source.name} has no ${name === 'minute' ? 'whole minute' : 'sample'} at ${quote(time)}. ` +
      `Its ${name} axis runs from ${first} to ${last} ${units}.`,
  );
}

export function withTimes(source: Source, { time, interval }: TimeSelection): Source {
  const during = time === undefined ? source : withPeriod(source, time);
  return interval === undefined ? during : withInterval(during, interval);
}
