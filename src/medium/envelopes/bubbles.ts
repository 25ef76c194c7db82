// A set of bubbles: those that the config lists, or an endless row that is drawn from the seed.
import { BASE_RAMP } from '../kernels/constants.js';
import { bubbleFeature, leanOf, MIN_BRANCH, reachOf } from './bubble.js';
import { cached, drawsOf, type Feature, highest, lowest, recordsWithin, rowOf, STREAM } from './features.js';
import type { Bounds, BubblesConfig, Pattern } from './parameters.js';

/** One bubble in this many draws a tilt, and those between take tilts in between. */
const TILT_RUN = 4;

type DrawnBubbles = Extract<BubblesConfig, { spacing: unknown }>;

/** The bubbles of an endless row that may reach some bounds. */
function drawnBubbles(config: DrawnBubbles, originY: number, seed: number): (bounds: Bounds) => Feature[] {
  const { step, jitter } = rowOf(config.spacing);
  const start = step * drawsOf(seed, STREAM.offset, 0)();
  // One shear of the drift leans neighbouring bubbles alike, so that they seldom cross.
  const tiltOf = (index: number): number => {
    const knot = Math.floor(index / TILT_RUN);
    const [before, after] = [knot, knot + 1].map((each) => drawsOf(seed, STREAM.tilt, each)(config.tilt));
    return before + (after - before) * (index / TILT_RUN - knot);
  };
  const bubbleAt = cached((index) => {
    const draw = drawsOf(seed, STREAM.bubble, index);
    const bubble = {
      east: start + index * step + draw([-jitter, jitter]),
      width: draw(config.width),
      apexHeight: draw(config.apexHeight),
      depth: draw(config.depth),
      tilt: tiltOf(index),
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
    const reach = jitter + reachOf(width, highest(config.meander), highest(config.forks), config.wall);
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
    within: (bounds) => recordsWithin(candidates(bounds), bounds),
  };
}
