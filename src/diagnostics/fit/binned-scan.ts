// The periodogram that a fit works on: prewhitened against leakage, and averaged in narrow logarithmic bins.
import { type Bin, BINS_PER_OCTAVE, indexOver } from '../../medium/spectrum-fit/bins.js';
import { nextPowerOfTwo, transformRows } from '../fourier.js';
import { binRanges } from '../periodogram.js';
import { taperWeights } from '../tapers.js';

/** Harmonics below this hold the scan's trend rather than its spectrum. */
const FIRST_HARMONIC = 3.5;

/** Subtracts the least-squares cubic in place, one discrete Legendre polynomial at a time. */
function removeCubic(row: Float64Array): void {
  const { length } = row;
  const [second, third] = [(length ** 2 - 1) / 12, (3 * length ** 2 - 7) / 20];
  const terms = (x: number, order: number): number =>
    order < 2 ? (order ? x : 1) : order === 2 ? x * x - second : x * (x * x - third);
  for (let order = 0; order <= 3; order++) {
    let [overlap, norm] = [0, 0];
    for (let i = 0; i < length; i++) {
      const term = terms(i - (length - 1) / 2, order);
      overlap += term * row[i];
      norm += term * term;
    }
    for (let i = 0; i < length; i++) row[i] -= (overlap / norm) * terms(i - (length - 1) / 2, order);
  }
}

/**
 * Differencing flattens a steep spectrum, so that little leaks from its strong end, and shrinks any trend.
 * The response of the differences is divided out again. A light taper then costs few degrees of freedom.
 */
export function binnedPeriodogram(samples: Float64Array, spacing: number, differences: number): Bin[] {
  const length = samples.length - differences;
  const size = nextPowerOfTwo(length);
  const data = new Float64Array(2 * size);
  data.set(samples);
  for (let pass = 1; pass <= differences; pass++) {
    for (let i = 0; i < samples.length - pass; i++) data[i] = data[i + 1] - data[i];
  }
  data.fill(0, length);
  removeCubic(data.subarray(0, length));
  const weights = taperWeights('tukey', length);
  let fourthPowers = 0;
  for (let i = 0; i < length; i++) {
    data[i] *= weights[i];
    fourthPowers += (weights[i] * weights[i]) ** 2;
  }
  transformRows(data, size);
  // Both the taper and the padding make neighbouring ordinates alike.
  const independence = (length / fourthPowers) * (length / size);
  const first = Math.ceil((FIRST_HARMONIC * size) / length);
  const step = (2 * Math.PI) / (size * spacing);
  const wavenumbers = new Float64Array(size / 2 - first).map((_, k) => (first + k) * step);
  return binRanges(wavenumbers, BINS_PER_OCTAVE, Math.ceil(1.5 / independence)).map(([start, end]) => {
    let [power, sum, squares] = [0, 0, 0];
    for (let k = first + start; k < first + end; k++) {
      const response = 4 * Math.sin((Math.PI * k) / size) ** 2;
      const offset = Math.log(k / (first + start));
      power += (data[k] ** 2 + data[size + k] ** 2) / (differences === 1 ? response : response ** differences);
      sum += offset;
      squares += offset * offset;
    }
    const count = end - start;
    return {
      x: Math.log(wavenumbers[start]) + sum / count,
      spread: squares / count - (sum / count) ** 2,
      from: wavenumbers[start],
      to: wavenumbers[end - 1],
      power: (power * spacing) / length / count,
      count: count * independence,
    };
  });
}

/** Takes first differences, or second differences if the spectrum's low end is steeper than q⁻³. */
export function prewhitened(samples: Float64Array, spacing: number): { bins: Bin[]; differences: number } {
  const bins = binnedPeriodogram(samples, spacing, 1);
  if (!(indexOver(bins.slice(0, 3 * BINS_PER_OCTAVE)) > 3)) return { bins, differences: 1 };
  return { bins: binnedPeriodogram(samples, spacing, 2), differences: 2 };
}

/** No irregularity spectrum is this steep: the smallest structure, or an instrument's filter, has been passed. */
const CLIFF_INDEX = 8;

/** The bins before the spectrum's first very steep fall. Beyond it lie only sidelobes, leakage and rounding errors. */
export function beforeCliff(bins: readonly Bin[]): readonly Bin[] {
  const half = BINS_PER_OCTAVE / 2;
  const cliff = bins.findIndex((bin, k) => {
    if (k < 4 * half || bins[k - half].count < 8) return false;
    // The weakest bin before is compared with the strongest bin after, so that a spectral line is not taken for a cliff.
    const above = Math.min(...bins.slice(k - 2 * half, k - half + 1).map(({ power }) => power));
    const below = Math.max(...bins.slice(k, k + half).map(({ power }) => power));
    return Math.log(above / below) > CLIFF_INDEX * (bin.x - bins[k - half].x) + 3 / Math.sqrt(bin.count);
  });
  return cliff < 0 ? bins : bins.slice(0, cliff);
}
