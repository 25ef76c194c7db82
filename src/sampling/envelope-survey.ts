import type { Envelope } from '../medium/envelope.js';
import type { EnvelopeValues } from '../medium/envelopes/parameters.js';
import type { Points } from '../medium/envelopes/points.js';
import type { Rectangle, SmoothPiece } from './envelope-interpolation.js';

/** The pattern's (u, v) at a row and a column: one point for a sample, and a few along it for a ray. */
export type PlaneMap = (row: number, column: number) => Points;

const probesOf = (first: number, count: number): number[] =>
  count > 1 ? [first, first + (count - 1) / 2, first + count - 1] : [first];

/** The envelope over the part of the plane that a rectangle maps to, or undefined if b is 0 all over it. */
export function survey(
  envelope: Envelope,
  pointsAt: PlaneMap,
  { row, column, rows, columns }: Rectangle,
): (Pick<SmoothPiece, 'cycles'> & { values: EnvelopeValues }) | undefined {
  const [is, js] = [probesOf(row, rows), probesOf(column, columns)];
  const [us, vs]: number[][] = [[], []];
  // The largest distances between probes that are neighbours down the rows, and along the columns.
  const steps = [0, 0];
  for (let i = 0; i < is.length; i++) {
    for (let j = 0; j < js.length; j++) {
      const { first, second, count } = pointsAt(is[i], js[j]);
      for (let k = 0; k < count; k++) {
        const stepFrom = (back: number): number => Math.hypot(first[k] - us.at(-back)!, second[k] - vs.at(-back)!);
        if (i > 0) steps[0] = Math.max(steps[0], stepFrom(count * js.length));
        if (j > 0) steps[1] = Math.max(steps[1], stepFrom(count));
        us.push(first[k]);
        vs.push(second[k]);
      }
    }
  }
  const [low, high] = [Math.min, Math.max].map((extreme) => [extreme(...us), extreme(...vs)]);
  const [halfU, halfV] = [(high[0] - low[0]) / 2, (high[1] - low[1]) / 2];
  // A curved map bulges between the probes, by less than this unless it turns through a right angle.
  const margin = 0.1 * Math.max(halfU, halfV);
  const values = envelope.within(low[0] + halfU, low[1] + halfV, halfU + margin, halfV + margin);
  return values && { values, cycles: [(2 * steps[0]) / envelope.scale, (2 * steps[1]) / envelope.scale] };
}
