// The cross-section of a plasma bubble at one apex height. A bubble is a trunk and its branches. Each is a channel with
// a rounded top, around a middle line that leans and may wind. ../envelopes/bubble.ts writes the records.
import { BASE_RAMP, BRANCH_TURN, MAX_SWAY, MAX_SWELL } from './constants';
import { Feature, smoothStep, sumHarmonics } from './walls';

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

/** cos(2π · turns) to 1e-12, by the Taylor series of a quarter of the angle. It is far quicker than Math.cos. */
function cosineOfTurns(turns: f64): f64 {
  const angle = (Math.PI / 2) * (turns - floor(turns + 0.5));
  const s = angle * angle;
  const tail = 1 / <f64>40320 - s * (1 / <f64>3628800 - s * (1 / <f64>479001600 - s * (1 / <f64>87178291200)));
  const quarter = 1 - s * (0.5 - s * (1 / <f64>24 - s * (1 / <f64>720 - s * tail)));
  const half = 2 * quarter * quarter - 1;
  return 2 * half * half - 1;
}

/** The meander is 0 at the origin's apex height, so that the stated place and width hold there. */
function meanderOf(waves: usize, cosine: f64, sine: f64): f64 {
  const atOrigin = load<f64>(waves) + load<f64>(waves, 16) + load<f64>(waves, 32) + load<f64>(waves, 48);
  return sumHarmonics(waves, cosine, sine, cosine, sine) - atOrigin;
}

/** Writes a `Section` for each channel, and returns the address after the last. */
export function writeSection(bubble: Bubble, y: f64, out: usize): usize {
  const width = bubble.width;
  const turns = (y - bubble.originY) / (MEANDER_PERIOD * width);
  const cosine = cosineOfTurns(turns);
  const sine = cosineOfTurns(turns - 0.25);
  const trunk = changetype<usize>(bubble) + offsetof<Bubble>();
  const sway = width * meanderOf(trunk + offsetof<Channel>(), cosine, sine);
  const aboveBase = smoothStep((y - bubble.base) / BASE_RAMP);
  for (let at = trunk; at < changetype<usize>(bubble) + 8 * <usize>bubble.size; at += CHANNEL_BYTES) {
    const channel = changetype<Channel>(at);
    const section = changetype<Section>(out);
    const waves = at + offsetof<Channel>();
    const rise = y - channel.fork;
    const intoTop = 1 + (y - channel.top) / (2 * channel.halfWidth);
    const cap = intoTop > 0 ? intoTop * intoTop : 0;
    out += SECTION_BYTES;
    section.middle = sway;
    section.perHalfWidth = 1 / channel.halfWidth;
    section.cap = cap * cap;
    section.fade = at === trunk ? aboveBase : aboveBase * smoothStep(rise / width + 0.5);
    if (section.fade === 0 || cap > MAX_CAP) continue;
    section.perHalfWidth /= 1 + meanderOf(waves + WAVE_BYTES, cosine, sine) * ((MAX_SWELL - 1) / MAX_SWAY);
    if (at === trunk) continue;
    // A hyperbola bends the branch out of the trunk, and its own meander grows as it leaves.
    const root = sqrt(rise * rise + 0.25 * width * width);
    const climb = (rise + root) / 2;
    const turn = climb / (BRANCH_TURN * width);
    const own = (1 + rise / root) * channel.halfWidth * meanderOf(waves, cosine, sine);
    section.middle += (channel.slope * climb) / sqrt(1 + turn * turn) + own;
  }
  return out;
}
