// A 64 × 64 tile is 8 × 8 subtiles of 8 × 8 samples. Within a subtile, coordinates are small enough for float32.
// A subtile's nodes are its samples 0, 2, 5 and 7 on each side, which interpolate a cubic almost as well as Chebyshev's.
import { NODE_SUM, NODES, NODES_OF_64, nodeWeight } from './nodes';
import { madd4 } from './lanes';
import { baseU, baseV, columns, columnU, columnV, FLOAT32_SUM, rows, rowU, rowV, COORDINATES, V_OFFSET } from './tile';

/** A subtile's table holds u, v and u² + v² about its centre: for 16 vectors of samples, then for 4 of nodes. */
export const ENTRY_BYTES: usize = 48;
export const NODE_ENTRIES: usize = 16 * ENTRY_BYTES;
const TABLE_BYTES: usize = 20 * ENTRY_BYTES;
export const SUBTILE_TABLES: usize = memory.data(64 * 20 * 48, 64);
/** Bytes from one subtile's table to the next. It is 0 for straight field lines, whose subtiles are all alike. */
export let tableStride: usize = 0;

/** u of every subtile's centre, then v. */
export const SUBTILE_CENTRES: usize = memory.data(2 * 512, 64);

/** In float32, the step in u and v over one row, and over the five rows from nodes 0 and 2 to nodes 5 and 7. */
export const PASS_STEPS: usize = memory.data(16, 16);

/** The sums on the subtiles' nodes: 32 rows of 32. */
export const SUBTILE_SUM: usize = memory.data(32 * 32 * 4, 64);

const SUBTILE_NODES: usize = memory.data<i32>([0, 2, 5, 7]);

function toFloat32(at: usize, centre: v128): v128 {
  const low = f32x4.demote_f64x2_zero(f64x2.sub(v128.load(at), centre));
  const high = f32x4.demote_f64x2_zero(f64x2.sub(v128.load(at, 16), centre));
  return v128.shuffle<f32>(low, high, 0, 1, 4, 5);
}

function fillTable(table: usize, subtileRow: i32, subtileColumn: i32): void {
  const centreU = v128.load64_splat(SUBTILE_CENTRES + ((<usize>(8 * subtileRow + subtileColumn)) << 3));
  const centreV = v128.load64_splat(SUBTILE_CENTRES + ((<usize>(8 * subtileRow + subtileColumn)) << 3) + 512);
  const corner = COORDINATES + ((<usize>(subtileRow * 512 + subtileColumn * 8)) << 3);
  for (let k: usize = 0; k < 16; k++) {
    const at = corner + ((k >> 1) << 9) + ((k & 1) << 5);
    const u = inline.always(toFloat32(at, centreU));
    const v = inline.always(toFloat32(at + V_OFFSET, centreV));
    v128.store(table + k * ENTRY_BYTES, u);
    v128.store(table + k * ENTRY_BYTES, v, 16);
    v128.store(table + k * ENTRY_BYTES, madd4(u, u, f32x4.mul(v, v)), 32);
  }
  for (let k: usize = 0; k < 4; k++) {
    const from = table + <usize>load<i32>(SUBTILE_NODES + (k << 2)) * 2 * ENTRY_BYTES;
    const to = table + NODE_ENTRIES + k * ENTRY_BYTES;
    v128.store(to, v128.shuffle<f32>(v128.load(from), v128.load(from, 48), 0, 2, 5, 7));
    v128.store(to, v128.shuffle<f32>(v128.load(from, 16), v128.load(from, 64), 0, 2, 5, 7), 16);
    v128.store(to, v128.shuffle<f32>(v128.load(from, 32), v128.load(from, 80), 0, 2, 5, 7), 32);
  }
}

export function fillSubtileTables(curved: bool): void {
  for (let subtile = 0; subtile < 64; subtile++) {
    const i = <f64>(subtile & ~7) + 3.5;
    const j = <f64>((subtile & 7) << 3) + 3.5;
    store<f64>(SUBTILE_CENTRES + ((<usize>subtile) << 3), baseU + i * rowU + j * columnU);
    store<f64>(SUBTILE_CENTRES + ((<usize>subtile) << 3), baseV + i * rowV + j * columnV, 512);
  }
  v128.store(PASS_STEPS, f32x4(<f32>rowU, <f32>rowV, <f32>(5 * rowU), <f32>(5 * rowV)));
  tableStride = curved ? TABLE_BYTES : 0;
  if (!curved) return fillTable(SUBTILE_TABLES, 0, 0);
  for (let i = 0; 8 * i < rows; i++) {
    for (let j = 0; 8 * j < columns; j++) fillTable(SUBTILE_TABLES + <usize>(8 * i + j) * TABLE_BYTES, i, j);
  }
}

/** [tile node][subtile node] */
const TILE_WEIGHTS: usize = memory.data(8 * 32 * 4, 64);
for (let k = 0; k < 256; k++) {
  const sample = 8 * ((k & 31) >> 2) + load<i32>(SUBTILE_NODES + ((<usize>(k & 3)) << 2));
  store<f32>(TILE_WEIGHTS + ((<usize>k) << 2), <f32>nodeWeight(NODES_OF_64, 8, k >> 5, sample));
}
/** [subtile node][sample] */
const SUBTILE_WEIGHTS: usize = memory.data(4 * 8 * 4, 64);
for (let k = 0; k < 32; k++)
  store<f32>(SUBTILE_WEIGHTS + ((<usize>k) << 2), <f32>nodeWeight(SUBTILE_NODES, 4, k >> 3, k & 7));

/** Scratch rows: 8 of 32 between the tile's nodes and the subtiles', then 4 of 64 for each row of subtiles. */
const ROWS: usize = memory.data(1024, 64);
const FACTORS: usize = memory.data(64 * 4, 64);

/** Σ factor[k] · source row k, for four rows `pitch` bytes apart and factors `apart` bytes apart. */
function combineFour(
  target: usize,
  bytes: usize,
  source: usize,
  pitch: usize,
  factors: usize,
  apart: usize,
  add: bool,
): void {
  const f0 = v128.load32_splat(factors);
  const f1 = v128.load32_splat(factors + apart);
  const f2 = v128.load32_splat(factors + 2 * apart);
  const f3 = v128.load32_splat(factors + 3 * apart);
  let j: usize = 0;
  do {
    const at = source + j;
    const low = madd4(f0, v128.load(at), f32x4.mul(f1, v128.load(at + pitch)));
    const sum = f32x4.add(low, madd4(f2, v128.load(at + 2 * pitch), f32x4.mul(f3, v128.load(at + 3 * pitch))));
    v128.store(target + j, add ? f32x4.add(v128.load(target + j), sum) : sum);
    j += 16;
  } while (j < bytes);
}

/** Adds the interpolant of the tile's nodes to the subtiles' nodes. */
export function spreadToSubtiles(): void {
  for (let k: usize = 0; k < 64; k++) store<f32>(FACTORS + (k << 2), <f32>load<f64>(NODES + NODE_SUM + (k << 3)));
  for (let k: usize = 0; k < 8; k++) {
    inline.always(combineFour(ROWS + (k << 7), 128, TILE_WEIGHTS, 128, FACTORS + (k << 5), 4, false));
    inline.always(combineFour(ROWS + (k << 7), 128, TILE_WEIGHTS + 512, 128, FACTORS + (k << 5) + 16, 4, true));
  }
  for (let i: usize = 0; i < 32; i++) {
    inline.always(combineFour(SUBTILE_SUM + (i << 7), 128, ROWS, 128, TILE_WEIGHTS + (i << 2), 128, true));
    inline.always(combineFour(SUBTILE_SUM + (i << 7), 128, ROWS + 512, 128, TILE_WEIGHTS + 512 + (i << 2), 128, true));
  }
}

function weigh(a: v128, b: v128, c: v128, d: v128, weights: usize): v128 {
  const low = madd4(a, v128.load(weights), f32x4.mul(b, v128.load(weights, 32)));
  return f32x4.add(low, madd4(c, v128.load(weights, 64), f32x4.mul(d, v128.load(weights, 96))));
}

function addTo(target: usize, value: v128): void {
  v128.store(target, f32x4.add(v128.load(target), value));
}

/** Rows 1 and 6 of a subtile mirror each other, as do rows 3 and 4: [row 1, row 3][even, odd part][outer, inner nodes]. */
const MIRROR_WEIGHTS: usize = memory.data(8 * 16, 64);
for (let k = 0; k < 8; k++) {
  const own = nodeWeight(SUBTILE_NODES, 4, k & 1, k < 4 ? 1 : 3);
  const opposite = nodeWeight(SUBTILE_NODES, 4, 3 - (k & 1), k < 4 ? 1 : 3);
  v128.store(MIRROR_WEIGHTS + ((<usize>k) << 4), f32x4.splat(<f32>((k & 2 ? own - opposite : own + opposite) / 2)));
}

/** From four samples in each of a subtile's rows of nodes, to the same four in all its rows. */
function spreadDown(target: usize, nodes: usize): void {
  const a = v128.load(nodes);
  const b = v128.load(nodes, 256);
  const c = v128.load(nodes, 512);
  const d = v128.load(nodes, 768);
  addTo(target, a);
  addTo(target + 2 * 256, b);
  addTo(target + 5 * 256, c);
  addTo(target + 7 * 256, d);
  const outerSum = f32x4.add(a, d);
  const innerSum = f32x4.add(b, c);
  const outerGap = f32x4.sub(a, d);
  const innerGap = f32x4.sub(b, c);
  const even1 = madd4(outerSum, v128.load(MIRROR_WEIGHTS), f32x4.mul(innerSum, v128.load(MIRROR_WEIGHTS, 16)));
  const odd1 = madd4(outerGap, v128.load(MIRROR_WEIGHTS, 32), f32x4.mul(innerGap, v128.load(MIRROR_WEIGHTS, 48)));
  const even3 = madd4(outerSum, v128.load(MIRROR_WEIGHTS, 64), f32x4.mul(innerSum, v128.load(MIRROR_WEIGHTS, 80)));
  const odd3 = madd4(outerGap, v128.load(MIRROR_WEIGHTS, 96), f32x4.mul(innerGap, v128.load(MIRROR_WEIGHTS, 112)));
  addTo(target + 256, f32x4.add(even1, odd1));
  addTo(target + 6 * 256, f32x4.sub(even1, odd1));
  addTo(target + 3 * 256, f32x4.add(even3, odd3));
  addTo(target + 4 * 256, f32x4.sub(even3, odd3));
}

/** Adds the interpolant of each subtile's nodes to its samples. */
export function spreadSubtiles(): void {
  for (let subtileRow: usize = 0; subtileRow * 8 < <usize>rows; subtileRow++) {
    for (let k: usize = 0; k < 512; k += 16) {
      const nodes = SUBTILE_SUM + (subtileRow << 9) + k;
      const a = v128.load32_splat(nodes);
      const b = v128.load32_splat(nodes + 4);
      const c = v128.load32_splat(nodes + 8);
      const d = v128.load32_splat(nodes + 12);
      v128.store(ROWS + (k << 1), inline.always(weigh(a, b, c, d, SUBTILE_WEIGHTS)));
      v128.store(ROWS + (k << 1), inline.always(weigh(a, b, c, d, SUBTILE_WEIGHTS + 16)), 16);
    }
    for (let j: usize = 0; j < 256; j += 16) inline.always(spreadDown(FLOAT32_SUM + (subtileRow << 11) + j, ROWS + j));
  }
}
