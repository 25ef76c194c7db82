// Where along a scan each row lies: from a column of distance, or of time and a speed.
import { RADIANS_PER_DEGREE } from '../../src/base/constants.js';
import { InputError } from '../../src/base/input-error.js';
import { holdsTimes } from './columns.js';
import { median } from './fill-values.js';
import { chosenColumn, columnsNamed, LENGTH_UNITS, nameOf, TIME_UNITS, type Unit, unitIn } from './headers.js';
import { allColumns, type Table } from './layout.js';
import type { ScanOptions } from './scan-options.js';
import { type ClockPart, clockParts } from './time-column.js';

const DISTANCE_NAMES = [
  /^(along track |alongtrack |track |path )?(distance|dist)( along( the)? (track|scan))?$/,
  /^(along ?track|position|pos|offset|range|[xyzabcd]|s|k?m)$/,
];
const TIME_NAMES = [
  /^(time ?stamp|date ?time|epoch|(utc? |unix |gps |elapsed )?time( utc?| stamp)?|utc?|t)$/,
  /\b(unix|posix)\b/,
  /^(seconds?|secs?|ss|sod|(gps )?[st]ow|elapsed|m?jd|mjd2000|datenum|hhmmss\w*)$/,
  /^(?!.*\blocal\b).*\b(time|utc)\b/,
  /^(uth|(dec |decimal )?hours?|decimal|ms|msec)$/,
];

export interface Track {
  readonly column: number;
  /** An `index` only counts rows, and an `unnamed` column may be either of the others. */
  readonly kind: 'distance' | 'time' | 'index' | 'unnamed';
  /** True if it was taken only because it is the first of two columns. */
  readonly isGuess: boolean;
  /** The other columns of a time that is split into hours, minutes and seconds. */
  readonly parts: readonly ClockPart[];
}

function kindOf(table: Table, column: number): Track['kind'] {
  const header = table.headers?.[column] ?? '';
  const isNamed = (patterns: readonly RegExp[]): boolean => patterns.some((pattern) => pattern.test(nameOf(header)));
  const endsIn = (units: readonly Unit[]): boolean =>
    nameOf(header) !== header.toLowerCase() && unitIn(header, units) !== undefined;
  if (holdsTimes(table, column) || isNamed(TIME_NAMES) || endsIn(TIME_UNITS)) return 'time';
  if (isNamed(DISTANCE_NAMES) || endsIn(LENGTH_UNITS)) return 'distance';
  return table.headers && /^(index|i|n|no|row|sample|unnamed 0|)$/.test(nameOf(header)) ? 'index' : 'unnamed';
}

/** Distance is preferred to time, unless a speed or a unit of time is given. */
export function findTrack(table: Table, { along, alongUnit, speed }: ScanOptions): Track | undefined {
  if (along === 'none') return undefined;
  const given = alongUnit && (unitIn(alongUnit, LENGTH_UNITS) ? 'distance' : 'time');
  const prefersTime = given ? given === 'time' : speed !== undefined;
  const times = [...allColumns(table).filter((k) => holdsTimes(table, k)), ...columnsNamed(table, ...TIME_NAMES)];
  const distances = columnsNamed(table, DISTANCE_NAMES[0]);
  const [column] =
    along === undefined
      ? [
          ...(prefersTime ? [...times, ...distances] : [...distances, ...times]),
          ...columnsNamed(table, DISTANCE_NAMES[1]),
          ...(table.width === 2 ? [0] : []),
        ]
      : [chosenColumn(table, along)];
  if (column === undefined) return undefined;
  const named = kindOf(table, column);
  const kind = holdsTimes(table, column) ? 'time' : (given ?? (named === 'unnamed' && prefersTime ? 'time' : named));
  const isGuess = along === undefined && named === 'unnamed';
  return { column, kind, isGuess, parts: kind === 'time' ? clockParts(table, column) : [] };
}

/** The columns of a satellite's latitude, longitude, and radius or altitude, if the table has them all. */
export function placeColumns(table: Table): number[] {
  const named = (pattern: string): number | undefined =>
    columnsNamed(table, new RegExp(`^(icon l27 |geo |geodetic |geographic |gd|g)?(${pattern})$`))[0];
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

/** In m per unit of `times`. It is the speed over the ground, since the plasma turns with the Earth. */
export function speedFromPlaces(table: Table, times: Float64Array, places: readonly Float64Array[]): number {
  const pointAt = (row: number): number[] => {
    const [latitude, longitude] = [0, 1].map((k) => places[k][row] * RADIANS_PER_DEGREE);
    const level = Math.cos(latitude);
    return [level * Math.cos(longitude), level * Math.sin(longitude), Math.sin(latitude)].map(
      (x) => x * radiusOf(places[2][row]),
    );
  };
  // The rows are taken well apart, so that the rounding of the coordinates does not count.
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
