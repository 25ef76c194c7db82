// The raised cosine as w² g(w), with w = 1 − (r / radius)² and g a minimax polynomial on [0, 1].
// The short g (S) leaves an error of 1e-7 in the profile, the long one (L) 5e-14.
export const S0: f64 = 0.616850381159;
export const S1: f64 = 0.308420168416;
export const S2: f64 = 0.0659682118722;
export const S3: f64 = 0.00800340898695;
export const S4: f64 = 0.000757776520028;
export const L0: f64 = 0.6168502750680374;
export const L1: f64 = 0.3084251375401252;
export const L2: f64 = 0.06593095688075017;
export const L3: f64 = 0.008101244738138181;
export const L4: f64 = 0.0006533249446334597;
export const L5: f64 = 3.740933502287665e-05;
export const L6: f64 = 1.5921562281904912e-06;
export const L7: f64 = 5.933701650626755e-08;

export function pair(value: f64): v128 {
  return f64x2.splat(value);
}

/** a · b + c */
export function madd(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

/** a · b + c, on four float32 lanes */
export function madd4(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

export function positivePart(value: v128): v128 {
  return f64x2.pmax(value, pair(0));
}

export function clampLanes(value: v128, low: v128, high: v128): v128 {
  return f64x2.pmin(f64x2.pmax(value, low), high);
}

/** Two profiles at once. A negative w is outside the striation. */
export function profileOf(unclamped: v128, precise: bool): v128 {
  const w = positivePart(unclamped);
  const squared = f64x2.mul(w, w);
  if (precise) {
    const low = madd(madd(w, pair(L3), pair(L2)), squared, madd(w, pair(L1), pair(L0)));
    const high = madd(madd(w, pair(L7), pair(L6)), squared, madd(w, pair(L5), pair(L4)));
    return f64x2.mul(madd(high, f64x2.mul(squared, squared), low), squared);
  }
  const high = madd(squared, pair(S4), madd(w, pair(S3), pair(S2)));
  return f64x2.mul(madd(high, squared, madd(w, pair(S1), pair(S0))), squared);
}
