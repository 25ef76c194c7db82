// Rough times on one core, s. They cut a link into tasks, and tell users what to expect.
import { sumOverLevels } from '../medium/levels.js';
import type { OpenLink } from './link-job.js';
import { scheduleOf } from './schedule.js';
import { sampleCount } from './snapshot-grid.js';

export const DESIGN_SECONDS = 3e-4;
const SECONDS = { perLayer: 1.5e-4, perChord: 1.5e-9, perWaveSample: 1.5e-8, perValue: 1e-7 };

/** For the TEC of this many neighbouring rays, each through a path of `length`. */
export function raySeconds({ medium }: OpenLink, rays: number, length: number): number {
  const chords = sumOverLevels(
    medium.structure.levels,
    ({ scale, numberDensity }) => numberDensity * scale * (length + scale),
  );
  return rays * chords * SECONDS.perChord;
}

/** `rays` counts those of every layer, and `length` is that of the whole path. */
export const snapshotSeconds = (link: OpenLink, rays: number, length: number): number =>
  link.layers * SECONDS.perLayer +
  raySeconds(link, rays, length / link.layers) +
  rays * link.frequencies.length * SECONDS.perWaveSample;

/** For each second of a link's field near a time. */
export function fieldSeconds(link: OpenLink, time: number): number {
  const { start, end, design } = scheduleOf(link).at(time);
  const snapshots = Math.min(1 / (end - start), design.canSlip ? Infinity : 2 / link.clock.step);
  const each = snapshotSeconds(link, 2 * link.layers * sampleCount(design.axes), link.rayAt(time).length);
  return snapshots * each + (link.frequencies.length * SECONDS.perValue) / link.clock.step;
}
