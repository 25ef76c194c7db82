// A window is the samples of the tile that fall in a rectangle of the reference plane. It is found row by row.
import { larger, smaller } from './lanes';
import { baseU, baseV, columns, columnU, columnV, rows, rowU, rowV } from './tile';

// The rectangle lies along a unit vector. Along it, and across it, a sample is at i · perRow + j · perColumn.
let alongU: f64 = 0;
let alongV: f64 = 0;
let alongPerRow: f64 = 0;
let acrossPerRow: f64 = 0;
let rowsPerAlong: f64 = 0;
let rowsPerAcross: f64 = 0;
let columnsPerAlong: f64 = 0;
let columnsPerAcross: f64 = 0;
/** Where the middle of row 0 is. */
let alongMiddle: f64 = 0;
let acrossMiddle: f64 = 0;

// The current rectangle.
let along: f64 = 0;
let across: f64 = 0;
let halfAlong: f64 = 0;
let halfAcross: f64 = 0;

export let firstRow: i32 = 0;
export let lastRow: i32 = 0;
export let firstColumn: i32 = 0;
export let lastColumn: i32 = 0;

/** If this is not −1, every window holds just one sample. On a grid coarser than its striations, each sample has its own list. */
export let focusRow: i32 = -1;
let focusColumn: i32 = 0;

export function focus(row: i32, column: i32): void {
  focusRow = row;
  focusColumn = column;
}

/** Kernels work on pairs of samples. When a window holds one sample, its neighbour's lane is 0. */
export function inLanes(value: f64): v128 {
  return focusRow < 0 ? f64x2.splat(value) : focusColumn & 1 ? f64x2(0, value) : f64x2(value, 0);
}

/** A step of nothing becomes a tiny one, so an axis along B needs no special case. */
function inverse(step: f64): f64 {
  return abs(step) < 1e-30 ? 1e30 : 1 / step;
}

export function orientWindows(u: f64, v: f64): void {
  const length = sqrt(u * u + v * v);
  alongU = length > 1e-30 ? u / length : 1;
  alongV = length > 1e-30 ? v / length : 0;
  const alongPerColumn = alongU * columnU + alongV * columnV;
  const acrossPerColumn = alongU * columnV - alongV * columnU;
  alongPerRow = alongU * rowU + alongV * rowV;
  acrossPerRow = alongU * rowV - alongV * rowU;
  rowsPerAlong = inverse(alongPerRow);
  rowsPerAcross = inverse(acrossPerRow);
  columnsPerAlong = inverse(alongPerColumn);
  columnsPerAcross = inverse(acrossPerColumn);
  alongMiddle = (alongPerColumn * <f64>(columns - 1)) / 2;
  acrossMiddle = (acrossPerColumn * <f64>(columns - 1)) / 2;
}

/** Sets the rectangle by its centre and half-sizes, and finds its rows. False if it misses the tile. */
export function openWindow(u: f64, v: f64, halfLength: f64, halfWidth: f64): bool {
  along = alongU * (u - baseU) + alongV * (v - baseV);
  across = alongU * (v - baseV) - alongV * (u - baseU);
  const middleA = (along - alongMiddle) * rowsPerAlong;
  const middleB = (across - acrossMiddle) * rowsPerAcross;
  const halfA = (halfLength + abs(alongMiddle)) * abs(rowsPerAlong);
  const halfB = (halfWidth + abs(acrossMiddle)) * abs(rowsPerAcross);
  const first = ceil(larger(0, larger(middleA - halfA, middleB - halfB)));
  const last = smaller(<f64>(rows - 1), smaller(middleA + halfA, middleB + halfB));
  if (first > last) return false;
  halfAlong = halfLength;
  halfAcross = halfWidth;
  firstRow = focusRow < 0 ? <i32>first : focusRow;
  lastRow = focusRow < 0 ? <i32>last : focusRow;
  return true;
}

/** Finds the columns of `count` rows from `row`. The first is even, since kernels work on pairs. */
export function findColumns(row: i32, count: i32): void {
  if (focusRow >= 0) {
    firstColumn = lastColumn = focusColumn & ~1;
    return;
  }
  const spread = <f64>(count - 1) / 2;
  const middleA = (along - (<f64>row + spread) * alongPerRow) * columnsPerAlong;
  const middleB = (across - (<f64>row + spread) * acrossPerRow) * columnsPerAcross;
  const halfA = (halfAlong + spread * abs(alongPerRow)) * abs(columnsPerAlong);
  const halfB = (halfAcross + spread * abs(acrossPerRow)) * abs(columnsPerAcross);
  firstColumn = (<i32>ceil(smaller(<f64>columns + 1, larger(0, larger(middleA - halfA, middleB - halfB))))) & ~1;
  lastColumn = <i32>floor(larger(-1, smaller(<f64>(columns - 1), smaller(middleA + halfA, middleB + halfB))));
}
