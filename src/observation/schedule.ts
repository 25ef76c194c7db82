// When a link's snapshots are taken. The medium's time is cut into blocks, and a block is halved until each part needs
// only a few snapshots. So the times depend on the link alone, and not on the period that is asked for.
import type { Ray } from '../links/ray.js';
import { angleBetween } from '../numerics/vector.js';
import type { OpenLink } from './link-job.js';
import { designSnapshots, type SnapshotDesign } from './snapshot-design.js';
import { thinScreen } from './thin-screens.js';

/** The time from one snapshot to the next, in seconds. `design` is that of the first of the two. */
export interface Interval {
  readonly start: number;
  readonly end: number;
  readonly design: SnapshotDesign;
}

/** A span of time with one design, in `count` equal intervals. Without a count, it is divided into halves. */
interface Span extends Interval {
  readonly count?: number;
  readonly halves: Span[];
}

const MAX_INTERVALS = 16;
/** s */
export const MIN_INTERVAL = 2 ** -10;
/** In one interval: the angle through which the ray may turn, rad, and the share by which its lengths may change. */
const MAX_CHANGE = { angle: 2e-3, length: 0.02 };
/** Shorter lengths are compared with this, m, so that a path may start from nothing. */
const SHORT_LENGTH = 1000;

/** The intervals that the change in the ray itself calls for. */
function intervalsBetween(first: Ray, last: Ray): number {
  const change = (a: number, b: number): number => Math.abs(a - b) / Math.max(a, b, SHORT_LENGTH) / MAX_CHANGE.length;
  return Math.max(
    angleBetween(first.direction, last.direction) / MAX_CHANGE.angle,
    change(first.length, last.length),
    change(thinScreen(first, 0, 1).distance, thinScreen(last, 0, 1).distance),
  );
}

function spanOf(link: OpenLink, start: number, end: number): Span {
  const design = designSnapshots(link, (start + end) / 2, (end - start) / 2);
  const needed = Math.max(1, (end - start) / design.interval, intervalsBetween(link.rayAt(start), link.rayAt(end)));
  if (needed <= MAX_INTERVALS) return { start, end, design, count: Math.ceil(needed), halves: [] };
  if (end - start > MAX_INTERVALS * MIN_INTERVAL) return { start, end, design, halves: [] };
  return { start, end, design: { shortfall: 'sparse', ...design }, count: MAX_INTERVALS, halves: [] };
}

export interface Schedule {
  /** The interval that holds a time. It includes its start, and not its end. */
  at(time: number): Interval;
  before(interval: Interval): Interval;
}

export function scheduleOf(link: OpenLink): Schedule {
  const blocks = new Map<number, Span>();

  function blockAt(time: number): Span {
    const index = Math.floor(time / link.block);
    if (!blocks.has(index)) {
      blocks.delete(index - 2);
      blocks.set(index, spanOf(link, index * link.block, (index + 1) * link.block));
    }
    return blocks.get(index)!;
  }

  function at(time: number): Interval {
    let span = blockAt(time);
    while (!span.count) {
      const { start, end, halves } = span;
      const middle = (start + end) / 2;
      span = time < middle ? (halves[0] ??= spanOf(link, start, middle)) : (halves[1] ??= spanOf(link, middle, end));
    }
    const { start, end, count, design } = span;
    const timeOf = (k: number): number => start + ((end - start) * k) / count;
    let k = 0;
    while (k < count - 1 && timeOf(k + 1) <= time) k++;
    return { start: timeOf(k), end: timeOf(k + 1), design };
  }

  return { at, before: ({ start }) => at(start - Math.min(link.block, MIN_INTERVAL) / (2 * MAX_INTERVALS)) };
}
