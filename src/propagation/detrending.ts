// σφ as GNSS scintillation monitors take it: after a sixth-order Butterworth high-pass filter at 0.1 Hz.
import { deviationOf, summarize } from '../arrays/summary.js';
import type { Times } from '../sampling/parameters.js';

const CUTOFF_HERTZ = 0.1;
const SECTIONS = 3;
/** In this time the filter's slowest transient falls to 6e-5 of its size. */
export const SETTLING_SECONDS = 60;
/** The filter needs a sample at least this often, s. */
export const MAX_DETRENDING_STEP = 1;

export const canDetrend = ({ step, count }: Times): boolean =>
  step <= MAX_DETRENDING_STEP && step * count >= 2 * SETTLING_SECONDS;

/** Filters in place. Each second-order section is the bilinear transform of s² / (s² + damping · s + 1). */
function highPass(values: Float64Array, step: number): void {
  const w = Math.tan(Math.PI * CUTOFF_HERTZ * step);
  for (let section = 0; section < SECTIONS; section++) {
    const damping = 2 * Math.sin((Math.PI * (2 * section + 1)) / (4 * SECTIONS));
    const gain = 1 / (1 + damping * w + w * w);
    const [a1, a2] = [gain * 2 * (w * w - 1), gain * (1 - damping * w + w * w)];
    for (let k = 0, x1 = values[0], x2 = x1, y1 = 0, y2 = 0; k < values.length; k++) {
      const x = values[k];
      values[k] = gain * (x - 2 * x1 + x2) - a2 * y2 - a1 * y1;
      x2 = x1;
      x1 = x;
      y2 = y1;
      y1 = values[k];
    }
  }
}

/**
 * The phase above 0.1 Hz. The filter first settles on `padding` samples that are made by reflecting the series through
 * its first point, which keeps its value and its slope there.
 */
export function detrended(phase: Float32Array | Float64Array, step: number, padding = 0): Float64Array {
  const lead = Math.min(padding, phase.length - 1);
  const values = new Float64Array(lead + phase.length);
  values.set(phase, lead);
  for (let k = 1; k <= lead; k++) values[lead - k] = 2 * phase[0] - phase[k];
  highPass(values, step);
  return values.subarray(lead);
}

/** σφ of each series in `phase`, without the first minute. Undefined where they are too short or too sparse. */
export function detrendedDeviations(phase: Float32Array, times: Times): Float64Array | undefined {
  if (!canDetrend(times)) return undefined;
  const { step, count } = times;
  return new Float64Array(phase.length / count).map((_, k) => {
    const values = detrended(phase.subarray(k * count, (k + 1) * count), step);
    return deviationOf(summarize(values.subarray(Math.ceil(SETTLING_SECONDS / step))));
  });
}
