import ndarray from 'ndarray';
import type { Axis, Quantity } from '../arrays/quantity.js';
import { quote } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import { splitPowers, transformRows, transposed } from './fourier.js';
import { arrayOf, checkComplete, checkPositive, type RowOptions, rowsOf, type Samples } from './rows.js';
import { type Detrend, removeTrend, type Taper, taperWeights } from './tapers.js';

/** A two-sided spectrum at positive wavenumbers: variance = ∫ φ dq/2π over all q, negative ones included. */
export interface Spectrum {
  /** Rising, in rad/m. */
  readonly wavenumbers: Float64Array;
  /** In the samples' units squared, times m. */
  readonly values: Float64Array;
  /** The number of periodogram values that were averaged into each. */
  readonly counts: Float64Array;
}

export interface PeriodogramOptions extends RowOptions {
  /** Default: `hann`. */
  readonly taper?: Taper;
  /** Default: `mean`. */
  readonly detrend?: Detrend;
  /** Cuts each row into pieces of this many samples, overlapping by half, and averages them (Welch's method). */
  readonly segment?: number;
}

/** Passes the periodogram of each row or segment to `visit`, in a buffer that is reused. Returns the wavenumbers. */
export function forEachPeriodogram(
  samples: Samples,
  options: PeriodogramOptions,
  visit: (values: Float64Array) => void,
): Float64Array {
  const rows = rowsOf(samples, options);
  const { taper = 'hann', detrend = 'mean', segment: length = rows.length } = options;
  if (!(Number.isInteger(length) && length >= 2 && length <= rows.length)) {
    throw new InputError(`segment: ${quote(length)} was given. Give a whole number from 2 to ${rows.length}.`);
  }
  const hop = length >> 1;
  const perRow = 1 + Math.floor((rows.length - length) / hop);
  const scale = Math.sqrt(rows.spacing / length);
  const weights = taperWeights(taper, length).map((weight) => weight * scale);
  const pair = new Float64Array(2 * length);
  const powers = [new Float64Array(hop), new Float64Array(hop)];
  for (let piece = 0; piece < rows.count * perRow; piece += 2) {
    const taken = Math.min(2, rows.count * perRow - piece);
    pair.fill(0);
    for (let half = 0; half < taken; half++) {
      const row = pair.subarray(half * length, (half + 1) * length);
      rows.copy(Math.floor((piece + half) / perRow), row, ((piece + half) % perRow) * hop);
      checkComplete(row);
      removeTrend(row, detrend);
      for (let i = 0; i < length; i++) row[i] *= weights[i];
    }
    transformRows(pair, length);
    splitPowers(pair, powers[0], powers[1]);
    for (const values of powers.slice(0, taken)) visit(values);
  }
  return powers[0].map((_, k) => (2 * Math.PI * (k + 1)) / (length * rows.spacing));
}

/**
 * The two-sided spectrum Δ/N · |DFT|² along one axis, averaged over the other axes. It runs from the first harmonic
 * to the Nyquist wavenumber, in rad/m. Its unit is that of the samples squared, times m.
 *
 * @example
 * const { density } = await compute(model, { kind: 'scan', shape: [4096], spacing: 50 });
 * const { wavenumbers, values } = periodogram(density);
 */
export function periodogram(samples: Samples, options: PeriodogramOptions = {}): Spectrum {
  let sums: Float64Array | undefined;
  let count = 0;
  const wavenumbers = forEachPeriodogram(samples, options, (values) => {
    sums ??= new Float64Array(values.length);
    for (let k = 0; k < values.length; k++) sums[k] += values[k];
    count++;
  });
  return { wavenumbers, values: sums!.map((sum) => sum / count), counts: wavenumbers.map(() => count) };
}

export interface Periodogram2dOptions {
  /** On the last two axes, in m. Default: from the axes of a product's variable. */
  readonly spacing?: readonly [number, number];
  /** Default: `hann`. */
  readonly taper?: Taper;
}

function wavenumberAxis(name: string, length: number, spacing: number): Axis {
  const step = (2 * Math.PI) / (length * spacing);
  return { name, units: 'rad/m', values: Float64Array.from({ length }, (_, k) => (k - (length >> 1)) * step) };
}

/**
 * Δ1Δ2/(N1N2) · |DFT|² over the last two axes, less each plane's mean, averaged over any axes before them.
 * Wavenumbers rise along both axes, with zero at index floor(n/2). They are in rad/m, and
 * variance = ∫∫ Φ dκ1 dκ2/(2π)².
 *
 * @example
 * const { values, axes } = periodogram2d(slice.density, { taper: 'hann' });
 */
export function periodogram2d(samples: Samples, { spacing, taper = 'hann' }: Periodogram2dOptions = {}): Quantity {
  const rank = arrayOf(samples).shape.length;
  if (rank < 2) throw new InputError('a 2-D periodogram needs two axes, and these samples have one. Use periodogram.');
  const [down, across] = [0, 1].map((k) => rowsOf(samples, { axis: rank - 2 + k, spacing: spacing?.[k] }));
  const [height, width, size] = [down.length, across.length, down.length * across.length];
  const [first, second] = [taperWeights(taper, height), taperWeights(taper, width)];
  const planes = across.count / height;
  const scale = (down.spacing * across.spacing) / size / planes;
  const sums = new Float64Array(size);
  for (let plane = 0; plane < planes; plane++) {
    const data = new Float64Array(2 * size);
    for (let i = 0; i < height; i++) across.copy(plane * height + i, data.subarray(i * width, (i + 1) * width));
    checkComplete(data);
    removeTrend(data.subarray(0, size), 'mean');
    for (let i = 0; i < height; i++) for (let j = 0; j < width; j++) data[i * width + j] *= first[i] * second[j];
    transformRows(data, width);
    const turned = transposed(data, height, width);
    transformRows(turned, height);
    for (let j = 0; j < width; j++) {
      for (let i = 0, at = j * height; i < height; i++, at++) {
        const shifted = ((i + (height >> 1)) % height) * width + ((j + (width >> 1)) % width);
        sums[shifted] += scale * (turned[at] ** 2 + turned[size + at] ** 2);
      }
    }
  }
  const named = 'axes' in samples ? samples : undefined;
  const nameOf = (k: number): string => `k${named?.axes[rank - 2 + k].name ?? k + 1}`;
  return {
    values: ndarray(sums, [height, width]),
    units: named ? `(${named.units})2 m2` : 'm2',
    axes: [wavenumberAxis(nameOf(0), height, down.spacing), wavenumberAxis(nameOf(1), width, across.spacing)],
  };
}

/** Where each bin starts and ends. Edges lie at the first wavenumber times powers of 2^(1/perOctave). */
export function binRanges(wavenumbers: ArrayLike<number>, perOctave: number, minLength = 1): [number, number][] {
  const ranges: [number, number][] = [];
  for (let start = 0, end = 0; start < wavenumbers.length; start = end) {
    const bin = Math.floor(perOctave * Math.log2(wavenumbers[start] / wavenumbers[0]) + 1e-9);
    const edge = wavenumbers[0] * 2 ** ((bin + 1 - 2e-9) / perOctave);
    while (end < wavenumbers.length && (end - start < minLength || wavenumbers[end] < edge)) end++;
    ranges.push([start, end]);
  }
  return ranges;
}

/**
 * Averages a spectrum in bins of equal width in log q, each placed at the geometric mean of its wavenumbers.
 * With `values`, averages that curve over the same ordinates instead, which is the fair way to compare the two.
 * The units are those of the spectrum.
 *
 * @example
 * const measured = logBins(periodogram(density), { perOctave: 2 });
 */
export function logBins(
  spectrum: Spectrum,
  { perOctave = 4, values }: { readonly perOctave?: number; readonly values?: (q: number) => number } = {},
): Spectrum {
  const { wavenumbers, counts } = spectrum;
  const ranges = binRanges(wavenumbers, checkPositive('perOctave', perOctave));
  const sums = (term: (k: number) => number): Float64Array =>
    Float64Array.from(ranges, ([start, end]) => {
      let sum = 0;
      for (let k = start; k < end; k++) sum += counts[k] * term(k);
      return sum;
    });
  const totals = sums(() => 1);
  return {
    wavenumbers: sums((k) => Math.log(wavenumbers[k])).map((sum, bin) => Math.exp(sum / totals[bin])),
    values: sums((k) => (values ? values(wavenumbers[k]) : spectrum.values[k])).map((sum, bin) => sum / totals[bin]),
    counts: totals,
  };
}
