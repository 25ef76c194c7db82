// Equatorial plasma bubbles, on a chart of distance to the east (x) and apex height (y). A bubble is a trunk and its
// branches. Each is a channel with a rounded top, around a middle line that leans and may wind.
import { RADIANS_PER_DEGREE } from '../../base/constants.js';
import {
  cached,
  combine,
  coverAt,
  type Draw,
  drawsOf,
  type Feature,
  highest,
  lowest,
  ROUGH_BAND,
  rowOf,
  smoothStep,
  STREAM,
} from './features.js';
import type { Bounds, Bubble, BubblesConfig, Pattern } from './parameters.js';

/** Bubbles fade out over this distance each side of their base, m. */
const BASE_RAMP = 50e3;
/** The harmonics of a meander, and their amplitudes as shares of the bubble's width. */
const HARMONICS = [0.16, 0.1, 0.06, 0.04];
/** The longest wave of a meander, in widths. */
const MEANDER_PERIOD = 7;
/** The most that a meander moves a middle line, in widths, and the most that it changes a width, as a factor. */
const [MAX_SWAY, MAX_SWELL] = [2 * HARMONICS.reduce((sum, amplitude) => sum + amplitude), 1.6];
/** The narrowest branch as a share of the trunk, and the steepest slope at which a branch leaves it. */
const [MIN_BRANCH, MAX_SLOPE] = [0.45, 0.75];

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
      slope: side * draw([0.4, MAX_SLOPE]),
      waves: drawWaves(draw, meander),
    });
  }
  return channels;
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

/** How far a bubble can reach from its leaning axis, `rise` above its base. */
function reachOf(width: number, meander: number, forks: number, rise: number, wall: number): number {
  const trunk = meander * MAX_SWAY * width + (width / 2) * (meander > 0 ? MAX_SWELL : 1) * (1 + ROUGH_BAND * wall);
  return trunk + (forks > 0 ? MAX_SLOPE * (Math.max(0, rise) + width / 4) + meander * MAX_SWAY * width : 0);
}

const leanOf = (tilt: number): number => -Math.tan(tilt * RADIANS_PER_DEGREE);

function bubbleFeature(bubble: Bubble, config: BubblesConfig, originY: number, draw: Draw): Feature {
  const { east, width, apexHeight, meander, forks } = bubble;
  const base = config.baseHeight;
  const channels = drawChannels(bubble, base, draw);
  const lean = leanOf(bubble.tilt);
  const wavenumber = (2 * Math.PI) / (MEANDER_PERIOD * width);
  const firstFork = channels[1]?.fork ?? 0;
  return {
    change: -bubble.depth,
    reaches([west, eastEnd, low, high]) {
      const [from, to] = [Math.max(low, base - BASE_RAMP), Math.min(high, apexHeight + width)];
      const middle = east + lean * ((from + to) / 2 - originY);
      const reach = (Math.abs(lean) * (to - from)) / 2 + reachOf(width, meander, forks, to - firstFork, config.wall);
      return from <= to && middle - reach <= eastEnd && middle + reach >= west;
    },
    cover(x, y, wall) {
      // The meander is 0 at the origin's apex height, so the stated place and width hold there.
      const cosine = meander > 0 ? Math.cos(wavenumber * (y - originY)) : 1;
      const sine = meander > 0 ? Math.sin(wavenumber * (y - originY)) : 0;
      const sway = meander > 0 ? width * sumWaves(channels[0].waves, 0, cosine, sine) : 0;
      const offset = x - east - lean * (y - originY) - sway;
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
          across -= (slope * (y - fork + root)) / 2 + own;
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

type DrawnBubbles = Extract<BubblesConfig, { spacing: unknown }>;

/** The bubbles of an endless row that may reach some bounds. */
function drawnBubbles(config: DrawnBubbles, originY: number, seed: number): (bounds: Bounds) => Feature[] {
  const { step, jitter } = rowOf(config.spacing);
  const start = step * drawsOf(seed, STREAM.offset, 0)();
  const bubbleAt = cached((index) => {
    const draw = drawsOf(seed, STREAM.bubble, index);
    const bubble = {
      east: start + index * step + draw([-jitter, jitter]),
      width: draw(config.width),
      apexHeight: draw(config.apexHeight),
      depth: draw(config.depth),
      tilt: draw(config.tilt),
      forks: Math.floor(draw([lowest(config.forks), highest(config.forks) + 1])),
      meander: draw(config.meander),
    };
    return bubbleFeature(bubble, config, originY, draw);
  });
  const [width, base] = [highest(config.width), config.baseHeight];
  const [mostLean, leastLean] = [leanOf(lowest(config.tilt)), leanOf(highest(config.tilt))];
  return ([west, east, low, high]) => {
    const from = Math.max(low, base - BASE_RAMP) - originY;
    const to = Math.min(high, highest(config.apexHeight) + width) - originY;
    const reach =
      jitter + reachOf(width, highest(config.meander), highest(config.forks), to + originY - base, config.wall);
    const first = west - reach - Math.max(mostLean * from, mostLean * to, leastLean * from, leastLean * to);
    const last = east + reach - Math.min(mostLean * from, mostLean * to, leastLean * from, leastLean * to);
    const found: Feature[] = [];
    for (let k = Math.ceil((first - start) / step); from <= to && start + k * step <= last; k++) {
      found.push(bubbleAt(k, 0));
    }
    return found;
  };
}

export function bubblePattern(config: BubblesConfig, originY: number, seed: number): Pattern {
  const listed = 'bubbles' in config ? config.bubbles : undefined;
  const features = listed?.map((bubble, k) => bubbleFeature(bubble, config, originY, drawsOf(seed, STREAM.bubble, k)));
  const candidates = features ? () => features : drawnBubbles(config as DrawnBubbles, originY, seed);
  const narrowest = (listed ?? [config as DrawnBubbles]).map(
    ({ width, forks, tilt }) =>
      (lowest(width) * (highest(forks) > 0 ? MIN_BRANCH : 1)) /
      Math.hypot(1, Math.max(Math.abs(leanOf(lowest(tilt))), Math.abs(leanOf(highest(tilt))))),
  );
  return {
    scale: Math.min(4 * BASE_RAMP, ...narrowest) / 2,
    within: (bounds) =>
      combine(
        candidates(bounds).filter((feature) => feature.reaches(bounds)),
        config,
      ),
  };
}
