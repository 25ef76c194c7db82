// What bubbles and patches share: their records for the kernels, and their random draws.
import { fractionOf, KeyedRandom } from '../random.js';
import type { Bounds, Spread } from './parameters.js';

/** One bubble or one patch. */
export interface Feature {
  readonly record: Float64Array;
  /** False only if the feature has no effect within the bounds. */
  reaches(bounds: Bounds): boolean;
}

/** The kernels' `Feature`, with b deep inside, and then the numbers of its kind. */
export const featureRecord = (change: number, rest: readonly number[]): Float64Array =>
  Float64Array.of(2 + rest.length, change, ...rest);

export const recordsWithin = (features: readonly Feature[], bounds: Bounds): Float64Array[] =>
  features.filter((feature) => feature.reaches(bounds)).map(({ record }) => record);

export const lowest = (spread: Spread): number => (typeof spread === 'number' ? spread : spread[0]);
export const highest = (spread: Spread): number => (typeof spread === 'number' ? spread : spread[1]);

/** A value from a spread, or from 0 to 1 without one. A single value uses up a random number too. */
export type Draw = (spread?: Spread) => number;

/** Streams of the generator that no level of striations uses. */
export const STREAM = { bubble: 2040, patch: 2041, offset: 2042, tilt: 2043 } as const;

/** The draws of one feature. Their order is a promise, as the striations' is. */
export function drawsOf(seed: number, stream: number, i: number, j = 0): Draw {
  const random = new KeyedRandom(seed);
  random.seek(stream, i, j);
  return (spread = [0, 1]) => lowest(spread) + fractionOf(random.next()) * (highest(spread) - lowest(spread));
}

/** The cosine and sine coefficients of harmonics with random phases, which make an outline wind. */
export function drawWaves(draw: Draw, meander: number, amplitudes: readonly number[]): number[] {
  return amplitudes.flatMap((amplitude) => {
    const phase = draw([0, 2 * Math.PI]);
    return [meander * amplitude * Math.cos(phase), meander * amplitude * Math.sin(phase)];
  });
}

/**
 * An endless row of places whose gaps lie within `spacing`. Each is a point of an even row, moved by up to `jitter`,
 * so that any one can be found without those before it.
 */
export function rowOf(spacing: Spread): { step: number; jitter: number } {
  return { step: (lowest(spacing) + highest(spacing)) / 2, jitter: (highest(spacing) - lowest(spacing)) / 4 };
}

const MAX_CACHED = 512;

/** Keeps the features that were made last, since neighbouring samples ask for the same ones. */
export function cached(make: (i: number, j: number) => Feature): (i: number, j: number) => Feature {
  const known = new Map<number, { i: number; j: number; feature: Feature }>();
  return (i, j) => {
    const slot = (i + 23 * j) % MAX_CACHED;
    let entry = known.get(slot);
    if (entry?.i !== i || entry.j !== j) known.set(slot, (entry = { i, j, feature: make(i, j) }));
    return entry.feature;
  };
}
