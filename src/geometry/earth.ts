// WGS84, and the topocentric frame of a place. ECEF is the Earth-centred, Earth-fixed frame, in metres.
import { RADIANS_PER_DEGREE } from '../base/constants.js';
import { addScaled, subtract, type Vector3 } from '../numerics/vector.js';
import { cosDegrees, rotate, rotateBack, type Rotation, sinDegrees } from './rotation.js';

/** WGS84 geodetic latitude and longitude in degrees, and the height above the ellipsoid in metres. */
export interface Place {
  readonly latitude: number;
  readonly longitude: number;
  readonly height: number;
}

export interface SiteConfig extends Place {
  /** ISO 8601, UTC. */
  readonly date: string;
}

/** m */
export const EQUATORIAL_RADIUS = 6_378_137;
const FLATTENING = 1 / 298.257223563;
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

const primeVerticalRadius = (sinLatitude: number): number =>
  EQUATORIAL_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLatitude ** 2);

export function placeToEcef({ latitude, longitude, height }: Place): Vector3 {
  const radius = primeVerticalRadius(sinDegrees(latitude));
  const fromAxis = (radius + height) * cosDegrees(latitude);
  return [
    fromAxis * cosDegrees(longitude),
    fromAxis * sinDegrees(longitude),
    (radius * (1 - ECCENTRICITY_SQUARED) + height) * sinDegrees(latitude),
  ];
}

export function ecefToPlace([x, y, z]: Vector3): Place {
  const fromAxis = Math.hypot(x, y);
  // Each pass gains two digits of the latitude. Nothing here divides by cos(latitude), so the poles are ordinary points.
  let latitude = Math.atan2(z, fromAxis);
  for (let pass = 0; pass < 8; pass++) {
    const sine = Math.sin(latitude);
    latitude = Math.atan2(z + ECCENTRICITY_SQUARED * primeVerticalRadius(sine) * sine, fromAxis);
  }
  const sine = Math.sin(latitude);
  return {
    latitude: latitude / RADIANS_PER_DEGREE,
    longitude: Math.atan2(y, x) / RADIANS_PER_DEGREE,
    height: fromAxis * Math.cos(latitude) + z * sine - EQUATORIAL_RADIUS ** 2 / primeVerticalRadius(sine),
  };
}

/** The unit normal of the ellipsoid under a position: the direction in which height grows. */
export function upwardAt([x, y, z]: Vector3): Vector3 {
  // The normal meets the Earth's axis `lifted` below the position. Each pass gains two digits.
  let [lifted, length] = [z, Math.sqrt(x * x + y * y + z * z)];
  for (let pass = 0; pass < 7; pass++) {
    const sine = lifted / length;
    lifted = z + ECCENTRICITY_SQUARED * primeVerticalRadius(sine) * sine;
    length = Math.sqrt(x * x + y * y + lifted * lifted);
  }
  return [x / length, y / length, lifted / length];
}

/** The Cartesian frame whose origin is a place. Its points are in metres: x down, y east and z south. */
export interface TopocentricFrame {
  /** Down, east and south in ECEF. At a pole, the longitude says which way is south. */
  readonly axes: Rotation;
  toEcef(point: Vector3): Vector3;
  fromEcef(position: Vector3): Vector3;
}

export function topocentricFrame(place: Place): TopocentricFrame {
  const [sinLat, cosLat] = [sinDegrees(place.latitude), cosDegrees(place.latitude)];
  const [sinLon, cosLon] = [sinDegrees(place.longitude), cosDegrees(place.longitude)];
  const axes: Rotation = [
    [-cosLat * cosLon, -cosLat * sinLon, -sinLat],
    [-sinLon, cosLon, 0],
    [sinLat * cosLon, sinLat * sinLon, -cosLat],
  ];
  const origin = placeToEcef(place);
  return {
    axes,
    toEcef: (point) => addScaled(origin, rotateBack(axes, point), 1),
    fromEcef: (position) => rotate(axes, subtract(position, origin)),
  };
}
