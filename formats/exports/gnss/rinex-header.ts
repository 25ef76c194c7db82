// The header of a RINEX 3.04 observation file: table A2 of the format's definition.
import { leapSeconds } from '../../../src/geometry/time.js';
import type { Vector3 } from '../../../src/numerics/vector.js';
import { SOFTWARE } from '../../hdf5/format.js';
import type { Links } from '../links.js';
import { splitTime } from '../utc.js';
import { calendarFields, fixed, headerLine, listLines, openingLines } from './rinex-text.js';
import type { Satellite } from './satellites.js';

/** Each signal has a code, a carrier phase, a Doppler shift and a C/N0, in this order. */
export const OBSERVABLES = ['C', 'L', 'D', 'S'];

const COMMENTS = [
  'Simulated. The receiver has a perfect clock. There is no',
  'noise, multipath or troposphere. The Doppler shift leaves',
  'out the ionosphere.',
];

function timeLine({ start, time }: Links, index: number, label: string): string {
  const [seconds, decimals] = splitTime(start, time.read(index, 1)[0], 7);
  const fields = calendarFields(seconds).map((field) => String(Number(field)));
  const date = fields.slice(0, 5).map((field) => field.padStart(6));
  return headerLine(`${date.join('')}${`${fields[5]}.${decimals}`.padStart(13)}     GPS`, label);
}

/** `position` is the receiver's at the first epoch, in ECEF. */
export function observationHeader(
  links: Links,
  marker: string,
  position: Vector3,
  satellites: readonly (Satellite & { readonly channel: number })[],
): string {
  const systems = [...new Map(satellites.map(({ name, signals }) => [name[0], signals]))];
  const slots = satellites
    .filter(({ name }) => name[0] === 'R')
    .map(({ name, channel }) => `${name} ${fixed(channel, 2, 0)} `);
  const vector = (values: Vector3): string => values.map((value) => fixed(value, 14, 4)).join('');
  const isWholeMilliseconds = Math.abs(Number(links.step.toFixed(3)) - links.step) < 1e-9;
  return [
    ...openingLines(
      'OBSERVATION DATA',
      systems.map(([system]) => system),
    ),
    ...COMMENTS.map((comment) => headerLine(comment, 'COMMENT')),
    headerLine(marker, 'MARKER NAME'),
    headerLine('NON_PHYSICAL', 'MARKER TYPE'),
    headerLine('', 'OBSERVER / AGENCY'),
    headerLine(`${'0'.padEnd(20)}${'SIMULATED'.padEnd(20)}${SOFTWARE}`, 'REC # / TYPE / VERS'),
    headerLine(`${'0'.padEnd(20)}NONE`, 'ANT # / TYPE'),
    headerLine(vector(position), 'APPROX POSITION XYZ'),
    headerLine(vector([0, 0, 0]), 'ANTENNA: DELTA H/E/N'),
    ...systems.flatMap(([system, signals]) => {
      const types = signals.flatMap(({ code }) => OBSERVABLES.map((kind) => ` ${kind}${code}`));
      return listLines(system + fixed(types.length, 5, 0), types, 13, 'SYS / # / OBS TYPES');
    }),
    headerLine('DBHZ', 'SIGNAL STRENGTH UNIT'),
    ...(isWholeMilliseconds ? [headerLine(fixed(links.step, 10, 3), 'INTERVAL')] : []),
    timeLine(links, 0, 'TIME OF FIRST OBS'),
    timeLine(links, links.time.length - 1, 'TIME OF LAST OBS'),
    ...systems.flatMap(([system, signals]) =>
      signals.map(({ code }) => headerLine(`${system} L${code} ${fixed(0, 8, 5)}`, 'SYS / PHASE SHIFT')),
    ),
    ...listLines(`${fixed(slots.length, 3, 0)} `, slots, 8, 'GLONASS SLOT / FRQ #'),
    headerLine(
      ['C1C', 'C1P', 'C2C', 'C2P'].map((type) => ` ${type} ${fixed(0, 8, 3)}`).join(''),
      'GLONASS COD/PHS/BIS',
    ),
    headerLine(fixed(leapSeconds(links.start.whole), 6, 0), 'LEAP SECONDS'),
    headerLine('', 'END OF HEADER'),
  ].join('');
}
