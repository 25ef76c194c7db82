import { RADIANS_PER_DEGREE } from '../base/constants.js';
import { formatLength, formatNumber } from '../base/format.js';
import { ConfigError } from '../base/input-error.js';
import { ecefToPlace, type Place, placeToEcef, topocentricFrame } from '../geometry/earth.js';
import { axesNormalTo, type PlaneCoefficients, planeCoefficients } from '../geometry/projection.js';
import { cosDegrees, rotate, rotateBack, type Rotation, sinDegrees } from '../geometry/rotation.js';
import {
  addScaled,
  angleBetween,
  cross,
  norm,
  normalized,
  scaled,
  subtract,
  type Vector3,
} from '../numerics/vector.js';
import { throughPattern } from './effective-velocity.js';

export interface LinkConfig {
  readonly receiver: Place & { readonly velocityEnu?: Vector3 };
  readonly date: string;
  readonly azimuth?: number;
  readonly elevation?: number;
  /** From the receiver to the satellite. */
  readonly range?: number;
  readonly satellite?: Partial<Place> & { readonly ecef?: Vector3; readonly velocityEcef?: Vector3 };
  readonly layer: { readonly height: number; readonly thickness: number };
}

/** The straight line from a satellite to a receiver. Vectors are in the frame of the pierce point. */
export interface LinkPath {
  /** Where the ray is at the layer's height. It is the origin. */
  readonly piercePoint: Place;
  /** At the receiver, in degrees; azimuth runs from north through east. */
  readonly azimuth: number;
  readonly elevation: number;
  /** The unit vector along which the wave travels, towards the receiver. */
  readonly direction: Vector3;
  /** The length of the ray between the top and the bottom of the layer, m. */
  readonly pathLength: number;
  /** From the pierce point to the receiver, m. */
  readonly distance: number;
  /** From the satellite to the pierce point, in metres, where that is known. */
  readonly sourceDistance?: number;
  /** The velocity of the ray at the pierce point, from the motion of its two ends, m/s. */
  readonly rayVelocity: Vector3;
}

export interface Link extends LinkPath {
  /** The angle between the ray and B, degrees. */
  readonly angleToField: number;
  /** The coefficients of (1) on the horizontal plane and on the plane normal to the ray, unless B lies in that plane. */
  readonly coefficients: { readonly horizontal?: PlaneCoefficients; readonly normal?: PlaneCoefficients };
  /** How fast the ray moves through the striations, across both itself and B, m/s. */
  readonly effectiveVelocity: number;
}

/** The unit vector to the satellite in the receiver's frame, and the range if it is known. */
function lineOfSight({ receiver, satellite, azimuth, elevation, range }: LinkConfig): [Vector3, number | undefined] {
  if (azimuth !== undefined && elevation !== undefined) {
    const level = cosDegrees(elevation);
    return [[-sinDegrees(elevation), level * sinDegrees(azimuth), -level * cosDegrees(azimuth)], range];
  }
  const offset = topocentricFrame(receiver).fromEcef(satellite?.ecef ?? placeToEcef(satellite as Place));
  if (norm(offset) > 0 && offset[0] <= 1e-9 * norm(offset)) return [normalized(offset), norm(offset)];
  const below = Math.asin(offset[0] / (norm(offset) || 1)) / RADIANS_PER_DEGREE;
  throw new ConfigError(
    ['link', 'satellite'],
    `the satellite is not above the receiver's horizon (elevation ${formatNumber(-below, 3)}°). Check both positions.`,
  );
}

/** Height rises steadily along a ray that starts level or upwards, so bisection finds it. */
function distanceToHeight(start: Vector3, direction: Vector3, height: number): number {
  let [near, far] = [0, 2e7 + 2 * height];
  for (let pass = 0; pass < 64; pass++) {
    const middle = (near + far) / 2;
    if (ecefToPlace(addScaled(start, direction, middle)).height < height) near = middle;
    else far = middle;
  }
  return far;
}

/** Follows a link's ray from the receiver up through the layer. */
export function linkPath(link: LinkConfig): LinkPath {
  const { receiver, layer } = link;
  const bottom = layer.height - layer.thickness / 2;
  if (bottom <= receiver.height) {
    throw new ConfigError(
      ['link', 'layer'],
      `its bottom, at ${formatLength(bottom)}, is not above the receiver. Raise the layer or make it thinner.`,
    );
  }
  const [sight, range] = lineOfSight(link);
  const receiverAxes = topocentricFrame(receiver).axes;
  const [start, upwards] = [placeToEcef(receiver), rotateBack(receiverAxes, sight)];
  const [entry, distance, exit] = [0, 0.5, 1].map((share) =>
    distanceToHeight(start, upwards, bottom + share * layer.thickness),
  );
  if (range !== undefined && range < exit) {
    throw new ConfigError(
      ['link'],
      `the satellite is ${formatLength(range)} away, but the ray leaves the layer only at ${formatLength(exit)}. ` +
        'Lower the layer, or check the satellite and its units.',
    );
  }
  const piercePoint = { ...ecefToPlace(addScaled(start, upwards, distance)), height: layer.height };
  const { axes } = topocentricFrame(piercePoint);
  const [east, north, up] = receiver.velocityEnu ?? [0, 0, 0];
  // A point of the ray takes the velocity of each end in proportion to how near that end it is.
  const lever = range === undefined ? 0 : distance / range;
  const velocity = addScaled(
    scaled(rotateBack(receiverAxes, [-up, east, -north]), 1 - lever),
    link.satellite?.velocityEcef ?? [0, 0, 0],
    lever,
  );
  return {
    piercePoint,
    azimuth: link.azimuth ?? (Math.atan2(sight[1], -sight[2]) / RADIANS_PER_DEGREE + 360) % 360,
    elevation: link.elevation ?? 90 - angleBetween(sight, [-1, 0, 0]) / RADIANS_PER_DEGREE,
    direction: normalized(rotate(axes, scaled(upwards, -1))),
    pathLength: exit - entry,
    distance,
    sourceDistance: range === undefined ? undefined : range - distance,
    rayVelocity: rotate(axes, velocity),
  };
}

/** Adds what depends on the magnetic field, whose axes at the pierce point are `rotation`, and on the drift in m/s. */
export function linkInField(path: LinkPath, rotation: Rotation, drift: Vector3 = [0, 0, 0]): Link {
  const [across, along] = axesNormalTo(path.direction, rotation);
  const isStriped = norm(cross(path.direction, rotation[2])) > 1e-7;
  return {
    ...path,
    angleToField: angleBetween(path.direction, rotation[2]) / RADIANS_PER_DEGREE,
    coefficients: {
      horizontal: planeCoefficients(rotation, [0, 1, 0], [0, 0, 1]),
      normal: planeCoefficients(rotation, across, along),
    },
    effectiveVelocity: throughPattern({ across, along, isStriped }, subtract(path.rayVelocity, drift)),
  };
}
