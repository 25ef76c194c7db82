// The current tile of a density product: its samples' field coordinates, and the sums that striations are added to.
import { madd, pair } from './lanes';

export const TILE_SAMPLES: usize = 4096;
export const ARRAY_BYTES: usize = TILE_SAMPLES * 8;

/** Three arrays, which hold u, v and s for each sample. */
export const COORDINATES: usize = memory.data(3 * 4096 * 8, 64);
export const V_OFFSET: usize = ARRAY_BYTES;
export const S_OFFSET: usize = 2 * ARRAY_BYTES;

export const SUM: usize = memory.data(4096 * 8, 64);
/** The float32 sum, which float32 density uses instead. */
export const FLOAT32_SUM: usize = memory.data(4096 * 4, 64);

/** A striation in a list is u, v, radius and amplitude. */
export const STRIATION_BYTES: usize = 32;

export let rows: i32 = 0;
export let columns: i32 = 0;
/** Samples from one row to the next; a multiple of 8. */
export let stride: i32 = 0;
/** Subtracted from a striation's position to bring it to the tile's coordinates. */
export let originU: f64 = 0;
export let originV: f64 = 0;

/** The frame: sample (i, j) is within `margin` of base + i · row + j · column. Curved lines need the margin. */
export let baseU: f64 = 0;
export let baseV: f64 = 0;
export let rowU: f64 = 0;
export let rowV: f64 = 0;
export let columnU: f64 = 0;
export let columnV: f64 = 0;
export let margin: f64 = 0;

export function setTile(rowCount: i32, columnCount: i32, rowStride: i32, u: f64, v: f64): void {
  rows = rowCount;
  columns = columnCount;
  stride = rowStride;
  originU = u;
  originV = v;
}

export function clear(start: usize, bytes: usize): void {
  for (let at = start; at < start + bytes; at += 64) {
    v128.store(at, pair(0));
    v128.store(at, pair(0), 16);
    v128.store(at, pair(0), 32);
    v128.store(at, pair(0), 48);
  }
}

export function clearSum(): void {
  clear(SUM, (<usize>(rows * stride)) << 3);
}

export function fillLinear(target: usize, base: f64, perRow: f64, perColumn: f64): void {
  for (let i = 0; i < rows; i++) {
    const start = pair(base + <f64>i * perRow);
    const row = target + ((<usize>(i * stride)) << 3);
    let index = f64x2(0, 1);
    let j = 0;
    do {
      v128.store(row + ((<usize>j) << 3), madd(index, pair(perColumn), start));
      index = f64x2.add(index, pair(2));
      j += 2;
    } while (j < columns);
  }
}

/** Fills u and v for straight field lines, with sample (0, 0) at the origin. */
export function setLinearFrame(perRowU: f64, perRowV: f64, perColumnU: f64, perColumnV: f64): void {
  baseU = baseV = margin = 0;
  rowU = perRowU;
  rowV = perRowV;
  columnU = perColumnU;
  columnV = perColumnV;
  fillLinear(COORDINATES, 0, rowU, columnU);
  fillLinear(COORDINATES + V_OFFSET, 0, rowV, columnV);
}

/** The largest distance of an array's values from base + i · perRow + j · perColumn. */
function departure(values: usize, base: f64, perRow: f64, perColumn: f64): f64 {
  let even = pair(0);
  let odd = pair(0);
  let tail: f64 = 0;
  const step = pair(4 * perColumn);
  const whole = columns & ~3;
  for (let i = 0; i < rows; i++) {
    const start = base + <f64>i * perRow;
    const row = values + ((<usize>(i * stride)) << 3);
    let first = f64x2(start, start + perColumn);
    let second = f64x2.add(first, pair(2 * perColumn));
    for (let at = row; at < row + ((<usize>whole) << 3); at += 32) {
      even = f64x2.pmax(even, f64x2.abs(f64x2.sub(v128.load(at), first)));
      odd = f64x2.pmax(odd, f64x2.abs(f64x2.sub(v128.load(at, 16), second)));
      first = f64x2.add(first, step);
      second = f64x2.add(second, step);
    }
    for (let j = whole; j < columns; j++) {
      tail = max(tail, abs(load<f64>(row + ((<usize>j) << 3)) - start - <f64>j * perColumn));
    }
  }
  even = f64x2.pmax(even, odd);
  return max(tail, max(f64x2.extract_lane(even, 0), f64x2.extract_lane(even, 1)));
}

function slope(values: usize, count: i32, apart: i32): f64 {
  return count < 2
    ? 0
    : (load<f64>(values + ((<usize>((count - 1) * apart)) << 3)) - load<f64>(values)) / <f64>(count - 1);
}

/** Sets the frame from coordinates that are filled already. */
export function fitFrame(): void {
  baseU = load<f64>(COORDINATES);
  baseV = load<f64>(COORDINATES + V_OFFSET);
  rowU = slope(COORDINATES, rows, stride);
  rowV = slope(COORDINATES + V_OFFSET, rows, stride);
  columnU = slope(COORDINATES, columns, 1);
  columnV = slope(COORDINATES + V_OFFSET, columns, 1);
  const inU = departure(COORDINATES, baseU, rowU, columnU);
  const inV = departure(COORDINATES + V_OFFSET, baseV, rowV, columnV);
  margin = sqrt(inU * inU + inV * inV);
}

/** The longer of the steps between samples. */
export function longestStep(): f64 {
  return sqrt(max(rowU * rowU + rowV * rowV, columnU * columnU + columnV * columnV));
}
