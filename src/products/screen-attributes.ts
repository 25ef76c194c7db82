import type { Attributes } from '../arrays/quantity.js';
import { fresnelScale, RADIANS_PER_DEGREE } from '../base/constants.js';
import { USUAL_DISTANCE } from '../medium/default-sizes.js';
import type { Model } from '../model/model.js';
import { angleBetween } from '../numerics/vector.js';
import { rayFrame, scanSpeed } from '../propagation/ray-frame.js';
import type { ScreenConfig } from '../sampling/parameters.js';
import { simulatorParameters } from './simulator-parameters.js';

/** A screen with frequencies but no distance is described for the usual distance, which is then recorded. */
export function screenAttributes(model: Model, screen: ScreenConfig): Attributes {
  const { center, direction, length, frequencies, distance = USUAL_DISTANCE } = screen;
  const path = {
    direction,
    length,
    angle_to_field: angleBetween(direction, model.field.directionAt(center)) / RADIANS_PER_DEGREE,
  };
  if (frequencies.length === 0) return { ...path, ...(screen.distance !== undefined && { distance }) };
  const frame = rayFrame(model, screen, fresnelScale(distance, Math.min(...frequencies)));
  return {
    ...path,
    distance,
    normal_steps: frame.steps,
    ...simulatorParameters(model, screen, {
      distance,
      speed: scanSpeed(model, screen, frame, model.link),
    }),
  };
}
