// A stripe is the set of rays that meet one striation. Where the field twists along the rays, striations at different
// places on the path make stripes of slightly different directions.
import { I, II, IJ, INTERVALS, J, JJ, V } from './cross-sections.js';

export interface StripeDirection {
  /** The columns that a stripe moves for each row. */
  readonly shear: number;
  /** The most that a ray's miss distance changes for each row along that direction, m. */
  readonly drift: number;
}

/** The stripes of one box. Only the newest instance may be used. */
export class Stripes {
  /** Of all the stripes together. */
  readonly direction: StripeDirection;
  /** The most that a ray's miss distance changes for each row, and for each column, m. */
  readonly missPerRow: number;
  readonly missPerColumn: number;
  private readonly corners: number;
  private readonly groups: StripeDirection[][] = [];

  /**
   * The box reaches i rows and j columns each way from its middle. The place where a striation is met moves by up to
   * `slide` of the path from that on the middle ray.
   */
  constructor(
    f64: Float64Array,
    places: readonly number[],
    i: number,
    j: number,
    isLinear: boolean,
    private readonly slide: number,
  ) {
    this.corners = isLinear ? 1 : i > 0 ? 4 : 2;
    let perRow = 0;
    let perColumn = 0;
    for (let k = 0; k < INTERVALS; k++) {
      const a = places[k];
      const b = places[k + 1];
      for (let corner = 0; corner < this.corners; corner++) {
        const row = corner & 2 ? i : -i;
        const column = corner & 1 ? j : -j;
        const du = valueAt(f64, b, row, column) - valueAt(f64, a, row, column);
        const dv = valueAt(f64, b + V, row, column) - valueAt(f64, a + V, row, column);
        // The two cross-sections' slopes are averaged, and taken normal to the ray.
        const normalU = -dv / (2 * Math.sqrt(du * du + dv * dv));
        const normalV = du / (2 * Math.sqrt(du * du + dv * dv));
        const across = (term: number): number =>
          normalU * (f64[a + term] + f64[b + term]) + normalV * (f64[a + V + term] + f64[b + V + term]);
        const at = 8 * k + 2 * corner;
        slopes[at] = across(I) + 2 * row * across(II) + column * across(IJ);
        slopes[at + 1] = across(J) + 2 * column * across(JJ) + row * across(IJ);
        perRow = Math.max(perRow, Math.abs(slopes[at]));
        perColumn = Math.max(perColumn, Math.abs(slopes[at + 1]));
      }
    }
    this.missPerRow = perRow;
    this.missPerColumn = perColumn;
    this.direction = this.between(0, 1);
  }

  /** The directions of the stripes from each of `count` equal parts of the path. */
  inGroups(count: number): StripeDirection[] {
    if (count === 1) return [this.direction];
    return (this.groups[count] ??= Array.from({ length: count }, (_, k) =>
      this.between(Math.max(0, k / count - this.slide), Math.min(1, (k + 1) / count + this.slide)),
    ));
  }

  private between(from: number, to: number): StripeDirection {
    const steps = Math.ceil(4 * (to - from));
    let count = 0;
    let lowest = Infinity;
    let highest = -Infinity;
    for (let step = 0; step <= steps; step++) {
      // The slopes are known at the middles of the intervals.
      const position = (from + ((to - from) * step) / steps) * INTERVALS - 0.5;
      const k = Math.max(0, Math.min(INTERVALS - 2, Math.floor(position)));
      for (let at = 8 * k; at < 8 * k + 2 * this.corners; at += 2, count += 2) {
        probes[count] = slopes[at] + (position - k) * (slopes[at + 8] - slopes[at]);
        probes[count + 1] = slopes[at + 1] + (position - k) * (slopes[at + 9] - slopes[at + 1]);
        lowest = Math.min(lowest, -probes[count] / probes[count + 1]);
        highest = Math.max(highest, -probes[count] / probes[count + 1]);
      }
    }
    const shear = (lowest + highest) / 2;
    let drift = 0;
    for (let k = 0; k < count; k += 2) drift = Math.max(drift, Math.abs(probes[k] + shear * probes[k + 1]));
    return { shear, drift };
  }
}

/** For each interval and corner, the change of the miss distance for a row and for a column. */
const slopes = new Float64Array(8 * INTERVALS);
const probes = new Float64Array(8 * 5);

const valueAt = (f64: Float64Array, at: number, i: number, j: number): number =>
  f64[at] + i * f64[at + I] + j * f64[at + J];

/** True if the miss distance changes faster from row to row than from column to column, between two cross-sections. */
export function crossesStripesByRows(f64: Float64Array, start: number, end: number): boolean {
  const du = f64[end] - f64[start];
  const dv = f64[end + V] - f64[start + V];
  const across = (term: number): number =>
    Math.abs(du * (f64[start + V + term] + f64[end + V + term]) - dv * (f64[start + term] + f64[end + term]));
  return across(I) > across(J);
}
