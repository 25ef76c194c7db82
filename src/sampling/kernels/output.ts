// From a tile's sums to a block of finished values.
import { madd, madd4, pair } from './lanes';
import { profileOf } from './profile';
import { columns, rows, S_OFFSET, COORDINATES, stride, SUM } from './tile';

/** Converts float32 values to float64. */
export function promote(source: usize, count: usize, target: usize): void {
  for (let k: usize = 0; k < count << 2; k += 8) {
    v128.store(target + 2 * k, f64x2.promote_low_f32x4(v128.load64_zero(source + k)));
  }
}

/** Multiplies the sum by p(|s| / σs). */
export function taperSum(striationLength: f64): void {
  for (let at: usize = 0; at < (<usize>(rows * stride)) << 3; at += 16) {
    const s = f64x2.mul(v128.load(COORDINATES + S_OFFSET + at), pair(2 / striationLength));
    const taper = inline.always(profileOf(f64x2.sub(pair(1), f64x2.mul(s, s)), true));
    v128.store(SUM + at, f64x2.mul(v128.load(SUM + at), taper));
  }
}

/** Copies the tile's part of an array into a block whose rows are `width` values long, each of `size` bytes. */
export function placeTile(source: usize, size: usize, target: usize, width: usize): void {
  const bytes = <usize>columns * size;
  for (let i: usize = 0; i < <usize>rows; i++) {
    const from = source + i * <usize>stride * size;
    const to = target + i * width * size;
    let k: usize = 0;
    for (; k + 64 <= bytes; k += 64) {
      v128.store(to + k, v128.load(from + k));
      v128.store(to + k, v128.load(from + k, 16), 16);
      v128.store(to + k, v128.load(from + k, 32), 32);
      v128.store(to + k, v128.load(from + k, 48), 48);
    }
    for (; k < bytes; k += 4) store<u32>(to + k, load<u32>(from + k));
  }
}

/** Multiplies float64 values by a factor, and writes them as float64 or float32. */
export function scaleBlock(source: usize, count: usize, factor: f64, target: usize, isFloat64: bool): void {
  for (let k: usize = 0; k < count << 3; k += 16) {
    // Adding 0 turns −0 into 0.
    const value = madd(v128.load(source + k), pair(factor), pair(0));
    if (isFloat64) v128.store(target + k, value);
    else v128.store64_lane(target + (k >> 1), f32x4.demote_f64x2_zero(value), 0);
  }
}

/** Adds one array of float64 to another. */
export function addBlock(source: usize, count: usize, target: usize): void {
  for (let k: usize = 0; k < count << 3; k += 16) {
    v128.store(target + k, f64x2.add(v128.load(target + k), v128.load(source + k)));
  }
}

function addFloat32Row(source: usize, addend: usize, target: usize): void {
  const bytes = (<usize>columns) << 2;
  let k: usize = 0;
  for (; k + 16 <= bytes; k += 16) {
    const low = f32x4.demote_f64x2_zero(v128.load(source + 2 * k));
    const high = f32x4.demote_f64x2_zero(v128.load(source + 2 * k, 16));
    v128.store(target + k, f32x4.add(v128.shuffle<f64>(low, high, 0, 2), v128.load(addend + k)));
  }
  for (; k < bytes; k += 4) store<f32>(target + k, <f32>load<f64>(source + 2 * k) + load<f32>(addend + k));
}

export function addFloat64Row(source: usize, addend: usize, target: usize): void {
  const bytes = (<usize>columns) << 3;
  let k: usize = 0;
  for (; k + 16 <= bytes; k += 16) v128.store(target + k, f64x2.add(v128.load(source + k), v128.load(addend + k)));
  if (k < bytes) store<f64>(target + k, load<f64>(source + k) + load<f64>(addend + k));
}

/** Writes the tile's part of a float64 array, plus that of one block, to another block or the same. See `placeTile`. */
export function addTile(source: usize, size: usize, addend: usize, target: usize, width: usize): void {
  for (let i: usize = 0; i < <usize>rows; i++, source += (<usize>stride) << 3) {
    const at = i * width * size;
    if (size === 4) addFloat32Row(source, addend + at, target + at);
    else addFloat64Row(source, addend + at, target + at);
  }
}

/** Multiplies float32 values by a factor. */
export function scaleFloat32Block(source: usize, count: usize, factor: f32, target: usize): void {
  const factors = f32x4.splat(factor);
  let k: usize = 0;
  do {
    v128.store(target + k, madd4(v128.load(source + k), factors, f32x4.splat(0)));
    k += 16;
  } while (k < count << 2);
}

/** Sum, sum of squares, minimum, maximum and the number below 0, in float64. */
export const SUMMARY: usize = memory.data(5 * 8, 16);

function include(sum: f64, squares: f64, least: f64, most: f64, negatives: f64): void {
  store<f64>(SUMMARY, load<f64>(SUMMARY) + sum);
  store<f64>(SUMMARY, load<f64>(SUMMARY, 8) + squares, 8);
  if (least < load<f64>(SUMMARY, 16)) store<f64>(SUMMARY, least, 16);
  if (most > load<f64>(SUMMARY, 24)) store<f64>(SUMMARY, most, 24);
  store<f64>(SUMMARY, load<f64>(SUMMARY, 32) + negatives, 32);
}

const LANES: usize = memory.data(5 * 16, 16);
/** Sums in float32 are taken over runs this short, which keeps them good to 1e-6. */
const RUN_BYTES: usize = 4096;

function includeRun(start: usize, typical: f64): void {
  const toUnit = f32x4.splat(<f32>(1 / typical));
  // The first value is subtracted before summing, so that a small spread on a large background is not lost.
  const pivot = v128.load32_splat(start);
  let sum = f32x4.splat(0);
  let squares = sum;
  let negatives = sum;
  let least = v128.load(start);
  let most = least;
  let from = start;
  do {
    const a = v128.load(from);
    const b = v128.load(from, 16);
    const unitA = f32x4.mul(f32x4.sub(a, pivot), toUnit);
    const unitB = f32x4.mul(f32x4.sub(b, pivot), toUnit);
    sum = f32x4.add(sum, f32x4.add(unitA, unitB));
    squares = f32x4.add(squares, madd4(unitA, unitA, f32x4.mul(unitB, unitB)));
    least = f32x4.pmin(least, f32x4.pmin(a, b));
    most = f32x4.pmax(most, f32x4.pmax(a, b));
    negatives = i32x4.sub(negatives, i32x4.add(f32x4.lt(a, f32x4.splat(0)), f32x4.lt(b, f32x4.splat(0))));
    from += 32;
  } while (from < start + RUN_BYTES);
  v128.store(LANES, sum);
  v128.store(LANES, squares, 16);
  v128.store(LANES, least, 32);
  v128.store(LANES, most, 48);
  v128.store(LANES, negatives, 64);
  for (let at = LANES; at < LANES + 16; at += 4) {
    const first = <f64>load<f32>(start);
    const about = <f64>load<f32>(at) * typical;
    const total = about + first * <f64>(RUN_BYTES / 16);
    const squared = <f64>load<f32>(at, 16) * typical * typical + first * (about + total);
    include(total, squared, load<f32>(at, 32), load<f32>(at, 48), load<i32>(at, 64));
  }
}

/** The values are divided by `typical`, their rough size, because float32 could not hold the square of a TEC. */
export function summarizeBlock(source: usize, count: usize, isFloat64: bool, typical: f64): void {
  clearSummary();
  const end = source + (count << (isFloat64 ? 3 : 2));
  let at = source;
  for (; !isFloat64 && at + RUN_BYTES <= end; at += RUN_BYTES) includeRun(at, typical);
  for (; at < end; at += isFloat64 ? 8 : 4) {
    const value = isFloat64 ? load<f64>(at) : <f64>load<f32>(at);
    include(value, value * value, value, value, value < 0 ? 1 : 0);
  }
}

function clearSummary(): void {
  memory.fill(SUMMARY, 0, 40);
  store<f64>(SUMMARY, f64.MAX_VALUE, 16);
  store<f64>(SUMMARY, -f64.MAX_VALUE, 24);
}
