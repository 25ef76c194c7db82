import type { Box, FloatArray, Precision } from './quantity.js';

export const sizeOf = (shape: readonly number[]): number => shape.reduce((size, length) => size * length, 1);

/** C order. */
export const stridesOf = (shape: readonly number[]): number[] => shape.map((_, axis) => sizeOf(shape.slice(axis + 1)));

export const wholeBox = (shape: readonly number[]): Box => ({ start: shape.map(() => 0), shape });

export const bytesPerValue = (precision: Precision): number => (precision === 'float64' ? 8 : 4);

export function allocate(precision: Precision, size: number, shared = false): FloatArray {
  const buffer = new (shared ? SharedArrayBuffer : ArrayBuffer)(size * bytesPerValue(precision)) as ArrayBuffer;
  return precision === 'float64' ? new Float64Array(buffer) : new Float32Array(buffer);
}

/** How many cells of this shape it takes to cover a box. */
export const cellCount = (box: Box, cell: readonly number[]): number =>
  sizeOf(box.shape.map((length, axis) => Math.ceil(length / cell[axis])));

/** The cell of that number, in C order, cut short at the box's edges. */
export function cellOf(box: Box, cell: readonly number[], index: number): Box {
  const start = [...box.start];
  const shape = [...cell];
  for (let axis = cell.length - 1; axis >= 0; axis--) {
    const count = Math.ceil(box.shape[axis] / cell[axis]);
    const offset = (index % count) * cell[axis];
    start[axis] += offset;
    shape[axis] = Math.min(cell[axis], box.shape[axis] - offset);
    index = Math.floor(index / count);
  }
  return { start, shape };
}

/** Copies the values of a box into those of a box around it. */
export function pasteBox(source: FloatArray, inner: Box, target: FloatArray, outer: Box): void {
  const width = inner.shape.at(-1) ?? 1;
  const row = inner.shape.map((_, axis) => (axis === inner.shape.length - 1 ? width : 1));
  const strides = stridesOf(outer.shape);
  for (let index = 0; index * width < sizeOf(inner.shape); index++) {
    const { start } = cellOf(inner, row, index);
    const offset = start.reduce((sum, at, axis) => sum + (at - outer.start[axis]) * strides[axis], 0);
    target.set(source.subarray(index * width, (index + 1) * width), offset);
  }
}

/** The largest run of a shape, in C order, that holds at most this many values: whole rows of the last axes first. */
export function slabOf(shape: readonly number[], values: number): number[] {
  return shape.map((length, axis) => Math.max(1, Math.min(length, Math.floor(values / sizeOf(shape.slice(axis + 1))))));
}
