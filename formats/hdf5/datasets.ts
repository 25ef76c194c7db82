// Creates datasets, and reads and writes boxes of them.
import type { Dataset, Group } from 'h5wasm';
import { allocate, cellCount, cellOf, pasteBox, sizeOf, slabOf, wholeBox } from '../../src/arrays/boxes.js';
import type { Box, FloatArray, Precision } from '../../src/arrays/quantity.js';
import { writeAttributes } from './attributes.js';

/** These are h5wasm's names for the types. It would mistake NumPy's '<f8' for float32. */
const DTYPES = { float32: '<f', float64: '<d' } as const;

export interface DatasetShape {
  readonly precision: Precision;
  readonly shape: readonly number[];
  readonly chunks: readonly number[];
  /** The gzip level, if any. */
  readonly gzip?: number;
}

/** A dataset with no values yet. A chunk takes no room in the file until it is written. */
export function createEmpty(group: Group, name: string, { precision, shape, chunks, gzip }: DatasetShape): Dataset {
  const empty = { name, data: allocate(precision, 0), dtype: DTYPES[precision] };
  if (sizeOf(shape) === 0) return group.create_dataset({ ...empty, shape: [...shape] });
  const compression = gzip ? ({ compression: 'gzip', compression_opts: gzip } as const) : {};
  const dataset = group.create_dataset({
    ...empty,
    ...compression,
    shape: shape.map(() => 0),
    maxshape: [...shape],
    chunks: [...chunks],
  });
  dataset.resize([...shape]);
  return dataset;
}

export function createColumn(group: Group, name: string, values: readonly number[], units: string): Dataset {
  const dataset = group.create_dataset({
    name,
    data: Float64Array.from(values),
    shape: [values.length],
    dtype: DTYPES.float64,
  });
  writeAttributes(dataset, { units });
  return dataset;
}

export function writeBox(dataset: Dataset, { start, shape }: Box, values: FloatArray): void {
  if (values.length > 0)
    dataset.write_slice(
      start.map((first, axis) => [first, first + shape[axis]]),
      values,
    );
}

export const isDataset = (object: unknown): object is Dataset => (object as Dataset | undefined)?.type === 'Dataset';

export const isGroup = (object: unknown): object is Group => (object as Group | undefined)?.type === 'Group';

export const isFloat = ({ dtype }: Dataset): boolean => dtype === DTYPES.float32 || dtype === DTYPES.float64;

export const precisionOf = (dataset: Dataset): Precision => (dataset.metadata.size === 8 ? 'float64' : 'float32');

/** Large single reads can come back as zeros, so reads are cut to this many values. */
const SLAB_VALUES = 2 ** 22;

/** Every step-th value of a box. */
export function readBox(dataset: Dataset, box: Box, step: readonly number[] = box.shape.map(() => 1)): FloatArray {
  const thinned = wholeBox(box.shape.map((length, axis) => Math.ceil(length / step[axis])));
  const read = ({ start, shape }: Box): FloatArray =>
    dataset.slice(
      start.map((index, axis) => {
        const first = box.start[axis] + index * step[axis];
        return [first, first + (shape[axis] - 1) * step[axis] + 1, step[axis]];
      }),
    ) as FloatArray;
  const size = sizeOf(thinned.shape);
  if (size > 0 && size <= SLAB_VALUES) return read(thinned);
  const values = allocate(precisionOf(dataset), size);
  const slab = slabOf(thinned.shape, SLAB_VALUES);
  for (let index = 0; index < cellCount(thinned, slab); index++) {
    const cell = cellOf(thinned, slab, index);
    pasteBox(read(cell), cell, values, thinned);
  }
  return values;
}
