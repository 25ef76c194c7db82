// A scaling background's weight on the striations, as a table against height that the host fills.
import { madd4 } from './lanes';

export const WEIGHT_ENTRIES: i32 = 16384;
/** Evenly spaced heights, in float32. One more entry follows the last. */
export const WEIGHTS: usize = memory.data(16385 * 4, 64);
export let lowestHeight: f64 = 0;
export let entriesPerMetre: f64 = 0;

export function setWeightHeights(lowest: f64, spacing: f64): void {
  lowestHeight = lowest;
  entriesPerMetre = 1 / spacing;
}

/** The last entry, and 2²³, whose addition leaves a whole number in the low bits. */
const LIMITS: usize = memory.data<f32>([16383, 8388608]);

function neighbours(low: i32, high: i32): v128 {
  const first = v128.load64_zero(WEIGHTS + ((<usize>(low & 0xffff)) << 2));
  return v128.load64_lane(WEIGHTS + ((<usize>(high & 0xffff)) << 2), first, 1);
}

/** Interpolates linearly at four heights, which are given in entries of the table. */
export function weightAt(height: v128): v128 {
  const position = f32x4.pmin(v128.load32_splat(LIMITS), f32x4.pmax(f32x4.splat(0), height));
  const whole = f32x4.floor(position);
  const bits = f32x4.add(whole, v128.load32_splat(LIMITS + 4));
  const a = neighbours(i32x4.extract_lane(bits, 0), i32x4.extract_lane(bits, 1));
  const b = neighbours(i32x4.extract_lane(bits, 2), i32x4.extract_lane(bits, 3));
  const below = v128.shuffle<f32>(a, b, 0, 2, 4, 6);
  return madd4(f32x4.sub(v128.shuffle<f32>(a, b, 1, 3, 5, 7), below), f32x4.sub(position, whole), below);
}
