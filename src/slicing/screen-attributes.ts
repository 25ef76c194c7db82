import type { ScreenConfig } from '../config/types.js';
import { RADIANS_PER_DEGREE } from '../constants.js';
import type { Model } from '../create-model.js';
import { angleBetween } from '../geometry/vector.js';
import type { Attributes } from '../products/quantity.js';

export function screenAttributes({ field }: Model, { center, direction, length, distance }: ScreenConfig): Attributes {
  return {
    direction,
    length,
    angle_to_field: angleBetween(direction, field.directionAt(center)) / RADIANS_PER_DEGREE,
    ...(distance === undefined ? {} : { distance }),
  };
}
