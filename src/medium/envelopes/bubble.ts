// One equatorial plasma bubble, on a chart of distance to the east (x) and apex height (y). A bubble is a trunk and its
// branches. Each is a channel with a rounded top, around a middle line that leans and may wind.
import { RADIANS_PER_DEGREE } from '../../base/constants.js';
import { coverAt, type Draw, type Feature, ROUGH_BAND, smoothStep } from './features.js';
import type { Bubble, BubblesConfig } from './parameters.js';

/** Bubbles fade out over this distance each side of their base, m. */
export const BASE_RAMP = 50e3;
/** The harmonics of a meander, and their amplitudes as shares of the bubble's width. */
const HARMONICS = [0.16, 0.1, 0.06, 0.04];
/** The longest wave of a meander, in widths. */
const MEANDER_PERIOD = 7;
/** The most that a meander moves a middle line, in widths, and the most that it changes a width, as a factor. */
const [MAX_SWAY, MAX_SWELL] = [2 * HARMONICS.reduce((sum, amplitude) => sum + amplitude), 1.6];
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
  /** The cosine and sine coefficients of each harmonic: first of the middle line, then of the width. */
  readonly waves: Float64Array;
}

function drawWaves(draw: Draw, meander: number): Float64Array {
  return Float64Array.from(
    [...HARMONICS, ...HARMONICS].flatMap((amplitude) => {
      const phase = draw([0, 2 * Math.PI]);
      return [meander * amplitude * Math.cos(phase), meander * amplitude * Math.sin(phase)];
    }),
  );
}

function drawChannels({ width, apexHeight, forks, meander }: Bubble, base: number, draw: Draw): Channel[] {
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

/** cos(2π · turns) to 1e-12, by the Taylor series of a quarter of the angle. It is far quicker than Math.cos. */
function cosineOfTurns(turns: number): number {
  const s = ((Math.PI / 2) * (turns - Math.floor(turns + 0.5))) ** 2;
  const tail = 1 / 40320 - s * (1 / 3628800 - s * (1 / 479001600 - s * (1 / 87178291200)));
  const quarter = 1 - s * (1 / 2 - s * (1 / 24 - s * (1 / 720 - s * tail)));
  return 2 * (2 * quarter * quarter - 1) ** 2 - 1;
}

/** The sum of four harmonics, less its value at an angle of 0. */
function sumWaves(waves: Float64Array, at: number, cosine: number, sine: number): number {
  let sum = 0;
  for (let k = at, c = cosine, s = sine; k < at + 2 * HARMONICS.length; k += 2) {
    sum += waves[k] * (c - 1) + waves[k + 1] * s;
    const next = c * cosine - s * sine;
    s = s * cosine + c * sine;
    c = next;
  }
  return sum;
}

/** How far a bubble can reach from its leaning axis. */
export function reachOf(width: number, meander: number, forks: number, wall: number): number {
  const trunk = meander * MAX_SWAY * width + (width / 2) * (meander > 0 ? MAX_SWELL : 1) * (1 + ROUGH_BAND * wall);
  return trunk + (forks > 0 ? (MAX_SLOPE * BRANCH_TURN + meander * MAX_SWAY) * width : 0);
}

/** The eastward slope of a bubble's axis. */
export const leanOf = (tilt: number): number => -Math.tan(tilt * RADIANS_PER_DEGREE);

export function bubbleFeature(bubble: Bubble, config: BubblesConfig, originY: number, draw: Draw): Feature {
  const { east, width, apexHeight, meander, forks } = bubble;
  const base = config.baseHeight;
  const channels = drawChannels(bubble, base, draw);
  const lean = leanOf(bubble.tilt);
  const reach = reachOf(width, meander, forks, config.wall);
  return {
    change: -bubble.depth,
    reaches([west, eastEnd, low, high]) {
      const [from, to] = [Math.max(low, base - BASE_RAMP), Math.min(high, apexHeight + width)];
      const middle = east + lean * ((from + to) / 2 - originY);
      const half = (Math.abs(lean) * (to - from)) / 2 + reach;
      return from <= to && middle - half <= eastEnd && middle + half >= west;
    },
    cover(x, y, wall) {
      const fromAxis = x - east - lean * (y - originY);
      if (Math.abs(fromAxis) > reach || y > apexHeight + width / 2) return 0;
      // The meander is 0 at the origin's apex height, so the stated place and width hold there.
      const turns = (y - originY) / (MEANDER_PERIOD * width);
      const cosine = meander > 0 ? cosineOfTurns(turns) : 1;
      const sine = meander > 0 ? cosineOfTurns(turns - 0.25) : 0;
      const sway = meander > 0 ? width * sumWaves(channels[0].waves, 0, cosine, sine) : 0;
      const offset = fromAxis - sway;
      let outside = 1;
      for (let k = 0; k < channels.length && outside > 0; k++) {
        const { halfWidth, top, fork, slope, waves } = channels[k];
        const cap = Math.max(0, 1 + (y - top) / (2 * halfWidth)) ** 2;
        if (cap >= 1 + wall) continue;
        let across = offset;
        if (slope !== 0) {
          // A hyperbola bends the branch out of the trunk, and its own meander grows as it leaves.
          const root = Math.sqrt((y - fork) ** 2 + (width / 2) ** 2);
          const own = (1 + (y - fork) / root) * halfWidth * sumWaves(waves, 0, cosine, sine);
          const climb = (y - fork + root) / 2;
          across -= (slope * climb) / Math.sqrt(1 + (climb / (BRANCH_TURN * width)) ** 2) + own;
        }
        if (Math.abs(across) >= MAX_SWELL * halfWidth * (1 + wall)) continue;
        const swell = meander > 0 ? sumWaves(waves, 2 * HARMONICS.length, cosine, sine) : 0;
        const squared = (across / (halfWidth * (1 + (swell * (MAX_SWELL - 1)) / MAX_SWAY))) ** 2;
        outside *= 1 - coverAt(squared + cap * cap, wall);
      }
      return (1 - outside) * smoothStep((y - base) / BASE_RAMP);
    },
  };
}
