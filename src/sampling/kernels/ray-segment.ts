// One segment of a grid's rays. Each coordinate is a parabola c0 + c1 t + c2 t² along it, for t from −1 to 1, and each
// of those coefficients is a cubic in the row i and the column j. The plane of (u, v) is moved and turned into (x, y),
// with x along the central ray, so that y stays small enough for float32.
import { madd, pair, step, vectorOf } from './lanes';
import { centreRow, gridRows, halfColumns, halfRows, rowPosition, shear } from './ray-grid';
import { entriesPerMetre, lowestHeight } from './weights';

/** The place of each quantity among the 13. The first four have three each: c0, c1 and c2. */
export const X: usize = 0;
export const Y: usize = 3;
export const S: usize = 6;
export const HEIGHT: usize = 9;
export const LENGTH: usize = 12;
const QUANTITIES: usize = 13;

/** [power of i][quantity][power of j], in float64 and in float32. */
const CUBICS: usize = memory.data(4 * 13 * 32, 64);
const FLOAT32_CUBICS: usize = memory.data(4 * 13 * 16, 64);
const POWER_BYTES: usize = 13 * 32;

/** The (u, v) of the point x = y = 0, and the unit vector along x. */
export let originU: f64 = 0;
export let originV: f64 = 0;
export let alongU: f64 = 1;
export let alongV: f64 = 0;

/** 2 / σs, which makes s run from −1 to 1 over the striations' length; 0 if they are endless. */
export let perHalfLength: f64 = 0;
export let isScaled = false;

export function setWeighting(striationLength: f64, scaled: bool): void {
  perHalfLength = 2 / striationLength;
  isScaled = scaled;
}

/**
 * Pairs of (x, y) for each of c0, c1 and c2: the value at the grid's centre, its change for each row along the grid's
 * columns, its change for each column, a bound on what is not linear, and a bound on its whole change over the grid.
 */
export const OUTLINE: usize = memory.data(15 * 16, 16);
export const CENTRE: usize = 0;
export const PER_ROW: usize = 48;
export const PER_COLUMN: usize = 96;
export const RESIDUAL: usize = 144;
export const SPREAD: usize = 192;

function at(quantity: usize, powerOfI: usize): usize {
  return CUBICS + powerOfI * POWER_BYTES + (quantity << 5);
}

/** Fits parabolas through one component of three cross-sections, which are [component][power of i][power of j]. */
function fitParabolas(quantity: usize, start: usize, middle: usize, end: usize, factor: f64): void {
  for (let k: usize = 0; k < 128; k += 16) {
    const before = v128.load(start + k);
    const centre = v128.load(middle + k);
    const after = v128.load(end + k);
    const target = at(quantity, k >> 5) + (k & 16);
    const bend = f64x2.add(f64x2.sub(after, centre), f64x2.sub(before, centre));
    v128.store(target, f64x2.mul(centre, pair(factor)));
    v128.store(target, f64x2.mul(f64x2.sub(after, before), pair(factor / 2)), 32);
    v128.store(target, f64x2.mul(bend, pair(factor / 2)), 64);
  }
}

/** Taylor's shift of every cubic in i, from the centre of the block to that of the grid. */
function moveToGridCentre(): void {
  const by = pair(centreRow);
  for (let k = CUBICS; k < CUBICS + POWER_BYTES; k += 16) {
    const c3 = v128.load(k + 3 * POWER_BYTES);
    const c2 = madd(c3, by, v128.load(k + 2 * POWER_BYTES));
    const c1 = madd(c2, by, v128.load(k + POWER_BYTES));
    const d2 = madd(c3, by, c2);
    v128.store(k, madd(c1, by, v128.load(k)));
    v128.store(k + POWER_BYTES, madd(d2, by, c1));
    v128.store(k + 2 * POWER_BYTES, madd(c3, by, d2));
  }
}

function turnAlongCentralRay(): void {
  originU = load<f64>(at(X, 0));
  originV = load<f64>(at(Y, 0));
  store<f64>(at(X, 0), 0);
  store<f64>(at(Y, 0), 0);
  const du = load<f64>(at(X + 1, 0));
  const dv = load<f64>(at(Y + 1, 0));
  const length = sqrt(du * du + dv * dv);
  alongU = length > 0 ? du / length : 1;
  alongV = length > 0 ? dv / length : 0;
  for (let power: usize = 0; power < 4; power++) {
    for (let k = at(X, power); k < at(Y, power); k += 16) {
      const u = v128.load(k);
      const v = v128.load(k, 96);
      v128.store(k, madd(u, pair(alongU), f64x2.mul(v, pair(alongV))));
      v128.store(k, madd(u, pair(-alongV), f64x2.mul(v, pair(alongU))), 96);
    }
  }
}

function term(k: usize, powerOfI: usize, powerOfJ: usize): v128 {
  const address = at(X + k, powerOfI) + (powerOfJ << 3);
  return v128.load64_lane(address + 96, v128.load64_zero(address), 1);
}

function fillOutline(): void {
  const mostI = pair(halfRows);
  const mostJ = pair(halfColumns + abs(shear) * halfRows);
  for (let k: usize = 0; k < 3; k++) {
    let residual = pair(0);
    for (let a = 3; a >= 0; a--) {
      let inJ = pair(0);
      for (let b = 3; b >= 0; b--) inJ = madd(inJ, mostJ, a + b < 2 ? pair(0) : f64x2.abs(term(k, a, b)));
      residual = madd(residual, mostI, inJ);
    }
    const perColumn = term(k, 0, 1);
    const perRow = madd(perColumn, pair(shear), term(k, 1, 0));
    const spread = madd(f64x2.abs(perRow), mostI, madd(f64x2.abs(perColumn), pair(halfColumns), residual));
    const target = OUTLINE + (k << 4);
    v128.store(target + CENTRE, term(k, 0, 0));
    v128.store(target + PER_ROW, perRow);
    v128.store(target + PER_COLUMN, perColumn);
    v128.store(target + RESIDUAL, residual);
    v128.store(target + SPREAD, spread);
  }
}

/** For each row, the cubics in j. They are made when a striation first needs them. */
const ROW_CUBICS: usize = memory.data(512 * 13 * 32, 64);
const IS_ROW_READY: usize = memory.data(512, 16);

/** Sets the segment from the cross-sections at its start, middle and end. It is `layers` layers long. */
export function setSegment(start: usize, middle: usize, end: usize, layers: f64): void {
  fitParabolas(X, start, middle, end, 1);
  fitParabolas(Y, start + 128, middle + 128, end + 128, 1);
  fitParabolas(S, start + 256, middle + 256, end + 256, perHalfLength);
  fitParabolas(HEIGHT, start + 512, middle + 512, end + 512, isScaled ? entriesPerMetre : 0);
  if (isScaled) store<f64>(at(HEIGHT, 0), load<f64>(at(HEIGHT, 0)) - lowestHeight * entriesPerMetre);
  for (let k: usize = 0; k < 128; k += 16) {
    v128.store(at(LENGTH, k >> 5) + (k & 16), f64x2.mul(v128.load(middle + 384 + k), pair(layers / 2)));
  }
  if (centreRow !== 0) moveToGridCentre();
  turnAlongCentralRay();
  fillOutline();
  for (let k: usize = 0; k < 4 * POWER_BYTES; k += 16) {
    v128.store64_lane(FLOAT32_CUBICS + (k >> 1), f32x4.demote_f64x2_zero(v128.load(CUBICS + k)), 0);
  }
  for (let row = 0; row < gridRows; row += 16) v128.store(IS_ROW_READY + <usize>row, pair(0));
}

function fillRow<T>(target: usize, row: i32): void {
  const source = sizeof<T>() === 4 ? FLOAT32_CUBICS : CUBICS;
  const bytes = QUANTITIES * 4 * sizeof<T>();
  const i = vectorOf<T>(rowPosition(row));
  let k: usize = 0;
  do {
    const high = step<T>(v128.load(source + 3 * bytes + k), i, v128.load(source + 2 * bytes + k));
    v128.store(target + k, step<T>(step<T>(high, i, v128.load(source + bytes + k)), i, v128.load(source + k)));
    k += 16;
  } while (k < bytes);
  store<bool>(IS_ROW_READY + <usize>row, true);
}

/** The address of a row's cubics, as [quantity][power of j]. A segment is read in one precision only. */
export function rowCubics<T>(row: i32): usize {
  const address = ROW_CUBICS + <usize>row * QUANTITIES * 4 * sizeof<T>();
  if (!load<bool>(IS_ROW_READY + <usize>row)) fillRow<T>(address, row);
  return address;
}

/** One quantity of a row, at the columns j. */
export function quantityAt<T>(cubics: usize, quantity: usize, j: v128, isLinear: bool): v128 {
  const first = cubics + quantity * 4 * sizeof<T>();
  const c0 = v128.load_splat<T>(first);
  const c1 = v128.load_splat<T>(first + sizeof<T>());
  if (isLinear) return step<T>(c1, j, c0);
  const high = step<T>(v128.load_splat<T>(first + 3 * sizeof<T>()), j, v128.load_splat<T>(first + 2 * sizeof<T>()));
  return step<T>(step<T>(high, j, c1), j, c0);
}
