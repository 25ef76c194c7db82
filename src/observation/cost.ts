// Rough times on one core, s. They cut a link into tasks, and tell users what to expect.
import { sumOverLevels } from '../medium/levels.js';
import type { Population } from '../medium/population.js';
import type { OpenLink } from './link-job.js';
import { scheduleOf } from './schedule.js';
import type { SnapshotDesign } from './snapshot-design.js';
import { sampleCount } from './snapshot-grid.js';

export const DESIGN_SECONDS = 2e-3;
const SECONDS = {
  perLayer: 1.2e-3,
  perStriation: { narrow: 5e-8, wide: 2e-7 },
  /** Across stripes, the rows of a plane share most of their chords. */
  perChord: { line: 2e-9, plane: 5e-10 },
  perWaveSample: 1.5e-8,
  perValue: 3e-7,
};

/** For the TEC of `rays` rays that lie side by side over `width` metres, each through a path of `length`. */
function tecSeconds(
  { levels }: Population,
  rays: number,
  width: number,
  length: number,
  perStriation: number,
  perChord: number,
): number {
  return sumOverLevels(levels, ({ scale, numberDensity }) => {
    const searched = Math.min(width, rays * (scale + 2 / Math.sqrt(numberDensity)));
    return numberDensity * (length + scale) * (searched * perStriation + rays * scale * perChord);
  });
}

/** `rays` counts those of every layer, and `length` is that of the whole path. */
export function snapshotSeconds(
  link: OpenLink,
  { axes, levels }: SnapshotDesign,
  rays: number,
  length: number,
): number {
  const { layers, frequencies, medium } = link;
  const perStriation = SECONDS.perStriation[levels.split ? 'narrow' : 'wide'];
  const perChord = SECONDS.perChord[axes.length === 1 ? 'line' : 'plane'];
  return (
    layers * SECONDS.perLayer +
    tecSeconds(medium.firstLevels(levels.needed), rays / layers, 2.5 * axes[0].guard, length, perStriation, perChord) +
    rays * axes.length * frequencies.length * SECONDS.perWaveSample
  );
}

/** For each second of a link near a time. `speed` is that of its ray through the striations, m/s. */
export function linkSeconds(link: OpenLink, time: number, speed: number, diffraction: boolean): number {
  const { length } = link.rayAt(time);
  const rate = 1 / link.clock.step;
  const { perStriation, perChord, perValue } = SECONDS;
  const series =
    tecSeconds(link.medium.population, rate, speed, length, perStriation.wide, perChord.line) +
    rate * link.frequencies.length * perValue;
  if (!diffraction) return series;
  const { start, end, design } = scheduleOf(link).at(time);
  const snapshots = Math.min(1 / (end - start), design.canSlip ? Infinity : 2 * rate);
  return series + snapshots * snapshotSeconds(link, design, 1.5 * link.layers * sampleCount(design.axes), length);
}
