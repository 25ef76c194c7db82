// Adds a smooth but costly function to a rectangle of samples. Where the samples are fine, it is worked out at a few
// Chebyshev nodes and interpolated. Where they are coarse, it is worked out at each.
import { interpolateChebyshev } from '../numerics/fit-piecewise-chebyshev.js';
import { type Patch, positionIn, stepIn } from '../numerics/piecewise-chebyshev.js';
import { threadKernel, TILE_BYTES } from './kernel.js';

export interface Rectangle {
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

/** A function over one rectangle. */
export interface SmoothPiece {
  /** The indices need not be whole. */
  valueAt(row: number, column: number): number;
  /** How many times it might rise and fall down the rows, and along the columns. */
  readonly cycles: readonly [number, number];
}

export interface SmoothFunction {
  /** Undefined if the function is 0 all over the rectangle. */
  over(rectangle: Rectangle): SmoothPiece | undefined;
  /** The error allowed, as a share of the largest value. 0 asks for every sample to be worked out. */
  readonly tolerance: number;
  /** Values smaller than this are not worth that relative error. */
  readonly negligible: number;
}

/** Sample (i, j) of the rectangle is at `offset + i · stride + j` of `values`, which is the kernel's float64 memory. */
export interface Target {
  readonly values: Float64Array;
  readonly offset: number;
  readonly stride: number;
}

type Outcome = 'done' | 'split rows' | 'split columns' | 'sample each';

/** Nodes go from 3 to 5, 9 and 17 on an axis, and each set holds the one before. */
const [MIN_NODES, MAX_NODES] = [3, 17];
/** A rectangle with no more samples than this is not worth splitting. */
const MIN_SPLIT = 64;

/** The size of each term along the rows (0) and along the columns (1), summed over the other axis. */
function termSizes({ terms: [, rows, columns], coefficients }: Patch): [Float64Array, Float64Array] {
  const sizes: [Float64Array, Float64Array] = [new Float64Array(rows), new Float64Array(columns)];
  for (let k = 0; k < rows * columns; k++) {
    sizes[0][Math.floor(k / columns)] += Math.abs(coefficients[k]);
    sizes[1][k % columns] += Math.abs(coefficients[k]);
  }
  return sizes;
}

/** The most columns that the kernel sums a series on at once, and the most samples. */
const [SERIES_COLUMNS, SERIES_SAMPLES] = [512, TILE_BYTES / 8];

/** Adds a series to the samples. Only its first `used` terms along the columns matter. */
function addSeries(patch: Patch, used: number, area: Rectangle, { offset, stride }: Target): void {
  const { wasm, f64, finished: seriesValues } = threadKernel();
  const [, rowTerms, columnTerms] = patch.terms;
  for (let a = 0, at = wasm.SERIES.value / 8; a < rowTerms; a++) {
    for (let k = 0; k < used; k++) f64[at++] = patch.coefficients[a * columnTerms + k];
  }
  for (let left = 0; left < area.columns; left += SERIES_COLUMNS) {
    const columns = Math.min(SERIES_COLUMNS, area.columns - left);
    // The kernel writes eight columns at a time.
    const padded = 8 * Math.ceil(columns / 8);
    const band = Math.floor(SERIES_SAMPLES / padded);
    for (let top = 0; top < area.rows; top += band) {
      const rows = Math.min(band, area.rows - top);
      const [x, y] = [positionIn(patch, 1, area.row + top), positionIn(patch, 2, area.column + left)];
      wasm.setTile(rows, columns, padded, 0, 0);
      wasm.setSeries(rowTerms, x, stepIn(patch, 1), used, y, stepIn(patch, 2));
      wasm.fillFromSeries(seriesValues);
      for (let i = 0; i < rows; i++) {
        const [from, to] = [seriesValues / 8 + i * padded, offset + (top + i) * stride + left];
        wasm.addBlock(8 * from, columns & ~1, 8 * to);
        if (columns & 1) f64[to + columns - 1] += f64[from + columns - 1];
      }
    }
  }
}

/** Adds the piece by interpolation if it can, and says what else to do if it cannot. */
function tryInterpolating(smooth: SmoothFunction, piece: SmoothPiece, area: Rectangle, target: Target): Outcome {
  const counts = [area.rows, area.columns];
  // Up to three samples are Chebyshev nodes themselves, so a series through them is exact.
  const nodes = counts.map((count, axis) =>
    count <= 3 ? count : Math.max(MIN_NODES, 1 + 2 ** Math.ceil(Math.log2(3 * piece.cycles[axis]))),
  );
  const lower = [0, area.row, area.column] as const;
  const upper = [0, area.row + area.rows - 1, area.column + area.columns - 1] as const;
  const known = new Map<number, [number]>();
  let largest = smooth.negligible;
  const valuesAt = ([, row, column]: readonly number[]): [number] => {
    const key = Math.round(1e3 * (row - area.row)) * 2 ** 26 + Math.round(1e3 * (column - area.column));
    let value = known.get(key);
    if (!value) known.set(key, (value = [piece.valueAt(row, column)]));
    largest = Math.max(largest, Math.abs(value[0]));
    return value;
  };
  for (;;) {
    if (Math.max(...nodes) > MAX_NODES) return nodes[0] > nodes[1] ? 'split rows' : 'split columns';
    if (2 * nodes[0] * nodes[1] > area.rows * area.columns) return 'sample each';
    const patch = interpolateChebyshev(valuesAt, { lower, upper }, [1, nodes[0], nodes[1]]);
    const [sizes, allowed] = [termSizes(patch), smooth.tolerance * largest];
    // The last term may be small by symmetry alone, so the one before it has a say.
    const isShort = sizes.map((size, axis) => counts[axis] > 3 && size.at(-1)! + size.at(-2)! / 16 > allowed);
    if (!isShort.includes(true)) {
      addSeries(patch, Math.max(1, 1 + sizes[1].findLastIndex((size) => size > allowed / 4)), area, target);
      return 'done';
    }
    for (const axis of [0, 1]) if (isShort[axis]) nodes[axis] = 2 * nodes[axis] - 1;
  }
}

/** It overwrites the kernel's tile, and the start of its array for finished blocks. */
export function addSmoothFunction(smooth: SmoothFunction, area: Rectangle, target: Target): void {
  const piece = smooth.over(area);
  if (!piece) return;
  const { row, column, rows, columns } = area;
  const outcome = smooth.tolerance > 0 ? tryInterpolating(smooth, piece, area, target) : 'sample each';
  if (outcome === 'done') return;
  if (outcome === 'sample each' || rows * columns <= MIN_SPLIT) {
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) {
        target.values[target.offset + i * target.stride + j] += piece.valueAt(row + i, column + j);
      }
    }
    return;
  }
  const [top, left] = outcome === 'split rows' ? [rows >> 1, 0] : [0, columns >> 1];
  addSmoothFunction(smooth, { row, column, rows: top || rows, columns: left || columns }, target);
  addSmoothFunction(
    smooth,
    { row: row + top, column: column + left, rows: rows - top, columns: columns - left },
    { ...target, offset: target.offset + top * target.stride + left },
  );
}
