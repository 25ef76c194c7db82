import ndarray, { type NdArray } from 'ndarray';
import type { FloatArray, Quantity } from '../arrays/quantity.js';
import { quote } from '../base/format.js';
import { InputError } from '../base/input-error.js';

/** A variable of a product, which knows its spacing, or bare numbers, which need `spacing`. */
export type Samples = Quantity | NdArray<FloatArray> | ArrayLike<number>;

export interface RowOptions {
  /** The axis to work along, by name or index. Default: the last. Results are averaged over all the others. */
  readonly axis?: number | string;
  /** The distance between samples, in m. Default: from the axis of a product's variable. */
  readonly spacing?: number;
}

/** An array seen as rows along one of its axes. */
export interface Rows {
  readonly count: number;
  readonly length: number;
  readonly spacing: number;
  /** Fills `into` from a row, starting at sample `from`. */
  copy(row: number, into: Float64Array, from?: number): void;
}

const isQuantity = (samples: Samples): samples is Quantity => 'axes' in samples;

export function arrayOf(samples: Samples): NdArray<FloatArray> {
  if (typeof samples !== 'object' || !samples || !(isQuantity(samples) || 'stride' in samples || 'length' in samples)) {
    throw new InputError("samples: give an array of numbers, or a product's variable such as result.density.");
  }
  if (isQuantity(samples)) return samples.values;
  if ('stride' in samples) return samples;
  return ndarray(
    samples instanceof Float64Array || samples instanceof Float32Array ? samples : Float64Array.from(samples),
  );
}

function axisIndex(samples: Samples, rank: number, axis: number | string): number {
  const names = isQuantity(samples) ? samples.axes.map(({ name }) => name) : [];
  const index = typeof axis === 'string' ? names.indexOf(axis) : axis;
  if (Number.isInteger(index) && index >= 0 && index < rank) return index;
  throw new InputError(`axis: there is no ${quote(axis)}. Give one of ${[...names, `0 to ${rank - 1}`].join(', ')}.`);
}

export function checkPositive(name: string, value: unknown): number {
  if (typeof value === 'number' && value > 0 && value < Infinity) return value;
  throw new InputError(`${name}: ${quote(value)} was given. Give a positive number, in SI units.`);
}

function spacingOf(samples: Samples, axis: number): number | undefined {
  if (!isQuantity(samples)) return undefined;
  const { values } = samples.axes[axis];
  return Math.abs(values[values.length - 1] - values[0]) / (values.length - 1);
}

export function rowsOf(samples: Samples, options: RowOptions): Rows {
  const { data, shape, stride, offset, size } = arrayOf(samples);
  const axis = axisIndex(samples, shape.length, options.axis ?? shape.length - 1);
  const length = shape[axis];
  if (length < 2 || size === 0)
    throw new InputError(`axis ${axis} has ${size && length} samples. It needs two or more.`);
  const step = stride[axis];
  return {
    count: size / length,
    length,
    spacing: checkPositive('spacing', options.spacing ?? spacingOf(samples, axis)),
    copy(row, into, from = 0) {
      let start = offset + from * step;
      for (let other = shape.length - 1, rest = row; other >= 0; other--) {
        if (other === axis) continue;
        start += (rest % shape[other]) * stride[other];
        rest = Math.floor(rest / shape[other]);
      }
      for (let i = 0; i < into.length; i++) into[i] = data[start + i * step];
    },
  };
}

export function checkComplete(row: Float64Array): void {
  for (let i = 0; i < row.length; i++) {
    if (Number.isFinite(row[i])) continue;
    throw new InputError(`the samples hold ${row[i]}. Fill the gaps first, or use fitSpectrum, which allows for them.`);
  }
}
