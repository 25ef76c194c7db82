// exp(2πi turns), four at a time, for the kernels of wave.ts.

/** V8 builds a vector constant anew wherever it is used, so the coefficients are loaded from memory instead. */
let coefficients: usize = 0;

/** Fills 160 bytes with minimax series of √2 sin πt and √2 cos πt for |t| ≤ 1/2, good to 1e-6, and with 1. */
export function setUpPhasors(table: usize): void {
  coefficients = table;
  v128.store(table, f32x4.splat(4.4428679), 0);
  v128.store(table, f32x4.splat(-7.30744342), 16);
  v128.store(table, f32x4.splat(3.59478808), 32);
  v128.store(table, f32x4.splat(-0.784374031), 48);
  v128.store(table, f32x4.splat(1.4142135), 64);
  v128.store(table, f32x4.splat(-6.97885099), 80);
  v128.store(table, f32x4.splat(5.73946117), 96);
  v128.store(table, f32x4.splat(-1.88356299), 112);
  v128.store(table, f32x4.splat(0.310698192), 128);
  v128.store(table, f32x4.splat(1), 144);
}

function term(sum: v128, squared: v128, index: usize): v128 {
  return f32x4.add(f32x4.mul(sum, squared), v128.load(coefficients + 16 * index));
}

/** √2 sin πt */
export function halfSine(t: v128, tt: v128): v128 {
  return f32x4.mul(t, term(term(term(v128.load(coefficients, 48), tt, 2), tt, 1), tt, 0));
}

/** √2 cos πt */
export function halfCosine(tt: v128): v128 {
  return term(term(term(term(v128.load(coefficients, 128), tt, 7), tt, 6), tt, 5), tt, 4);
}

/** cos 2πt, from `halfSine`. */
export function fullCosine(sine: v128): v128 {
  return f32x4.sub(v128.load(coefficients, 144), f32x4.mul(sine, sine));
}

/** Whole turns are dropped in float64, so that a phase of a million radians keeps its fraction. */
export function fractions(low: v128, high: v128): v128 {
  return v128.shuffle<f64>(
    f32x4.demote_f64x2_zero(f64x2.sub(low, f64x2.nearest(low))),
    f32x4.demote_f64x2_zero(f64x2.sub(high, f64x2.nearest(high))),
    0,
    2,
  );
}
