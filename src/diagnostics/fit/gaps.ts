import { fractionOf, KeyedRandom } from '../../medium/random.js';
import type { Bin } from '../../medium/spectrum-fit/bins.js';
import { interpolateLinearly } from '../../numerics/interpolation.js';
import { nextPowerOfTwo, transformRows } from '../fourier.js';
import { binnedPeriodogram } from './binned-scan.js';

/** Copies `values`, with a straight line across each gap of `pattern`. The first and last samples must not be gaps. */
export function bridged(values: Float64Array, pattern: Float64Array): Float64Array {
  const result = values.slice(0, pattern.length);
  for (let last = 0, next = 1; next < pattern.length; next++) {
    if (!Number.isFinite(pattern[next])) continue;
    for (let i = last + 1; i < next; i++)
      result[i] = values[last] + ((values[next] - values[last]) * (i - last)) / (next - last);
    last = next;
  }
  return result;
}

/** Two scans with this spectrum and random phases. The seed is fixed, so that a fit always gives the same result. */
function surrogates(bins: readonly Bin[], length: number, spacing: number): Float64Array[] {
  const size = nextPowerOfTwo(length);
  const [xs, ys] = [bins.map(({ x }) => x), bins.map(({ power }) => Math.log(power))];
  const random = new KeyedRandom(0);
  random.seek(0, 0, 0);
  const data = new Float64Array(2 * size);
  for (let k = 1; k <= size / 2; k++) {
    const x = Math.min(xs[xs.length - 1], Math.max(xs[0], Math.log((2 * Math.PI * k) / (size * spacing))));
    const amplitude = Math.exp(interpolateLinearly(xs, ys, x) / 2);
    for (const at of [k, size - k]) {
      const angle = 2 * Math.PI * fractionOf(random.next());
      data[at] = amplitude * Math.cos(angle);
      data[size + at] = amplitude * Math.sin(angle);
    }
  }
  transformRows(data, size);
  return [data.subarray(0, length), data.subarray(size, size + length)];
}

/** Bins whose power the gaps raise by more than this factor hold mostly leakage. */
const MAX_LEAKAGE = 2;

/**
 * Straight lines across gaps lose power at small scales, and leak some from large ones. Synthetic scans with this
 * spectrum are given the same gaps, to measure the effect in each bin, and it is then divided out.
 */
export function correctedForGaps(
  bins: readonly Bin[],
  samples: Float64Array,
  spacing: number,
  differences: number,
): Bin[] {
  const binned = (scan: Float64Array): Bin[] => binnedPeriodogram(scan, spacing, differences);
  let responses = bins.map(() => 1);
  const corrected = (): Bin[] =>
    bins.map((bin, k) => ({
      ...bin,
      power: bin.power / responses[k],
      count: bin.count * Math.min(responses[k], 1 / responses[k] ** 2),
    }));
  for (let pass = 0; pass < 2; pass++) {
    const scans = surrogates(corrected(), samples.length, spacing);
    const [whole, broken] = [scans.map(binned), scans.map((scan) => binned(bridged(scan, samples)))];
    // A bin with few values takes the mean response of its neighbours, since its own would be too noisy.
    const near = (spectra: Bin[][], k: number): number => {
      const reach = Math.min(4, Math.floor(100 / bins[k].count));
      const relative = spectra.flatMap((each) =>
        each.map(({ power }, j) => (Math.abs(j - k) <= reach ? power / (whole[0][j].power + whole[1][j].power) : 0)),
      );
      return relative.reduce((sum, value) => sum + value, 0);
    };
    responses = bins.map((_, k) => near(broken, k) / near(whole, k));
  }
  const end = responses.findIndex((response, k) => bins[k].count > 8 && response > MAX_LEAKAGE);
  return corrected().slice(0, end < 0 ? undefined : end);
}
