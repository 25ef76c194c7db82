import { gpsSeconds, utcDate } from '../../src/geometry/time.js';

/** The start of an observation, split in two because GPS seconds alone resolve only 0.2 µs. */
export interface Start {
  /** Whole GPS seconds. */
  readonly whole: number;
  readonly fraction: number;
}

export function startOf(date: string): Start {
  const milliseconds = Math.round(1e3 * gpsSeconds(date));
  const whole = Math.floor(milliseconds / 1e3);
  return { whole, fraction: (milliseconds - 1e3 * whole) / 1e3 };
}

/** A time since the start as whole GPS seconds, and the digits that follow the decimal point. */
export function splitTime({ whole, fraction }: Start, time: number, digits: number): [number, string] {
  const ticks = Math.round((fraction + time) * 10 ** digits);
  const seconds = Math.floor(ticks / 10 ** digits);
  return [whole + seconds, String(ticks - seconds * 10 ** digits).padStart(digits, '0')];
}

/** Gives the ISO 8601 date of a time since the start, in UTC. Making a date is slow, so the last second's is kept. */
export function utcFormatter(start: Start, digits: number): (time: number) => string {
  let [known, text] = [NaN, ''];
  return (time) => {
    const [second, decimals] = splitTime(start, time, digits);
    if (second !== known) [known, text] = [second, utcDate(second).slice(0, -4)];
    return `${text}${decimals}Z`;
  };
}
