// Where along a scan each row lies: from a column of distance, or of time and a speed.
import { RADIANS_PER_DEGREE } from '../../src/base/constants.js';
import { InputError } from '../../src/base/input-error.js';
import { columnLabel, holdsTimes } from './columns.js';
import { median } from './fill-values.js';
import { chosenColumn, columnsNamed, LENGTH_UNITS, nameOf, TIME_UNITS, type Unit, unitOf } from './headers.js';
import type { Table } from './layout.js';

const DISTANCE_NAMES = [
  /^(along track |alongtrack |track |path )?(distance|dist)( along( the)? (track|scan))?$/,
  /^(along ?track|position|pos|offset|range|[xyzabcd]|s|k?m)$/,
];
const TIME_NAMES = [
  /^(time ?stamp|date ?time|epoch|(utc? |unix |gps |elapsed )?time( utc?| stamp)?|utc?|t)$/,
  /^(seconds?|secs?|sod|seconds of day|elapsed|m?jd|mjd2000)$/,
  /^(?!.*\blocal\b).*\b(time|utc)\b/,
];

export interface Track {
  readonly column: number;
  /** An `index` only counts rows, and an `unnamed` column may be either of the others. */
  readonly kind: 'distance' | 'time' | 'index' | 'unnamed';
}

function kindOf(table: Table, column: number): Track['kind'] {
  const header = table.headers?.[column] ?? '';
  const isNamed = (patterns: readonly RegExp[]): boolean => patterns.some((pattern) => pattern.test(nameOf(header)));
  const endsIn = (units: readonly Unit[]): boolean =>
    nameOf(header) !== header.toLowerCase() && units.some(({ pattern }) => pattern.test(header.toLowerCase()));
  if (holdsTimes(table, column) || isNamed(TIME_NAMES) || endsIn(TIME_UNITS)) return 'time';
  if (isNamed(DISTANCE_NAMES) || endsIn(LENGTH_UNITS)) return 'distance';
  return table.headers && /^(index|i|n|no|row|sample|unnamed 0|)$/.test(nameOf(header)) ? 'index' : 'unnamed';
}

/** Distance is preferred to time, unless a speed is given. */
export function findTrack(table: Table, along: string | undefined, hasSpeed: boolean): Track | undefined {
  if (along === 'none') return undefined;
  const all = Array.from({ length: table.width }, (_, k) => k);
  const times = [...all.filter((k) => holdsTimes(table, k)), ...columnsNamed(table, ...TIME_NAMES)];
  const distances = columnsNamed(table, DISTANCE_NAMES[0]);
  const [column] =
    along === undefined
      ? [
          ...(hasSpeed ? [...times, ...distances] : [...distances, ...times]),
          ...columnsNamed(table, DISTANCE_NAMES[1]),
          ...(table.width === 2 ? [0] : []),
        ]
      : [chosenColumn(table, along)];
  return column === undefined ? undefined : { column, kind: kindOf(table, column) };
}

/** Seconds in one unit of a time column. A count since 1970 shows its unit by its size. */
export function timeUnit(table: Table, column: number, typical: number, notes: string[]): number {
  if (holdsTimes(table, column)) return 1;
  const stated = unitOf(table, column, TIME_UNITS);
  if (stated) return stated.size;
  const name = typical > 1e17 ? 'ns' : typical > 1e14 ? 'µs' : typical > 1e11 ? 'ms' : 's';
  notes.push(`${columnLabel(table, column)} states no unit; took it as ${name}`);
  return TIME_UNITS.find((each) => each.name === name)!.size;
}

/** The columns of a satellite's latitude, longitude, and radius or altitude, if the table has them all. */
export function placeColumns(table: Table): number[] {
  const named = (pattern: string): number | undefined =>
    columnsNamed(table, new RegExp(`^(icon l27 |geo |g)?(${pattern})$`))[0];
  const columns = [named('lat|latitude'), named('lon|long|longitude'), named('radius') ?? named('alt|altitude|height')];
  return columns.every((column) => column !== undefined) ? columns : [];
}

/** m */
const EARTH_RADIUS = 6_371_200;

/** Radius and altitude, in km or m, differ so much in size for a satellite that the size tells them apart. */
function radiusOf(height: number): number {
  if (height > 6.3e6) return height;
  if (height > 50_000) return EARTH_RADIUS + height;
  return height > 6300 ? 1000 * height : EARTH_RADIUS + 1000 * height;
}

/** Distance per unit of time over the turning Earth, which the plasma turns with. */
export function speedFromPlaces(table: Table, times: Float64Array, places: readonly Float64Array[]): number {
  const pointAt = (row: number): number[] => {
    const [latitude, longitude] = [0, 1].map((k) => places[k][row] * RADIANS_PER_DEGREE);
    const level = Math.cos(latitude);
    return [level * Math.cos(longitude), level * Math.sin(longitude), Math.sin(latitude)].map(
      (x) => x * radiusOf(places[2][row]),
    );
  };
  // Rows well apart, so that the rounding of the coordinates does not count.
  const lag = Math.min(64, times.length >> 2);
  const speeds = Float64Array.from({ length: 200 }, (_, k) => {
    const row = Math.floor((k / 200) * (times.length - lag));
    const [from, to] = [pointAt(row), pointAt(row + lag)];
    return Math.hypot(...from.map((x, axis) => x - to[axis])) / Math.abs(times[row + lag] - times[row]);
  });
  const speed = median(speeds);
  if (speed > 0 && speed < Infinity) return speed;
  throw new InputError(`${table.name}: its latitude and longitude show no motion. Give the scan's speed with --speed.`);
}
