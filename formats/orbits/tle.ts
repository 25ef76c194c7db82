// Two-line element sets, each with or without a line for its name.
import type { OrbitFile } from '../../src/config/files.js';
import { calendarSeconds, DAY, utcToGps } from '../../src/geometry/time.js';
import { cleanName, Damage, readField, readNumber, recordList } from './records.js';

export const isTleLine = (line: string): boolean => /^[12] [A-Z\d ][\d ]{3}\d[A-Z ] ?.{30}/.test(line);

/** Past 99,999 the first digit becomes a letter, and I and O are not used. */
function catalogueNumber(line: string): number {
  const letter = 'ABCDEFGHJKLMNPQRSTUVWXYZ'.indexOf(line[2]);
  return (letter < 0 ? Number(line[2]) : letter + 10) * 10_000 + Number(line.slice(3, 7));
}

/** The last column is the sum of the digits modulo 10, with a minus sign counted as 1. It may be left out. */
function checkSum(line: string): void {
  const sum = [...line.slice(0, 68)].reduce((total, sign) => total + (sign === '-' ? 1 : Number(sign) || 0), 0) % 10;
  if (line.length < 63 || line.length > 69 + Number(line[69] === ' ') * 100) {
    throw new Damage(`line ${line[0]} has ${line.length} characters, not 69; spaces must be kept`);
  }
  if (line.length >= 69 && line[68] !== String(sum))
    throw new Damage(`the checksum at the end of line ${line[0]} should be ${sum}`);
}

function elementsOf(first: string, second: string): number[] {
  [first, second].forEach(checkSum);
  if (first[62] === '4') throw new Damage('it is for SGP4-XP, not SGP4');
  const [year, day] = [readField(first, 18, 2, 'year'), readField(first, 20, 12, 'day')];
  if (day < 0 || day >= 367) throw new Damage(`its day cannot be ${day}`);
  const drag = first
    .slice(53, 61)
    .replace(/^([ +-])([\d ]{5})([ +-]\d)$/, '$1.$2e$3')
    .replaceAll(' ', '');
  return [
    utcToGps(calendarSeconds(year + (year < 57 ? 2000 : 1900), 1, 1) + (day - 1) * DAY),
    readField(second, 52, 11, 'mean motion'),
    readNumber(`.${second.slice(26, 33).replaceAll(' ', '0')}`, 'eccentricity'),
    readField(second, 8, 8, 'inclination'),
    readField(second, 17, 8, 'right ascension'),
    readField(second, 34, 8, 'argument of perigee'),
    readField(second, 43, 8, 'mean anomaly'),
    readNumber(drag || '0', 'drag term'),
  ];
}

export function parseTle(lines: readonly string[], file: string): OrbitFile {
  const rows = lines
    .map((text, k) => ({ line: k + 1, text: text.trim() }))
    .filter(({ text }) => text && text[0] !== '#');
  const list = recordList(file);
  let title: string | undefined;
  for (let k = 0; k < rows.length; k++) {
    const { line, text } = rows[k];
    if (!isTleLine(text)) {
      if (/^[12] \S+ +\d/.test(text))
        list.damaged(line, { name: title }, 'a line is cut short, or its spaces were changed');
      else title = cleanName(text.replace(/^0 /, '')) || undefined;
      continue;
    }
    const number = catalogueNumber(text) || 0;
    const satellite = { name: title ?? String(number), number };
    const second = rows[k + 1]?.text ?? '';
    title = undefined;
    if (text[0] === '1' && second.startsWith('2 ') && second.slice(2, 7) === text.slice(2, 7)) {
      list.add(line, satellite, () => ({ kind: 'sgp4', values: elementsOf(text, second), isHealthy: true }));
      k++;
    } else
      list.damaged(line, satellite, `its line ${text[0] === '1' ? 2 : 1} is missing, or has another catalogue number`);
  }
  return list;
}
