// Whether the numbers of a record can describe an orbit at all.
import { formatLength, formatNumber } from '../../base/format.js';
import { calendarSeconds } from '../../geometry/time.js';
import { FOLLOWERS } from './ephemeris.js';
import { GLONASS_COLUMNS } from './glonass.js';
import { KEPLERIAN_COLUMNS } from './keplerian.js';
import type { OrbitKind, OrbitRecord } from './orbit.js';
import { SGP4_COLUMNS } from './sgp4.js';

type Range = readonly [number, number];

const COLUMNS: Readonly<Record<OrbitKind, readonly string[]>> = {
  keplerian: KEPLERIAN_COLUMNS,
  almanac: KEPLERIAN_COLUMNS.slice(0, 11),
  glonass: GLONASS_COLUMNS,
  sgp4: ['time', ...SGP4_COLUMNS],
  tabulated: ['time', 'x', 'y', 'z', 'clockBias'],
};

const within = (max: number, ...columns: string[]): Record<string, Range> =>
  Object.fromEntries(columns.map((column) => [column, [-max, max]]));

const DATES: Range = [calendarSeconds(1957, 1, 1), calendarSeconds(2200, 1, 1)];

/** The allowed ranges. For broadcast values they are a little wider than the navigation messages can hold. */
const RANGES: Readonly<Record<string, Range>> = {
  time: DATES,
  toe: DATES,
  sqrtA: [2530, 8192],
  e: [0, 0.5],
  ...within(7, 'i0', 'omega0', 'omega', 'm0'),
  ...within(1e-5, 'omegaDot', 'tgd', 'tgd2'),
  ...within(1e-7, 'deltaN', 'iDot', 'af1', 'af2', 'clockRate'),
  ...within(2e-4, 'cuc', 'cus', 'cic', 'cis', 'ax', 'ay', 'az'),
  ...within(1e4, 'crc', 'crs', 'vx', 'vy', 'vz'),
  ...within(1, 'af0', 'clockBias'),
  ...within(1e9, 'x', 'y', 'z'),
  tocMinusToe: [-86_400, 86_400],
  channel: [-7, 24],
  MEAN_MOTION: [0.01, 18],
  ECCENTRICITY: [0, 0.999],
  INCLINATION: [0, 180],
  ...within(360, 'RA_OF_ASC_NODE', 'ARG_OF_PERICENTER', 'MEAN_ANOMALY'),
  BSTAR: [-100, 100],
};

/** What is wrong with a record, as a clause for a message, or undefined if it is sound. */
export function faultOf(kind: OrbitKind, record: OrbitRecord): string | undefined {
  const columns = COLUMNS[kind];
  const lacksOnlyClock = kind === 'tabulated' && record.length === 4;
  if (record.length !== columns.length && !lacksOnlyClock)
    return `it has ${record.length} numbers, not ${columns.length}`;
  const bad = record.findIndex((value, k) => !(value >= RANGES[columns[k]][0] && value <= RANGES[columns[k]][1]));
  if (bad >= 0) return `its ${columns[bad]} cannot be ${formatNumber(record[bad])}`;
  if (kind === 'sgp4')
    return Number.isNaN(FOLLOWERS.sgp4(record, '', record[0])(0)[0]) ? 'SGP4 refuses its elements' : undefined;
  if (kind === 'keplerian' || kind === 'almanac') return undefined;
  const radius = Math.hypot(record[1], record[2], record[3]);
  return radius < (kind === 'glonass' ? 2e7 : 6.4e6)
    ? `it is only ${formatLength(radius)} from the Earth's centre`
    : undefined;
}
