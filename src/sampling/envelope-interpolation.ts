// Fits a smooth but costly function over a rectangle of samples. Where the samples are fine, it is worked out at a few
// Chebyshev nodes and interpolated. Where they are coarse, it is worked out at each.
import { truncated } from '../numerics/fit-piecewise-chebyshev.js';
import type { Patch } from '../numerics/piecewise-chebyshev.js';
import { MAX_NODES, NodeValues, type Rectangle, type SmoothPiece } from './envelope-nodes.js';

export interface SmoothFunction {
  /** Undefined if the function is 0 all over the rectangle. */
  over(rectangle: Rectangle): SmoothPiece | undefined;
  /** The error allowed, as a share of the largest value. 0 asks for every sample to be worked out. */
  readonly tolerance: number;
  /** True if its slope or its curvature may jump. */
  readonly hasCorners: boolean;
  /** Values smaller than this are not worth that relative error. */
  readonly negligible: number;
}

/** How a rectangle's values are found. The halves of one that is split are fitted when they are first needed. */
export type Fit =
  | { readonly kind: 'zero' }
  | { readonly kind: 'series'; readonly patch: Patch }
  | { readonly kind: 'exact'; readonly piece: SmoothPiece; readonly largest: number }
  | {
      readonly kind: 'split';
      readonly areas: readonly Rectangle[];
      readonly halves: (Fit | undefined)[];
      readonly largest: number;
    };

const MIN_NODES = 3;
/** A rectangle with no more samples than this is not worth splitting. */
const MIN_SPLIT = 64;
/** With no more nodes than this, a rectangle is not worth probing first. */
const MAX_UNPROBED = 51;

/** The size of each term along the rows (0) and along the columns (1), summed over the other axis. */
function termSizes({ terms: [, rows, columns], coefficients }: Patch): [Float64Array, Float64Array] {
  const sizes: [Float64Array, Float64Array] = [new Float64Array(rows), new Float64Array(columns)];
  for (let k = 0; k < rows * columns; k++) {
    sizes[0][Math.floor(k / columns)] += Math.abs(coefficients[k]);
    sizes[1][k % columns] += Math.abs(coefficients[k]);
  }
  return sizes;
}

/** The error of a series whose terms have these sizes. They are taken in pairs, since one may be small by chance. */
function errorOf(sizes: Float64Array, hasCorners: boolean): number {
  const last = sizes.length - 1;
  if (last === 2) return sizes[2] + sizes[1] / 16;
  // The terms of a corner fall slowly, and their aliases can cancel the last few.
  if (hasCorners) return sizes.subarray(Math.ceil(0.7 * last)).reduce((sum, size) => sum + size) * 2;
  const pair = sizes[last] + sizes[last - 1];
  const before = sizes[last - 2] + sizes[last - 3];
  // The pairs that are left out are taken to go on falling at this rate. Each adds as much again by its alias.
  const rate = Math.min(0.7, Math.max(0.1, pair / before || 0));
  return Math.max((2 * pair * rate) / (1 - rate), last > 4 ? before / 8 : 0);
}

function split(area: Rectangle, byRows: boolean, largest: number): Fit {
  const { row, column, rows, columns } = area;
  const [top, left] = byRows ? [rows >> 1, 0] : [0, columns >> 1];
  const first = { row, column, rows: top || rows, columns: left || columns };
  const second = { row: row + top, column: column + left, rows: rows - top, columns: columns - left };
  return { kind: 'split', areas: [first, second], halves: [], largest };
}

/** A rectangle that is sure to be split tries this many samples first, so that its faint parts are not followed closely. */
const FIRST_SAMPLES = 16;
const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;

function firstLargest({ negligible, tolerance }: SmoothFunction, piece: SmoothPiece, area: Rectangle): number {
  let largest = negligible;
  const count = tolerance > 0 && 3 * Math.max(...piece.cycles) >= MAX_NODES ? FIRST_SAMPLES : 0;
  for (let k = 0; k < Math.min(count, (area.rows * area.columns) >> 3); k++) {
    const [row, column] = [(k / count) * area.rows, ((k * GOLDEN_SHARE) % 1) * area.columns].map(Math.floor);
    largest = Math.max(largest, Math.abs(piece.valueAt(area.row + row, area.column + column, largest)));
  }
  return largest;
}

/**
 * Interpolates if few enough nodes will do. Otherwise it splits the axis that needs too many.
 * `known` is the largest value that has been met in the rectangle of which this is a part.
 */
export function fitSmoothFunction(smooth: SmoothFunction, area: Rectangle, known?: number): Fit {
  const piece = smooth.over(area);
  if (!piece) return { kind: 'zero' };
  const values = new NodeValues(piece, area, known ?? firstLargest(smooth, piece, area));
  const exact = (): Fit => ({ kind: 'exact', piece, largest: values.largest });
  if (smooth.tolerance === 0) return exact();
  const [counts, samples] = [[area.rows, area.columns], area.rows * area.columns];
  // Up to three samples are Chebyshev nodes themselves, so a series through them is exact.
  const nodes = counts.map((count, axis) =>
    count <= 3 ? count : Math.max(MIN_NODES, 1 + 2 ** Math.ceil(Math.log2(3 * piece.cycles[axis]))),
  );
  const isShort = (patch: Patch, axis: number): boolean =>
    counts[axis] > 3 && errorOf(termSizes(patch)[axis], smooth.hasCorners) > smooth.tolerance * values.largest;
  while (Math.max(...nodes) <= MAX_NODES) {
    if (2 * nodes[0] * nodes[1] > samples) return exact();
    // The middle row and column are nodes of the whole. They are tried first, and mostly show if it needs more.
    const lines =
      nodes[0] * nodes[1] > MAX_UNPROBED
        ? [isShort(values.seriesThrough(nodes[0], 1), 0), isShort(values.seriesThrough(1, nodes[1]), 1)]
        : [];
    const patch = lines.includes(true) ? undefined : values.seriesThrough(nodes[0], nodes[1]);
    const short = patch ? [isShort(patch, 0), isShort(patch, 1)] : lines;
    if (patch && !short.includes(true)) {
      const last = termSizes(patch)[1].findLastIndex((size) => size > (smooth.tolerance * values.largest) / 4);
      return { kind: 'series', patch: truncated(patch, [1, nodes[0], Math.max(1, last + 1)]) };
    }
    for (const axis of [0, 1]) if (short[axis]) nodes[axis] = 2 * nodes[axis] - 1;
  }
  return samples > MIN_SPLIT ? split(area, nodes[0] > nodes[1], values.largest) : exact();
}
