// Where an axis has its ticks, and how they and its title are written.
import { range as steps } from 'd3-array';
import { scaleLinear, scaleUtc } from 'd3-scale';
import { superscript, typesetUnits } from '../../src/base/format.js';
import type { PlotAxis, Range } from './plot.js';

export interface Tick {
  readonly value: number;
  /** A minor tick has none. */
  readonly text?: string;
}

export interface Ticks {
  readonly title: string;
  readonly ticks: readonly Tick[];
}

const SHORT_UNITS: Readonly<Record<string, string>> = {
  deg: '°',
  degree: '°',
  degrees: '°',
  degrees_north: '°N',
  degrees_east: '°E',
};

export const showUnits = (units: string): string =>
  Object.hasOwn(SHORT_UNITS, units) ? SHORT_UNITS[units] : typesetUnits(units);

const titled = (label: string, units: string): string => (units && label ? `${label} (${units})` : label || units);

function logTicks({ label, units }: PlotAxis, [min, max]: Range, count: number): Ticks {
  const [first, last] = [Math.floor(Math.log10(min)), Math.ceil(Math.log10(max))];
  const every = Math.max(1, Math.ceil(Math.log10(max / min) / (count + 1)));
  const digits = last - first > 8 ? [1] : steps(1, 10);
  const ticks = steps(first, last + 1).flatMap((power) =>
    digits.map((digit) => {
      const hasText = digit === 1 ? power % every === 0 : max < 12 * min && (digit === 2 || digit === 5);
      const text = `${digit > 1 ? `${digit}×` : ''}10${superscript(power)}`;
      return { value: digit * 10 ** power, ...(hasText && { text }) };
    }),
  );
  return {
    title: titled(label, showUnits(units)),
    ticks: ticks.filter(({ value }) => value >= min * 0.999 && value <= max * 1.001),
  };
}

/** The unit in which the ticks are written, and its size in the axis's own units. */
function displayUnit({ label, units }: PlotAxis, largest: number): [name: string, size: number] {
  if (units === 'm' && largest >= 2000 && largest < 1e8) return ['km', 1e3];
  if (units === 'Hz' && largest >= 1e6) return ['MHz', 1e6];
  if (units === 'm-2' && label.includes('TEC') && largest >= 1e14) return ['TECU', 1e16];
  const power = largest >= 1e4 || largest < 1e-2 ? Math.floor(Math.log10(largest)) : 0;
  return [`${power ? `10${superscript(power)} ` : ''}${showUnits(units)}`.trim(), 10 ** power];
}

function wholeTicks({ label }: PlotAxis, range: Range, count: number): Ticks {
  const values = scaleLinear().domain(range).ticks(count).filter(Number.isInteger);
  return { title: label, ticks: values.map((value) => ({ value, text: String(value) })) };
}

function linearTicks(axis: PlotAxis, range: Range, count: number): Ticks {
  const [unit, size] = displayUnit(axis, Math.max(...range.map(Math.abs)));
  const scale = scaleLinear().domain(range.map((end) => end / size));
  const format = scale.tickFormat(count, 'f');
  const ticks = scale.ticks(count).map((tick) => ({ value: tick * size, text: format(tick) }));
  return { title: titled(axis.label, unit), ticks };
}

function clockTicks(epoch: number, range: Range, count: number): Ticks {
  const [from, to] = range.map((seconds) => epoch + 1000 * seconds);
  const moments = scaleUtc().domain([from, to]).ticks(count);
  const allDivideBy = (ms: number): boolean => moments.every((moment) => +moment % ms === 0);
  // These are positions in an ISO date: the month and day, or the time to the minute, the second or the millisecond.
  const [start, end] =
    to - from > 2 * 86_400_000 && allDivideBy(86_400_000)
      ? [5, 10]
      : [11, allDivideBy(60_000) ? 16 : allDivideBy(1000) ? 19 : 23];
  return {
    title: `UTC, from ${new Date(Math.max(from, epoch)).toISOString().slice(0, 10)}`,
    ticks: moments.map((moment) => ({ value: (+moment - epoch) / 1000, text: moment.toISOString().slice(start, end) })),
  };
}

function namedTicks({ label }: PlotAxis, names: readonly string[], [min, max]: Range, count: number): Ticks {
  const shown = steps(Math.max(0, Math.ceil(min)), Math.min(names.length - 1, Math.floor(max)) + 1);
  const every = Math.ceil(shown.length / (3 * count));
  return { title: label, ticks: shown.map((value, k) => ({ value, ...(k % every === 0 && { text: names[value] }) })) };
}

/** About `count` ticks with text, for an axis that shows `range`. */
export function ticksOf(axis: PlotAxis, range: Range, count: number): Ticks {
  const rising: Range = [Math.min(...range), Math.max(...range)];
  if (axis.names) return namedTicks(axis, axis.names, rising, count);
  if (axis.epoch !== undefined) return clockTicks(axis.epoch, rising, count);
  return (axis.log ? logTicks : axis.isWhole ? wholeTicks : linearTicks)(axis, rising, count);
}
