// Evaluates a two-dimensional Chebyshev series on the tile.
import { madd, madd4, pair } from './lanes';
import { addFloat64Row } from './output';
import { columns, rows, stride } from './tile';

/** [row term][column term], at most 24 × 24. */
export const SERIES: usize = memory.data(24 * 24 * 8, 64);
/** [column][column term], eight columns at a time. */
const BASIS: usize = memory.data(24 * 512 * 8, 64);
/** One row's polynomials, and the series along the columns that is left after summing over them. */
const ROW_BASIS: usize = memory.data(24 * 8, 64);
const ROW_SERIES: usize = memory.data(26 * 8, 64);

let rowTerms: usize = 0;
let columnTerms: usize = 0;
let firstX: f64 = 0;
let stepX: f64 = 0;

/** Row i is at x + i · dx, and column j at y + j · dy, both in [−1, 1]. */
export function setSeries(termsInRows: usize, x: f64, dx: f64, termsInColumns: usize, y: f64, dy: f64): void {
  rowTerms = termsInRows;
  columnTerms = termsInColumns;
  firstX = x;
  stepX = dx;
  for (let j = 0; j < ((columns + 7) & ~7); j += 2) {
    const position = f64x2(y + <f64>j * dy, y + <f64>(j + 1) * dy);
    let at = BASIS + <usize>(j >> 3) * (columnTerms << 6) + ((<usize>(j & 7)) << 3);
    let previous = position;
    let current = pair(1);
    for (let b: usize = 0; b < columnTerms; b++, at += 64) {
      v128.store(at, current);
      const next = f64x2.sub(f64x2.mul(f64x2.add(position, position), current), previous);
      previous = current;
      current = next;
    }
  }
}

function sumOverRowTerms(x: f64): void {
  const end = ROW_BASIS + (rowTerms << 3);
  for (let at = ROW_BASIS, previous = x, current: f64 = 1; at < end; at += 8) {
    store<f64>(at, current);
    const next = 2 * x * current - previous;
    previous = current;
    current = next;
  }
  // Four terms are summed at once. Those beyond the last are never used.
  for (let b: usize = 0; b < columnTerms << 3; b += 32) {
    let first = pair(0);
    let second = first;
    for (let at = ROW_BASIS, term = SERIES + b; at < end; at += 8, term += columnTerms << 3) {
      first = madd(v128.load64_splat(at), v128.load(term), first);
      second = madd(v128.load64_splat(at), v128.load(term, 16), second);
    }
    v128.store(ROW_SERIES + b, first);
    v128.store(ROW_SERIES + b, second, 16);
  }
}

function fillRow(row: i32, target: usize): void {
  const lastTerm = ROW_SERIES + (columnTerms << 3);
  sumOverRowTerms(firstX + <f64>row * stepX);
  let basis = BASIS;
  for (let at = target, end = at + ((<usize>columns) << 3); at < end; at += 64) {
    let a = v128.load64_splat(ROW_SERIES);
    let b = a;
    let c = a;
    let d = a;
    basis += 64;
    for (let term = ROW_SERIES + 8; term < lastTerm; term += 8, basis += 64) {
      const factor = v128.load64_splat(term);
      a = madd(factor, v128.load(basis), a);
      b = madd(factor, v128.load(basis, 16), b);
      c = madd(factor, v128.load(basis, 32), c);
      d = madd(factor, v128.load(basis, 48), d);
    }
    v128.store(at, a);
    v128.store(at, b, 16);
    v128.store(at, c, 32);
    v128.store(at, d, 48);
  }
}

export function fillFromSeries(target: usize): void {
  for (let i = 0; i < rows; i++) fillRow(i, target + ((<usize>(i * stride)) << 3));
}

const ROW: usize = memory.data(512 * 8, 64);

/** Adds the series to the tile's part of an array of float64. */
export function addFloat64Series(target: usize): void {
  for (let i = 0; i < rows; i++, target += (<usize>stride) << 3) {
    fillRow(i, ROW);
    addFloat64Row(ROW, target, target);
  }
}

/** The basis in float32, sixteen columns at a time. */
const FLOAT32_BASIS: usize = memory.data(24 * 512 * 4, 64);

function fillFloat32Basis(): void {
  for (let j: usize = 0; j < <usize>((columns + 7) & ~7); j += 2) {
    const from = BASIS + (j >> 3) * (columnTerms << 6) + ((j & 7) << 3);
    const to = FLOAT32_BASIS + (j >> 4) * (columnTerms << 6) + ((j & 15) << 2);
    for (let k: usize = 0; k < columnTerms << 6; k += 64) {
      v128.store64_lane(to + k, f32x4.demote_f64x2_zero(v128.load(from + k)), 0);
    }
  }
}

/** The same for float32. It takes twice the columns in one step, and errs by about 2e-7 of the series' size. */
export function addFloat32Series(target: usize): void {
  const bytes = (<usize>columns) << 2;
  fillFloat32Basis();
  for (let i = 0; i < rows; i++, target += (<usize>stride) << 2) {
    sumOverRowTerms(firstX + <f64>i * stepX);
    for (let k: usize = 0; k < columnTerms; k++) store<f32>(ROW + 4 * k, <f32>load<f64>(ROW_SERIES + 8 * k));
    for (let column: usize = 0, basis = FLOAT32_BASIS; column < bytes; column += 64) {
      let a = v128.load32_splat(ROW);
      let b = a;
      let c = a;
      let d = a;
      basis += 64;
      for (let term = ROW + 4; term < ROW + 4 * columnTerms; term += 4, basis += 64) {
        const factor = v128.load32_splat(term);
        a = madd4(factor, v128.load(basis), a);
        b = madd4(factor, v128.load(basis, 16), b);
        c = madd4(factor, v128.load(basis, 32), c);
        d = madd4(factor, v128.load(basis, 48), d);
      }
      // The last columns of a row may not fill all four vectors, so they go by way of a spare place.
      const isWhole = column + 64 <= bytes;
      const at = isWhole ? target + column : ROW + 128;
      if (!isWhole) memory.copy(at, target + column, bytes - column);
      v128.store(at, f32x4.add(a, v128.load(at)));
      v128.store(at, f32x4.add(b, v128.load(at, 16)), 16);
      v128.store(at, f32x4.add(c, v128.load(at, 32)), 32);
      v128.store(at, f32x4.add(d, v128.load(at, 48)), 48);
      if (!isWhole) memory.copy(target + column, at, bytes - column);
    }
  }
}
