// The S4 that theory expects of a link, while its geometry and the envelope on its path change.
import { pointOnPath } from '../links/ray.js';
import { envelopeOf } from '../medium/envelope.js';
import { mean } from '../numerics/mean.js';
import { angleBetween } from '../numerics/vector.js';
import { expectedS4On } from '../propagation/theory/expected-s4.js';
import type { OpenLink } from './link-job.js';

/** At each frequency, one way. The time is in seconds since the medium's time 0. */
export function expectedS4At({ medium, rayAt, layers, frequencies }: OpenLink, seed: number, time: number): number[] {
  const ray = rayAt(time);
  return frequencies.map(ray.length > 0 ? expectedS4On(medium, { ...ray, layers, time, seed }) : () => 0);
}

/** The middles of equal parts of 0 to 1. */
const middles = (count: number): number[] => Array.from({ length: count }, (_, k) => (k + 0.5) / count);

/** Theory is worked out once for each turn of the ray by this many radians, but not more often than so in a minute. */
const TURN = { angle: 0.05, max: 30 };
/** An envelope is sampled at so many times and points of the path. It is steady if its power changes by under this share. */
const ENVELOPE = { times: 9, points: 12, steady: 0.2 };

/** Instants that stand equally for the minute from `start`. Theory is slow, so there are as few as will do. */
function instantsOf({ medium, rayAt }: OpenLink, seed: number, start: number): number[] {
  const timesOf = (count: number): number[] => middles(count).map((share) => start + 60 * share);
  const turns = Math.ceil(angleBetween(rayAt(start).direction, rayAt(start + 60).direction) / TURN.angle);
  const envelope = envelopeOf(medium.population, seed);
  if (!envelope || turns > 1) return timesOf(Math.min(TURN.max, Math.max(1, envelope ? 3 * turns : turns)));
  const sampled = timesOf(ENVELOPE.times).map((time) => {
    const ray = rayAt(time);
    const weights = middles(ENVELOPE.points).map((share) => {
      const [u, v] = medium.rayPointAt(pointOnPath(ray, share), time, 0);
      return envelope.weight(u, v) ** 2;
    });
    return { time, power: mean(weights) };
  });
  sampled.sort((a, b) => a.power - b.power);
  const isSteady = sampled[0].power >= (1 - ENVELOPE.steady) * sampled[ENVELOPE.times - 1].power;
  return isSteady ? timesOf(1) : middles(3).map((share) => sampled[Math.floor(share * ENVELOPE.times)].time);
}

/** The root mean square over the minute that begins at `start`. */
export function expectedS4Of(link: OpenLink, seed: number, start: number): number[] {
  const instants = instantsOf(link, seed, start).map((time) => expectedS4At(link, seed, time));
  return link.frequencies.map((_, k) => Math.sqrt(mean(instants.map((s4) => s4[k] ** 2))));
}
