// The cover of a bubble that gives w. That is asked for every striation, so it interpolates between cross-sections that
// are kept, and takes four channels at once in float32. This is how w is defined, so it is the same in every window.
import { Bubble, MAX_CAP, Section, SECTION_BYTES, writeSection } from './bubble-section';
import { BASE_RAMP, BATCH_STRIATIONS } from './constants';

/**
 * The part of a bubble between two cross-sections. Groups of four channels follow this. A group is a vector for each
 * number of a `Section`, and then the same for their rises to the next cross-section.
 */
@unmanaged
class Slab {
  bubbleId: f64;
  number: f64;
  /** The address after the last group. Channels that have no cover here are left out. */
  end: usize;
}

const GROUP_BYTES = 128;
const SLAB_BYTES = 32 + 2 * GROUP_BYTES;
const KEPT_SLABS = 1024;
const SLABS: usize = memory.data(KEPT_SLABS * SLAB_BYTES, 32);
/** Cross-sections of a trunk and four branches. */
const BELOW: usize = memory.data(5 * 32, 16);
const ABOVE: usize = memory.data(5 * 32, 16);

function fillSlab(slab: Slab, bubble: Bubble, number: f64): void {
  const bytes = writeSection(bubble, bubble.originY + number / bubble.perStep, BELOW) - BELOW;
  writeSection(bubble, bubble.originY + (number + 1) / bubble.perStep, ABOVE);
  const groups = changetype<usize>(slab) + 32;
  memory.fill(groups, 0, 2 * GROUP_BYTES);
  let count: usize = 0;
  for (let at: usize = 0; at < bytes; at += SECTION_BYTES) {
    const below = changetype<Section>(BELOW + at);
    if (below.fade + changetype<Section>(ABOVE + at).fade === 0 || below.cap > MAX_CAP * MAX_CAP) continue;
    const lane = groups + GROUP_BYTES * (count >> 2) + 4 * (count & 3);
    for (let k: usize = 0; k < SECTION_BYTES; k += 8) {
      store<f32>(lane + 2 * k, <f32>load<f64>(BELOW + at + k));
      store<f32>(lane + 2 * k, <f32>(load<f64>(ABOVE + at + k) - load<f64>(BELOW + at + k)), 64);
    }
    count++;
  }
  slab.bubbleId = bubble.id;
  slab.number = number;
  slab.end = groups + GROUP_BYTES * ((count + 3) >> 2);
}

/** −1, 1 and the coefficients of `smoothStep`, each four times over. V8 would build a constant vector anew at each use. */
const NUMBERS: usize = memory.data(8 * 16, 16);
const ONCE: usize = memory.data<f32>([-1, 1, 0.5, 1.23046875, -1.640625, 1.4765625, -0.703125, 0.13671875]);
for (let k: usize = 0; k < 8; k++) v128.store(NUMBERS + 16 * k, v128.load32_splat(ONCE + 4 * k));

function madd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

function smoothSteps(positions: v128): v128 {
  const t = f32x4.pmin(f32x4.pmax(positions, v128.load(NUMBERS)), v128.load(NUMBERS, 16));
  const s = f32x4.mul(t, t);
  const high = madd(madd(s, v128.load(NUMBERS, 112), v128.load(NUMBERS, 96)), s, v128.load(NUMBERS, 80));
  const series = madd(f32x4.mul(s, s), high, madd(s, v128.load(NUMBERS, 64), v128.load(NUMBERS, 48)));
  return f32x4.pmin(f32x4.abs(madd(t, series, v128.load(NUMBERS, 32))), v128.load(NUMBERS, 16));
}

function between(at: usize, share: v128): v128 {
  return madd(share, v128.load(at, 64), v128.load(at));
}

/** For each point that a bubble reaches: the squares of its distances from four channels, their fades, and the point. */
const QUEUE: usize = memory.data(2 * 48 * BATCH_STRIATIONS, 16);

/**
 * Multiplies each point's `outside` by one less the cover. A point is 32 bytes: x, y, `outside` and more. The work is
 * cut into two loops, since the processor overlaps the turns of a short loop far better.
 */
export function uncoverByBubble(bubble: Bubble, points: usize, end: usize, perWall: f64): void {
  const east = bubble.east;
  const lean = bubble.lean;
  const reach = bubble.reach;
  const originY = bubble.originY;
  const lowest = bubble.base - BASE_RAMP - originY;
  const highest = bubble.top - originY;
  const perStep = bubble.perStep;
  const id = bubble.id;
  const firstSlab = 331 * <i32>id;
  let last = QUEUE;
  for (let point = points; point < end; point += 32) {
    const rise = load<f64>(point, 8) - originY;
    const offset = load<f64>(point) - east - lean * rise;
    if (abs(offset) > reach || rise > highest || rise < lowest) continue;
    const position = rise * perStep;
    const number = floor(position);
    // Adding 1.5 · 2⁵² leaves a whole number in the low bits.
    const slot = (<i32>reinterpret<i64>(number + 6755399441055744) + firstSlab) & (KEPT_SLABS - 1);
    const slab = changetype<Slab>(SLABS + SLAB_BYTES * slot);
    if (slab.bubbleId !== id || slab.number !== number) fillSlab(slab, bubble, number);
    const both = f32x4.demote_f64x2_zero(f64x2(offset, position - number));
    const share = v128.shuffle<f32>(both, both, 1, 1, 1, 1);
    for (let at = changetype<usize>(slab) + 32; at < slab.end; at += GROUP_BYTES, last += 48) {
      const fromMiddle = f32x4.sub(v128.shuffle<f32>(both, both, 0, 0, 0, 0), between(at, share));
      const across = f32x4.mul(fromMiddle, between(at + 16, share));
      v128.store(last, madd(across, across, between(at + 32, share)));
      v128.store(last, between(at + 48, share), 16);
      store<usize>(last, point, 32);
    }
  }
  const perWalls = f32x4.splat(<f32>perWall);
  for (let at = QUEUE; at < last; at += 48) {
    const inward = f32x4.mul(f32x4.sub(v128.load(NUMBERS, 16), f32x4.sqrt(v128.load(at))), perWalls);
    const left = f32x4.sub(v128.load(NUMBERS, 16), f32x4.mul(inline.always(smoothSteps(inward)), v128.load(at, 16)));
    const pairs = f64x2.promote_low_f32x4(f32x4.mul(left, v128.shuffle<f32>(left, left, 2, 3, 0, 1)));
    const point = load<usize>(at, 32);
    store<f64>(point, load<f64>(point, 16) * f64x2.extract_lane(pairs, 0) * f64x2.extract_lane(pairs, 1), 16);
  }
}
