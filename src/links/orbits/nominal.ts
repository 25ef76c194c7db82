// Constellations as they were designed: circular orbits that need no file. They give a typical sky for any date, but
// not the places of the real satellites.
import { RADIANS_PER_DEGREE } from '../../base/constants.js';
import { calendarSeconds } from '../../geometry/time.js';
import { EARTH_ROTATION, turnAboutX, turnAboutZ } from '../../geometry/time-sidereal.js';
import { gnssName, type PositionAt } from './orbit.js';

export type Constellation = 'gps' | 'galileo' | 'glonass' | 'beidou';

/** Metres and degrees. The longitude of the ascending node and the argument of latitude are those at `EPOCH`. */
export interface CircularOrbit {
  readonly kind: 'circular';
  readonly radius: number;
  readonly inclination: number;
  readonly node: number;
  readonly phase: number;
}

/** The Earth's gravitational parameter in WGS84, m3/s2. */
export const GM = 3.986004418e14;
const EPOCH = calendarSeconds(1993, 7, 1);
const GEOSYNCHRONOUS = Math.cbrt(GM / EARTH_ROTATION ** 2);

const circular = (radius: number, inclination: number, node: number, phase: number): CircularOrbit => ({
  kind: 'circular',
  radius,
  inclination,
  node,
  phase,
});

/** The arguments of latitude of the 24 slots in planes A to F (GPS SPS Performance Standard, 2008, table 3.2-1). */
const GPS_SLOTS = [
  [268.126, 161.786, 11.676, 41.806],
  [80.956, 173.336, 309.976, 204.376],
  [111.876, 11.796, 339.666, 241.556],
  [135.226, 265.446, 35.156, 167.356],
  [197.046, 302.596, 66.066, 333.686],
  [238.886, 345.226, 105.206, 135.346],
];

/** A Walker 24/3/1 pattern: three planes of eight, each 15° ahead of the plane to its west. */
const walker = (radius: number, inclination: number, node: number): CircularOrbit[] =>
  Array.from({ length: 24 }, (_, k) => {
    const plane = Math.floor(k / 8);
    return circular(radius, inclination, node + 120 * plane, 45 * (k % 8) + 15 * plane);
  });

const numbered = (system: string, first: number, orbits: CircularOrbit[]): [string, CircularOrbit][] =>
  orbits.map((orbit, k) => [gnssName(system, first + k), orbit]);

/** The satellites of a constellation, with their names. */
export function nominalOrbits(constellation: Constellation): [string, CircularOrbit][] {
  switch (constellation) {
    case 'gps': {
      // The standard puts plane A at a right ascension of 272.847°, when that of Greenwich is 279.06°.
      const plane = (slots: number[], k: number): CircularOrbit[] =>
        slots.map((phase) => circular(26_559_710, 55, 272.847 - 279.06 + 60 * k, phase));
      return numbered('G', 1, GPS_SLOTS.flatMap(plane));
    }
    case 'galileo':
      return numbered('E', 1, walker(29_599_800, 56, 20));
    case 'glonass':
      return numbered('R', 1, walker(25_508_000, 64.8, 50));
    case 'beidou': {
      const stationary = [140, 80, 110.5].map((longitude) => circular(GEOSYNCHRONOUS, 0, longitude, 0));
      const inclined = [0, 120, 240].map((phase) => circular(GEOSYNCHRONOUS, 55, 118 - phase, phase));
      return [
        ...numbered('C', 1, stationary),
        ...numbered('C', 6, inclined),
        ...numbered('C', 19, walker(27_906_100, 55, 80)),
      ];
    }
  }
}

export function circularPosition({ radius, inclination, node, phase }: CircularOrbit, epoch: number): PositionAt {
  const meanMotion = Math.sqrt(GM / radius ** 3);
  const atEpoch = (degrees: number, rate: number): number =>
    (degrees * RADIANS_PER_DEGREE + rate * (epoch - EPOCH)) % (2 * Math.PI);
  const [firstPhase, firstNode] = [atEpoch(phase, meanMotion), atEpoch(node, -EARTH_ROTATION)];
  return (t) => {
    const inPlane = turnAboutZ([radius, 0, 0], firstPhase + meanMotion * t);
    return turnAboutZ(turnAboutX(inPlane, inclination * RADIANS_PER_DEGREE), firstNode - EARTH_ROTATION * t);
  };
}
