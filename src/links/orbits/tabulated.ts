// Positions that an SP3 file lists, interpolated by Lagrange's polynomial through the nearest twelve. A record holds
// the time, x, y and z in metres, and, if the file has it, the clock's offset in seconds.
import { EARTH_ROTATION, turnAboutZ } from '../../geometry/time-sidereal.js';
import { intervalOf } from '../../numerics/interpolation.js';
import type { Vector3 } from '../../numerics/vector.js';
import type { OrbitRecord, PositionAt } from './orbit.js';

export const LAGRANGE_POINTS = 12;
/** With fewer points than this, a GNSS orbit at 15 minute steps would be off by many metres. */
export const MIN_LAGRANGE_POINTS = 7;

/** Splits the records where more than two steps pass with none. A polynomial must not reach across such a gap. */
export function arcsOf(records: readonly OrbitRecord[], step: number): OrbitRecord[][] {
  const arcs: OrbitRecord[][] = [];
  records.forEach((record, k) => {
    if (k === 0 || record[0] - records[k - 1][0] > 2.001 * step) arcs.push([]);
    arcs[arcs.length - 1].push(record);
  });
  return arcs.filter((arc) => arc.length >= MIN_LAGRANGE_POINTS);
}

/** The orbit is smoother in a frame that does not rotate, so the polynomial is taken there. */
export function lagrangePosition(points: readonly OrbitRecord[], epoch: number): PositionAt {
  const origin = points[0][0];
  const times = points.map(([time]) => time - origin);
  const inertial = points.map(([, x, y, z], k) => turnAboutZ([x, y, z], EARTH_ROTATION * times[k]));
  return (t) => {
    const time = epoch - origin + t;
    const sum: [number, number, number] = [0, 0, 0];
    for (let k = 0; k < times.length; k++) {
      let weight = 1;
      for (let j = 0; j < times.length; j++) if (j !== k) weight *= (time - times[j]) / (times[k] - times[j]);
      for (let axis = 0; axis < 3; axis++) sum[axis] += weight * inertial[k][axis];
    }
    return turnAboutZ(sum, -EARTH_ROTATION * time);
  };
}

export function tabulatedPosition(arcs: readonly (readonly OrbitRecord[])[], epoch: number): PositionAt {
  const curves = arcs.map((arc): PositionAt => {
    const times = arc.map(([time]) => time - epoch);
    const windows: PositionAt[] = [];
    return (t) => {
      const centred = intervalOf(times, t) + 1 - LAGRANGE_POINTS / 2;
      const first = Math.max(0, Math.min(arc.length - LAGRANGE_POINTS, centred));
      return (windows[first] ??= lagrangePosition(arc.slice(first, first + LAGRANGE_POINTS), epoch))(t);
    };
  });
  const middles = arcs.slice(1).map((arc, k) => (arc[0][0] + arcs[k][arcs[k].length - 1][0]) / 2 - epoch);
  return (t): Vector3 => curves[middles.findLastIndex((middle) => middle <= t) + 1](t);
}
