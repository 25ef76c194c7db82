// Adds one striation to the subtiles of a tile. They are first sorted into those that it covers and those that its rim
// cuts, so that the loops that follow hardly branch.
import { madd, madd4, pair } from './lanes';
import {
  ENTRY_BYTES,
  SUBTILE_CENTRES,
  SUBTILE_SUM,
  SUBTILE_TABLES,
  NODE_ENTRIES,
  PASS_STEPS,
  tableStride,
} from './subtiles';
import { columnU, columnV, margin, FLOAT32_SUM, rowU, rowV } from './tile';
import { findColumns, firstColumn, firstRow, lastColumn, lastRow } from './window';

/** For each subtile, three float32 arrays: w at its centre, and the slopes of w in u and in v. */
const TERMS: usize = memory.data(3 * 256, 64);
/**
 * In float32 the profile is (C3 w (w³ + B2 w² + B1 w + B0))², a minimax fit good to 3e-7 that takes only eight steps.
 * The table holds B0, B1 and B2, then the striation's 1 / radius² and its amplitude times C3².
 */
const FACTORS: usize = memory.data<f32>([924.102757, 231.034805, 20.4669207, 0, 0]);
const C3: f64 = 0.0008499032037;

const PASS_BYTES: usize = 2 * ENTRY_BYTES;

/** One bit for each subtile that the striation covers, and for each that its rim cuts. */
let covered: u64 = 0;
let touched: u64 = 0;

function storeTwo(at: usize, value: v128): void {
  v128.store64_lane(at, f32x4.demote_f64x2_zero(value), 0);
}

/** A subtile is covered if r² stays under `inner` all over it, to first order. */
function sortSubtiles(centreU: f64, centreV: f64, radius: f64, inner: f64): void {
  inline.always(findColumns(firstRow, lastRow - firstRow + 1));
  covered = touched = 0;
  if (lastColumn < firstColumn) return;
  const inverse = pair(1 / (radius * radius));
  const slope = f64x2.mul(inverse, pair(-2));
  const outer = pair((radius + margin) * (radius + margin));
  const perRowU = pair(7 * rowU);
  const perRowV = pair(7 * rowV);
  const perColumnU = pair(7 * columnU);
  const perColumnV = pair(7 * columnV);
  const left = (firstColumn >> 3) & ~1;
  const right = lastColumn >> 3;
  const last = (lastRow & ~7) + right;
  let inside: u64 = 0;
  let near: u64 = 0;
  let subtile = (firstRow & ~7) + left;
  do {
    const du = f64x2.sub(v128.load(SUBTILE_CENTRES + ((<usize>subtile) << 3)), pair(centreU));
    const dv = f64x2.sub(v128.load(SUBTILE_CENTRES + ((<usize>subtile) << 3), 512), pair(centreV));
    const squared = madd(du, du, f64x2.mul(dv, dv));
    const alongRows = madd(du, perRowU, f64x2.mul(dv, perRowV));
    const alongColumns = madd(du, perColumnU, f64x2.mul(dv, perColumnV));
    const spread = f64x2.add(f64x2.abs(alongRows), f64x2.abs(alongColumns));
    inside |= (<u64>i64x2.bitmask(f64x2.lt(f64x2.add(squared, spread), pair(inner)))) << subtile;
    near |= (<u64>i64x2.bitmask(f64x2.lt(f64x2.sub(squared, spread), outer))) << subtile;
    const terms = TERMS + ((<usize>subtile) << 2);
    storeTwo(terms, f64x2.sub(pair(1), f64x2.mul(squared, inverse)));
    storeTwo(terms + 256, f64x2.mul(du, slope));
    storeTwo(terms + 512, f64x2.mul(dv, slope));
    subtile = select<i32>(subtile + 2, (subtile & ~7) + 8 + left, (subtile & 7) + 2 <= right);
  } while (subtile <= last);
  covered = inside;
  touched = near & ~inside;
}

function addProfile(target: usize, unclamped: v128, b0: v128, b1: v128, b2: v128, height: v128): void {
  const w = f32x4.pmax(unclamped, f32x4.splat(0));
  const root = f32x4.mul(madd4(madd4(f32x4.add(w, b2), w, b1), w, b0), w);
  v128.store(target, madd4(f32x4.mul(root, height), root, v128.load(target)));
}

/** The part of w that is linear in u and v, at a table's four points. */
function linearPart(entry: usize, terms: usize): v128 {
  const inV = madd4(v128.load(entry, 16), v128.load32_splat(terms + 512), v128.load32_splat(terms));
  return madd4(v128.load(entry), v128.load32_splat(terms + 256), inV);
}

function withCurvature(linear: v128, entry: usize, curvature: v128): v128 {
  return f32x4.sub(linear, f32x4.mul(v128.load(entry, 32), curvature));
}

/** Adds the striation to the nodes of these subtiles, or to their samples in the window's rows. */
function addToEach(subtiles: u64, onNodes: bool, straight: bool): void {
  const b0 = v128.load32_splat(FACTORS);
  const b1 = v128.load32_splat(FACTORS + 4);
  const b2 = v128.load32_splat(FACTORS + 8);
  const curvature = v128.load32_splat(FACTORS + 12);
  const height = v128.load32_splat(FACTORS + 16);
  for (; subtiles !== 0; subtiles &= subtiles - 1) {
    const subtile = <i32>ctz(subtiles);
    const terms = TERMS + ((<usize>subtile) << 2);
    const table = SUBTILE_TABLES + <usize>subtile * tableStride;
    const top = max(subtile & ~7, firstRow);
    // Each pass takes two vectors: two rows of nodes, or the two halves of a row of samples.
    let target = onNodes
      ? SUBTILE_SUM + <usize>(((subtile & ~7) << 6) + ((subtile & 7) << 4))
      : FLOAT32_SUM + <usize>((top << 8) + ((subtile & 7) << 5));
    let entry = table + (onNodes ? NODE_ENTRIES : <usize>(top & 7) * PASS_BYTES);
    const last = onNodes ? entry + PASS_BYTES : table + <usize>(min(subtile | 7, lastRow) & 7) * PASS_BYTES;
    // With straight lines the linear part grows by the same step from pass to pass.
    let left = inline.always(linearPart(entry, terms));
    let right = inline.always(linearPart(entry + ENTRY_BYTES, terms));
    const perU = f32x4.mul(v128.load32_splat(terms + 256), v128.load32_splat(PASS_STEPS + (onNodes ? 8 : 0)));
    const step = madd4(v128.load32_splat(terms + 512), v128.load32_splat(PASS_STEPS + (onNodes ? 12 : 4)), perU);
    do {
      if (!straight) left = inline.always(linearPart(entry, terms));
      if (!straight) right = inline.always(linearPart(entry + ENTRY_BYTES, terms));
      inline.always(addProfile(target, withCurvature(left, entry, curvature), b0, b1, b2, height));
      inline.always(
        addProfile(
          target + (onNodes ? 128 : 16),
          withCurvature(right, entry + ENTRY_BYTES, curvature),
          b0,
          b1,
          b2,
          height,
        ),
      );
      entry += PASS_BYTES;
      target += 256;
      left = f32x4.add(left, step);
      right = f32x4.add(right, step);
    } while (entry <= last);
  }
}

/** Adds a striation over the open window. */
export function addToSubtiles(centreU: f64, centreV: f64, radius: f64, amplitude: f64, inner: f64): void {
  store<f32>(FACTORS, <f32>(1 / (radius * radius)), 12);
  store<f32>(FACTORS, <f32>(amplitude * C3 * C3), 16);
  sortSubtiles(centreU, centreV, radius, inner);
  if (tableStride === 0) {
    inline.always(addToEach(covered, true, true));
    inline.always(addToEach(touched, false, true));
  } else {
    inline.always(addToEach(covered, true, false));
    inline.always(addToEach(touched, false, false));
  }
}
