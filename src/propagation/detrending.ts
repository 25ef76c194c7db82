// σφ as GNSS scintillation monitors take it: after a sixth-order Butterworth high-pass filter at 0.1 Hz.
import { deviationOf, summarize } from '../arrays/summary.js';
import type { Times } from '../sampling/parameters.js';

const CUTOFF_HERTZ = 0.1;
const SECTIONS = 3;
/** By then the slowest pole has fallen to 6e-5. */
const SETTLING_SECONDS = 60;

export const canDetrend = ({ step, count }: Times): boolean => step <= 1 && step * count >= 2 * SETTLING_SECONDS;

/** In place. Each second-order section is the bilinear transform of s² / (s² + damping · s + 1). */
function highPass(values: Float64Array, step: number): void {
  const w = Math.tan(Math.PI * CUTOFF_HERTZ * step);
  for (let section = 0; section < SECTIONS; section++) {
    const damping = 2 * Math.sin((Math.PI * (2 * section + 1)) / (4 * SECTIONS));
    const [a0, a1, a2] = [1 + damping * w + w * w, 2 * (w * w - 1), 1 - damping * w + w * w];
    for (let k = 0, x1 = values[0], x2 = x1, y1 = 0, y2 = 0; k < values.length; k++) {
      const x = values[k];
      values[k] = (x - 2 * x1 + x2 - a1 * y1 - a2 * y2) / a0;
      x2 = x1;
      x1 = x;
      y2 = y1;
      y1 = values[k];
    }
  }
}

/** For each series of `phase`. Undefined where they are too short or too sparse. */
export function detrendedDeviations(phase: Float32Array, times: Times): Float64Array | undefined {
  if (!canDetrend(times)) return undefined;
  const { step, count } = times;
  return new Float64Array(phase.length / count).map((_, k) => {
    const values = new Float64Array(phase.subarray(k * count, (k + 1) * count));
    highPass(values, step);
    return deviationOf(summarize(values.subarray(Math.ceil(SETTLING_SECONDS / step))));
  });
}
