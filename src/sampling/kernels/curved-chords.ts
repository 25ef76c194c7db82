// The fast row kernel for curved or weighted rays. Across a narrow striation a ray is nearly straight and its weight
// nearly linear, so a chord is the closed form about the ray's closest approach. That approach is found for only four
// rays, one in each lane, and cubics through them give the miss distance and the weight of the rest.
import { chordIntegral, chordMoment } from './chord';
import { AMPLITUDE, CENTRE_X, CENTRE_Y, PER_RADIUS } from './current-striation';
import { laneCount, laneIndices, madd4, ones } from './lanes';
import { hornerProfile } from './profile';
import { columnStep } from './ray-grid';
import { HEIGHT, isScaled, LENGTH, perHalfLength, quantityAt, S, X, Y } from './ray-segment';
import { weightAt } from './weights';

/** The four rays, as shares of the window. Row k of the matrix holds the powers of their k-th Lagrange polynomial. */
const NODES: usize = memory.data<f32>([0, 0.25, 0.75, 1], 16);
// prettier-ignore
const LAGRANGE: usize = memory.data<f32>([
  1, -19.0 / 3, 32.0 / 3, -16.0 / 3,
  0, 8, -56.0 / 3, 32.0 / 3,
  0, -8.0 / 3, 40.0 / 3, -32.0 / 3,
  0, 1, -16.0 / 3, 16.0 / 3,
], 16);

/** The cubics are trusted while a window spans no more than these: in radii, in s and in height. */
const SPANS: usize = memory.data<f32>([12, 0, 0]);

export function setSmoothSpans(s: f32, height: f32): void {
  store<f32>(SPANS, s, 4);
  store<f32>(SPANS, height, 8);
}

function exceeds(values: v128, span: usize): bool {
  return abs(f32x4.extract_lane(values, 3) - f32x4.extract_lane(values, 0)) > load<f32>(span);
}

function lane(values: v128, k: i32): v128 {
  if (k === 0) return v128.shuffle<f32>(values, values, 0, 0, 0, 0);
  if (k === 1) return v128.shuffle<f32>(values, values, 1, 1, 1, 1);
  if (k === 2) return v128.shuffle<f32>(values, values, 2, 2, 2, 2);
  return v128.shuffle<f32>(values, values, 3, 3, 3, 3);
}

function cubicThrough(values: v128): v128 {
  const low = madd4(lane(values, 0), v128.load(LAGRANGE), f32x4.mul(lane(values, 1), v128.load(LAGRANGE, 16)));
  const high = madd4(lane(values, 2), v128.load(LAGRANGE, 32), f32x4.mul(lane(values, 3), v128.load(LAGRANGE, 48)));
  return f32x4.add(low, high);
}

/** The powers of the miss distance, of the weight, of the distance to the segment's end, and of the weight's slope. */
const CUBICS: usize = memory.data(64, 16);

function cubicAt(powers: usize, share: v128): v128 {
  const high = madd4(v128.load32_splat(powers + 12), share, v128.load32_splat(powers + 8));
  return madd4(madd4(high, share, v128.load32_splat(powers + 4)), share, v128.load32_splat(powers));
}

function parabolaAt(cubics: usize, quantity: usize, j: v128, t: v128, isLinear: bool): v128 {
  const c1 = inline.always(quantityAt<f32>(cubics, quantity + 1, j, isLinear));
  const slope = isLinear ? c1 : madd4(inline.always(quantityAt<f32>(cubics, quantity + 2, j, false)), t, c1);
  return madd4(slope, t, inline.always(quantityAt<f32>(cubics, quantity, j, isLinear)));
}

/** The taper times the background's weight at t; NaN if either changes too much over the window. */
function weightsAt(cubics: usize, j: v128, t: v128, isLinear: bool): v128 {
  let weight = ones<f32>();
  if (perHalfLength > 0) {
    const s = inline.always(parabolaAt(cubics, S, j, t, isLinear));
    if (exceeds(s, SPANS + 4)) return f32x4.splat(NaN);
    weight = inline.always(hornerProfile<f32>(f32x4.mul(s, s)));
  }
  if (!isLinear && isScaled) {
    const height = inline.always(parabolaAt(cubics, HEIGHT, j, t, false));
    if (exceeds(height, SPANS + 8)) return f32x4.splat(NaN);
    weight = f32x4.mul(weight, inline.always(weightAt(height)));
  }
  return weight;
}

function addRun(target: usize, count: i32, width: f64, offset: f64, isCut: bool): void {
  const end = target + ((<usize>count) << 2);
  const perEntry = f32x4.splat(<f32>(1 / (width + 1e-12)));
  let index = f32x4.add(laneIndices<f32>(), f32x4.splat(<f32>offset));
  do {
    // Lanes past the window take its last ray, which misses the striation unless the grid ends there.
    const share = f32x4.pmin(f32x4.mul(index, perEntry), ones<f32>());
    const y = inline.always(cubicAt(CUBICS, share));
    const to = isCut ? inline.always(cubicAt(CUBICS + 32, share)) : y;
    const chord = inline.always(chordIntegral<f32>(y, to, to, isCut ? 1 : 0));
    let sum = madd4(chord, inline.always(cubicAt(CUBICS + 16, share)), v128.load(target));
    if (isCut) sum = madd4(inline.always(chordMoment(y, to)), inline.always(cubicAt(CUBICS + 48, share)), sum);
    v128.store(target, sum);
    index = f32x4.add(index, laneCount<f32>());
    target += 16;
  } while (target < end);
}

/**
 * Adds the striation to `count` rays of a row. They lie in a window that starts at `column` and is `width` entries
 * wide, and the first is `offset` entries into it. Returns false, and adds nothing, if these chords need quadrature.
 */
export function addCurvedChords(
  target: usize,
  count: i32,
  cubics: usize,
  column: f64,
  width: f64,
  offset: f64,
  isLinear: bool,
): bool {
  const one = ones<f32>();
  const j = madd4(v128.load(NODES), f32x4.splat(<f32>(width * columnStep)), f32x4.splat(<f32>column));
  let x0 = f32x4.sub(inline.always(quantityAt<f32>(cubics, X, j, isLinear)), v128.load(CENTRE_X));
  let y0 = f32x4.sub(inline.always(quantityAt<f32>(cubics, Y, j, isLinear)), v128.load(CENTRE_Y));
  let x1 = inline.always(quantityAt<f32>(cubics, X + 1, j, isLinear));
  let y1 = inline.always(quantityAt<f32>(cubics, Y + 1, j, isLinear));
  let t = f32x4.splat(0);
  let x2 = t;
  let y2 = t;
  if (!isLinear) {
    // One step of Newton's method brings the expansion next to the closest approach.
    t = f32x4.div(f32x4.neg(madd4(x0, x1, f32x4.mul(y0, y1))), madd4(x1, x1, f32x4.mul(y1, y1)));
    x2 = inline.always(quantityAt<f32>(cubics, X + 2, j, false));
    y2 = inline.always(quantityAt<f32>(cubics, Y + 2, j, false));
    const bendX = f32x4.mul(x2, t);
    const bendY = f32x4.mul(y2, t);
    x0 = madd4(f32x4.add(x1, bendX), t, x0);
    y0 = madd4(f32x4.add(y1, bendY), t, y0);
    x1 = f32x4.add(x1, f32x4.add(bendX, bendX));
    y1 = f32x4.add(y1, f32x4.add(bendY, bendY));
  }
  const perSquare = f32x4.div(one, madd4(x1, x1, f32x4.mul(y1, y1)));
  const perSpeed = f32x4.sqrt(perSquare);
  t = f32x4.sub(t, f32x4.mul(madd4(x0, x1, f32x4.mul(y0, y1)), perSquare));
  const halfChord = f32x4.div(perSpeed, v128.load(PER_RADIUS));
  const miss = f32x4.mul(f32x4.sub(f32x4.mul(y0, x1), f32x4.mul(x0, y1)), f32x4.mul(perSpeed, v128.load(PER_RADIUS)));
  const weight = inline.always(weightsAt(cubics, j, t, isLinear));
  if (exceeds(miss, SPANS) || isNaN(f32x4.extract_lane(weight, 0))) return false;
  const length = inline.always(quantityAt<f32>(cubics, LENGTH, j, isLinear));
  const factor = f32x4.mul(f32x4.mul(halfChord, length), v128.load(AMPLITUDE));
  v128.store(CUBICS, inline.always(cubicThrough(miss)));
  v128.store(CUBICS, inline.always(cubicThrough(f32x4.mul(factor, weight))), 16);
  if (i32x4.all_true(f32x4.le(f32x4.add(f32x4.abs(t), halfChord), one))) {
    inline.always(addRun(target, count, width, offset, false));
    return true;
  }

  // One end of the segment cuts the chords. Distances now run towards that end, and the weight's slope matters.
  const towards = f32x4.splat(copysign<f32>(1, f32x4.extract_lane(t, 1)));
  const left = f32x4.sub(one, f32x4.mul(t, towards));
  if (!i32x4.all_true(f32x4.le(f32x4.add(left, halfChord), f32x4.add(one, one)))) return false;
  const gain = f32x4.mul(f32x4.mul(madd4(x1, x2, f32x4.mul(y1, y2)), perSquare), towards);
  const to = f32x4.div(madd4(f32x4.mul(gain, left), left, left), halfChord);
  const before = inline.always(weightsAt(cubics, j, f32x4.sub(t, f32x4.mul(halfChord, towards)), isLinear));
  if (exceeds(to, SPANS) || isNaN(f32x4.extract_lane(before, 0))) return false;
  // A ray that gains speed across the field spends less of its length in each radius.
  const slope = f32x4.sub(f32x4.sub(weight, before), f32x4.mul(f32x4.mul(f32x4.add(gain, gain), halfChord), weight));
  v128.store(CUBICS, inline.always(cubicThrough(to)), 32);
  v128.store(CUBICS, inline.always(cubicThrough(f32x4.mul(factor, slope))), 48);
  inline.always(addRun(target, count, width, offset, true));
  return true;
}
