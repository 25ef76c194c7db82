// The indices that a scintillation monitor reports for each minute.
import { deviationOf, meanOf, summarize } from '../arrays/summary.js';

/** Minutes with fewer samples than this get no measured index. */
export const MIN_SAMPLES_PER_MINUTE = 10;

/** Electrons per square metre in one TEC unit. */
const TECU = 1e16;

/** The standard deviation over the mean. */
export function s4Of(intensity: Float32Array): number {
  const summary = summarize(intensity);
  return deviationOf(summary) / meanOf(summary);
}

/** The S4 of a wave that has made its path twice, for Nakagami fading with this one-way S4. */
export const twoWayS4 = (s4: number): number => s4 * Math.sqrt(4 + (2 * s4 ** 2) / (1 + s4 ** 2));

function autocovariance(values: Float32Array, mean: number, lag: number): number {
  let sum = 0;
  // A lag that V8 takes for a float would make it compile this loop again at every call.
  for (let k = lag | 0, j = 0; k < values.length; k++, j++) sum += (values[k] - mean) * (values[j] - mean);
  return sum / (values.length - lag);
}

/**
 * The lag in samples at which the autocorrelation first falls to 1/e. It is NaN if that takes less than one sample, or
 * more than half of them all.
 */
export function decorrelationLag(intensity: Float32Array): number {
  const { length } = intensity;
  const mean = meanOf(summarize(intensity));
  const covariance = (lag: number): number => autocovariance(intensity, mean, lag);
  const threshold = covariance(0) / Math.E;
  // The lag grows by half at each step, which is too little to step over a dip, and the crossing is then bisected.
  let [low, lowValue, high, highValue] = [0, 0, 1, covariance(1)];
  while (highValue > threshold) {
    if (high >= length >> 1) return NaN;
    [low, lowValue, high] = [high, highValue, Math.min(length >> 1, Math.ceil(1.5 * high))];
    highValue = covariance(high);
  }
  if (low === 0) return NaN;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    const value = covariance(middle);
    if (value > threshold) [low, lowValue] = [middle, value];
    else [high, highValue] = [middle, value];
  }
  return low + (lowValue - threshold) / (lowValue - highValue);
}

/** The standard deviation of the rate of TEC, in TECU a minute, from samples that are about a second apart. */
export function rotiOf(tec: Float32Array | Float64Array, rate: number): number {
  const stride = Math.max(1, Math.round(rate));
  const rates = new Float64Array(Math.ceil(tec.length / stride) - 1).map(
    (_, k) => ((tec[(k + 1) * stride] - tec[k * stride]) * 60 * rate) / (stride * TECU),
  );
  return deviationOf(summarize(rates));
}
