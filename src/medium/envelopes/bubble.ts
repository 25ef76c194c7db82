// One bubble: its channels, drawn from the seed, and its bounds on the chart. ../kernels/bubble-section.ts has its shape.
import { RADIANS_PER_DEGREE } from '../../base/constants.js';
import { memoize } from '../../numerics/memoize.js';
import { BASE_RAMP, BRANCH_TURN, MAX_SWAY, MAX_SWELL, ROUGH_BAND } from '../kernels/constants.js';
import { type Draw, drawWaves, type Feature, featureRecord } from './features.js';
import { kernelWith } from './local-envelope.js';
import type { Bubble, BubblesConfig } from './parameters.js';

/** The narrowest branch as a share of the trunk, and the steepest slope at which a branch leaves it. */
export const [MIN_BRANCH, MAX_SLOPE] = [0.45, 1.1];
/** The amplitudes of a meander's harmonics, as shares of the bubble's width. MAX_SWAY is twice their sum. */
const HARMONICS = [0.16, 0.1, 0.06, 0.04];

/** The eastward slope of a bubble's axis. */
export const leanOf = (tilt: number): number => -Math.tan(tilt * RADIANS_PER_DEGREE);

/** How far a bubble can reach from its leaning axis. */
export function reachOf(width: number, meander: number, forks: number, wall: number): number {
  const trunk = meander * MAX_SWAY * width + (width / 2) * (meander > 0 ? MAX_SWELL : 1) * (1 + ROUGH_BAND * wall);
  return trunk + (forks > 0 ? (MAX_SLOPE * BRANCH_TURN + meander * MAX_SWAY) * width : 0);
}

/** The trunk and its branches, each as the kernels' `Channel` and its waves. */
function drawChannels({ width, apexHeight, forks, meander }: Bubble, base: number, draw: Draw): number[] {
  const waves = (): number[] => drawWaves(draw, meander, [...HARMONICS, ...HARMONICS]);
  const channels = [width / 2, apexHeight, 0, 0, ...waves()];
  // The west wall is the unstable one, so the first branch most often leaves from it.
  for (let k = 0, side = draw() < 0.7 ? -1 : 1; k < forks; k++, side = -side) {
    const fork = base + (apexHeight - base) * (0.3 + (0.4 * (k + draw())) / forks);
    const halfWidth = (width / 2) * draw([MIN_BRANCH, 0.65]);
    const top = fork + (apexHeight - fork) * draw([0.7, 0.98]);
    channels.push(halfWidth, top, fork, side * draw([0.75, MAX_SLOPE]), ...waves());
  }
  return channels;
}

/** w interpolates between cross-sections: this many to a width, or to the base's ramp. */
const SECTIONS_PER_WIDTH = 64;
/** A bubble's outline is bounded in bands of height, each this many sections tall. Taller bounds are not worth it. */
const [BAND, MAX_BANDS] = [16, 64];
/** Between cross-sections an eighth of a width apart, an outline strays by less than this share of the width. */
const STRAY = 0.2;

let lastId = 0;

export function bubbleFeature(bubble: Bubble, config: BubblesConfig, originY: number, draw: Draw): Feature {
  const { east, width, apexHeight, meander, forks } = bubble;
  const { baseHeight, wall } = config;
  const [lean, reach] = [leanOf(bubble.tilt), reachOf(width, meander, forks, wall)];
  const [bottom, top] = [baseHeight - BASE_RAMP, apexHeight + width / 2];
  const step = Math.min(width, 4 * BASE_RAMP) / SECTIONS_PER_WIDTH;
  const shape = [++lastId, east, originY, lean, width, baseHeight, top, reach, 1 / step];
  const record = featureRecord(-bubble.depth, [...shape, ...drawChannels(bubble, baseHeight, draw)]);

  const bandHeight = BAND * step;
  /** The least and the greatest distance from the axis at which a band has any cover. */
  const extentOfBand = memoize((band) => {
    const { wasm, start } = kernelWith([record]);
    const towards = (side: number): number =>
      Math.max(...[0, 0.5, 1].map((k) => wasm.bubbleExtent(start, (band + k) * bandHeight, ROUGH_BAND * wall, side)));
    return [-towards(-1) - STRAY * width, towards(1) + STRAY * width];
  });

  /** Whether the bubble reaches between two heights and two distances to the east, given its extent about the axis. */
  function overlaps(west: number, eastEnd: number, from: number, to: number, least: number, greatest: number): boolean {
    const middle = east + lean * ((from + to) / 2 - originY);
    const half = (Math.abs(lean) * (to - from)) / 2;
    return middle - half + least <= eastEnd && middle + half + greatest >= west;
  }

  return {
    record,
    reaches([west, eastEnd, low, high]) {
      const [from, to] = [Math.max(low, bottom), Math.min(high, top)];
      if (from > to || !overlaps(west, eastEnd, from, to, -reach, reach)) return false;
      if (to - from > MAX_BANDS * bandHeight) return true;
      for (let band = Math.floor(from / bandHeight); band * bandHeight <= to; band++) {
        const extent = extentOfBand(band);
        if (overlaps(west, eastEnd, band * bandHeight, (band + 1) * bandHeight, extent[0], extent[1])) return true;
      }
      return false;
    },
  };
}
