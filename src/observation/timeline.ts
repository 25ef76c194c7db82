// An observation's three axes of time, and the segments in which they are made and stored.
import type { ObservationConfig } from './parameters.js';
import type { Pass } from './passes.js';

/** Indices from the first up to, but not including, the second. */
export type Range = readonly [number, number];

/** Entry k is at k / rate seconds after the start. */
export interface TimeAxis {
  readonly rate: number;
  readonly count: number;
  /** The entries in one segment. */
  readonly perSegment: number;
}

export interface Timeline {
  readonly duration: number;
  readonly samples: TimeAxis;
  readonly epochs: TimeAxis;
  readonly minutes: TimeAxis;
}

/** Products of a time and a rate are rounded, so one that is this close to a whole number counts as whole. */
const ROUNDING = 1e-6;

/** The first entry at or after a time. */
export const entryFrom = (rate: number, time: number): number => Math.ceil(time * rate - ROUNDING) + 0;

export const overlap = (a: Range, b: Range): Range => [
  Math.max(a[0], b[0]),
  Math.max(a[0], b[0], Math.min(a[1], b[1])),
];

export const isEmpty = ([first, end]: Range): boolean => end <= first;

export const segmentOf = ({ count, perSegment }: TimeAxis, segment: number): Range =>
  overlap([segment * perSegment, (segment + 1) * perSegment], [0, count]);

export const entriesIn = ({ rate, count }: TimeAxis, { rise, set }: Pass): Range =>
  overlap([entryFrom(rate, rise), Math.floor(set * rate + ROUNDING) + 1], [0, count]);

/** The samples of these minutes. */
export const samplesOf = ({ samples: { rate } }: Timeline, [first, end]: Range): Range => [
  entryFrom(rate, 60 * first),
  entryFrom(rate, 60 * end),
];

/** The minutes that lie wholly in the observation, and in which the source is in view at every sample. */
export function wholeMinutesIn(timeline: Timeline, { rise, set }: Pass): Range {
  const step = Math.min(1, 1 / timeline.samples.rate);
  const [first, end] = entriesIn({ ...timeline.samples, rate: 1 / step, count: Infinity }, { rise, set });
  const from = Math.floor(((first - 1 + ROUNDING) * step) / 60) + 1;
  // Under 1 Hz a sample may fall in the minute's last second, so the pass must last to the minute's end.
  const until = timeline.samples.rate < 1 ? set : end * step;
  const to = Math.floor((Math.min(until, timeline.duration) + ROUNDING) / 60);
  return [from, Math.max(from, to)];
}

/** Short segments waste little disk at the ends of a pass, and long ones are written faster. */
function minutesPerSegment(rate: number): number {
  const min = Math.max(Math.min(20, Math.ceil(5 * Math.sqrt(50 / rate) - ROUNDING)), Math.ceil(1 / (60 * rate)));
  const misfit = (minutes: number): number => Math.abs(Math.round(60 * minutes * rate) / (60 * minutes * rate) - 1);
  // A whole number of samples keeps the samples' segments in step with the minutes'.
  let best = min;
  for (let minutes = min; minutes <= 3 * min; minutes++) if (misfit(minutes) < misfit(best) - 1e-12) best = minutes;
  return best;
}

export function timelineOf({ duration, rate }: ObservationConfig): Timeline {
  const seconds = 60 * minutesPerSegment(rate);
  const axis = (own: number): TimeAxis => ({
    rate: own,
    count: Math.max(1, entryFrom(own, duration)),
    perSegment: Math.round(seconds * own),
  });
  return { duration, samples: axis(rate), epochs: axis(Math.min(1, rate)), minutes: axis(1 / 60) };
}
