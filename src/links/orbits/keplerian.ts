// Broadcast ephemerides of GPS, Galileo, BeiDou and QZSS, and almanacs. The algorithm is table 20-IV of IS-GPS-200.
import { RADIANS_PER_DEGREE, SPEED_OF_LIGHT } from '../../base/constants.js';
import { TO_GPS, WEEK } from '../../geometry/time.js';
import { EARTH_ROTATION, turnAboutX, turnAboutZ } from '../../geometry/time-sidereal.js';
import { GM } from './nominal.js';
import type { OrbitRecord, PositionAt } from './orbit.js';

/** The columns of a record, named as in IS-GPS-200, in SI units and radians. An almanac has the first eleven. */
// prettier-ignore
export const KEPLERIAN_COLUMNS = [
  'toe', 'sqrtA', 'e', 'i0', 'omega0', 'omega', 'm0', 'omegaDot', 'af0', 'af1', 'af2',
  'deltaN', 'iDot', 'cuc', 'cus', 'crc', 'crs', 'cic', 'cis', 'tocMinusToe', 'tgd', 'tgd2',
] as const;

export type KeplerianElements = Record<(typeof KEPLERIAN_COLUMNS)[number], number>;

export const elementsOf = (record: OrbitRecord): KeplerianElements =>
  Object.fromEntries(KEPLERIAN_COLUMNS.map((column, k) => [column, record[k] ?? 0])) as KeplerianElements;

/** Each system's own values of GM and of the Earth's rotation, and how far its time is behind GPS time. */
export function constantsOf(name: string): { gm: number; rotation: number; lag: number } {
  if (name[0] === 'C') return { gm: GM, rotation: 7.292115e-5, lag: TO_GPS.BDT };
  return { gm: name[0] === 'E' ? GM : 3.986005e14, rotation: EARTH_ROTATION, lag: 0 };
}

/** BeiDou's geostationary satellites have their elements in a frame that is tilted by 5°. */
export const isTilted = (name: string): boolean => /^C(0[1-5]|59|6\d)$/.test(name);

/** Solves Kepler's equation by Newton's method, `age` seconds after the time of ephemeris. */
function eccentricAnomaly({ sqrtA, e, m0, deltaN }: KeplerianElements, gm: number, age: number): number {
  const mean = m0 + (Math.sqrt(gm) / sqrtA ** 3 + deltaN) * age;
  let anomaly = mean;
  for (let pass = 0, step = 1; pass < 20 && Math.abs(step) > 1e-9; pass++) {
    step = (anomaly - e * Math.sin(anomaly) - mean) / (1 - e * Math.cos(anomaly));
    anomaly -= step;
  }
  return anomaly;
}

export function keplerianPosition(record: OrbitRecord, name: string, epoch: number): PositionAt {
  const elements = elementsOf(record);
  const { toe, sqrtA, e, i0, omega0, omega, omegaDot, iDot, cuc, cus, crc, crs, cic, cis } = elements;
  const { gm, rotation, lag } = constantsOf(name);
  const nodeAtToe = omega0 - rotation * ((toe - lag) % WEEK);
  const tilted = isTilted(name);
  return (t) => {
    const age = epoch - toe + t;
    const anomaly = eccentricAnomaly(elements, gm, age);
    const cosAnomaly = Math.cos(anomaly);
    const phase = Math.atan2(Math.sqrt(1 - e * e) * Math.sin(anomaly), cosAnomaly - e) + omega;
    const [sine, cosine] = [Math.sin(2 * phase), Math.cos(2 * phase)];
    const radius = sqrtA ** 2 * (1 - e * cosAnomaly) + crs * sine + crc * cosine;
    const inPlane = turnAboutZ([radius, 0, 0], phase + cus * sine + cuc * cosine);
    const inclined = turnAboutX(inPlane, i0 + iDot * age + cis * sine + cic * cosine);
    const node = nodeAtToe + omegaDot * age;
    if (!tilted) return turnAboutZ(inclined, node - rotation * age);
    return turnAboutZ(turnAboutX(turnAboutZ(inclined, node), 5 * RADIANS_PER_DEGREE), -rotation * age);
  };
}

/** The satellite's clock minus its system's time, in seconds, with the relativistic term. */
export function keplerianClock(record: OrbitRecord, name: string, epoch: number): (t: number) => number {
  const elements = elementsOf(record);
  const { toe, tocMinusToe, af0, af1, af2, e, sqrtA } = elements;
  const { gm } = constantsOf(name);
  const relativity = (-2 * Math.sqrt(gm) * e * sqrtA) / SPEED_OF_LIGHT ** 2;
  return (t) => {
    const age = epoch - toe + t;
    const clockAge = age - tocMinusToe;
    return af0 + clockAge * (af1 + clockAge * af2) + relativity * Math.sin(eccentricAnomaly(elements, gm, age));
  };
}
