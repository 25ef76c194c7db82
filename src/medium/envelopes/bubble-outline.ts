// The outline of an equatorial plasma bubble, on a chart of distance to the east (x) and apex height (y). A bubble is a trunk and its
// branches. Each is a channel with a rounded top, around a middle line that leans and may wind.
import { coverAt, type Draw, ROUGH_BAND, smoothStep } from './features.js';
import { cosineOfTurns, drawWaves, MAX_SWAY, MAX_SWELL, MEANDER_PERIOD, sumWaves, WAVES } from './meander.js';
import type { Bubble } from './parameters.js';

/** Bubbles fade out over this distance each side of their base, m. */
export const BASE_RAMP = 50e3;
/** The narrowest branch as a share of the trunk, and the steepest slope at which a branch leaves it. */
export const [MIN_BRANCH, MAX_SLOPE] = [0.45, 1.1];
/** A branch turns back to the trunk's direction over this many widths, so that it keeps clear of the next bubble. */
const BRANCH_TURN = 1.7;

interface Channel {
  readonly halfWidth: number;
  readonly top: number;
  /** The height at which a branch leaves the trunk, and its eastward slope from there. The trunk's slope is 0. */
  readonly fork: number;
  readonly slope: number;
  readonly waves: Float64Array;
}

export function drawChannels({ width, apexHeight, forks, meander }: Bubble, base: number, draw: Draw): Channel[] {
  const channels = [{ halfWidth: width / 2, top: apexHeight, fork: 0, slope: 0, waves: drawWaves(draw, meander) }];
  // The west wall is the unstable one, so the first branch most often leaves from it.
  for (let k = 0, side = draw() < 0.7 ? -1 : 1; k < forks; k++, side = -side) {
    const fork = base + (apexHeight - base) * (0.3 + (0.4 * (k + draw())) / forks);
    channels.push({
      halfWidth: (width / 2) * draw([MIN_BRANCH, 0.65]),
      top: fork + (apexHeight - fork) * draw([0.7, 0.98]),
      fork,
      slope: side * draw([0.75, MAX_SLOPE]),
      waves: drawWaves(draw, meander),
    });
  }
  return channels;
}

/** How far a bubble can reach from its leaning axis. */
export function reachOf(width: number, meander: number, forks: number, wall: number): number {
  const trunk = meander * MAX_SWAY * width + (width / 2) * (meander > 0 ? MAX_SWELL : 1) * (1 + ROUGH_BAND * wall);
  return trunk + (forks > 0 ? (MAX_SLOPE * BRANCH_TURN + meander * MAX_SWAY) * width : 0);
}

/**
 * A bubble's cross-section at one height has four numbers for each channel: its middle, measured from the leaning
 * axis; one over its half-width; the square of how far into its rounded top the height is; and how far it has faded in.
 */
export const SECTION = 4;

/** Past this, a height is well clear of a channel's top, whatever the wall. */
const MAX_CAP = 2.5;

type WriteSection = (y: number, out: Float64Array, start: number) => void;

/** Returns a function that writes the cross-section at a height into an array. */
export function sectionsOf(bubble: Bubble, channels: readonly Channel[], base: number, originY: number): WriteSection {
  const { width, meander } = bubble;
  return (y, out, start) => {
    // The meander is 0 at the origin's apex height, so the stated place and width hold there.
    const turns = (y - originY) / (MEANDER_PERIOD * width);
    const cosine = meander > 0 ? cosineOfTurns(turns) : 1;
    const sine = meander > 0 ? cosineOfTurns(turns - 0.25) : 0;
    const sway = meander > 0 ? width * sumWaves(channels[0].waves, WAVES.sway, cosine, sine) : 0;
    const aboveBase = smoothStep((y - base) / BASE_RAMP);
    for (let k = 0, at = start; k < channels.length; k++, at += SECTION) {
      const { halfWidth, top, fork, slope, waves } = channels[k];
      const fade = k === 0 ? aboveBase : aboveBase * smoothStep((y - fork) / width + 0.5);
      const cap = Math.max(0, 1 + (y - top) / (2 * halfWidth)) ** 2;
      out[at] = sway;
      out[at + 1] = 1 / halfWidth;
      out[at + 2] = cap * cap;
      out[at + 3] = fade;
      if (fade === 0 || cap > MAX_CAP) continue;
      if (meander > 0) out[at + 1] /= 1 + (sumWaves(waves, WAVES.swell, cosine, sine) * (MAX_SWELL - 1)) / MAX_SWAY;
      if (k === 0) continue;
      // A hyperbola bends the branch out of the trunk, and its own meander grows as it leaves.
      const root = Math.sqrt((y - fork) ** 2 + (width / 2) ** 2);
      const climb = (y - fork + root) / 2;
      const own = (1 + (y - fork) / root) * halfWidth * sumWaves(waves, WAVES.sway, cosine, sine);
      out[at] += (slope * climb) / Math.sqrt(1 + (climb / (BRANCH_TURN * width)) ** 2) + own;
    }
  };
}

/** The cover at a distance from the axis, where the cross-section lies a share of the way from one to another. */
export function coverBetween(
  sections: Float64Array,
  first: number,
  second: number,
  share: number,
  size: number,
  offset: number,
  wall: number,
): number {
  let outside = 1;
  for (let a = first, b = second; a < first + size; a += SECTION, b += SECTION) {
    if (sections[a + 3] + sections[b + 3] === 0) continue;
    const middle = sections[a] + share * (sections[b] - sections[a]);
    const across = (offset - middle) * (sections[a + 1] + share * (sections[b + 1] - sections[a + 1]));
    const cover = coverAt(across * across + sections[a + 2] + share * (sections[b + 2] - sections[a + 2]), wall);
    if (cover > 0) outside *= 1 - cover * (sections[a + 3] + share * (sections[b + 3] - sections[a + 3]));
  }
  return 1 - outside;
}

/** Between cross-sections an eighth of a width apart, an outline strays by less than this share of the width. */
const STRAY = 0.2;

/** The least and the greatest distance from the axis at which cross-sections have any cover. */
export function extentOf(sections: Float64Array, width: number, wall: number): readonly [number, number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (let at = 0; at < sections.length; at += SECTION) {
    if (sections[at + 3] === 0 || sections[at + 2] > MAX_CAP ** 2) continue;
    const half = (1 + wall) / sections[at + 1] + STRAY * width;
    least = Math.min(least, sections[at] - half);
    greatest = Math.max(greatest, sections[at] + half);
  }
  return [least, greatest];
}
