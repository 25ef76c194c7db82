// The ray through the origin for which a spectrum is stated.
import { RADIANS_PER_DEGREE } from '../base/constants.js';
import type { DefaultPath } from '../config/resolve-spectrum.js';
import type { Config } from '../config/types.js';
import type { FieldGeometry } from '../geometry/field.js';
import { axesNormalTo } from '../geometry/projection.js';
import { cosDegrees, sinDegrees } from '../geometry/rotation.js';
import type { Link } from '../links/link.js';
import { verticalRay } from '../links/sky.js';
import type { Medium } from '../medium/medium.js';
import type { SpectrumPath } from '../medium/parameters.js';
import { addScaled, angleBetween, cross, dot, normalized, scaled, type Vector3 } from '../numerics/vector.js';
import type { Ray } from '../propagation/theory/expected-s4.js';

/** The ray of the config's link, or else the vertical ray through its layer. */
export function defaultPathOf(
  config: Pick<Config, 'link' | 'layer'>,
  field: FieldGeometry,
  link?: Link,
): DefaultPath | undefined {
  const ray = link ?? (config.layer && verticalRay(config.layer, field.rotation));
  return ray && { ...ray, thickness: (config.link?.layer ?? config.layer)?.thickness };
}

/** A spectrum gives only its ray's angle to B. Of the directions with that angle, this is the nearest to `wanted`. */
function nearestDirection({ field }: Pick<Medium, 'field'>, angle: number, wanted: Vector3): Vector3 {
  const alongField = field.rotation[2];
  if (Math.abs(angleBetween(wanted, alongField) / RADIANS_PER_DEGREE - angle) < 1e-9) return wanted;
  const normal = normalized(cross(axesNormalTo(wanted, field.rotation)[0], alongField));
  const acrossField = scaled(normal, dot(normal, wanted) < 0 ? -1 : 1);
  // An angle and its supplement describe the same spectrum.
  const cosine = Math.abs(cosDegrees(angle)) * (dot(wanted, alongField) < 0 ? -1 : 1);
  return addScaled(scaled(alongField, cosine), acrossField, sinDegrees(angle));
}

/** `direction` is that of the config's link, and is straight down where there is none. */
export function statedRay(
  medium: Pick<Medium, 'field'>,
  { pathLength, angle, distance }: Omit<SpectrumPath, 'frequency'> & { readonly distance: number },
  direction: Vector3 = [1, 0, 0],
): Ray {
  return { center: [0, 0, 0], direction: nearestDirection(medium, angle, direction), length: pathLength, distance };
}
