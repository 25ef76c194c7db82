// The paths of a few rays spread over a screen. They show how the medium changes from one part of the grid to another.
import type { Medium } from '../medium/medium.js';
import { type RayPath, rayPath } from '../medium/ray-path.js';
import { isUniform } from '../medium/strength.js';
import { addScaled, type Vector3 } from '../numerics/vector.js';
import type { ScreenConfig } from '../sampling/parameters.js';

export interface GridPath extends RayPath {
  readonly center: Vector3;
  /** The mean along the ray of the square of the striations' local strength. */
  readonly power: number;
}

/** Each axis is cut into this many equal parts, with a ray through the middle of each. */
const PARTS = 5;
/** Over a shorter distance than this, neither the field nor the background changes enough to matter, m. */
const NEAR = 5e3;

/** The rays are evenly spread, and the central one is in the middle of the list. */
export function gridPaths(medium: Medium, screen: ScreenConfig): GridPath[] {
  const isSameEverywhere = medium.field.kind === 'parallel' && isUniform(medium);
  const near = Math.min(NEAR, (medium.structure.length ?? Infinity) / 10);
  let centers = [screen.center];
  screen.axes.forEach((axis, k) => {
    const extent = screen.shape[k] * screen.spacing[k];
    if (isSameEverywhere || extent < near) return;
    const offsets = Array.from({ length: PARTS }, (_, part) => extent * ((part + 0.5) / PARTS - 0.5));
    centers = centers.flatMap((center) => offsets.map((offset) => addScaled(center, axis, offset)));
  });
  return centers.map((center) => {
    const path = rayPath(medium, { ...screen, center });
    return { ...path, center, power: path.segments.reduce((sum, { weight }) => sum + weight, 0) / screen.length };
  });
}
