import { InputError } from '../base/input-error.js';
import { forEachPeriodogram, type PeriodogramOptions } from './periodogram.js';
import type { Samples } from './rows.js';

export interface MomentOptions extends PeriodogramOptions {
  /** The lowest and highest wavenumber that `F2` and `F3` pool, in rad/m. Default: all. */
  readonly band?: readonly [number, number];
}

/** Fm = ⟨S^m⟩ / ⟨S⟩^m of equation (24). A Gaussian field has exponential periodograms: F2 = 2 and F3 = 6. */
export interface FractionalMoments {
  readonly F2: number;
  readonly F3: number;
  /** How many periodograms were averaged. With n independent ones, F2 comes out low by a factor n / (n + 1). */
  readonly periodograms: number;
  readonly byWavenumber: { readonly wavenumbers: Float64Array; readonly F2: Float64Array; readonly F3: Float64Array };
}

/**
 * How the periodograms of the rows, or of their segments, scatter about their mean at each wavenumber.
 * The moments have no unit, and wavenumbers are in rad/m.
 *
 * @example
 * const { F2, F3 } = fractionalMoments(density, { segment: 256 }); // 2 and 6 for a Gaussian field
 */
export function fractionalMoments(samples: Samples, options: MomentOptions = {}): FractionalMoments {
  let sums: Float64Array[] = [];
  let [count, unit] = [0, 0];
  const wavenumbers = forEachPeriodogram(samples, options, (values) => {
    if (count++ === 0) sums = [1, 2, 3].map(() => new Float64Array(values.length));
    // Values are divided by the first one, since the cube of a spectrum in SI units could overflow.
    unit ||= values[0];
    const [first, second, third] = sums;
    for (let k = 0; unit > 0 && k < values.length; k++) {
      const value = values[k] / unit;
      first[k] += value;
      second[k] += value * value;
      third[k] += value * value * value;
    }
  });
  if (count < 2) throw new InputError('moments compare periodograms, and there is one. Give more rows, or a segment.');
  const [F2, F3] = [2, 3].map((order) => sums[order - 1].map((sum, k) => sum / count / (sums[0][k] / count) ** order));
  const [lowest, highest] = options.band ?? [0, Infinity];
  const inBand = (q: number): boolean => q >= lowest * (1 - 1e-9) && q <= highest * (1 + 1e-9);
  if (!wavenumbers.some(inBand)) {
    throw new InputError(
      `band: it misses the wavenumbers, ${wavenumbers[0]} to ${wavenumbers.at(-1)} rad/m. Widen it.`,
    );
  }
  const pooled = (moments: Float64Array): number => {
    const kept = moments.filter((_, k) => inBand(wavenumbers[k]));
    return kept.reduce((sum, value) => sum + value, 0) / kept.length;
  };
  return { F2: pooled(F2), F3: pooled(F3), periodograms: count, byWavenumber: { wavenumbers, F2, F3 } };
}
