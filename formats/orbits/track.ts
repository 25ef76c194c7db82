// A table of a moving receiver's times and places.
import { RADIANS_PER_DEGREE } from '../../src/base/constants.js';
import { formatCount } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import type { ConfigFiles } from '../../src/config/files.js';
import { SKY_LIMITS } from '../../src/config/sky-orbits.js';
import { ecefToPlace } from '../../src/geometry/earth.js';
import { calendarSeconds, DAY, utcDate, utcToGps } from '../../src/geometry/time.js';
import type { TrackRow } from '../../src/links/track.js';
import { holdsTimes, readColumns } from '../tables/columns.js';
import { columnsNamed, LENGTH_UNITS, listColumns, TIME_UNITS, unitOf } from '../tables/headers.js';
import { allColumns, openTableFile, type Table } from '../tables/layout.js';

const TIME = /^(t|s|secs?|seconds?|elapsed|epoch|utc?|gpst|(utc |gps |unix |elapsed |date ?)?time( ?stamp| utc)?)$/;
const GEODETIC = [
  /^(lat|latitude)( deg\w*)?$/,
  /^(lon|long|lng|longitude)( deg\w*)?$/,
  /^(h|height|alt|altitude|ellipsoidal height)$/,
];
const ECEF = ['x', 'y', 'z'].map((axis) => new RegExp(`^(ecef )?${axis}( ecef)?$`));

interface TrackColumns {
  readonly time: number;
  readonly place: readonly number[];
  readonly isEcef: boolean;
}

/** The columns of the time and the place. With no header they are time, latitude, longitude and height. */
function columnsOf(table: Table): TrackColumns {
  if (!table.headers && table.width === 4) return { time: 0, place: [1, 2, 3], isEcef: false };
  const clock = allColumns(table).find((k) => holdsTimes(table, k));
  const time = clock ?? columnsNamed(table, TIME)[0];
  for (const patterns of time === undefined ? [] : [GEODETIC, ECEF]) {
    const place = patterns.map((pattern) => columnsNamed(table, pattern)[0]);
    if (place.every((column) => column !== undefined)) return { time, place, isEcef: patterns === ECEF };
  }
  throw new InputError(
    `${table.name}: a track needs columns named time, latitude, longitude and height, or time, x, y and z. ` +
      `Its columns are ${listColumns(table)}.`,
  );
}

const DATE = /(?<![\d.])(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)/;

/** Turns the values of the column of time into GPS seconds. Undefined if they count from the receiver's `start`. */
function gpsTimesOf(table: Table, column: number, values: number[], lines: Uint32Array): number[] | undefined {
  const header = table.headers?.[column] ?? '';
  if (!holdsTimes(table, column)) {
    return /unix/i.test(header) ? values.map((value) => utcToGps(calendarSeconds(1970, 1, 1) + value)) : undefined;
  }
  const texts = table.text.split('\n');
  const midnightOf = (line: number): number => {
    const [year, month, day] =
      DATE.exec(texts[line - 1])
        ?.slice(1)
        .map(Number) ?? [];
    if (year) return calendarSeconds(year, month, day);
    throw new InputError(
      `${table.name}:${line}: this row has no date that starts with the year. Write times as 2025-01-31T18:30:00Z, or as seconds since start.`,
    );
  };
  // The values count from the first midnight. Where dates have a column of their own, only the time of day is sure.
  const hasDates = table.sample.some((cells) => DATE.test(cells[column] ?? ''));
  const first = midnightOf(lines[0]);
  const dates = values.map((value, k) =>
    hasDates ? first + value : midnightOf(lines[k]) + value - DAY * Math.floor(value / DAY),
  );
  return /gps/i.test(header) ? dates : dates.map(utcToGps);
}

/** What turns each column's values into seconds, degrees or metres. */
function unitSizes(table: Table, { time, place, isEcef }: TrackColumns): number[] {
  const length = (column: number): number => unitOf(table, column, LENGTH_UNITS)?.size ?? 1;
  const angle = (column: number): number =>
    /(?<![a-z])rad/i.test(table.headers?.[column] ?? '') ? 1 / RADIANS_PER_DEGREE : 1;
  return [
    holdsTimes(table, time) ? 1 : (unitOf(table, time, TIME_UNITS)?.size ?? 1),
    ...place.map((column, k) => (isEcef || k === 2 ? length(column) : angle(column))),
  ];
}

export function parseTrack(bytes: Uint8Array, name: string): ReturnType<ConfigFiles['track']> {
  const table = openTableFile(bytes, name);
  const columns = columnsOf(table);
  const { values, lines, notes } = readColumns(table, [columns.time, ...columns.place]);
  if (notes.length > 0) {
    throw new InputError(
      `${name}: the lines after line ${lines.at(-1)} are not rows of the track. Correct or remove them.`,
    );
  }
  if (lines.length < 2 || lines.length > SKY_LIMITS.trackRows) {
    throw new InputError(
      `${name}: it has ${formatCount(lines.length)} rows. Give from 2 to ${formatCount(SKY_LIMITS.trackRows)}.`,
    );
  }
  const [given, ...coordinates] = unitSizes(table, columns).map((size, j) =>
    Array.from(values[j], (value) => size * value),
  );
  const dates = gpsTimesOf(table, columns.time, given, lines);
  const origin = dates ? Math.floor(dates[0]) : 0;
  const times = dates?.map((date) => Math.round(1e6 * (date - origin)) / 1e6) ?? given;
  const rows = times.map((time, k): TrackRow => {
    const [a, b, c] = coordinates.map((column) => column[k]);
    const { latitude, longitude, height } = columns.isEcef
      ? ecefToPlace([a, b, c])
      : { latitude: a, longitude: b, height: c };
    const refuse = (problem: string): never => {
      throw new InputError(`${name}:${lines[k]}: ${problem}`);
    };
    if ([time, a, b, c].some(Number.isNaN)) refuse('a value is missing. Fill it in, or remove the row.');
    if (!(Math.abs(time) < 1e8 && Math.abs(origin) < 7e9)) {
      refuse(
        'this time is years from the start. Write dates, or name the column "unix time" if it counts seconds from 1970.',
      );
    }
    if (time <= times[k - 1]) refuse('this time is not later than the one before. Sort the rows, and remove repeats.');
    if (Math.abs(latitude) > 90 || Math.abs(longitude) > 360 || !(height >= -1e4 && height <= 1e8)) {
      refuse(
        `this is no place near the Earth. Give ${columns.isEcef ? 'x, y and z in metres' : 'degrees and metres'}, or state the unit in the header.`,
      );
    }
    return [time, latitude, longitude, height];
  });
  return { start: dates && utcDate(origin), rows };
}
