// What bubbles and patches share: their walls, the way that they overlap, and their random draws.
import { fractionOf, KeyedRandom } from '../random.js';
import type { Bounds, EnvelopeValues, Spread, Walls } from './parameters.js';
import { type AtPoints, MAX_POINTS, type Points } from './points.js';

/** One bubble or one patch. */
export interface Feature {
  /** b deep inside. */
  readonly change: number;
  /** False only if the feature has no effect within the bounds. */
  reaches(bounds: Bounds): boolean;
  /** 1 inside, ½ on the outline and 0 outside. It changes across the wall, and gives b. */
  readonly covers: AtPoints;
  /** The same across the thicker band that striations fill. It gives w, and need not be as smooth. */
  readonly roughCovers: AtPoints;
  /** w on the nearest part of the outline. Default: 1. */
  readonly edgeWeights?: AtPoints;
}

/** Striations fill a band this many times as thick as the wall itself. */
export const ROUGH_BAND = 1.5;

/** Rises from 0 at t = −1 to 1 at t = 1, with four continuous derivatives. */
export function smoothStep(t: number): number {
  if (t <= -1) return 0;
  if (t >= 1) return 1;
  const s = t * t;
  return Math.max(0, 0.5 + (t * (315 + s * (-420 + s * (378 + s * (-180 + s * 35))))) / 256);
}

/** The cover at a squared distance from the middle, in units of the distance to the outline. */
export const coverAt = (squared: number, wall: number): number =>
  squared >= (1 + wall) ** 2 ? 0 : smoothStep((1 - Math.sqrt(squared)) / wall);

/** For each point: one feature's cover and the w of its edge, and what the features so far add up to. */
const [cover, edge, outside, sum, edgeSum] = Array.from({ length: 5 }, () => new Float64Array(MAX_POINTS));

/** Depletions multiply, so that the density stays positive where they overlap. Enhancements add. */
function fillChanges(features: readonly Feature[], points: Points, changes: Float64Array): void {
  const { count } = points;
  for (let k = 0; k < count; k++) {
    outside[k] = 1;
    sum[k] = 0;
  }
  for (let n = 0; n < features.length; n++) {
    const { change, covers } = features[n];
    covers(points, cover);
    if (change < 0) for (let k = 0; k < count; k++) outside[k] *= 1 + change * cover[k];
    else for (let k = 0; k < count; k++) sum[k] += change * cover[k];
  }
  for (let k = 0; k < count; k++) changes[k] = outside[k] - 1 + sum[k];
}

/** w is that of the edge in the middle of a wall, and gives way to `floor` outside and to `interior` inside. */
function fillWeights(features: readonly Feature[], walls: Walls, points: Points, weights: Float64Array): void {
  const { count } = points;
  for (let k = 0; k < count; k++) {
    outside[k] = 1;
    sum[k] = edgeSum[k] = 0;
  }
  for (let n = 0; n < features.length; n++) {
    const { roughCovers, edgeWeights } = features[n];
    roughCovers(points, cover);
    edgeWeights?.(points, edge);
    for (let k = 0; k < count; k++) {
      outside[k] *= 1 - cover[k];
      sum[k] += cover[k];
      edgeSum[k] += edgeWeights ? cover[k] * edge[k] : cover[k];
    }
  }
  const { floor, interior } = walls;
  for (let k = 0; k < count; k++) {
    const offWall = (1 - 2 * outside[k]) ** 2;
    const onWall = sum[k] === 0 ? 0 : (1 - offWall) * (edgeSum[k] / sum[k]);
    weights[k] = onWall + offWall * (outside[k] > 0.5 ? floor : interior);
  }
}

export function combine(features: readonly Feature[], walls: Walls): EnvelopeValues | undefined {
  if (features.length === 0) return undefined;
  return {
    changes: (points, changes) => fillChanges(features, points, changes),
    weights: (points, weights) => fillWeights(features, walls, points, weights),
  };
}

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
