// The fixed-width fields that RINEX 3.04's observation and navigation files share.
import { calendarSeconds } from '../../../src/geometry/time.js';
import { SOFTWARE } from '../../hdf5/format.js';
import { toAscii } from '../file-names.js';

const UNIX_EPOCH = calendarSeconds(1970, 1, 1);

export const fixed = (value: number, width: number, decimals: number): string =>
  value.toFixed(decimals).padStart(width);

/** The label starts in column 61. Text is cut to fit before it, so a user's name can never be taken for a label. */
export const headerLine = (text: string, label: string): string => `${toAscii(text).slice(0, 60).padEnd(60)}${label}\n`;

/** The year, month, day, hour, minute and second of whole seconds since 1980-01-06, with no leap seconds. */
export const calendarFields = (seconds: number): string[] =>
  new Date(1e3 * (seconds - UNIX_EPOCH)).toISOString().slice(0, 19).split(/\D/);

/** The first two lines of a file. `systems` holds the letter of each system in it. */
export function openingLines(type: string, systems: readonly string[]): string[] {
  const now = new Date().toISOString().replace(/[-:]/g, '').replace('T', ' ').slice(0, 15);
  return [
    headerLine(
      '     3.04'.padEnd(20) + type.padEnd(20) + (systems.length === 1 ? systems[0] : 'M'),
      'RINEX VERSION / TYPE',
    ),
    headerLine(`${SOFTWARE.slice(0, 20).padEnd(40)}${now} UTC`, 'PGM / RUN BY / DATE'),
  ];
}

/** A header record whose list goes on over more lines, each indented as far as `lead` is long. */
export function listLines(lead: string, items: readonly string[], perLine: number, label: string): string[] {
  return Array.from({ length: Math.max(1, Math.ceil(items.length / perLine)) }, (_, k) => {
    const own = items.slice(k * perLine, (k + 1) * perLine).join('');
    return headerLine((k === 0 ? lead : ' '.repeat(lead.length)) + own, label);
  });
}
