// The general screen kernel. Each sample has its own stretch of ray from one sheet to another, and each clipped chord
// is integrated by Gauss–Legendre. It serves curved lines, weights along the ray, and rays along B.
// A bent stretch is a parabola through a third sheet. Its chord still gives the limits: the profile vanishes so fast
// at the rim that limits which are slightly off cost almost nothing.
import { clampLanes, madd, pair, positivePart } from './lanes';
import { profileOf } from './profile';
import {
  baseU,
  baseV,
  departureFromFrame,
  fitFrame,
  margin,
  originU,
  originV,
  S_OFFSET,
  stride,
  STRIATION_BYTES,
  SUM,
  V_OFFSET,
  WEIGHT_OFFSET,
} from './tile';
import { findColumns, firstColumn, firstRow, inLanes, lastColumn, lastRow, openWindow, orientWindows } from './window';

/** For each order up to 31, pairs of node and weight on [−1, 1]. */
export const RULES: usize = memory.data(32 * 512, 64);
let rule: usize = 0;
let ruleEnd: usize = 0;
let isPrecise = false;
let isWeighted = false;
/** 2 / σs, or 0 for endless striations. */
let perHalfLength: f64 = 0;

let start: usize = 0;
/** 0 for a straight stretch. */
let middle: usize = 0;
let end: usize = 0;
let rayLength: f64 = 0;
/** The chord of every sample's stretch stays within `segmentMargin` of the frame's sample, moved by up to this. */
export let segmentU: f64 = 0;
export let segmentV: f64 = 0;
export let segmentMargin: f64 = 0;

export function setIntegrand(isFloat64: bool, weighted: bool, striationLength: f64): void {
  isPrecise = isFloat64;
  isWeighted = weighted;
  perHalfLength = 2 / striationLength;
}

export function setOrder(order: usize): void {
  rule = RULES + (order << 9);
  ruleEnd = rule + (order << 4);
}

export function setSegment(startSheet: usize, middleSheet: usize, endSheet: usize, length: f64): void {
  start = startSheet;
  middle = middleSheet;
  end = endSheet;
  rayLength = length;
  fitFrame(start);
  segmentU = load<f64>(end) - baseU;
  segmentV = load<f64>(end + V_OFFSET) - baseV;
  segmentMargin = max(margin, departureFromFrame(end, segmentU, segmentV));
}

/** The k of first + t (last − first) + k t (1 − t), for an array of the three sheets. */
function bendAt(at: usize): v128 {
  const twice = f64x2.add(v128.load(middle + at), v128.load(middle + at));
  const excess = f64x2.sub(twice, f64x2.add(v128.load(start + at), v128.load(end + at)));
  return f64x2.add(excess, excess);
}

/** Keeps a divisor away from 0. The interval that results is then far wider than the stretch. */
const TINY: f64 = 1e-60;

/** The striation in hand: u, v, 1 / radius and its weight. */
const HELD: usize = memory.data(4 * 16, 16);

/** The mean of the profile over two samples' stretches, t from 0 to 1. Lengths are in radii. */
function meanOver(at: usize, bent: bool, finite: bool, isFloat64: bool): v128 {
  const u = v128.load(HELD);
  const v = v128.load(HELD, 16);
  const perRadius = v128.load(HELD, 32);
  const startU = v128.load(start + at);
  const startV = v128.load(start + V_OFFSET + at);
  const x = f64x2.mul(f64x2.sub(startU, u), perRadius);
  const y = f64x2.mul(f64x2.sub(startV, v), perRadius);
  const dx = f64x2.mul(f64x2.sub(v128.load(end + at), startU), perRadius);
  const dy = f64x2.mul(f64x2.sub(v128.load(end + V_OFFSET + at), startV), perRadius);
  // w(t) = w0 − 2 b t − a t²
  const a = f64x2.pmax(madd(dx, dx, f64x2.mul(dy, dy)), pair(TINY));
  const b = madd(x, dx, f64x2.mul(y, dy));
  const w0 = f64x2.sub(pair(1), madd(x, x, f64x2.mul(y, y)));
  const root = f64x2.sqrt(positivePart(madd(a, w0, f64x2.mul(b, b))));
  const inverse = f64x2.div(pair(1), a);
  let from = clampLanes(f64x2.mul(f64x2.sub(f64x2.neg(b), root), inverse), pair(0), pair(1));
  let to = clampLanes(f64x2.mul(f64x2.sub(root, b), inverse), pair(0), pair(1));

  const s = f64x2.mul(v128.load(start + S_OFFSET + at), pair(perHalfLength));
  const ds = f64x2.sub(f64x2.mul(v128.load(end + S_OFFSET + at), pair(perHalfLength)), s);
  if (finite) {
    const perS = f64x2.div(pair(1), v128.bitselect(pair(TINY), ds, f64x2.eq(ds, pair(0))));
    const peak = f64x2.neg(f64x2.mul(s, perS));
    const first = clampLanes(f64x2.sub(peak, f64x2.abs(perS)), from, to);
    to = clampLanes(f64x2.add(peak, f64x2.abs(perS)), from, to);
    from = first;
  }
  const half = f64x2.mul(f64x2.sub(to, from), pair(0.5));
  if (!v128.any_true(f64x2.gt(half, pair(0)))) return pair(0);

  const centre = f64x2.add(from, half);
  // Bending adds −2 t (1 − t) k · (r + t d) to w, less a small square.
  const bendX = bent ? f64x2.mul(bendAt(at), perRadius) : x;
  const bendY = bent ? f64x2.mul(bendAt(at + V_OFFSET), perRadius) : y;
  const towards = madd(bendX, x, f64x2.mul(bendY, y));
  const ahead = madd(bendX, dx, f64x2.mul(bendY, dy));
  const squared = madd(bendX, bendX, f64x2.mul(bendY, bendY));
  const bend0 = f64x2.add(towards, towards);
  const bend1 = f64x2.add(ahead, ahead);
  const twiceB = f64x2.add(b, b);
  let sum = pair(0);
  let moment = pair(0);
  let arch = pair(0);
  let node = rule;
  do {
    const t = madd(v128.load64_splat(node), half, centre);
    const bow = f64x2.sub(t, f64x2.mul(t, t));
    let w = f64x2.sub(w0, f64x2.mul(t, madd(a, t, twiceB)));
    if (bent) w = f64x2.sub(w, f64x2.mul(bow, madd(bow, squared, madd(t, bend1, bend0))));
    let value = f64x2.mul(inline.always(profileOf(w, isFloat64)), v128.load64_splat(node + 8));
    if (finite) {
      const along = madd(ds, t, s);
      value = f64x2.mul(value, inline.always(profileOf(f64x2.sub(pair(1), f64x2.mul(along, along)), isFloat64)));
    }
    sum = f64x2.add(sum, value);
    if (bent) moment = madd(value, t, moment);
    if (bent) arch = madd(value, bow, arch);
    node += 16;
  } while (node < ruleEnd);
  if (bent && isWeighted) {
    const weight = v128.load(start + WEIGHT_OFFSET + at);
    const rise = f64x2.sub(v128.load(end + WEIGHT_OFFSET + at), weight);
    sum = madd(weight, sum, madd(rise, moment, f64x2.mul(bendAt(at + WEIGHT_OFFSET), arch)));
  }
  return f64x2.mul(sum, half);
}

function addOne(bent: bool, finite: bool, isFloat64: bool): void {
  for (let i = firstRow; i <= lastRow; i++) {
    findColumns(i, 1);
    if (lastColumn < firstColumn) continue;
    let at = (<usize>(i * stride + firstColumn)) << 3;
    const last = (<usize>(i * stride + lastColumn)) << 3;
    do {
      v128.store(
        SUM + at,
        madd(inline.always(meanOver(at, bent, finite, isFloat64)), v128.load(HELD, 48), v128.load(SUM + at)),
      );
      at += 16;
    } while (at <= last);
  }
}

function addStriation(u: f64, v: f64, radius: f64, amplitude: f64): void {
  v128.store(HELD, pair(u));
  v128.store(HELD, pair(v), 16);
  v128.store(HELD, pair(1 / radius), 32);
  v128.store(HELD, inLanes(amplitude * rayLength), 48);
  const finite = perHalfLength > 0;
  if (middle && finite) inline.always(addOne(true, true, false));
  else if (middle) inline.always(addOne(true, false, false));
  else if (finite && isPrecise) inline.always(addOne(false, true, true));
  else if (finite) inline.always(addOne(false, true, false));
  else if (isPrecise) inline.always(addOne(false, false, true));
  else inline.always(addOne(false, false, false));
}

export function addSegments(list: usize, count: usize): void {
  orientWindows(segmentU, segmentV);
  const half = sqrt(segmentU * segmentU + segmentV * segmentV) / 2;
  for (let at = list; at < list + count * STRIATION_BYTES; at += STRIATION_BYTES) {
    const u = load<f64>(at) - originU;
    const v = load<f64>(at, 8) - originV;
    const radius = load<f64>(at, 16);
    if (openWindow(u - segmentU / 2, v - segmentV / 2, half + radius + segmentMargin, radius + segmentMargin)) {
      addStriation(u, v, radius, load<f64>(at, 24));
    }
  }
}
