import { transformRows } from '../../src/diagnostics/fourier.js';
import { fractionOf, KeyedRandom } from '../../src/medium/random.js';

export function uniforms(seed) {
  const random = new KeyedRandom(seed);
  random.seek(0, 0, 0);
  return () => fractionOf(random.next());
}

export function normals(seed, length) {
  const uniform = uniforms(seed);
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) values[i] = Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return values;
}

/** Gaussian scans with this two-sided spectrum. Each is cut from a longer period, so its ends do not meet. */
export function gaussianScans(spectrum, length, spacing, seed, perPeriod = 2) {
  const size = length * perPeriod;
  const data = normals(seed, 2 * size);
  for (let k = 0; k < size; k++) {
    const q = (2 * Math.PI * Math.min(k, size - k)) / (size * spacing);
    const amplitude = k === 0 ? 0 : Math.sqrt(spectrum(q) / (size * spacing));
    data[k] *= amplitude;
    data[size + k] *= amplitude;
  }
  transformRows(data, size);
  return Array.from({ length: 2 * perPeriod }, (_, k) => data.subarray(k * length, (k + 1) * length));
}

export const powerLaws =
  ({ Cs, eta1, eta2, breakScale }) =>
  (q) =>
    Cs * q ** -eta1 * Math.max(1, (q * breakScale) / (2 * Math.PI)) ** (eta1 - eta2);

export const decibels = (ratio) => 10 * Math.log10(ratio);
