// A 64 × 64 tile is 8 × 8 leaves of 8 × 8 samples. Within a leaf, coordinates are small enough for float32.
// A leaf's nodes are its samples 0, 2, 5 and 7 on each side, which interpolate a cubic almost as well as Chebyshev's.
import { NODE_SUM, NODES, NODES_OF_64, nodeWeight } from './nodes';
import { madd4, pair } from './profile';
import { baseU, baseV, columns, columnU, columnV, NARROW_SUM, rows, rowU, rowV, SHEETS, V_OFFSET } from './tile';

/** A leaf's table holds u, v and u² + v² about its centre: for 16 vectors of samples, then for 4 of nodes. */
export const ENTRY_BYTES: usize = 48;
export const NODE_ENTRIES: usize = 16 * ENTRY_BYTES;
const TABLE_BYTES: usize = 20 * ENTRY_BYTES;
export const LEAF_TABLES: usize = memory.data(64 * 20 * 48, 64);
/** 0 for straight lines, whose leaves are all alike. */
export let tableStride: usize = 0;

/** The sums on the leaves' nodes: 32 rows of 32. */
export const LEAF_SUM: usize = memory.data(32 * 32 * 4, 64);

const LEAF_NODES: usize = memory.data<i32>([0, 2, 5, 7]);

function narrowed(at: usize, centre: v128): v128 {
  const low = f32x4.demote_f64x2_zero(f64x2.sub(v128.load(at), centre));
  const high = f32x4.demote_f64x2_zero(f64x2.sub(v128.load(at, 16), centre));
  return v128.shuffle<f32>(low, high, 0, 1, 4, 5);
}

function fillTable(table: usize, leafRow: i32, leafColumn: i32): void {
  const i = <f64>(8 * leafRow) + 3.5;
  const j = <f64>(8 * leafColumn) + 3.5;
  const centreU = pair(baseU + i * rowU + j * columnU);
  const centreV = pair(baseV + i * rowV + j * columnV);
  const corner = SHEETS + (<usize>(leafRow * 512 + leafColumn * 8) << 3);
  for (let k: usize = 0; k < 16; k++) {
    const at = corner + ((k >> 1) << 9) + ((k & 1) << 5);
    const u = inline.always(narrowed(at, centreU));
    const v = inline.always(narrowed(at + V_OFFSET, centreV));
    v128.store(table + k * ENTRY_BYTES, u);
    v128.store(table + k * ENTRY_BYTES, v, 16);
    v128.store(table + k * ENTRY_BYTES, madd4(u, u, f32x4.mul(v, v)), 32);
  }
  for (let k: usize = 0; k < 4; k++) {
    const from = table + <usize>load<i32>(LEAF_NODES + (k << 2)) * 2 * ENTRY_BYTES;
    const to = table + NODE_ENTRIES + k * ENTRY_BYTES;
    v128.store(to, v128.shuffle<f32>(v128.load(from), v128.load(from, 48), 0, 2, 5, 7));
    v128.store(to, v128.shuffle<f32>(v128.load(from, 16), v128.load(from, 64), 0, 2, 5, 7), 16);
    v128.store(to, v128.shuffle<f32>(v128.load(from, 32), v128.load(from, 80), 0, 2, 5, 7), 32);
  }
}

export function fillLeafTables(curved: bool): void {
  tableStride = curved ? TABLE_BYTES : 0;
  if (!curved) return fillTable(LEAF_TABLES, 0, 0);
  for (let i = 0; 8 * i < rows; i++) {
    for (let j = 0; 8 * j < columns; j++) fillTable(LEAF_TABLES + <usize>(8 * i + j) * TABLE_BYTES, i, j);
  }
}

/** [tile node][leaf node] */
const TILE_WEIGHTS: usize = memory.data(8 * 32 * 4, 64);
for (let k = 0; k < 256; k++) {
  const sample = 8 * ((k & 31) >> 2) + load<i32>(LEAF_NODES + (<usize>(k & 3) << 2));
  store<f32>(TILE_WEIGHTS + (<usize>k << 2), <f32>nodeWeight(NODES_OF_64, 8, k >> 5, sample));
}
/** [leaf node][sample] */
const LEAF_WEIGHTS: usize = memory.data(4 * 8 * 4, 64);
for (let k = 0; k < 32; k++) store<f32>(LEAF_WEIGHTS + (<usize>k << 2), <f32>nodeWeight(LEAF_NODES, 4, k >> 3, k & 7));

/** Scratch rows: 8 of 32 between the tile's nodes and the leaves', then 4 of 64 for each row of leaves. */
const ROWS: usize = memory.data(1024, 64);
const FACTORS: usize = memory.data(64 * 4, 64);

/** Σ factor[k] · source row k, for four rows `pitch` bytes apart and factors `apart` bytes apart. */
function combineFour(target: usize, bytes: usize, source: usize, pitch: usize, factors: usize, apart: usize, add: bool): void {
  const f0 = v128.load32_splat(factors);
  const f1 = v128.load32_splat(factors + apart);
  const f2 = v128.load32_splat(factors + 2 * apart);
  const f3 = v128.load32_splat(factors + 3 * apart);
  for (let j: usize = 0; j < bytes; j += 16) {
    const at = source + j;
    const low = madd4(f0, v128.load(at), f32x4.mul(f1, v128.load(at + pitch)));
    const sum = f32x4.add(low, madd4(f2, v128.load(at + 2 * pitch), f32x4.mul(f3, v128.load(at + 3 * pitch))));
    v128.store(target + j, add ? f32x4.add(v128.load(target + j), sum) : sum);
  }
}

/** Adds the interpolant of the tile's nodes to the leaves' nodes. */
export function spreadToLeaves(): void {
  for (let k: usize = 0; k < 64; k++) store<f32>(FACTORS + (k << 2), <f32>load<f64>(NODES + NODE_SUM + (k << 3)));
  for (let k: usize = 0; k < 8; k++) {
    inline.always(combineFour(ROWS + (k << 7), 128, TILE_WEIGHTS, 128, FACTORS + (k << 5), 4, false));
    inline.always(combineFour(ROWS + (k << 7), 128, TILE_WEIGHTS + 512, 128, FACTORS + (k << 5) + 16, 4, true));
  }
  for (let i: usize = 0; i < 32; i++) {
    inline.always(combineFour(LEAF_SUM + (i << 7), 128, ROWS, 128, TILE_WEIGHTS + (i << 2), 128, true));
    inline.always(combineFour(LEAF_SUM + (i << 7), 128, ROWS + 512, 128, TILE_WEIGHTS + 512 + (i << 2), 128, true));
  }
}

/** Adds the interpolant of each leaf's nodes to its samples. */
export function spreadLeaves(): void {
  for (let leafRow: usize = 0; leafRow * 8 < <usize>rows; leafRow++) {
    for (let k: usize = 0; k < 32; k++) {
      const nodes = LEAF_SUM + (leafRow << 9) + (k << 4);
      inline.always(combineFour(ROWS + (k << 5), 16, LEAF_WEIGHTS, 32, nodes, 4, false));
      inline.always(combineFour(ROWS + (k << 5) + 16, 16, LEAF_WEIGHTS + 16, 32, nodes, 4, false));
    }
    for (let i: usize = 0; i < 8; i++) {
      inline.always(combineFour(NARROW_SUM + (leafRow << 11) + (i << 8), 256, ROWS, 256, LEAF_WEIGHTS + (i << 2), 32, true));
    }
  }
}
