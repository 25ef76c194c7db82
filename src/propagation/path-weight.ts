import type { Medium } from '../medium/medium.js';
import { strengthOf } from '../medium/strength.js';
import { addScaled } from '../numerics/vector.js';
import type { ScreenConfig } from '../sampling/parameters.js';

const POINTS = 48;

/** What a scaling background and the striations' ends leave of the power, as a mean along the central ray. */
export function meanSquareWeight(medium: Medium, { center, direction, length }: ScreenConfig): number {
  const strengthAt = strengthOf(medium);
  let sum = 0;
  for (let k = 0; k < POINTS; k++) {
    const point = addScaled(center, direction, length * ((k + 0.5) / POINTS - 0.5));
    sum += strengthAt(point) ** 2;
  }
  return sum / POINTS;
}
