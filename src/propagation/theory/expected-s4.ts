// The S4 that theory expects on any ray through a medium.
import { fresnelScale, phasePerTec } from '../../base/constants.js';
import type { Level } from '../../medium/levels.js';
import type { Medium } from '../../medium/medium.js';
import {
  type EquivalentPath,
  equivalentPath,
  type Occasion,
  type PathGeometry,
  type RayPath,
  rayPath,
} from '../../medium/ray-path.js';
import { type Saturation, saturationOf } from './saturation.js';
import { weakScatter } from './weak-scatter.js';

/** A ray from a source to a receiver. Lengths are in m. */
export interface Ray extends PathGeometry, Occasion {
  /** From the middle of the path to the receiver. */
  readonly distance: number;
  /** From the source to the middle of the path. Absent for a plane wave. */
  readonly sourceDistance?: number;
  /** The path acts as this many thin screens, each in the middle of an equal part. Default: 1. */
  readonly layers?: number;
}

/** More screens than this give the same S4 as this many. */
const MAX_LAYERS = 16;
const MIN_SEGMENTS = 8;

/** A ray's path, and for each of its segments the distance that sets the Fresnel scale there. */
export interface ScreenedPath extends RayPath {
  readonly distances: readonly number[];
}

export function screenedPath(medium: Medium, ray: Ray): ScreenedPath {
  const { length, distance, sourceDistance = Infinity } = ray;
  const layers = Math.min(ray.layers ?? 1, MAX_LAYERS);
  const perLayer = Math.ceil(MIN_SEGMENTS / layers);
  const path = rayPath(medium, ray, ray, layers * perLayer);
  const distances = path.segments.map((_, k) => {
    const offset = length * ((Math.floor(k / perLayer) + 0.5) / layers - 0.5);
    const [ahead, behind] = [distance - offset, sourceDistance + offset];
    return ahead > 0 && behind > 0 ? 1 / (1 / ahead + 1 / behind) : 0;
  });
  return { ...path, distances };
}

export interface WeakScatter {
  /** S4² as weak-scatter theory has it, however strong the screen is. */
  readonly s4Squared: number;
  /** The mean of the segments' Fresnel scales, each counted by its share of S4², m. */
  readonly fresnelScale: number;
  readonly equivalent: EquivalentPath;
}

/** Undefined if the path meets no structure. */
export function weakScatterOn(
  levels: readonly Level[],
  path: ScreenedPath,
  frequency: number,
): WeakScatter | undefined {
  let [sum, weighted] = [0, 0];
  path.segments.forEach((segment, k) => {
    const scale = fresnelScale(path.distances[k], frequency);
    const share = weakScatter(levels, path, segment, scale);
    sum += share;
    weighted += share * scale;
  });
  const [s4Squared, mean] = [sum * phasePerTec(frequency) ** 2, weighted / sum];
  return s4Squared > 0
    ? { s4Squared, fresnelScale: mean, equivalent: equivalentPath(path, 2 * Math.PI * mean) }
    : undefined;
}

const saturations = new WeakMap<readonly Level[], Saturation>();

/**
 * S4 on a ray, against the frequency in Hz. Weak scatter is worked out for the 2-D screens of the true path, and
 * saturation is that of the 1-D screen that is most like them. The geometry is done once, for all frequencies.
 */
export function expectedS4On(medium: Medium, ray: Ray): (frequency: number) => number {
  const { levels } = medium.structure;
  const saturation = saturations.get(levels) ?? saturationOf(levels);
  saturations.set(levels, saturation);
  const path = screenedPath(medium, ray);
  return (frequency) => {
    const weak = weakScatterOn(levels, path, frequency);
    if (!weak) return 0;
    const { crossing, narrowing } = weak.equivalent;
    return saturation(weak.s4Squared, weak.fresnelScale * narrowing, crossing);
  };
}
