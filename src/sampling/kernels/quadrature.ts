// The general row kernel: Gauss–Legendre quadrature of one striation along a segment of each ray. It serves any bend
// and any weight, chords that the segment cuts short, and rays along B. Lengths are in radii.
// The limits of each chord come from a tangent to the ray. The profile vanishes so fast at the rim that limits which
// are slightly off cost almost nothing.
import { AMPLITUDE, CENTRE_X, CENTRE_Y, PER_RADIUS } from './current-striation';
import { clamp, entry, laneCount, laneIndices, ones, setEntry, step, vectorOf } from './lanes';
import { hornerProfile } from './profile';
import { columnStep } from './ray-grid';
import { HEIGHT, isScaled, LENGTH, perHalfLength, quantityAt, S, X, Y } from './ray-segment';
import { weightAt } from './weights';

/** For each order up to 31, pairs of node and weight on [−1, 1], in float64. The host fills them. */
export const RULES: usize = memory.data(32 * 512, 64);
/** The rule in use, as entries of node and weight in turn. */
const RULE: usize = memory.data(64 * 32, 64);
let ruleOrder: i32 = 0;

export function setOrder(order: i32): void {
  if (order === ruleOrder) return;
  ruleOrder = order;
  for (let k = 0; k < 2 * order; k++) setEntry(RULE, k, load<f64>(RULES + <usize>((order << 9) + (k << 3))));
}

/** One half, and a number that keeps divisors from 0. The interval that results is then far wider than the segment. */
const CONSTANTS: usize = memory.data(2 * 32, 16);
setEntry(CONSTANTS, 0, 0.5);
setEntry(CONSTANTS, 1, 1e-24);

function add<T>(a: v128, b: v128): v128 {
  return v128.add<T>(a, b);
}

function subtract<T>(a: v128, b: v128): v128 {
  return v128.sub<T>(a, b);
}

function times<T>(a: v128, b: v128): v128 {
  return v128.mul<T>(a, b);
}

/** ∫ p dt over the segment, with its weights, for the rays at columns j. */
function integral<T>(cubics: usize, j: v128, isLinear: bool, isWeighted: bool): v128 {
  const zero = f64x2.splat(0);
  const one = ones<T>();
  const perRadius = v128.load(PER_RADIUS);
  let x0 = times<T>(subtract<T>(inline.always(quantityAt<T>(cubics, X, j, isLinear)), v128.load(CENTRE_X)), perRadius);
  let y0 = times<T>(subtract<T>(inline.always(quantityAt<T>(cubics, Y, j, isLinear)), v128.load(CENTRE_Y)), perRadius);
  let x1 = times<T>(inline.always(quantityAt<T>(cubics, X + 1, j, isLinear)), perRadius);
  let y1 = times<T>(inline.always(quantityAt<T>(cubics, Y + 1, j, isLinear)), perRadius);
  const x2 = isLinear ? zero : times<T>(inline.always(quantityAt<T>(cubics, X + 2, j, false)), perRadius);
  const y2 = isLinear ? zero : times<T>(inline.always(quantityAt<T>(cubics, Y + 2, j, false)), perRadius);

  // The parabola is expanded about the closest approach, or about the nearest point that is a radius inside the segment.
  const tiny = entry<T>(CONSTANTS, 1);
  let a = step<T>(x1, x1, step<T>(y1, y1, tiny));
  let inverse = v128.div<T>(one, a);
  const limit = v128.pmax<T>(subtract<T>(one, v128.sqrt<T>(inverse)), zero);
  const pivot = clamp<T>(times<T>(v128.neg<T>(step<T>(x0, x1, times<T>(y0, y1))), inverse), v128.neg<T>(limit), limit);
  x0 = step<T>(isLinear ? x1 : step<T>(x2, pivot, x1), pivot, x0);
  y0 = step<T>(isLinear ? y1 : step<T>(y2, pivot, y1), pivot, y0);
  if (!isLinear) {
    x1 = step<T>(x2, add<T>(pivot, pivot), x1);
    y1 = step<T>(y2, add<T>(pivot, pivot), y1);
    a = step<T>(x1, x1, step<T>(y1, y1, tiny));
    inverse = v128.div<T>(one, a);
  }
  const b = step<T>(x0, x1, times<T>(y0, y1));
  const cross = subtract<T>(times<T>(x0, y1), times<T>(y0, x1));
  const root = v128.sqrt<T>(v128.pmax<T>(subtract<T>(a, times<T>(cross, cross)), zero));
  const start = v128.neg<T>(add<T>(one, pivot));
  const end = subtract<T>(one, pivot);
  let from = clamp<T>(times<T>(v128.neg<T>(add<T>(b, root)), inverse), start, end);
  let to = clamp<T>(times<T>(subtract<T>(root, b), inverse), start, end);
  if (!v128.any_true(v128.lt<T>(from, to))) return zero;

  const isTapered = isWeighted && perHalfLength > 0;
  let s0 = zero;
  let s1 = zero;
  let s2 = zero;
  if (isTapered) {
    if (!isLinear) s2 = inline.always(quantityAt<T>(cubics, S + 2, j, false));
    s1 = step<T>(s2, pivot, inline.always(quantityAt<T>(cubics, S + 1, j, isLinear)));
    s0 = step<T>(s1, pivot, inline.always(quantityAt<T>(cubics, S, j, isLinear)));
    s1 = step<T>(s2, pivot, s1);
    const perS = v128.div<T>(one, v128.bitselect(tiny, s1, v128.lt<T>(v128.abs<T>(s1), tiny)));
    const middle = v128.neg<T>(times<T>(s0, perS));
    const first = clamp<T>(subtract<T>(middle, v128.abs<T>(perS)), from, to);
    to = clamp<T>(add<T>(middle, v128.abs<T>(perS)), from, to);
    from = first;
  }
  const hasHeight = isWeighted && !isLinear && isScaled;
  let h0 = zero;
  let h1 = zero;
  let h2 = zero;
  if (hasHeight) {
    h2 = inline.always(quantityAt<T>(cubics, HEIGHT + 2, j, false));
    h1 = step<T>(h2, pivot, inline.always(quantityAt<T>(cubics, HEIGHT + 1, j, false)));
    h0 = step<T>(h1, pivot, inline.always(quantityAt<T>(cubics, HEIGHT, j, false)));
    h1 = step<T>(h2, pivot, h1);
  }

  const half = times<T>(subtract<T>(to, from), entry<T>(CONSTANTS, 0));
  const centre = add<T>(from, half);
  const ruleEnd = RULE + ((<usize>ruleOrder) << 6);
  let sum = zero;
  let node = RULE;
  do {
    const t = step<T>(entry<T>(node, 0), half, centre);
    const x = step<T>(isLinear ? x1 : step<T>(x2, t, x1), t, x0);
    const y = step<T>(isLinear ? y1 : step<T>(y2, t, y1), t, y0);
    let weight = entry<T>(node, 1);
    if (isTapered) {
      const s = step<T>(isLinear ? s1 : step<T>(s2, t, s1), t, s0);
      weight = times<T>(weight, inline.always(hornerProfile<T>(times<T>(s, s))));
    }
    if (hasHeight) weight = times<T>(weight, inline.always(weightAt(step<T>(step<T>(h2, t, h1), t, h0))));
    sum = step<T>(inline.always(hornerProfile<T>(step<T>(x, x, times<T>(y, y)))), weight, sum);
    node += 64;
  } while (node < ruleEnd);
  return times<T>(times<T>(sum, half), inline.always(quantityAt<T>(cubics, LENGTH, j, isLinear)));
}

function addRun<T>(target: usize, count: i32, cubics: usize, column: f64, isLinear: bool, isWeighted: bool): void {
  const end = target + <usize>count * sizeof<T>();
  const first = vectorOf<T>(column);
  const spacing = vectorOf<T>(columnStep);
  let index = laneIndices<T>();
  do {
    const value = inline.always(integral<T>(cubics, step<T>(index, spacing, first), isLinear, isWeighted));
    v128.store(target, step<T>(value, v128.load(AMPLITUDE), v128.load(target)));
    index = add<T>(index, laneCount<T>());
    target += 16;
  } while (target < end);
}

/** Adds the striation to `count` rays of a row, from the one at `column`, where the map is linear. */
export function addLinearQuadrature<T>(target: usize, count: i32, cubics: usize, column: f64): void {
  if (perHalfLength > 0) inline.always(addRun<T>(target, count, cubics, column, true, true));
  else inline.always(addRun<T>(target, count, cubics, column, true, false));
}

/** The same for any map, in float32. */
export function addQuadrature(target: usize, count: i32, cubics: usize, column: f64): void {
  if (perHalfLength > 0 || isScaled) inline.always(addRun<f32>(target, count, cubics, column, false, true));
  else inline.always(addRun<f32>(target, count, cubics, column, false, false));
}
