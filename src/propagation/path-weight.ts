import type { Medium } from '../medium/medium.js';
import { type PathGeometry, rayPath } from '../medium/ray-path.js';

/** What a scaling background and the striations' ends leave of the power, as a mean along a path. */
export function meanSquareWeight(medium: Medium, path: PathGeometry): number {
  return rayPath(medium, path).segments.reduce((sum, { weight }) => sum + weight, 0) / path.length;
}
