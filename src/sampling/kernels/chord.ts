// The integral of the profile along a chord, in closed form. Lengths are in radii. For a chord of half-length c,
// w = c² − x², and the integral from its middle to x is x Σ eₙ wⁿ, where eₙ = (aₙ + 2 (n + 1) c² eₙ₊₁) / (2n + 1)
// and aₙ are the coefficients of the profile in w.
import { entry, setEntry, step } from './lanes';
import { FLOAT64_SERIES, FLOAT32_SERIES } from './profile';

// The recurrence with its factors taken out: eₙ = Kₙ fₙ and fₙ = bₙ + c² fₙ₊₁, where Kₙ = (2n − 1)!! / (2n)!!.
const K: usize = memory.data(10 * 32, 16);
const FLOAT32_B: usize = memory.data(10 * 32, 16);
const FLOAT64_B: usize = memory.data(10 * 32, 16);

for (let n = 0, k: f64 = 1; n < 10; n++) {
  if (n > 0) k *= <f64>(2 * n - 1) / <f64>(2 * n);
  setEntry(K, n, k);
  if (n >= 2) setEntry(FLOAT64_B, n, load<f64>(FLOAT64_SERIES + ((<usize>(n - 2)) << 3)) / (<f64>(2 * n + 1) * k));
  if (n >= 2 && n < 7)
    setEntry(FLOAT32_B, n, load<f64>(FLOAT32_SERIES + ((<usize>(n - 2)) << 3)) / (<f64>(2 * n + 1) * k));
}

/**
 * ∫ p dx from `from` to `to`, at distance y from the axis. `ends` says how many ends can lie inside the striation:
 * with 1, `from` is taken to be before it; with 0, `to` is also taken to be past it.
 */
export function chordIntegral<T>(y: v128, from: v128, to: v128, ends: i32): v128 {
  const isFloat64 = sizeof<T>() === 8;
  const c2 = v128.pmax<T>(v128.sub<T>(entry<T>(K, 0), v128.mul<T>(y, y)), f64x2.splat(0));
  const c = v128.sqrt<T>(c2);
  const b = isFloat64 ? FLOAT64_B : FLOAT32_B;
  const f9 = isFloat64 ? entry<T>(b, 9) : c2;
  const f8 = isFloat64 ? step<T>(f9, c2, entry<T>(b, 8)) : c2;
  const f7 = isFloat64 ? step<T>(f8, c2, entry<T>(b, 7)) : c2;
  const f6 = isFloat64 ? step<T>(f7, c2, entry<T>(b, 6)) : entry<T>(b, 6);
  const f5 = step<T>(f6, c2, entry<T>(b, 5));
  const f4 = step<T>(f5, c2, entry<T>(b, 4));
  const f3 = step<T>(f4, c2, entry<T>(b, 3));
  const f2 = step<T>(f3, c2, entry<T>(b, 2));
  const f1 = v128.mul<T>(f2, c2);
  const e0 = v128.mul<T>(f1, c2);
  if (ends === 0) return v128.mul<T>(v128.add<T>(c, c), e0);

  const upper = v128.pmin<T>(v128.pmax<T>(to, v128.neg<T>(c)), c);
  const lower = v128.pmin<T>(v128.pmax<T>(from, v128.neg<T>(c)), c);
  // These do not wait for the root.
  const high = v128.pmax<T>(v128.sub<T>(c2, v128.mul<T>(to, to)), f64x2.splat(0));
  const low = v128.pmax<T>(v128.sub<T>(c2, v128.mul<T>(from, from)), f64x2.splat(0));
  const e6 = v128.mul<T>(f6, entry<T>(K, 6));
  let atUpper = e6;
  let atLower = e6;
  if (isFloat64) {
    const e9 = v128.mul<T>(f9, entry<T>(K, 9));
    const e8 = v128.mul<T>(f8, entry<T>(K, 8));
    const e7 = v128.mul<T>(f7, entry<T>(K, 7));
    atUpper = step<T>(step<T>(step<T>(e9, high, e8), high, e7), high, e6);
    atLower = step<T>(step<T>(step<T>(e9, low, e8), low, e7), low, e6);
  }
  const e5 = v128.mul<T>(f5, entry<T>(K, 5));
  const e4 = v128.mul<T>(f4, entry<T>(K, 4));
  const e3 = v128.mul<T>(f3, entry<T>(K, 3));
  const e2 = v128.mul<T>(f2, entry<T>(K, 2));
  const e1 = v128.mul<T>(f1, entry<T>(K, 1));
  atUpper = step<T>(step<T>(step<T>(atUpper, high, e5), high, e4), high, e3);
  atUpper = step<T>(step<T>(step<T>(atUpper, high, e2), high, e1), high, e0);
  if (ends === 1) return step<T>(upper, atUpper, v128.mul<T>(c, e0));
  atLower = step<T>(step<T>(step<T>(atLower, low, e5), low, e4), low, e3);
  atLower = step<T>(step<T>(step<T>(atLower, low, e2), low, e1), low, e0);
  return v128.sub<T>(v128.mul<T>(upper, atUpper), v128.mul<T>(lower, atLower));
}

/** −aₙ / 2(n + 1), for the profile's first four terms. The fifth would add 5e-5 to what is a small correction. */
const MOMENT: usize = memory.data(4 * 32, 16);
for (let k = 0; k < 4; k++) setEntry(MOMENT, k, -load<f64>(FLOAT32_SERIES + ((<usize>k) << 3)) / <f64>(2 * k + 6));

/** ∫ x p dx up to `to`, at distance y from the axis, in float32. */
export function chordMoment(y: v128, to: v128): v128 {
  const w = f32x4.pmax(f32x4.sub(entry<f32>(K, 0), step<f32>(y, y, f32x4.mul(to, to))), f64x2.splat(0));
  const high = step<f32>(entry<f32>(MOMENT, 3), w, entry<f32>(MOMENT, 2));
  const series = step<f32>(step<f32>(high, w, entry<f32>(MOMENT, 1)), w, entry<f32>(MOMENT, 0));
  return f32x4.mul(series, f32x4.mul(f32x4.mul(w, w), w));
}
