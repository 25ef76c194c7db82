// An envelope is worked out for many points in one call. Its formulas then run in a few plain loops, which V8 compiles
// once. A call for each point would have them compiled into every caller, and that takes longer than a whole screen.

export const MAX_POINTS = 256;

/** Points of the striations' plane (u, v), or of an envelope's chart (x, y). */
export class Points {
  readonly first = new Float64Array(MAX_POINTS);
  readonly second = new Float64Array(MAX_POINTS);
  count = 0;
}

/** Writes a function's value at each point to `values`. */
export type AtPoints = (points: Points, values: Float64Array) => void;

const [single, singleValue] = [new Points(), new Float64Array(1)];

/** It holds until the next call. */
export function onePoint(first: number, second: number): Points {
  single.first[0] = first;
  single.second[0] = second;
  single.count = 1;
  return single;
}

/** A function's value at `onePoint`. */
export function firstValue(fill: AtPoints, point: Points): number {
  fill(point, singleValue);
  return singleValue[0];
}
