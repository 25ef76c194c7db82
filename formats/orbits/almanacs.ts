// GPS almanacs in the YUMA and SEM formats (ICD-GPS-240).
import type { FileRecord, OrbitFile } from '../../src/config/files.js';
import { gpsSeconds, WEEK } from '../../src/geometry/time.js';
import { gnssName } from '../../src/links/orbits/orbit.js';
import { Damage, readNumber, recordList } from './records.js';

interface Almanac extends Record<
  'week' | 'toa' | 'sqrtA' | 'e' | 'i0' | 'omega0' | 'omega' | 'm0' | 'omegaDot' | 'af0' | 'af1',
  number
> {
  readonly health: number;
}

/** A week under 1,024 is counted modulo 1,024, and is taken to be the one nearest `date`. */
function recordOf(almanac: Almanac, date: string): Pick<FileRecord, 'kind' | 'values' | 'isHealthy'> {
  const { week, toa, sqrtA, e, i0, omega0, omega, m0, omegaDot, af0, af1, health } = almanac;
  if (!Number.isInteger(week) || week < 0 || toa < 0 || toa > WEEK)
    throw new Damage('its week or time of applicability is impossible');
  const rollovers = week < 1024 ? Math.max(0, Math.round((gpsSeconds(date) / WEEK - week) / 1024)) : 0;
  const toe = (week + 1024 * rollovers) * WEEK + toa;
  return {
    kind: 'almanac',
    values: [toe, sqrtA, e, i0, omega0, omega, m0, omegaDot, af0, af1, 0],
    isHealthy: health === 0,
  };
}

/** QZSS publishes YUMA almanacs too, with numbers from 193. */
function nameOf(text = ''): string | undefined {
  const prn = /^\s*\d{1,3}\s*$/.test(text) ? Number(text) : 0;
  if (prn >= 193 && prn <= 202) return gnssName('J', prn - 192);
  return prn >= 1 && prn <= 63 ? gnssName('G', prn) : undefined;
}

/** How each line of a YUMA record starts. The rest of a label differs between publishers. */
const YUMA_LABELS: Readonly<Record<keyof Almanac, string>> = {
  health: 'health',
  e: 'eccentricity',
  toa: 'time of app',
  i0: 'orbital incl',
  omegaDot: 'rate of right',
  sqrtA: 'sqrt',
  omega0: 'right ascen',
  omega: 'argument of',
  m0: 'mean anom',
  af0: 'af0',
  af1: 'af1',
  week: 'week',
};

export function parseYuma(lines: readonly string[], file: string, date: string): OrbitFile {
  const list = recordList(file);
  const starts = lines.flatMap((line, k) => (/^\s*ID\s*:/i.test(line) ? [k] : []));
  const valueOf = (line: string | undefined): string | undefined => line?.slice(line.indexOf(':') + 1);
  starts.forEach((start, k) => {
    const block = lines.slice(start, starts[k + 1]);
    const name = nameOf(valueOf(block[0]));
    const numberAt = (label: string): number =>
      readNumber(valueOf(block.find((line) => line.trimStart().toLowerCase().startsWith(label))), `line "${label}…"`);
    list.add(start + 1, { name }, () => {
      if (!name) throw new Damage('its ID is not the number of a satellite');
      const entries = Object.entries(YUMA_LABELS).map(([key, label]) => [key, numberAt(label)]);
      return recordOf(Object.fromEntries(entries) as Almanac, date);
    });
  });
  return list;
}

/**
 * After two lines of header, a record is three lines of one number, three lines of three, and two more lines of one.
 * Records are found by their lines of three numbers, so that a lost line spoils only its own record.
 */
export function parseSem(lines: readonly string[], file: string, date: string): OrbitFile {
  const rows = lines
    .map((text, k) => ({ line: k + 1, cells: text.trim().split(/\s+/) }))
    .filter(({ cells }) => cells[0]);
  const [{ cells: title }, { cells: time }, ...body] = rows;
  const list = recordList(file);
  const isWide = (k: number): boolean => body[k]?.cells.length > 1;
  const starts = body.flatMap((_, k) => (isWide(k) && !isWide(k - 1) ? [k] : []));
  for (const start of starts) {
    const isWhole =
      start >= 3 && [-5, -4, -3, -2, -1, 3].every((k) => !isWide(start + k)) && (start === 3 || isWide(start - 6));
    const name = isWhole ? nameOf(body[start - 3].cells[0]) : undefined;
    list.add(body[start].line, { name }, () => {
      const cells = body.slice(start, start + 4).flatMap((row) => row.cells);
      if (!name || cells.length !== 10) throw new Damage('it lacks a line or a number');
      if (name[0] !== 'G') throw new Damage('SEM is read for GPS alone');
      const [e, offset, rate, sqrtA, node, perigee, anomaly, af0, af1, health] = cells.map((cell) =>
        readNumber(cell, 'value'),
      );
      // Angles are in semicircles, and the inclination is given as an offset from 0.3 of one.
      const angles = [0.3 + offset, rate, node, perigee, anomaly];
      const [i0, omegaDot, omega0, omega, m0] = angles.map((angle) => angle * Math.PI);
      const [week, toa] = time.map(Number);
      return recordOf({ week, toa, sqrtA, e, i0, omega0, omega, m0, omegaDot, af0, af1, health }, date);
    });
  }
  if (starts.length < Number(title[0]))
    list.damaged(lines.length, {}, `the file promises ${Number(title[0])} records and has ${starts.length}`);
  return list;
}
