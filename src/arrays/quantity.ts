import type { NdArray } from 'ndarray';
import type { Vector3 } from '../numerics/vector.js';

export type Precision = 'float32' | 'float64';
export type FloatArray = Float32Array | Float64Array;

/** One dimension of an array. */
export interface Axis {
  readonly name: string;
  readonly units: string;
  /** For x, y and z, the topocentric coordinate. For a, b and c, the distance from the grid's centre. */
  readonly values: Float64Array;
  /** The unit vector, on the spatial axes of a grid. */
  readonly direction?: Vector3;
  /** The names along an axis of names, such as receivers. Its values are then the indices. */
  readonly labels?: readonly string[];
}

/** Values in C order, with their axes and units. */
export interface Quantity {
  readonly values: NdArray<FloatArray>;
  readonly units: string;
  readonly axes: readonly Axis[];
}

/** What a product records beside its arrays; the attributes of its HDF5 group. */
export type Attributes = Readonly<Record<string, string | number | readonly number[] | readonly Vector3[]>>;

/** A rectangular range of indices. */
export interface Box {
  readonly start: readonly number[];
  readonly shape: readonly number[];
}
