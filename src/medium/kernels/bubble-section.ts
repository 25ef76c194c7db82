// The cross-section of a plasma bubble at one apex height. A bubble is a trunk and its branches. Each is a channel with
// a rounded top, around a middle line that leans and may wind. ../envelopes/bubble.ts writes the records.
import { BASE_RAMP, BRANCH_TURN, MAX_SWAY, MAX_SWELL } from './constants';
import { Feature, smoothStep } from './walls';

/** Lengths are in metres, on a chart of distance to the east (x) and apex height (y). The channels follow this. */
@unmanaged
export class Bubble extends Feature {
  /** No other bubble on this thread has it. */
  id: f64;
  /** The axis passes through `east` at `originY`, with this eastward slope. */
  east: f64;
  originY: f64;
  lean: f64;
  width: f64;
  base: f64;
  /** Nothing of it lies above `top`, or further from the axis than `reach`. */
  top: f64;
  reach: f64;
  /** How many cross-sections w has to a metre of height. */
  perStep: f64;
}

/** Sixteen numbers follow this: the waves of the middle line, and those of the width. */
@unmanaged
class Channel {
  halfWidth: f64;
  top: f64;
  /** The height at which a branch leaves the trunk, and its eastward slope from there. */
  fork: f64;
  slope: f64;
}

const WAVE_BYTES: usize = 64;
const CHANNEL_BYTES: usize = offsetof<Channel>() + 2 * WAVE_BYTES;

/** One channel's part of a cross-section. */
@unmanaged
export class Section {
  /** Measured from the leaning axis. */
  middle: f64;
  perHalfWidth: f64;
  /** The square of how far into its rounded top the height is. */
  cap: f64;
  /** How far it has faded in, from 0 to 1. */
  fade: f64;
}

export const SECTION_BYTES: usize = offsetof<Section>();
/** Past this, a height is well clear of a channel's top, whatever the wall. */
export const MAX_CAP: f64 = 2.5;
/** The longest wave of a meander, in widths. */
const MEANDER_PERIOD: f64 = 7;

/** The Taylor series of the cosine, in the square of the angle. */
const COSINE_TERMS = 8;
const COSINE: usize = memory.data(16 * COSINE_TERMS, 16);
for (let n = 0, term: f64 = 1; n < COSINE_TERMS; n++, term /= -2 * n * (2 * n - 1)) {
  v128.store(COSINE + 16 * n, f64x2.splat(term));
}

function twoTerms(n: usize, squares: v128): v128 {
  return f64x2.add(v128.load(COSINE + 16 * n), f64x2.mul(v128.load(COSINE + 16 * n, 16), squares));
}

/** Twice the square of a cosine, less 1, is the cosine of twice the angle. */
function doubled(cosines: v128): v128 {
  return f64x2.sub(f64x2.mul(f64x2.add(cosines, cosines), cosines), v128.load(COSINE));
}

/** The cosine and the sine of 2π · turns, to 1e-12, from the series of a quarter of the angle. Math.cos is far slower. */
function phasorOf(turns: f64): v128 {
  const both = f64x2(turns, turns - 0.25);
  const angles = f64x2.mul(f64x2.sub(both, f64x2.nearest(both)), f64x2.splat(Math.PI / 2));
  const squares = f64x2.mul(angles, angles);
  // Estrin's scheme has a far shorter chain of steps than Horner's.
  const fourths = f64x2.mul(squares, squares);
  const low = f64x2.add(inline.always(twoTerms(0, squares)), f64x2.mul(inline.always(twoTerms(2, squares)), fourths));
  const high = f64x2.add(inline.always(twoTerms(4, squares)), f64x2.mul(inline.always(twoTerms(6, squares)), fourths));
  const sum = f64x2.add(low, f64x2.mul(high, f64x2.mul(fourths, fourths)));
  return inline.always(doubled(inline.always(doubled(sum))));
}

/** The cosine less 1, and the sine, of four harmonics. So a meander is 0 at the origin's apex height. */
const HARMONICS: usize = memory.data(64, 16);

function setHarmonics(turns: f64): void {
  const first = phasorOf(turns);
  const twice = f64x2.splat(2 * f64x2.extract_lane(first, 0));
  const zeroth = f64x2(1, 0);
  for (let at = HARMONICS, before = zeroth, now = first; at < HARMONICS + 64; at += 16) {
    v128.store(at, f64x2.sub(now, zeroth));
    const next = f64x2.sub(f64x2.mul(twice, now), before);
    before = now;
    now = next;
  }
}

function twoWaves(waves: usize, harmonics: usize): v128 {
  const first = f64x2.mul(v128.load(waves), v128.load(harmonics));
  return f64x2.add(first, f64x2.mul(v128.load(waves, 16), v128.load(harmonics, 16)));
}

/** The waves are the cosine and sine coefficients of the harmonics. */
function meanderOf(waves: usize): f64 {
  const sum = f64x2.add(inline.always(twoWaves(waves, HARMONICS)), inline.always(twoWaves(waves + 32, HARMONICS + 32)));
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** Writes a `Section` for each channel, and returns the address after the last. */
export function writeSection(bubble: Bubble, y: f64, out: usize): usize {
  const width = bubble.width;
  const perWidth = 1 / width;
  const trunk = changetype<usize>(bubble) + offsetof<Bubble>();
  // With no meander the waves are all 0, and any harmonics will do.
  if (load<f64>(trunk + offsetof<Channel>()) !== 0)
    setHarmonics((y - bubble.originY) * perWidth * (1 / MEANDER_PERIOD));
  const sway = width * inline.always(meanderOf(trunk + offsetof<Channel>()));
  const aboveBase = y > bubble.base + BASE_RAMP ? 1 : smoothStep((y - bubble.base) / BASE_RAMP);
  for (let at = trunk; at < changetype<usize>(bubble) + 8 * <usize>bubble.size; at += CHANNEL_BYTES) {
    const channel = changetype<Channel>(at);
    const section = changetype<Section>(out);
    const waves = at + offsetof<Channel>();
    const rise = y - channel.fork;
    const perHalfWidth = 1 / channel.halfWidth;
    const intoTop = 1 + 0.5 * (y - channel.top) * perHalfWidth;
    const cap = intoTop > 0 ? intoTop * intoTop : 0;
    out += SECTION_BYTES;
    section.middle = sway;
    section.perHalfWidth = perHalfWidth;
    section.cap = cap * cap;
    section.fade = at === trunk ? aboveBase : aboveBase * inline.always(smoothStep(rise * perWidth + 0.5));
    if (section.fade === 0 || cap > MAX_CAP) continue;
    section.perHalfWidth /= 1 + inline.always(meanderOf(waves + WAVE_BYTES)) * ((MAX_SWELL - 1) / MAX_SWAY);
    if (at === trunk) continue;
    // A hyperbola bends the branch out of the trunk, and its own meander grows as it leaves.
    const root = sqrt(rise * rise + 0.25 * width * width);
    const climb = (rise + root) / 2;
    const turn = climb * perWidth * (1 / BRANCH_TURN);
    const own = (1 + rise / root) * channel.halfWidth * inline.always(meanderOf(waves));
    section.middle += (channel.slope * climb) / sqrt(1 + turn * turn) + own;
  }
  return out;
}
