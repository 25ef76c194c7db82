// The Chapman layer of medium/background.ts, on a whole tile.
import { clampLanes, madd, pair, pairAt, storePair } from './lanes';
import { rows, stride } from './tile';

const TERMS = 11;
const INVERSE_FACTORIALS: usize = memory.data(11 * 16, 16);
for (let n = 0, value: f64 = 1; n < TERMS; value /= <f64>++n) storePair(INVERSE_FACTORIALS, n, value);

/** Adding this rounds to a whole number, and leaves that number plus the exponent's bias in the low bits. */
const ROUNDER: f64 = 6755399441055744.0 + 1023;

function twoTerms(rest: v128, n: i32): v128 {
  return madd(rest, pairAt(INVERSE_FACTORIALS, n + 1), pairAt(INVERSE_FACTORIALS, n));
}

/** eˣ to 1e-12, as 2ⁿ times the Taylor series of e^(x − n ln 2). */
function exponential(power: v128): v128 {
  const x = clampLanes(power, pair(-700), pair(700));
  const rounded = madd(x, pair(Math.LOG2E), pair(ROUNDER));
  const rest = madd(f64x2.sub(rounded, pair(ROUNDER)), pair(-Math.LN2), x);
  const squared = f64x2.mul(rest, rest);
  const high = madd(madd(pairAt(INVERSE_FACTORIALS, 10), squared, twoTerms(rest, 8)), squared, twoTerms(rest, 6));
  const series = madd(
    madd(madd(high, squared, twoTerms(rest, 4)), squared, twoTerms(rest, 2)),
    squared,
    twoTerms(rest, 0),
  );
  return f64x2.mul(series, i64x2.shl(rounded, 52));
}

/** Turns an array of heights into densities. */
export function applyChapman(target: usize, peakDensity: f64, peakHeight: f64, scaleHeight: f64): void {
  const end = target + ((<usize>(rows * stride)) << 3);
  let at = target;
  do {
    const depth = f64x2.mul(f64x2.sub(pair(peakHeight), v128.load(at)), pair(1 / scaleHeight));
    const power = f64x2.sub(f64x2.add(pair(1), depth), inline.always(exponential(depth)));
    v128.store(at, f64x2.mul(inline.always(exponential(f64x2.mul(power, pair(0.5)))), pair(peakDensity)));
    at += 16;
  } while (at < end);
}
