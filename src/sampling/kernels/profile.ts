// The raised cosine as w² g(w), with w = 1 − (r / radius)² and g a minimax polynomial on [0, 1].
import { entry, madd, ones, positivePart, setEntry, step } from './lanes';

/** The coefficients of g, from scripts/fit-polynomials.ts. They leave errors of 6e-8 and 5e-14 in the profile. */
export const FLOAT32_SERIES: usize = memory.data<f64>([
  0.616850381159, 0.308420168416, 0.0659682118722, 0.00800340898695, 0.000757776520028,
]);
export const FLOAT64_SERIES: usize = memory.data<f64>([
  0.6168502750680374, 0.3084251375401252, 0.06593095688075017, 0.008101244738138181, 0.0006533249446334597,
  3.740933502287665e-5, 1.5921562281904912e-6, 5.933701650626755e-8,
]);

const S: usize = memory.data(5 * 32, 16);
const L: usize = memory.data(8 * 32, 16);
for (let k = 0; k < 5; k++) setEntry(S, k, load<f64>(FLOAT32_SERIES + ((<usize>k) << 3)));
for (let k = 0; k < 8; k++) setEntry(L, k, load<f64>(FLOAT64_SERIES + ((<usize>k) << 3)));

/** Two profiles at once. A negative w is outside the striation. */
export function profileOf(unclamped: v128, isFloat64: bool): v128 {
  const w = positivePart(unclamped);
  const squared = f64x2.mul(w, w);
  if (isFloat64) {
    const low = madd(madd(w, entry<f64>(L, 3), entry<f64>(L, 2)), squared, madd(w, entry<f64>(L, 1), entry<f64>(L, 0)));
    const high = madd(
      madd(w, entry<f64>(L, 7), entry<f64>(L, 6)),
      squared,
      madd(w, entry<f64>(L, 5), entry<f64>(L, 4)),
    );
    return f64x2.mul(madd(high, f64x2.mul(squared, squared), low), squared);
  }
  const high = madd(squared, entry<f64>(S, 4), madd(w, entry<f64>(S, 3), entry<f64>(S, 2)));
  return f64x2.mul(madd(high, squared, madd(w, entry<f64>(S, 1), entry<f64>(S, 0))), squared);
}

/** The profile at (r / radius)², in either precision. Horner's rule takes fewer steps than the form above, which density keeps for its bits. */
export function hornerProfile<T>(squared: v128): v128 {
  const w = v128.pmax<T>(v128.sub<T>(ones<T>(), squared), f64x2.splat(0));
  const series = sizeof<T>() === 4 ? S : L;
  let sum = entry<T>(series, sizeof<T>() === 4 ? 4 : 7);
  if (sizeof<T>() === 8) sum = step<T>(step<T>(step<T>(sum, w, entry<T>(L, 6)), w, entry<T>(L, 5)), w, entry<T>(L, 4));
  sum = step<T>(step<T>(sum, w, entry<T>(series, 3)), w, entry<T>(series, 2));
  sum = step<T>(step<T>(sum, w, entry<T>(series, 1)), w, entry<T>(series, 0));
  return v128.mul<T>(sum, v128.mul<T>(w, w));
}
