// The apparent direction of a source that is fixed on the sky. The series are those of Meeus, Astronomical Algorithms
// (1998), chapters 21 to 25, and are good to an arcsecond. Refraction is left out.
import { RADIANS_PER_DEGREE } from '../base/constants.js';
import { cosDegrees, sinDegrees } from '../geometry/rotation.js';
import { centuriesOf, siderealAngle, turnAboutX, turnAboutZ } from '../geometry/time-sidereal.js';
import { addScaled, normalized, scaled, type Vector3 } from '../numerics/vector.js';
import type { PositionAt } from './orbits/orbit.js';

/** J2000, in degrees. */
export interface CelestialSource {
  readonly rightAscension: number;
  readonly declination: number;
}

/** Metres. From this far, rays to any two receivers are parallel to a microarcsecond or two. */
export const CELESTIAL_DISTANCE = 1e18;

const ARCSECOND = RADIANS_PER_DEGREE / 3600;

/** From the equator and equinox of J2000 to the mean ones of the date (IAU 1976). T is in centuries since J2000. */
function precess(direction: Vector3, T: number): Vector3 {
  const zeta = T * (2306.2181 + T * (0.30188 + T * 0.017998)) * ARCSECOND;
  const z = T * (2306.2181 + T * (1.09468 + T * 0.018203)) * ARCSECOND;
  const theta = T * (2004.3109 - T * (0.42665 + T * 0.041833)) * ARCSECOND;
  return turnAboutZ(turnAboutX(turnAboutZ(direction, zeta + Math.PI / 2), theta), z - Math.PI / 2);
}

/** The nutation in longitude and in obliquity, in radians. */
function nutation(T: number, sun: number): [number, number] {
  const node = 125.04452 - 1934.136261 * T;
  const angles = [node, 2 * sun, 2 * (218.3165 + 481_267.8813 * T), 2 * node];
  const sum = (terms: number[], wave: (degrees: number) => number): number =>
    terms.reduce((total, term, k) => total + term * wave(angles[k]), 0) * ARCSECOND;
  return [sum([-17.2, -1.32, -0.23, 0.21], sinDegrees), sum([9.2, 0.57, 0.1, -0.09], cosDegrees)];
}

/** The Earth's orbital velocity over the speed of light, in ecliptic axes. */
function aberration(T: number, sun: number): Vector3 {
  const perihelion = 102.93735 + 1.71946 * T;
  const [e, anomaly] = [0.0167, sun - perihelion - 180];
  const longitude = sun + 1.9146 * sinDegrees(anomaly) + 0.02 * sinDegrees(2 * anomaly);
  const [x, y] = [
    sinDegrees(longitude) - e * sinDegrees(perihelion),
    e * cosDegrees(perihelion) - cosDegrees(longitude),
  ];
  return scaled([x, y, 0], 20.49552 * ARCSECOND);
}

export function celestialPosition({ rightAscension, declination }: CelestialSource, epoch: number): PositionAt {
  const catalogued = turnAboutZ(
    [cosDegrees(declination), 0, sinDegrees(declination)],
    rightAscension * RADIANS_PER_DEGREE,
  );
  return (t) => {
    const T = centuriesOf(epoch + t);
    const sun = 280.46646 + 36_000.76983 * T;
    const obliquity = (84_381.448 - 46.815 * T) * ARCSECOND;
    const [inLongitude, inObliquity] = nutation(T, sun);
    const ecliptic = addScaled(turnAboutX(precess(catalogued, T), -obliquity), aberration(T, sun), 1);
    const apparent = turnAboutX(turnAboutZ(normalized(ecliptic), inLongitude), obliquity + inObliquity);
    return scaled(
      turnAboutZ(apparent, -siderealAngle(epoch, t) - inLongitude * Math.cos(obliquity)),
      CELESTIAL_DISTANCE,
    );
  };
}
