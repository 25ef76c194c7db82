// A table of a moving receiver's times and places.
import { formatCount, formatNumber, quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import type { ConfigFiles } from '../../src/config/files.js';
import { SKY_LIMITS } from '../../src/config/sky-orbits.js';
import { ecefToPlace } from '../../src/geometry/earth.js';
import { calendarSeconds, utcDate, utcToGps } from '../../src/geometry/time.js';
import type { TrackRow } from '../../src/links/track.js';
import { holdsTimes, readColumns } from '../tables/columns.js';
import { columnsNamed, LENGTH_UNITS, listColumns, TIME_UNITS, unitOf } from '../tables/headers.js';
import { openTable, type Table } from '../tables/layout.js';
import { decodeText } from '../text.js';
import { unpack } from './unpack.js';

const TIME = /^(t|s|secs?|seconds?|elapsed|epoch|utc?|gpst|(utc |gps |unix |elapsed |date ?)?time( ?stamp| utc)?)$/;
const GEODETIC = [
  /^(lat|latitude)( deg\w*)?$/,
  /^(lon|long|lng|longitude)( deg\w*)?$/,
  /^(h|height|alt|altitude|ellipsoidal height)$/,
];
const ECEF = ['x', 'y', 'z'].map((axis) => new RegExp(`^(ecef )?${axis}( ecef)?$`));

/** The columns of the time and the place. With no header they are time, latitude, longitude and height. */
function columnsOf(table: Table): { time: number; place: number[]; isEcef: boolean } {
  if (!table.headers && table.width === 4) return { time: 0, place: [1, 2, 3], isEcef: false };
  const clock = Array.from({ length: table.width }, (_, k) => k).find((k) => holdsTimes(table, k));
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

/** Calendar seconds of the midnight before the first row. Its date is with its time of day, or in a column before. */
function firstMidnight({ name, sample: [cells] }: Table, column: number): number {
  const [, year, month, day] =
    cells.map((cell) => /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)/.exec(cell.trim())).find(Boolean) ?? [];
  if (year) return calendarSeconds(Number(year), Number(month), Number(day));
  throw new InputError(
    `${name}: the time ${quote(cells[column])} has no date that starts with the year. Write times as ` +
      '2025-01-31T18:30:00Z, or as seconds since start.',
  );
}

/** GPS seconds of each value in the column of time, or undefined if the values count from the receiver's `start`. */
function timeScaleOf(table: Table, column: number): ((value: number) => number) | undefined {
  const header = table.headers?.[column] ?? '';
  if (holdsTimes(table, column)) {
    const midnight = firstMidnight(table, column);
    return (value) => (/gps/i.test(header) ? midnight + value : utcToGps(midnight + value));
  }
  return /unix/i.test(header) ? (value) => utcToGps(calendarSeconds(1970, 1, 1) + value) : undefined;
}

export function parseTrack(bytes: Uint8Array, name: string): ReturnType<ConfigFiles['track']> {
  const table = openTable(decodeText(unpack(bytes, name), name), name);
  const { time, place, isEcef } = columnsOf(table);
  const { values, lines, notes } = readColumns(table, [time, ...place]);
  if (notes.length > 0) throw new InputError(`${name}: ${notes[0]}. Correct or remove them.`);
  if (lines.length < 2 || lines.length > SKY_LIMITS.trackRows) {
    throw new InputError(
      `${name}: it has ${formatCount(lines.length)} rows. Give from 2 to ${formatCount(SKY_LIMITS.trackRows)}.`,
    );
  }
  const sizes = [
    holdsTimes(table, time) ? 1 : (unitOf(table, time, TIME_UNITS)?.size ?? 1),
    ...place.map((column, k) =>
      isEcef || k === 2
        ? (unitOf(table, column, LENGTH_UNITS)?.size ?? 1)
        : /\brad/i.test(table.headers?.[column] ?? '')
          ? 180 / Math.PI
          : 1,
    ),
  ];
  const toGps = timeScaleOf(table, time) ?? ((value: number): number => value);
  const isDated = timeScaleOf(table, time) !== undefined;
  const origin = isDated ? Math.floor(toGps(values[0][0] * sizes[0])) : 0;
  const rows = Array.from(lines, (line, k): TrackRow => {
    const [value, a, b, c] = values.map((column, j) => column[k] * sizes[j]);
    const { latitude, longitude, height } = isEcef ? ecefToPlace([a, b, c]) : { latitude: a, longitude: b, height: c };
    const seconds = isDated ? Math.round(1e6 * (toGps(value) - origin)) / 1e6 : value;
    const refuse = (problem: string): never => {
      throw new InputError(`${name}:${line}: ${problem}`);
    };
    if ([value, a, b, c].some(Number.isNaN)) refuse('a value is missing. Fill it in, or remove the row.');
    if (!(Math.abs(seconds) < 1e8 && Math.abs(origin) < 7e9)) {
      refuse(`the time ${formatNumber(value)} is years from the start. Write dates, or name the column "unix time".`);
    }
    if (k > 0 && values[0][k] <= values[0][k - 1])
      refuse('this time is not later than the one before. Sort the rows, and remove repeats.');
    if (Math.abs(latitude) > 90 || Math.abs(longitude) > 360 || !(height >= -1e4 && height <= 1e8)) {
      refuse(
        `this is no place near the Earth. Give ${isEcef ? 'x, y and z in metres' : 'degrees and metres'}, or state the unit in the header.`,
      );
    }
    return [seconds, latitude, longitude, height];
  });
  return { start: isDated ? utcDate(origin) : undefined, rows };
}
