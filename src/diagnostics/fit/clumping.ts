// How far a scan is from Gaussian, in the way that matters to a fit.
import { BINS_PER_OCTAVE } from '../../medium/spectrum-fit/bins.js';
import { mean } from '../../numerics/mean.js';
import { forEachPeriodogram } from '../periodogram.js';

const PIECES = 32;
const FEWEST_ORDINATES = 8;
/** Hann's taper makes neighbouring ordinates alike, which widens the scatter of their sum by this much. */
const HANN_FACTOR = 35 / 18;
/** Gaussian scans do not scatter this many times more than they should. */
const SIGNIFICANT = 2.5;
/** One size of striation carries about this many octaves. */
const OCTAVES_IN_STEP = 1.5;

/**
 * A scan that crosses few structures of each size has more or less than its share of power in whole octaves. That
 * shows in how the balance of two octaves changes from piece to piece. Returns the variance to add to each bin's
 * logarithm, measured below the wavenumber `highest`: zero for a Gaussian scan, however its strength varies along it.
 */
export function clumping(scan: Float64Array, spacing: number, highest: number): number {
  const segment = 2 ** Math.floor(Math.log2((2 * scan.length) / PIECES));
  const ranges: [number, number][] = [];
  let end = Math.min(segment / 2, Math.floor((highest * segment * spacing) / (2 * Math.PI)));
  for (; end >= 2 * FEWEST_ORDINATES; end >>= 1) ranges.push([end >> 1, end]);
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
    const due = (gaussian[octave] + gaussian[octave + 2]) * mean(lower.map((share, piece) => share * upper[piece]));
    return seen > SIGNIFICANT * due ? [(seen - due) / 2] : [];
  });
  return excesses.length === 0 ? 0 : (BINS_PER_OCTAVE * OCTAVES_IN_STEP * mean(excesses)) / octaves[0].length;
}
