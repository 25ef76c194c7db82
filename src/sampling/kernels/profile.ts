// The raised cosine as w² g(w), with w = 1 − (r / radius)² and g a minimax polynomial on [0, 1].
import { madd, pairAt, positivePart, storePair } from './lanes';

/** The coefficients of g. The short one leaves an error of 6e-8 in the profile, the long one 5e-14. */
export const FLOAT32_SERIES: usize = memory.data<f64>([
  0.616850381159, 0.308420168416, 0.0659682118722, 0.00800340898695, 0.000757776520028,
]);
export const FLOAT64_SERIES: usize = memory.data<f64>([
  0.6168502750680374, 0.3084251375401252, 0.06593095688075017, 0.008101244738138181, 0.0006533249446334597,
  3.740933502287665e-5, 1.5921562281904912e-6, 5.933701650626755e-8,
]);

const S: usize = memory.data(5 * 16, 16);
const L: usize = memory.data(8 * 16, 16);
for (let k = 0; k < 5; k++) storePair(S, k, load<f64>(FLOAT32_SERIES + ((<usize>k) << 3)));
for (let k = 0; k < 8; k++) storePair(L, k, load<f64>(FLOAT64_SERIES + ((<usize>k) << 3)));

/** Two profiles at once. A negative w is outside the striation. */
export function profileOf(unclamped: v128, isFloat64: bool): v128 {
  const w = positivePart(unclamped);
  const squared = f64x2.mul(w, w);
  if (isFloat64) {
    const low = madd(madd(w, pairAt(L, 3), pairAt(L, 2)), squared, madd(w, pairAt(L, 1), pairAt(L, 0)));
    const high = madd(madd(w, pairAt(L, 7), pairAt(L, 6)), squared, madd(w, pairAt(L, 5), pairAt(L, 4)));
    return f64x2.mul(madd(high, f64x2.mul(squared, squared), low), squared);
  }
  const high = madd(squared, pairAt(S, 4), madd(w, pairAt(S, 3), pairAt(S, 2)));
  return f64x2.mul(madd(high, squared, madd(w, pairAt(S, 1), pairAt(S, 0))), squared);
}
