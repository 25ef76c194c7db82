// The kernels of propagation, between the transforms. They are a module of their own that works in the FFT
// library's memory, so they must keep no static data. A line is interleaved complex float32, and its length is a multiple
// of 16. A spectrum stays in PFFFT's own order, which saves reordering it: each four real parts are followed by their
// imaginary parts, and `binOf` gives their bins.
import { fractions, fullCosine, halfCosine, halfSine } from './phasors';

export { interpolateLine, interpolateRow } from './interpolation';
export { setUpPhasors } from './phasors';

const TILE: usize = 16;
const TILE_ROW_BYTES: usize = TILE * 8;

function horner(sum: v128, x: v128, coefficient: f32): v128 {
  return f32x4.add(f32x4.mul(sum, x), f32x4.splat(coefficient));
}

/** The first of the four bins that vector `index` of a spectrum holds. Bins run from −count/2 to count/2 − 1. */
export function binOf(index: i32, count: i32): i32 {
  const bin = (index & ~3) + (index & 3) * (count >> 2);
  return 2 * bin < count ? bin : bin - count;
}

export function fillWithOnes(line: usize, count: usize): void {
  for (let i: usize = 0; i < count; i += 2) v128.store(line + 8 * i, f32x4(1, 0, 1, 0));
}

/** line *= gain · taper · exp(2πi turnsPerValue · screen) */
export function applyScreen(
  line: usize,
  count: usize,
  screen: usize,
  isFloat64: bool,
  turnsPerValue: f64,
  taper: usize,
  gain: f32,
): void {
  const factor = f64x2.splat(turnsPerValue);
  const gains = f32x4.splat(gain);
  for (const end = line + 8 * count; line < end; line += 32, taper += 16, screen += isFloat64 ? 32 : 16) {
    const low = isFloat64 ? v128.load(screen) : f64x2.promote_low_f32x4(v128.load64_zero(screen));
    const high = isFloat64 ? v128.load(screen, 16) : f64x2.promote_low_f32x4(v128.load64_zero(screen, 8));
    const turns = fractions(f64x2.mul(low, factor), f64x2.mul(high, factor));
    const squared = f32x4.mul(turns, turns);
    const sine = halfSine(turns, squared);
    const weight = f32x4.mul(v128.load(taper), gains);
    const c = f32x4.mul(weight, fullCosine(sine));
    const s = f32x4.mul(f32x4.mul(weight, sine), halfCosine(squared));
    const re = v128.shuffle<f32>(v128.load(line), v128.load(line, 16), 0, 2, 4, 6);
    const im = v128.shuffle<f32>(v128.load(line), v128.load(line, 16), 1, 3, 5, 7);
    const newRe = f32x4.sub(f32x4.mul(re, c), f32x4.mul(im, s));
    const newIm = f32x4.add(f32x4.mul(re, s), f32x4.mul(im, c));
    v128.store(line, v128.shuffle<f32>(newRe, newIm, 0, 4, 1, 5));
    v128.store(line, v128.shuffle<f32>(newRe, newIm, 2, 6, 3, 7), 16);
  }
}

/** Fills a table, in a spectrum's order, with each bin's number and then with the turns a m², for `applyChirp`. */
export function tabulateChirp(table: usize, count: i32, a: f64): void {
  for (let p = 0; p < count; p++) {
    const m = binOf(p >> 2, count) + (p & 3);
    const at = table + <usize>(32 * (p >> 2) + 4 * (p & 3));
    store<i32>(at, m);
    store<i32>(at, fixedPoint(a * <f64>m * <f64>m), 16);
  }
}

/** A phase as an integer, in units of 2⁻³² turn. Sums and products of these drop whole turns by overflowing. */
export function fixedPoint(turns: f64): i32 {
  return <i32>(<i64>nearest((turns - nearest(turns)) * 4294967296.0));
}

/** spectrum *= gain · exp(2πi (a m² + b m + c)), where m is the bin. The table holds a; b and c are fixed-point. */
export function applyChirp(spectrum: usize, count: usize, table: usize, b: i32, c: i32, gain: f32): void {
  const slope = i32x4.splat(b);
  const offset = i32x4.splat(c);
  const gains = f32x4.splat(gain);
  const unit = f32x4.splat(1.0 / 4294967296.0);
  for (const end = spectrum + 8 * count; spectrum < end; spectrum += 32, table += 32) {
    const fixed = i32x4.add(i32x4.add(i32x4.mul(v128.load(table), slope), v128.load(table, 16)), offset);
    const turns = f32x4.mul(f32x4.convert_i32x4_s(fixed), unit);
    const squared = f32x4.mul(turns, turns);
    const sine = halfSine(turns, squared);
    const cosine = fullCosine(sine);
    const fullSine = f32x4.mul(sine, halfCosine(squared));
    const re = f32x4.mul(v128.load(spectrum), gains);
    const im = f32x4.mul(v128.load(spectrum, 16), gains);
    v128.store(spectrum, f32x4.sub(f32x4.mul(re, cosine), f32x4.mul(im, fullSine)));
    v128.store(spectrum, f32x4.add(f32x4.mul(re, fullSine), f32x4.mul(im, cosine)), 16);
  }
}

/** Copies a spectrum into one row of a band of tiles, and interleaves its real and imaginary parts. */
export function spectrumToTiles(spectrum: usize, tiles: usize, tileStride: usize, count: usize): void {
  for (const end = spectrum + 8 * count; spectrum < end; spectrum += TILE_ROW_BYTES, tiles += tileStride) {
    for (let k: usize = 0; k < TILE_ROW_BYTES; k += 32) {
      const re = v128.load(spectrum + k);
      const im = v128.load(spectrum + k, 16);
      v128.store(tiles + k, v128.shuffle<f32>(re, im, 0, 4, 1, 5));
      v128.store(tiles + k, v128.shuffle<f32>(re, im, 2, 6, 3, 7), 16);
    }
  }
}

export function tilesToSpectrum(spectrum: usize, tiles: usize, tileStride: usize, count: usize): void {
  for (const end = spectrum + 8 * count; spectrum < end; spectrum += TILE_ROW_BYTES, tiles += tileStride) {
    for (let k: usize = 0; k < TILE_ROW_BYTES; k += 32) {
      const first = v128.load(tiles + k);
      const second = v128.load(tiles + k, 16);
      v128.store(spectrum + k, v128.shuffle<f32>(first, second, 0, 2, 4, 6));
      v128.store(spectrum + k, v128.shuffle<f32>(first, second, 1, 3, 5, 7), 16);
    }
  }
}

/** Transposes complex values, tile by tile. The strides are the bytes from row to row. */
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
