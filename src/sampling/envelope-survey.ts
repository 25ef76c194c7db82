import type { Envelope } from '../medium/envelope.js';
import type { LocalEnvelope } from '../medium/envelopes/local-envelope.js';
import type { Rectangle, SmoothPiece } from './envelope-nodes.js';

/** From a grid's indices to the pattern's (u, v). */
export type PlaneMap = (plane: number, row: number, column: number) => readonly number[];

/** The envelope over the part of the plane that a rectangle maps to, or undefined if b is 0 all over it. */
export function survey(
  envelope: Envelope,
  pointAt: PlaneMap,
  planes: readonly number[],
  { row, column, rows, columns }: Rectangle,
): (Pick<SmoothPiece, 'cycles'> & { values: LocalEnvelope }) | undefined {
  const probes = (first: number, count: number): number[] =>
    count > 1 ? [first, first + (count - 1) / 2, first + count - 1] : [first];
  const [is, js] = [probes(row, rows), probes(column, columns)];
  const [low, high, steps] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
    [0, 0],
  ];
  for (const plane of planes) {
    const points = is.map((i) => js.map((j) => pointAt(plane, i, j)));
    points.forEach((line, i) =>
      line.forEach((point, j) => {
        [points[i - 1]?.[j], line[j - 1]].forEach((before, k) => {
          if (before) steps[k] = Math.max(steps[k], Math.hypot(point[0] - before[0], point[1] - before[1]));
          low[k] = Math.min(low[k], point[k]);
          high[k] = Math.max(high[k], point[k]);
        });
      }),
    );
  }
  const [halfU, halfV] = [(high[0] - low[0]) / 2, (high[1] - low[1]) / 2];
  // A curved map bulges between the probes, by less than this unless it turns through a right angle.
  const margin = 0.1 * Math.max(halfU, halfV);
  const values = envelope.within(low[0] + halfU, low[1] + halfV, halfU + margin, halfV + margin);
  return values && { values, cycles: [(2 * steps[0]) / envelope.resolution, (2 * steps[1]) / envelope.resolution] };
}
