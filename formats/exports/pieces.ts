// A binary file is described as a list of pieces: fixed bytes, and arrays that are streamed with their axes reordered.
import { allocate, bytesPerValue, cellCount, cellOf, sizeOf, stridesOf, wholeBox } from '../../src/arrays/boxes.js';
import type { FloatArray } from '../../src/arrays/quantity.js';
import { type Draft, writeAt } from './draft.js';
import { shapeOf, type SourceArray } from './source.js';

export interface ArrayPiece {
  readonly array: SourceArray;
  /** The array's axes, from the slowest in the file to the fastest. */
  readonly order: readonly number[];
  readonly bigEndian?: boolean;
}

export type Piece = Uint8Array | ArrayPiece;

export const inCOrder = (array: SourceArray): ArrayPiece => ({ array, order: array.axes.map((_, k) => k) });

export const inFortranOrder = (array: SourceArray): ArrayPiece => ({
  array,
  order: inCOrder(array).order.toReversed(),
});

export const byteLength = (pieces: readonly Piece[]): number =>
  pieces.reduce(
    (sum, piece) =>
      sum + ('array' in piece ? sizeOf(shapeOf(piece.array)) * bytesPerValue(piece.array.precision) : piece.length),
    0,
  );

const TILE_VALUES = 2 ** 22;
/** The fewest values that should go to the file in one write. */
const MIN_RUN = 1024;

/** A tile first grows along the file's fastest axes, so that writes are long, and then along the array's, so that reads are. */
function tileFor(shape: readonly number[], order: readonly number[]): number[] {
  const tile = shape.map(() => 1);
  const grow = (axes: readonly number[], max: number): void => {
    for (const axis of axes) {
      tile[axis] = Math.min(shape[axis], Math.max(tile[axis], Math.floor((max * tile[axis]) / sizeOf(tile))));
      if (tile[axis] < shape[axis]) return;
    }
  };
  grow(order.toReversed(), MIN_RUN);
  grow(
    shape.map((_, k) => shape.length - 1 - k),
    TILE_VALUES,
  );
  return tile;
}

const BLOCK = 32;

/** Copies C-order values so that their axes come in this order. */
function reorder(values: FloatArray, shape: readonly number[], order: readonly number[], target: FloatArray): void {
  const long = order.filter((axis) => shape[axis] > 1);
  if (long.every((axis, k) => k === 0 || axis > long[k - 1])) return target.set(values);
  const [from, inOrder] = [stridesOf(shape), stridesOf(order.map((axis) => shape[axis]))];
  const to = shape.map((_, axis) => inOrder[order.indexOf(axis)]);
  // The two innermost loops run in small blocks over the fastest axis of each side, so that both stay in the cache.
  const inner = long.at(-1)!;
  const outer = Math.max(...long.filter((axis) => axis !== inner));
  const plane = shape.map((length, axis) => (axis === inner || axis === outer ? length : 1));
  const [width, height, step, rowFrom, rowTo] = [shape[inner], shape[outer], from[inner], from[outer], to[outer]];
  for (let index = 0; index < cellCount(wholeBox(shape), plane); index++) {
    const { start } = cellOf(wholeBox(shape), plane, index);
    const [source, place] = [from, to].map((strides) => start.reduce((sum, at, axis) => sum + at * strides[axis], 0));
    for (let left = 0; left < width; left += BLOCK) {
      const right = Math.min(width, left + BLOCK);
      for (let row = 0; row < height; row++) {
        for (let k = left; k < right; k++) target[place + row * rowTo + k] = values[source + row * rowFrom + k * step];
      }
    }
  }
}

/** After each tile, yields the number of bytes that it wrote. */
function* writeArray(descriptor: number, position: number, { array, order, bigEndian }: ArrayPiece): Iterable<number> {
  const whole = wholeBox(shapeOf(array));
  if (sizeOf(whole.shape) === 0) return;
  const ordered = (values: readonly number[]): number[] => order.map((axis) => values[axis]);
  const [tile, width] = [tileFor(whole.shape, order), bytesPerValue(array.precision)];
  const [fileShape, buffer] = [ordered(whole.shape), allocate(array.precision, sizeOf(tile))];
  const strides = stridesOf(fileShape);
  for (let index = 0; index < cellCount(whole, tile); index++) {
    const cell = cellOf(whole, tile, index);
    reorder(array.read(cell), cell.shape, order, buffer);
    const bytes = Buffer.from(buffer.buffer, 0, sizeOf(cell.shape) * width);
    if (bigEndian) bytes[width === 8 ? 'swap64' : 'swap32']();
    const box = { start: ordered(cell.start), shape: ordered(cell.shape) };
    const cut = box.shape.findLastIndex((length, axis) => length < fileShape[axis]);
    const run = box.shape.map((length, axis) => (axis >= cut ? length : 1));
    for (let k = 0, size = sizeOf(run) * width; k * size < bytes.length; k++) {
      const offset = cellOf(box, run, k).start.reduce((sum, at, axis) => sum + at * strides[axis], 0);
      writeAt(descriptor, bytes.subarray(k * size, (k + 1) * size), position + offset * width);
    }
    yield bytes.length;
  }
}

export function draftOf(pieces: readonly Piece[]): Draft {
  const bytes = byteLength(pieces);
  return {
    bytes,
    *write(descriptor) {
      let done = 0;
      for (const piece of pieces) {
        if ('array' in piece) for (const added of writeArray(descriptor, done, piece)) yield (done += added) / bytes;
        else {
          writeAt(descriptor, piece, done);
          done += piece.length;
        }
      }
    },
  };
}
