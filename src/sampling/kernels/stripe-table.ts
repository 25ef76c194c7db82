// Interpolates a table of stripes, which is the selected grid, onto rows of rays: by a cubic across the stripes, and by
// the polynomial through the table's rows along them. A row's rays lie a whole number of entries apart, `phases`, so
// they all share the cubic's four weights. With the table sorted by phase, its entries can be read as vectors.
import { madd4 } from './lanes';
import { gridColumns, gridRows, rowBytes, rowPosition, shear, sums } from './ray-grid';

/** For each of the table's rows, the inverse of its Lagrange polynomial's value there. */
const FACTORS: usize = memory.data(16 * 8, 16);
/** Where the cubic's four entries start in a sorted row. */
const TAPS: usize = memory.data(16, 16);

function lagrangeProduct(node: i32, i: f64): f64 {
  let product: f64 = 1;
  for (let other = 0; other < gridRows; other++) if (other !== node) product *= i - rowPosition(other);
  return product;
}

/** Entry e of each row goes to place ⌊e / phases⌋ of run e mod phases. */
function sortByPhase(phases: usize, target: usize, runBytes: usize): void {
  for (let node = 0; node < gridRows; node++) {
    store<f64>(FACTORS + ((<usize>node) << 3), 1 / lagrangeProduct(node, rowPosition(node)));
    const row = sums + <usize>node * rowBytes;
    const end = row + ((<usize>gridColumns) << 2);
    for (let phase: usize = 0; phase < phases; phase++, target += runBytes) {
      let to = target;
      for (let at = row + (phase << 2); at < end; at += phases << 2, to += 4) store<u32>(to, load<u32>(at));
    }
  }
}

/** For each of the table's rows, its Lagrange weight at the row of rays, in four lanes. */
const WEIGHTS: usize = memory.data(16 * 16, 16);
/** The sorted runs of one row of rays, blended from the table's rows. Each holds a wide block's row and some more. */
const BLENDED: usize = memory.data(3 * 4224, 64);
const BLENDED_BYTES: usize = 4224;
const MAX_BLENDED_PHASES: usize = 3;

/** Sums `bytes` of one run over the table's rows, which lie `apart`. */
function blendRows(source: usize, apart: usize, bytes: usize, target: usize): void {
  const lastWeight = WEIGHTS + ((<usize>gridRows) << 4);
  for (const end = target + bytes; target < end; target += 64, source += 64) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    let from = source;
    let at = WEIGHTS;
    do {
      const weight = v128.load(at);
      a = madd4(v128.load(from), weight, a);
      b = madd4(v128.load(from, 16), weight, b);
      c = madd4(v128.load(from, 32), weight, c);
      d = madd4(v128.load(from, 48), weight, d);
      from += apart;
      at += 16;
    } while (at < lastWeight);
    v128.store(target, a);
    v128.store(target, b, 16);
    v128.store(target, c, 32);
    v128.store(target, d, 48);
  }
}

/** Finds the four entries from `entry` on, in runs that are `runBytes` apart. */
function setTaps(entry: usize, phases: usize, runBytes: usize): void {
  let phase = entry % phases;
  let place = (entry / phases) << 2;
  for (let tap: usize = 0; tap < 16; tap += 4) {
    store<usize>(TAPS + tap, phase * runBytes + place);
    if (++phase < phases) continue;
    phase = 0;
    place += 4;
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

/** The middle row's first ray lies at entry `start`. `spare` is room for the sorted table. */
export function addTable(
  phases: usize,
  spare: usize,
  start: f64,
  target: usize,
  targetRowBytes: usize,
  rows: i32,
  columns: usize,
): void {
  const runBytes = (<usize>gridColumns / phases + 5) << 2;
  sortByPhase(phases, spare, runBytes);
  // With few phases, the taps share entries, so it is quicker to interpolate along the stripes first.
  const blendsFirst = phases <= MAX_BLENDED_PHASES && gridRows > 1;
  for (let row = 0; row < rows; row++, target += targetRowBytes) {
    const i = <f64>row - <f64>(rows - 1) / 2;
    const position = start - i * shear * <f64>phases;
    const t = <f32>(position - floor(position));
    const outer = t * (t - 1) * <f32>(1.0 / 6);
    const inner = (t + 1) * (t - 2) * <f32>0.5;
    const cubic = f32x4(outer * (2 - t), inner * (t - 1), -inner * t, outer * (t + 1));
    const entry = <usize>(<i32>position) - 1;
    for (let node = 0; node < gridRows; node++) {
      const weight = load<f64>(FACTORS + ((<usize>node) << 3)) * lagrangeProduct(node, i);
      v128.store(WEIGHTS + ((<usize>node) << 4), f32x4.splat(<f32>weight));
    }
    if (blendsFirst) {
      const first = spare + ((entry / phases) << 2);
      for (let phase: usize = 0; phase < phases; phase++) {
        blendRows(first + phase * runBytes, phases * runBytes, (columns + 4) << 2, BLENDED + phase * BLENDED_BYTES);
      }
      setTaps(entry % phases, phases, BLENDED_BYTES);
      addTaps(target, columns << 2, BLENDED, cubic);
      continue;
    }
    setTaps(entry, phases, runBytes);
    for (let node: usize = 0; node < <usize>gridRows; node++) {
      const weights = f32x4.mul(cubic, v128.load(WEIGHTS + (node << 4)));
      addTaps(target, columns << 2, spare + node * phases * runBytes, weights);
    }
  }
}
