// Sets of times, as sorted lists of intervals that do not overlap.
import { formatTime } from '../geometry/time.js';

/** From one time to another, in seconds. */
export type Span = readonly [number, number];

export const ALWAYS: readonly Span[] = [[-Infinity, Infinity]];

/** Sorts spans, and joins those that touch. */
export function unite(spans: readonly Span[]): Span[] {
  const united: [number, number][] = [];
  for (const [from, to] of spans.toSorted((a, b) => a[0] - b[0])) {
    const last = united.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else united.push([from, to]);
  }
  return united;
}

export const intersect = (spans: readonly Span[], others: readonly Span[]): Span[] =>
  spans.flatMap((a) =>
    others.map((b): Span => [Math.max(a[0], b[0]), Math.min(a[1], b[1])]).filter(([from, to]) => from <= to),
  );

/** The parts of `spans` outside `others`. */
export const without = (spans: readonly Span[], others: readonly Span[]): Span[] =>
  others.reduce(
    (left, [from, to]) =>
      left.flatMap((span): Span[] => {
        if (to < span[0] || from > span[1]) return [span];
        const ends: Span[] = [
          [span[0], from],
          [to, span[1]],
        ];
        return ends.filter(([a, b]) => a < b);
      }),
    [...spans],
  );

/** Spans of GPS seconds, for a message. */
export function formatSpans(spans: readonly Span[]): string {
  const shown = spans.slice(0, 3).map(([from, to]) => `${formatTime(from)} to ${formatTime(to)}`);
  return spans.length > 3 ? `${shown.join(', ')} and ${spans.length - 3} more` : shown.join(' and ');
}
