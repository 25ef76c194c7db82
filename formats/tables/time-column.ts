// Times that are written as plain numbers: in some unit, as the digits of a clock, or split over several columns.
import { median } from './fill-values.js';
import { columnsNamed, nameOf } from './headers.js';
import type { Table } from './layout.js';

const DAY = 86_400;

/** One of the columns over which a time is split. */
export interface ClockPart {
  readonly column: number;
  /**
   * The seconds in one unit of the column. It is 0 for days, which restart each month, so their changes are counted.
   */
  readonly seconds: number;
}

const LARGER_PARTS = [
  [/^(minutes?|mins?|mm|mn|mi)$/, 60],
  [/^(hours?|hrs?|hh)$/, 3600],
  [/^(day|dd|doy|day of year)$/, 0],
] as const;

/**
 * The other columns of a time that is split into seconds, minutes and so on. Of two named "MM", the first is the month.
 */
export function clockParts(table: Table, column: number): ClockPart[] {
  if (!/^(seconds?|secs?|ss)$/.test(nameOf(table.headers?.[column] ?? ''))) return [];
  const parts = [...LARGER_PARTS, [/^(ms|msec|milliseconds?)$/, 1e-3] as const].flatMap(([name, seconds]) =>
    columnsNamed(table, name)
      .slice(-1)
      .map((found) => ({ column: found, seconds })),
  );
  // Seconds that run past 60 are the whole time, and need no other column.
  const isPartial = table.sample.every((cells) => !(parseFloat(cells[column]) >= 61));
  return isPartial && parts[0]?.seconds === 60 ? parts : [];
}

/** Adds a day wherever the clock wraps round, or the day's number changes. */
function withDays(clocks: Float64Array, days?: Float64Array): Float64Array {
  let [start, last] = [0, -1];
  return clocks.map((clock, k) => {
    if (Number.isNaN(clock)) return NaN;
    if (last >= 0) start += DAY * (Math.round((clocks[last] - clock) / DAY) || Number(days?.[k] !== days?.[last]));
    last = k;
    return start + clock;
  });
}

/** In seconds. `values` has a column for each of the `parts`. */
export function joinClock(
  seconds: Float64Array,
  parts: readonly ClockPart[],
  values: readonly Float64Array[],
): Float64Array {
  const clocks = seconds.map((second, row) =>
    parts.reduce((sum, part, k) => sum + part.seconds * values[k][row], second),
  );
  return withDays(clocks, values[parts.findIndex((part) => part.seconds === 0)]);
}

const digitsOf = (value: number): number[] => [
  Math.floor(value / 1e4) % 100,
  Math.floor(value / 100) % 100,
  value % 100,
];

/** In seconds, from numbers such as 211059.5 for 21:10:59.5. Any digits before the hours are the date. */
export function fromClockDigits(values: Float64Array): Float64Array {
  const clocks = values.map((value) => digitsOf(value).reduce((sum, part) => 60 * sum + part));
  return withDays(
    clocks,
    values.map((value) => Math.floor(value / 1e6)),
  );
}

/** Whether the numbers can be read as hhmmss. */
export const fitClockDigits = (values: Float64Array): boolean =>
  !values.some((value) => value < 0 || digitsOf(value).some((part, k) => part >= [25, 60, 61][k]));

function countEvenSteps(times: Float64Array): number {
  const steps = times.map((time, k) => Math.abs(time - times[k - 1]));
  const usual = median(steps);
  return steps.filter((step) => Math.abs(step - usual) < 0.3 * usual).length;
}

/** Numbers are taken as hhmmss if they skip from 59 to 00, so that they are more even when they are read that way. */
export function areClockDigits(values: Float64Array): boolean {
  return fitClockDigits(values) && countEvenSteps(fromClockDigits(values)) > countEvenSteps(values);
}

/**
 * Whether an instrument might sample at this step. A rate divisible by 3 suggests that the unit is really minutes,
 * hours or days.
 */
function isUsualStep(seconds: number): boolean {
  const rate = Math.round(1 / seconds);
  const isWholeRate = rate < 3000 && rate % 3 !== 0 && Math.abs(1 / seconds - rate) < 0.02;
  return isWholeRate || Math.abs(Number(seconds.toPrecision(2)) / seconds - 1) < 3e-3;
}

/** The intervals, in s, at which GNSS observations are archived. */
const ARCHIVE_STEPS = [15, 30, 60];

/** The unit of times that state none, if their size and their step leave only one that is likely. */
export function evidentTimeUnit(name: string, times: Float64Array, step: number): string | undefined {
  const typical = median(times);
  if (typical > 1e11) {
    // A count since 1970, or since the year 0, shows its unit by its size.
    const [unit, seconds] = typical > 1e17 ? ['ns', 1e-9] : typical > 1e14 ? ['µs', 1e-6] : ['ms', 1e-3];
    return step * seconds > 5e-5 ? unit : undefined;
  }
  const isUnixTime = typical > 1e9 && typical < 2.2e9 && step <= 60;
  const mayBeMilliseconds = step > 9.9 && !isUnixTime && !ARCHIVE_STEPS.includes(step);
  const mayBeHours = /^(utc?|[ms]?lt)\b/.test(name) && step < 0.11 && !times.some((time) => time > 48);
  const mayBeDays = step < 5e-4 && typical > 10 * step * times.length && !isUnixTime;
  const isOdd = step < 0.019 && !isUsualStep(step);
  return mayBeMilliseconds || mayBeHours || mayBeDays || isOdd ? undefined : 's';
}
