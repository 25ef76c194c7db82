// Where a snapshot's thin screens stand on a ray. A spherical wave is a plane wave in coordinates that spread with it:
// widths are those at the middle of the path, and distances are reduced to match.
import type { Ray } from '../links/ray.js';
import { magnification } from '../propagation/propagation-grid.js';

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
