// Where a snapshot's thin screens stand on a ray. A spherical wave is a plane wave in coordinates that spread with it:
// widths are those at the middle of the path, and distances are reduced to match.
import type { Ray } from '../links/ray.js';
import { addScaled, cross, dot, scaled, type Vector3 } from '../numerics/vector.js';
import { magnification } from '../propagation/propagation-grid.js';
import type { OpenLink } from './link-job.js';

export interface ThinScreen {
  /** The wave's width here over its width at the middle of the path. */
  readonly magnification: number;
  /** The reduced distance from here to the receiver, m. */
  readonly distance: number;
}

/** Screen `layer` of `layers`, counted from the source. Each stands in the middle of an equal part of the path. */
export function thinScreen(ray: Ray, layer: number, layers: number): ThinScreen {
  const reduced = (offset: number): number => offset / magnification(ray, offset);
  const offset = ray.length * ((layer + 0.5) / layers - 0.5);
  if (ray.length === 0) return { magnification: 1, distance: 0 };
  return { magnification: magnification(ray, offset), distance: reduced(ray.distance) - reduced(offset) };
}

/** A line at a steeper slant than this cosine to the way across the stripes is not followed. */
const MIN_LINE_CROSSING = 0.5;

/**
 * The steps on the screens for 1 m along each of two axes normal to the ray. They are those axes themselves, unless the
 * link must match a grid that is tilted: the ends of its paths then lie in planes, or on lines, parallel to that grid.
 */
export function screenSteps(
  { gridAxes }: OpenLink,
  ray: Ray,
  basis: readonly Vector3[],
  isLine = false,
): readonly Vector3[] {
  if (gridAxes?.length === 2) {
    const normal = cross(gridAxes[0], gridAxes[1]);
    return basis.map((axis) => addScaled(axis, ray.direction, -dot(axis, normal) / dot(ray.direction, normal)));
  }
  const crossing = gridAxes && isLine ? dot(gridAxes[0], basis[0]) : 0;
  return Math.abs(crossing) < MIN_LINE_CROSSING ? basis : [scaled(gridAxes![0], 1 / crossing), basis[1]];
}
