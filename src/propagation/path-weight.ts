import type { ScreenConfig } from '../config/types.js';
import type { Model } from '../create-model.js';
import { addScaled } from '../geometry/vector.js';
import { strengthOf } from '../slicing/strength.js';

const POINTS = 48;

/** What a scaling background and the striations' ends leave of the power, as a mean along the central ray. */
export function meanSquareWeight(model: Model, { center, direction, length }: ScreenConfig): number {
  const strengthAt = strengthOf(model);
  let sum = 0;
  for (let k = 0; k < POINTS; k++) {
    const point = addScaled(center, direction, length * ((k + 0.5) / POINTS - 0.5));
    sum += strengthAt(point) ** 2;
  }
  return sum / POINTS;
}
