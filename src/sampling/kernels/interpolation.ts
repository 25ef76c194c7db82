// Cubic interpolation of float32 sums, from coarse grids of rays and from tables of stripes onto a block's own rays.
// A coarse grid has two spare entries before its first sample and at least two after its last, and so has the result.
import { madd4 } from './lanes';

/** The weights of the near pair and of the far pair, halfway between two entries. */
const HALFWAY: usize = memory.data<f32>([0.5625, -0.0625]);

function halfway(at: usize, apart: usize, near: v128, far: v128): v128 {
  const outer = f32x4.mul(f32x4.add(v128.load(at), v128.load(at + 3 * apart)), far);
  return madd4(f32x4.add(v128.load(at + apart), v128.load(at + 2 * apart)), near, outer);
}

/** Halves the step between columns. The result has `columns` of them. */
export function refineColumns(source: usize, from: usize, target: usize, to: usize, rows: i32, columns: usize): void {
  const near = v128.load32_splat(HALFWAY);
  const far = v128.load32_splat(HALFWAY + 4);
  do {
    let k: usize = 0;
    do {
      const kept = v128.load(source + k, 4);
      const between = inline.always(halfway(source + k, 4, near, far));
      v128.store(target + 2 * k, v128.shuffle<f32>(kept, between, 0, 4, 1, 5));
      v128.store(target + 2 * k, v128.shuffle<f32>(kept, between, 2, 6, 3, 7), 16);
      k += 16;
    } while (k < columns << 1);
    source += from;
    target += to;
  } while (--rows > 0);
}

/** Halves the step between rows. The result has `rows` of them, and may be followed by one more. */
export function refineRows(source: usize, target: usize, rowBytes: usize, rows: i32): void {
  const near = v128.load32_splat(HALFWAY);
  const far = v128.load32_splat(HALFWAY + 4);
  do {
    const end = source + rowBytes;
    do {
      v128.store(target, v128.load(source + rowBytes));
      v128.store(target + rowBytes, inline.always(halfway(source, rowBytes, near, far)));
      target += 16;
      source += 16;
    } while (source < end);
    target += rowBytes;
    rows -= 2;
  } while (rows > 0);
}

/** Sorts a table's row into `phases` runs of `runBytes` each: entry e goes to place ⌊e / phases⌋ of run e mod phases. */
export function splitPhases(source: usize, entries: usize, phases: usize, target: usize, runBytes: usize): void {
  const end = source + (entries << 2);
  for (let phase: usize = 0; phase < phases; phase++) {
    let to = target + phase * runBytes;
    for (let at = source + (phase << 2); at < end; at += phases << 2, to += 4) store<u32>(to, load<u32>(at));
  }
}

/** The positions of a table's rows, and for each the inverse of its Lagrange polynomial's value there. */
export const TABLE_ROWS: usize = memory.data(16 * 16, 16);
const TAPS: usize = memory.data(16, 16);

function lagrangeWeight(node: usize, nodes: usize, i: f64): f64 {
  let weight = load<f64>(TABLE_ROWS + (node << 4), 8);
  for (let other: usize = 0; other < nodes; other++) {
    if (other !== node) weight *= i - load<f64>(TABLE_ROWS + (other << 4));
  }
  return weight;
}

/**
 * Adds a table, split into phases, to rows of rays. The middle row starts at entry `start`, and each next row starts
 * `perRow` entries further. A row's samples are `phases` entries apart, so they all share the four weights of a cubic.
 */
export function addTable(
  table: usize,
  nodes: usize,
  phases: usize,
  runBytes: usize,
  start: f64,
  perRow: f64,
  target: usize,
  rowBytes: usize,
  rows: i32,
  columns: usize,
): void {
  for (let row = 0; row < rows; row++, target += rowBytes) {
    const i = <f64>row - <f64>(rows - 1) / 2;
    const position = start + i * perRow;
    const t = position - floor(position);
    const cubic = f32x4(
      <f32>((-t * (t - 1) * (t - 2)) / 6),
      <f32>(((t + 1) * (t - 1) * (t - 2)) / 2),
      <f32>((-(t + 1) * t * (t - 2)) / 2),
      <f32>(((t + 1) * t * (t - 1)) / 6),
    );
    const entry = <usize>(<i32>position) - 1;
    let phase = entry % phases;
    let place = (entry / phases) << 2;
    for (let tap: usize = 0; tap < 16; tap += 4) {
      store<usize>(TAPS + tap, phase * runBytes + place);
      if (++phase < phases) continue;
      phase = 0;
      place += 4;
    }
    for (let node: usize = 0; node < nodes; node++) {
      const weights = f32x4.mul(cubic, f32x4.splat(<f32>lagrangeWeight(node, nodes, i)));
      addTaps(target, columns << 2, table + node * phases * runBytes, weights);
    }
  }
}

function addTaps(target: usize, bytes: usize, runs: usize, weights: v128): void {
  const a = runs + load<usize>(TAPS);
  const b = runs + load<usize>(TAPS, 4);
  const c = runs + load<usize>(TAPS, 8);
  const d = runs + load<usize>(TAPS, 12);
  const wa = v128.shuffle<f32>(weights, weights, 0, 0, 0, 0);
  const wb = v128.shuffle<f32>(weights, weights, 1, 1, 1, 1);
  const wc = v128.shuffle<f32>(weights, weights, 2, 2, 2, 2);
  const wd = v128.shuffle<f32>(weights, weights, 3, 3, 3, 3);
  let k: usize = 0;
  do {
    const low = madd4(v128.load(a + k), wa, f32x4.mul(v128.load(b + k), wb));
    const high = madd4(v128.load(c + k), wc, f32x4.mul(v128.load(d + k), wd));
    v128.store(target + k, f32x4.add(v128.load(target + k), f32x4.add(low, high)));
    k += 16;
  } while (k < bytes);
}
