// TLE and OMM elements, propagated by satellite.js. A turn by the sidereal angle takes its TEME frame to ECEF.
import { json2satrec, type OMMJsonObject, sgp4 } from 'satellite.js';
import { utcDate } from '../../geometry/time.js';
import { siderealAngle, turnAboutZ } from '../../geometry/time-sidereal.js';
import type { OrbitRecord, PositionAt } from './orbit.js';

/** The columns after the time, named as in OMM: revolutions a day, degrees, and inverse Earth radii. */
// prettier-ignore
export const SGP4_COLUMNS = [
  'MEAN_MOTION', 'ECCENTRICITY', 'INCLINATION', 'RA_OF_ASC_NODE', 'ARG_OF_PERICENTER', 'MEAN_ANOMALY', 'BSTAR',
] as const;

/** The position is NaN where SGP4 fails, as it does once a satellite has decayed. */
export function sgp4Position([time, ...values]: OrbitRecord, _name: string, epoch: number): PositionAt {
  const elements = Object.fromEntries(SGP4_COLUMNS.map((column, k) => [column, values[k]]));
  const unused = { NORAD_CAT_ID: 0, MEAN_MOTION_DOT: 0, MEAN_MOTION_DDOT: 0 };
  const satellite = json2satrec({ ...elements, ...unused, EPOCH: utcDate(time) } as OMMJsonObject);
  return (t) => {
    const position = sgp4(satellite, (epoch - time + t) / 60)?.position;
    if (!position) return [NaN, NaN, NaN];
    return turnAboutZ([1e3 * position.x, 1e3 * position.y, 1e3 * position.z], -siderealAngle(epoch, t));
  };
}
