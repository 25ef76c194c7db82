// One bubble: its outline, placed and leaned on the chart.
import { RADIANS_PER_DEGREE } from '../../base/constants.js';
import { memoize } from '../../numerics/memoize.js';
import { BASE_RAMP, coverBetween, drawChannels, extentOf, reachOf, SECTION, sectionsOf } from './bubble-outline.js';
import { type Draw, type Feature, ROUGH_BAND } from './features.js';
import type { Bubble, BubblesConfig } from './parameters.js';

/** The eastward slope of a bubble's axis. */
export const leanOf = (tilt: number): number => -Math.tan(tilt * RADIANS_PER_DEGREE);

/** w is asked for every striation, so it interpolates between cross-sections: this many to a width, or to the base's ramp. */
const SECTIONS_PER_WIDTH = 64;
/** How many of them a bubble keeps. It is a power of two. */
const KEPT_SECTIONS = 512;

/** A bubble's outline is bounded in bands of height, each this many sections tall. Taller bounds are not worth it. */
const [BAND, MAX_BANDS] = [16, 64];

export function bubbleFeature(bubble: Bubble, config: BubblesConfig, originY: number, draw: Draw): Feature {
  const { east, width, apexHeight, meander, forks } = bubble;
  const { baseHeight, wall } = config;
  const channels = drawChannels(bubble, baseHeight, draw);
  const writeSection = sectionsOf(bubble, channels, baseHeight, originY);
  const [lean, reach] = [leanOf(bubble.tilt), reachOf(width, meander, forks, wall)];
  const [bottom, top] = [baseHeight - BASE_RAMP, apexHeight + width / 2];
  const size = SECTION * channels.length;
  const exact = new Float64Array(size);
  const step = Math.min(width, 4 * BASE_RAMP) / SECTIONS_PER_WIDTH;
  let kept: { numbers: Float64Array; sections: Float64Array } | undefined;

  /** Where the cross-section of this number starts among those kept. */
  function keep(number: number): number {
    kept ??= { numbers: new Float64Array(KEPT_SECTIONS).fill(NaN), sections: new Float64Array(KEPT_SECTIONS * size) };
    const slot = number & (KEPT_SECTIONS - 1);
    if (kept.numbers[slot] !== number) writeSection(originY + number * step, kept.sections, slot * size);
    kept.numbers[slot] = number;
    return slot * size;
  }

  const bandHeight = BAND * step;
  const extentOfBand = memoize((band) => {
    const sections = new Float64Array(3 * size);
    for (const k of [0, 1, 2]) writeSection((band + k / 2) * bandHeight, sections, k * size);
    return extentOf(sections, width, ROUGH_BAND * wall);
  });

  /** Whether the bubble reaches between two heights and two distances to the east, given its extent about the axis. */
  function overlaps(west: number, eastEnd: number, from: number, to: number, least: number, greatest: number): boolean {
    const middle = east + lean * ((from + to) / 2 - originY);
    const half = (Math.abs(lean) * (to - from)) / 2;
    return middle - half + least <= eastEnd && middle + half + greatest >= west;
  }

  return {
    change: -bubble.depth,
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
    covers({ first: x, second: y, count }, covers) {
      for (let k = 0; k < count; k++) {
        const offset = x[k] - east - lean * (y[k] - originY);
        covers[k] = 0;
        if (Math.abs(offset) > reach || y[k] > top || y[k] < bottom) continue;
        const extent = extentOfBand(Math.floor(y[k] / bandHeight));
        if (offset < extent[0] || offset > extent[1]) continue;
        writeSection(y[k], exact, 0);
        covers[k] = coverBetween(exact, 0, 0, 0, size, offset, wall);
      }
    },
    roughCovers({ first: x, second: y, count }, covers) {
      for (let k = 0; k < count; k++) {
        const offset = x[k] - east - lean * (y[k] - originY);
        covers[k] = 0;
        if (Math.abs(offset) > reach || y[k] > top || y[k] < bottom) continue;
        const position = (y[k] - originY) / step;
        const number = Math.floor(position);
        const below = keep(number);
        const above = keep(number + 1);
        covers[k] = coverBetween(kept!.sections, below, above, position - number, size, offset, ROUGH_BAND * wall);
      }
    },
  };
}
