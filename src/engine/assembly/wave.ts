// The kernels of propagation, between the transforms. They are a module of their own that works in the FFT
// library's memory, and so may keep no static data. A line is interleaved complex float32, in multiples of 16.

const TILE: usize = 16;
const TILE_ROW_BYTES: usize = TILE * 8;

function horner(sum: v128, x: v128, coefficient: f32): v128 {
  return f32x4.add(f32x4.mul(sum, x), f32x4.splat(coefficient));
}

/** Whole turns are dropped in float64, so that a phase of a million radians keeps its fraction. */
function fractions(low: v128, high: v128): v128 {
  return v128.shuffle<f32>(
    f32x4.demote_f64x2_zero(f64x2.sub(low, f64x2.nearest(low))),
    f32x4.demote_f64x2_zero(f64x2.sub(high, f64x2.nearest(high))),
    0,
    1,
    4,
    5,
  );
}

/** Multiplies four values by gain · exp(2πi turns), for turns within ±1/2: Taylor series of the half angle. */
function rotate(at: usize, turns: v128, gain: v128): void {
  const x = f32x4.mul(turns, f32x4.splat(3.14159265));
  const xx = f32x4.mul(x, x);
  let sine = horner(horner(f32x4.splat(-2.5052108e-8), xx, 2.7557319e-6), xx, -1.984127e-4);
  sine = f32x4.mul(x, horner(horner(horner(sine, xx, 8.3333333e-3), xx, -0.16666667), xx, 1));
  let cosine = horner(
    horner(horner(f32x4.splat(2.0876757e-9), xx, -2.7557319e-7), xx, 2.4801587e-5),
    xx,
    -1.3888889e-3,
  );
  cosine = horner(horner(horner(cosine, xx, 4.1666667e-2), xx, -0.5), xx, 1);
  const c = f32x4.mul(gain, f32x4.mul(f32x4.sub(cosine, sine), f32x4.add(cosine, sine)));
  const s = f32x4.mul(gain, f32x4.mul(f32x4.add(sine, sine), cosine));
  const first = v128.load(at);
  const second = v128.load(at, 16);
  const re = v128.shuffle<f32>(first, second, 0, 2, 4, 6);
  const im = v128.shuffle<f32>(first, second, 1, 3, 5, 7);
  const newRe = f32x4.sub(f32x4.mul(re, c), f32x4.mul(im, s));
  const newIm = f32x4.add(f32x4.mul(re, s), f32x4.mul(im, c));
  v128.store(at, v128.shuffle<f32>(newRe, newIm, 0, 4, 1, 5));
  v128.store(at, v128.shuffle<f32>(newRe, newIm, 2, 6, 3, 7), 16);
}

export function fillWithOnes(line: usize, count: usize): void {
  for (let i: usize = 0; i < count; i += 2) v128.store(line + 8 * i, f32x4(1, 0, 1, 0));
}

/** line *= gain · taper · exp(2πi turnsPerValue · screen) */
export function applyScreen(
  line: usize,
  count: usize,
  screen: usize,
  precise: bool,
  turnsPerValue: f64,
  taper: usize,
  gain: f32,
): void {
  const factor = f64x2.splat(turnsPerValue);
  for (let i: usize = 0; i < count; i += 4) {
    const low = precise ? v128.load(screen + 8 * i) : f64x2.promote_low_f32x4(v128.load64_zero(screen + 4 * i));
    const high = precise ? v128.load(screen + 8 * i, 16) : f64x2.promote_low_f32x4(v128.load64_zero(screen + 4 * i, 8));
    const turns = fractions(f64x2.mul(low, factor), f64x2.mul(high, factor));
    rotate(line + 8 * i, turns, f32x4.mul(v128.load(taper + 4 * i), f32x4.splat(gain)));
  }
}

/** spectrum *= gain · exp(2πi (a m² + b m + c)), where m is the signed number of the bin. */
export function applyChirp(line: usize, count: usize, a: f64, b: f64, c: f64, gain: f32): void {
  const aa = f64x2.splat(a);
  const bb = f64x2.splat(b);
  const cc = f64x2.splat(c);
  const two = f64x2.splat(2);
  let m = f64x2(0, 1);
  for (let i: usize = 0; i < count; i += 4) {
    if (2 * i === count) m = f64x2.sub(m, f64x2.splat(<f64>count));
    const low = f64x2.add(f64x2.mul(f64x2.add(f64x2.mul(aa, m), bb), m), cc);
    m = f64x2.add(m, two);
    const high = f64x2.add(f64x2.mul(f64x2.add(f64x2.mul(aa, m), bb), m), cc);
    m = f64x2.add(m, two);
    rotate(line + 8 * i, fractions(low, high), f32x4.splat(gain));
  }
}

/** Copies runs of 16 values, between a line and one row of a band of tiles. */
export function copyRuns(source: usize, sourceStride: usize, target: usize, targetStride: usize, runs: usize): void {
  for (let run: usize = 0; run < runs; run++, source += sourceStride, target += targetStride) {
    for (let k: usize = 0; k < TILE_ROW_BYTES; k += 64) {
      v128.store(target + k, v128.load(source + k));
      v128.store(target + k, v128.load(source + k, 16), 16);
      v128.store(target + k, v128.load(source + k, 32), 32);
      v128.store(target + k, v128.load(source + k, 48), 48);
    }
  }
}

/** Of complex values, tile by tile. The strides are the bytes from row to row. */
export function transpose(
  source: usize,
  sourceStride: usize,
  target: usize,
  targetStride: usize,
  rows: usize,
  columns: usize,
): void {
  for (let top: usize = 0; top < rows; top += TILE) {
    for (let column: usize = 0; column < columns; column += 2) {
      let from = source + top * sourceStride + 8 * column;
      const to = target + column * targetStride + 8 * top;
      for (let k: usize = 0; k < TILE_ROW_BYTES; k += 16, from += 2 * sourceStride) {
        const upper = v128.load(from);
        const lower = v128.load(from + sourceStride);
        v128.store(to + k, v128.shuffle<f64>(upper, lower, 0, 2));
        v128.store(to + k + targetStride, v128.shuffle<f64>(upper, lower, 1, 3));
      }
    }
  }
}

/** The arctangent of y/x in all four quadrants, by the series of a ratio brought within tan(π/8). */
function angleOf(x: v128, y: v128): v128 {
  const large = f32x4.pmax(f32x4.pmax(f32x4.abs(x), f32x4.abs(y)), f32x4.splat(1e-30));
  const small = f32x4.pmin(f32x4.abs(x), f32x4.abs(y));
  const steep = f32x4.gt(small, f32x4.mul(large, f32x4.splat(0.41421356)));
  const t = f32x4.div(f32x4.sub(small, v128.and(large, steep)), f32x4.add(large, v128.and(small, steep)));
  const tt = f32x4.mul(t, t);
  let sum = horner(horner(horner(f32x4.splat(1.0 / 13), tt, -1.0 / 11), tt, 1.0 / 9), tt, -1.0 / 7);
  sum = horner(horner(horner(sum, tt, 1.0 / 5), tt, -1.0 / 3), tt, 1);
  let angle = f32x4.add(f32x4.mul(t, sum), v128.and(f32x4.splat(0.78539816), steep));
  angle = v128.bitselect(f32x4.sub(f32x4.splat(1.57079633), angle), angle, f32x4.gt(f32x4.abs(y), f32x4.abs(x)));
  angle = v128.bitselect(f32x4.sub(f32x4.splat(3.14159265), angle), angle, f32x4.lt(x, f32x4.splat(0)));
  return v128.or(angle, v128.and(y, i32x4.splat(0x80000000)));
}

/** The intensity, and the phase unwrapped from the line's first value on. Writes up to three values past `count`. */
export function toPolar(line: usize, count: usize, intensity: usize, phase: usize): void {
  for (let i: usize = 0; i < count; i += 4) {
    const first = v128.load(line + 8 * i);
    const second = v128.load(line + 8 * i, 16);
    const re = v128.shuffle<f32>(first, second, 0, 2, 4, 6);
    const im = v128.shuffle<f32>(first, second, 1, 3, 5, 7);
    v128.store(intensity + 4 * i, f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im)));
    v128.store(phase + 4 * i, angleOf(re, im));
  }
  let previous = load<f32>(phase);
  let offset: f64 = 0;
  for (let i: usize = 1; i < count; i++) {
    const angle = load<f32>(phase + 4 * i);
    if (abs(angle - previous) > <f32>3.14159265) offset += angle < previous ? 6.283185307179586 : -6.283185307179586;
    store<f32>(phase + 4 * i, <f32>(<f64>angle + offset));
    previous = angle;
  }
}
