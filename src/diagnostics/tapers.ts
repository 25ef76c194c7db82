import { quote } from '../base/format.js';
import { InputError } from '../base/input-error.js';

/** `none` suits a whole period of a periodic tiling. `blackman-harris` is for a spectrum with a cliff in it. */
export type Taper = 'none' | 'tukey' | 'hann' | 'blackman-harris';

/** What is taken out of each row before its transform. */
export type Detrend = 'none' | 'mean' | 'linear';

/** The share of a row that the Tukey taper rounds off, both ends together. */
const TUKEY_SHARE = 0.25;

const SHAPES: Readonly<Record<Taper, (x: number) => number>> = {
  none: () => 1,
  tukey: (x) =>
    Math.abs(x - 0.5) < 0.5 - TUKEY_SHARE / 2 ? 1 : Math.sin((Math.PI * Math.min(x, 1 - x)) / TUKEY_SHARE) ** 2,
  hann: (x) => Math.sin(Math.PI * x) ** 2,
  'blackman-harris': (x) =>
    [0.35875, -0.48829, 0.14128, -0.01168].reduce((sum, a, n) => sum + a * Math.cos(2 * Math.PI * n * x), 0),
};

export function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) throw new InputError(`${name}: ${quote(value)} is not one of ${choices.join(', ')}.`);
}

/** Weights with a mean square of 1, so that a taper keeps the variance. */
export function taperWeights(taper: Taper, length: number): Float64Array {
  checkChoice('taper', taper, Object.keys(SHAPES));
  const weights = new Float64Array(length);
  let power = 0;
  for (let i = 0; i < length; i++) power += (weights[i] = SHAPES[taper]((i + 0.5) / length)) ** 2;
  const scale = Math.sqrt(length / power);
  for (let i = 0; i < length; i++) weights[i] *= scale;
  return weights;
}

/** Subtracts the mean, or the least-squares line, in place. */
export function removeTrend(row: Float64Array, detrend: Detrend): void {
  checkChoice('detrend', detrend, ['none', 'mean', 'linear']);
  if (detrend === 'none') return;
  const { length } = row;
  const middle = (length - 1) / 2;
  let [sum, moment] = [0, 0];
  for (let i = 0; i < length; i++) {
    sum += row[i];
    moment += row[i] * (i - middle);
  }
  const slope = detrend === 'linear' ? (12 * moment) / (length * (length * length - 1)) : 0;
  for (let i = 0; i < length; i++) row[i] -= sum / length + slope * (i - middle);
}
