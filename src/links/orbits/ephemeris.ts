// Chooses which of a satellite's records to use at a time. Consecutive records are blended, since a jump of a metre
// would show in a 50 Hz series.
import { DAY } from '../../geometry/time.js';
import { intervalOf } from '../../numerics/interpolation.js';
import { addScaled, subtract } from '../../numerics/vector.js';
import { type Span, unite } from '../spans.js';
import { glonassPosition } from './glonass.js';
import { keplerianPosition } from './keplerian.js';
import type { Orbit, OrbitRecord, PositionAt } from './orbit.js';
import { sgp4Position } from './sgp4.js';
import { arcsOf, LAGRANGE_POINTS, tabulatedPosition } from './tabulated.js';

const HOUR = 3600;

/** For how many seconds before and after its time a record is used. */
export function reachOf({ kind, name }: Pick<Orbit, 'kind' | 'name'>): readonly [number, number] {
  if (kind === 'almanac') return [90 * DAY, 90 * DAY];
  if (kind === 'sgp4') return [30 * DAY, 30 * DAY];
  if (kind === 'glonass') return [0.75 * HOUR, 0.75 * HOUR];
  // Galileo fits its elements to the hours after their time, and they are soon far off before it.
  return name[0] === 'E' ? [HOUR, 3 * HOUR] : [2 * HOUR, 2 * HOUR];
}

/** When the record of time `later` takes over from that of time `earlier`: midway, or as soon as it may be used. */
export function handoverTime(orbit: Pick<Orbit, 'kind' | 'name'>, earlier: number, later: number): number {
  const [before, after] = reachOf(orbit);
  const middleOfGap = (earlier + after + later - before) / 2;
  return Math.max((earlier + later) / 2, Math.min(later - before, middleOfGap));
}

/** A function of time that follows each record in turn, and mixes two of them around each handover. */
export function blendRecords<Value>(
  orbit: Orbit,
  epoch: number,
  follow: (record: OrbitRecord, name: string, epoch: number) => (t: number) => Value,
  mix: (a: Value, b: Value, share: number) => Value,
): (t: number) => Value {
  const { records, name, kind } = orbit;
  const followers: ((t: number) => Value)[] = [];
  const at = (k: number, t: number): Value => (followers[k] ??= follow(records[k], name, epoch))(t);
  if (records.length === 1) return (t) => at(0, t);
  const times = records.map(([time]) => time - epoch);
  // Successive TLEs and almanacs differ by kilometres, so they are blended over a longer time.
  const longest = kind === 'sgp4' || kind === 'almanac' ? HOUR : HOUR / 6;
  return (t) => {
    const k = intervalOf(times, t);
    const length = Math.min(longest, times[k + 1] - times[k]);
    const s = 0.5 + (t - handoverTime(orbit, times[k], times[k + 1])) / length;
    if (s <= 0 || s >= 1) return at(s <= 0 ? k : k + 1, t);
    // This weight keeps the velocity and the acceleration continuous.
    return mix(at(k, t), at(k + 1, t), s ** 3 * (10 + s * (6 * s - 15)));
  };
}

export const FOLLOWERS = {
  keplerian: keplerianPosition,
  almanac: keplerianPosition,
  glonass: glonassPosition,
  sgp4: sgp4Position,
};

export function orbitPosition(orbit: Orbit, epoch: number): PositionAt {
  if (orbit.kind === 'tabulated') return tabulatedPosition(arcsOf(orbit.records, orbit.step!), epoch);
  return blendRecords(orbit, epoch, FOLLOWERS[orbit.kind], (a, b, share) => addScaled(a, subtract(b, a), share));
}

/** The times that the records cover, in GPS seconds. */
export function coverageOf(orbit: Orbit): Span[] {
  if (orbit.kind === 'tabulated') {
    // A little extrapolation lets a period in UTC end at the file's last epoch, which is in GPS time.
    const grace = Math.min(30, orbit.step! / 10);
    return arcsOf(orbit.records, orbit.step!).map((arc) => [arc[0][0] - grace, arc[arc.length - 1][0] + grace]);
  }
  const [before, after] = reachOf(orbit);
  return unite(orbit.records.map(([time]) => [time - before, time + after]));
}

/** Keeps just the records that decide the positions in these periods, so that those positions do not change. */
export function cutOrbit(orbit: Orbit, periods: readonly Span[]): Orbit {
  const { records } = orbit;
  const times = records.map(([time]) => time);
  const spare = orbit.kind === 'tabulated' ? LAGRANGE_POINTS - 2 : 0;
  const ranges = periods.map(([from, to]) => [intervalOf(times, from) - spare, intervalOf(times, to) + 1 + spare]);
  return { ...orbit, records: records.filter((_, k) => ranges.some(([first, last]) => k >= first && k <= last)) };
}
