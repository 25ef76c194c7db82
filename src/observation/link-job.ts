// All that a thread needs to record one link, as plain data. Times are seconds since the medium's time 0.
import { type RayAt, type RayMotion, raysOf } from '../links/ray.js';
import type { Vector3 } from '../numerics/vector.js';
import type { Accuracy } from './accuracy.js';
import { type MappedMedium, openMedium, type PackedMedium } from './mapped-medium.js';

/** Sample i is at start + i · step. */
export interface Clock {
  readonly start: number;
  readonly step: number;
}

export interface LinkJob {
  readonly medium: PackedMedium;
  readonly motion: RayMotion;
  readonly clock: Clock;
  readonly frequencies: readonly number[];
  readonly layers: number;
  readonly accuracy: Accuracy;
  /** The unit axes of a grid whose centre the link must match. Without them, the screens are normal to the ray. */
  readonly gridAxes?: readonly Vector3[];
  /** The longest time over which the motion is surely smooth, s: a power of two. */
  readonly block: number;
}

export interface OpenLink extends Omit<LinkJob, 'medium'> {
  readonly medium: MappedMedium;
  readonly rayAt: RayAt;
}

export const openLink = (job: LinkJob): OpenLink => ({
  ...job,
  medium: openMedium(job.medium),
  rayAt: raysOf(job.motion),
});

export const timeOf = ({ start, step }: Clock, sample: number): number => start + sample * step;

/** The first sample at or after a time. */
export function sampleFrom(clock: Clock, time: number): number {
  let sample = Math.ceil((time - clock.start) / clock.step);
  // The quotient is rounded, so it may be off by one.
  while (timeOf(clock, sample - 1) >= time) sample--;
  while (timeOf(clock, sample) < time) sample++;
  return sample;
}
