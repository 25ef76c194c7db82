// The field between two snapshots. Each is read where the receiver has moved to, and the two are mixed linearly.
import { phasePerTec } from '../base/constants.js';
import { dot } from '../numerics/vector.js';
import { interpolateField } from './interpolate-field.js';
import { carriedOffset, screenTec, type Snapshot } from './snapshot.js';

const COMPARED = [-4, -3, -2, -1, 0, 1, 2, 3, 4];

/** The change of TEC from one snapshot to the next that is common to all the rays near the receiver's. */
function commonChange(first: Snapshot, second: Snapshot): number {
  const [a, b] = [first.columns, second.columns];
  const step = Math.min(a.taper * a.spacing, b.taper * b.spacing) / 4;
  const sign = Math.sign(dot(a.direction, b.direction));
  const [[x1, y1], [x2, y2]] = [first.after[1], second.before[1]];
  const change = (k: number): number =>
    screenTec(second, x2 + sign * k * step, y2) - screenTec(first, x1 + k * step, y1);
  return COMPARED.reduce((sum, k) => sum + change(k), 0) / COMPARED.length;
}

/**
 * Mixing two fields whose phases differ would weaken them, so the common change of phase is taken out first. At a
 * share f of the interval, the field is `values` · exp(i f `commonPhases`).
 */
export class Blend {
  /** By frequency: radians, and then real and imaginary parts. */
  readonly commonPhases: Float64Array;
  readonly values: Float64Array;
  /** The most samples that the receiver passes in either snapshot. */
  readonly travel: number;
  private readonly later: Float64Array;
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;

  constructor(
    readonly first: Snapshot,
    readonly second: Snapshot,
    frequencies: readonly number[],
  ) {
    const change = commonChange(first, second);
    this.commonPhases = new Float64Array(frequencies.map((frequency) => phasePerTec(frequency) * change));
    this.cosines = this.commonPhases.map(Math.cos);
    this.sines = this.commonPhases.map(Math.sin);
    this.values = new Float64Array(2 * frequencies.length);
    this.later = new Float64Array(2 * frequencies.length);
    const travelIn = ({ columns, rows }: Snapshot, [start, middle, end]: Snapshot['after']): number =>
      [columns, rows].reduce(
        (sum, { spacing }, k) => sum + (Math.abs(middle[k] - start[k]) + Math.abs(end[k] - middle[k])) / spacing,
        0,
      );
    this.travel = Math.max(travelIn(first, first.after), travelIn(second, second.before));
  }

  /** Sets `values` for a share of the interval. */
  moveTo(share: number): void {
    const { first, second, values, later, cosines, sines } = this;
    interpolateField(first, carriedOffset(first.after, 0, share), carriedOffset(first.after, 1, share), values);
    interpolateField(second, carriedOffset(second.before, 0, share), carriedOffset(second.before, 1, share), later);
    for (let k = 0; k < cosines.length; k++) {
      const re = later[2 * k] * cosines[k] + later[2 * k + 1] * sines[k];
      const im = later[2 * k + 1] * cosines[k] - later[2 * k] * sines[k];
      values[2 * k] += share * (re - values[2 * k]);
      values[2 * k + 1] += share * (im - values[2 * k + 1]);
    }
  }
}
