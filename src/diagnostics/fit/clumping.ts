// Measures the extra scatter in the periodogram of a scan that is not Gaussian, so that a fit can widen its errors.
import { BINS_PER_OCTAVE } from '../../medium/spectrum-fit/bins.js';
import { mean } from '../../numerics/mean.js';
import { forEachPeriodogram } from '../periodogram.js';

const PIECES = 32;
const MIN_ORDINATES = 8;
/** Hann's taper makes neighbouring ordinates alike, which widens the scatter of their sum by this much. */
const HANN_FACTOR = 35 / 18;
/** Scatter counts as extra only if it is this many times what a Gaussian scan would show. */
const SIGNIFICANT = 2.5;
/** The spectrum of one size of striation spans about this many octaves, which therefore scatter together. */
const OCTAVES_PER_SIZE = 1.5;

/**
 * A scan that crosses few structures of each size has more or less than its share of power in whole octaves. That
 * shows in how the balance of two octaves changes from piece to piece. Returns the variance to add to each bin's
 * logarithm, measured below the wavenumber `highest`: zero for a Gaussian scan, however its strength varies along it.
 */
export function clumping(scan: Float64Array, spacing: number, highest: number): number {
  const segment = 2 ** Math.floor(Math.log2((2 * scan.length) / PIECES));
  const ranges: [number, number][] = [];
  let end = Math.min(segment / 2, Math.floor((highest * segment * spacing) / (2 * Math.PI)));
  for (; end >= 2 * MIN_ORDINATES; end >>= 1) ranges.push([end >> 1, end]);
  if (ranges.length < 3) return 0;
  const octaves = ranges.map((): number[] => []);
  const differences = scan.subarray(1).map((value, k) => value - scan[k]);
  const sums = new Float64Array(segment / 2);
  forEachPeriodogram(differences, { spacing, segment }, (values) => {
    ranges.forEach(([from, to], octave) => {
      let total = 0;
      for (let k = from; k < to; k++) {
        total += values[k];
        sums[k] += values[k];
      }
      octaves[octave].push(total);
    });
  });
  const shares = octaves.map((powers) => powers.map((power) => power / mean(powers)));
  const gaussian = ranges.map(([from, to]) => {
    const spectrum = Array.from(sums.subarray(from, to), (sum) => sum / sums[from]);
    return (HANN_FACTOR * mean(spectrum.map((value) => value ** 2))) / mean(spectrum) ** 2 / (to - from);
  });
  const excesses = shares.slice(2).flatMap((lower, octave) => {
    const upper = shares[octave];
    const seen = mean(lower.map((share, piece) => (share - upper[piece]) ** 2));
    const expected =
      (gaussian[octave] + gaussian[octave + 2]) * mean(lower.map((share, piece) => share * upper[piece]));
    return seen > SIGNIFICANT * expected ? [(seen - expected) / 2] : [];
  });
  return excesses.length === 0 ? 0 : (BINS_PER_OCTAVE * OCTAVES_PER_SIZE * mean(excesses)) / octaves[0].length;
}
