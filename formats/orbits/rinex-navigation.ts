// RINEX 2, 3 and 4 navigation files. A record is a line with a satellite and a date, and then lines of four numbers.
import { InputError } from '../../src/base/input-error.js';
import type { FileProblem, FileRecord, OrbitFile } from '../../src/config/files.js';
import { TO_GPS, utcToGps, WEEK } from '../../src/geometry/time.js';
import { KEPLERIAN_COLUMNS, type KeplerianElements } from '../../src/links/orbits/keplerian.js';
import { gnssName, isGnssName } from '../../src/links/orbits/orbit.js';
import { Damage, readDate, readField, recordList } from './records.js';

const WIDTH = 19;

/** Reads the number in a line and a column of one record, both counted from 0. The date takes the first column. */
interface Fields {
  readonly date: number;
  needed(line: number, column: number, what: string, power?: number): number;
  /** A blank field reads as 0. */
  optional(line: number, column: number, what: string): number;
}

function fieldsOf(lines: readonly string[], indent: number, counts: readonly number[]): Fields {
  if (!counts.includes(lines.length)) throw new Damage(`it has ${lines.length} lines, not ${counts[0]}`);
  const needed: Fields['needed'] = (line, column, what, power) =>
    readField(lines[line], indent + column * WIDTH, WIDTH, what, power);
  const isBlank = (line: number, column: number): boolean =>
    !lines[line].slice(indent + column * WIDTH, indent + (column + 1) * WIDTH).trim();
  return {
    date: readDate(lines[0].slice(indent - 1, indent + WIDTH)),
    needed,
    optional: (line, column, what) => (isBlank(line, column) ? 0 : needed(line, column, what)),
  };
}

type Contents = Pick<FileRecord, 'kind' | 'values' | 'isHealthy'>;

/** The elements in the lines and columns of a record. The blanks hold what is not needed. */
const LAYOUT = [
  ['', 'af0', 'af1', 'af2'],
  ['', 'crs', 'deltaN', 'm0'],
  ['cuc', 'e', 'cus', 'sqrtA'],
  ['toe', 'cic', 'omega0', 'cis'],
  ['i0', 'crc', 'omega', 'omegaDot'],
  ['iDot'],
] as const;

const PLACES = LAYOUT.flatMap((names, line) => names.flatMap((name, column) => (name ? [{ name, line, column }] : [])));

/** Bits 1 and 8 of Galileo's data sources mark F/NAV, whose clock is for E1 with E5a and not with E5b. */
const isFnav = (fields: Fields): boolean => (fields.optional(5, 1, 'data source') & 0x102) !== 0;

function groupDelays(system: string, fields: Fields): Pick<KeplerianElements, 'tgd' | 'tgd2'> {
  const delay = (column: number): number => {
    const value = fields.optional(6, column, 'group delay');
    // RINEX writes 0.9999e9 for a value that is not known.
    return value > 9e8 ? 0 : value;
  };
  if (system === 'E') return { tgd: delay(isFnav(fields) ? 2 : 3), tgd2: delay(2) };
  return { tgd: delay(2), tgd2: system === 'C' ? delay(3) : 0 };
}

function keplerianRecord(system: string, fields: Fields): Contents {
  const given = groupDelays(system, fields) as KeplerianElements;
  for (const { name, line, column } of PLACES) given[name] = fields.needed(line, column, name);
  if (!(given.toe >= 0 && given.toe <= WEEK)) throw new Damage(`its toe cannot be ${given.toe}`);
  // Writers disagree about the week's number, so the time of ephemeris is put in the week that is nearest the date.
  const toe = given.toe + WEEK * Math.round((fields.date - given.toe) / WEEK);
  given.toe = toe + (system === 'C' ? TO_GPS.BDT : 0);
  given.tocMinusToe = fields.date - toe;
  const health = fields.needed(6, 1, 'health');
  // The lower bits of QZSS flag single signals, and one of them is always set on satellites that send L1C/B.
  const isHealthy = system === 'J' ? health < 32 : health === 0;
  return { kind: 'keplerian', values: KEPLERIAN_COLUMNS.map((column) => given[column]), isHealthy };
}

function glonassRecord(fields: Fields): Contents {
  const state = ['position', 'velocity', 'acceleration'].flatMap((what, column) =>
    [1, 2, 3].map((line) => fields.needed(line, column, what, 3)),
  );
  const clock = [fields.needed(0, 1, 'clock bias'), fields.needed(0, 2, 'clock rate')];
  const channel = fields.optional(2, 3, 'frequency number');
  return {
    kind: 'glonass',
    // Some receivers write a negative channel as an unsigned byte.
    values: [utcToGps(fields.date), ...state, ...clock, channel > 128 ? channel - 256 : channel],
    isHealthy: fields.needed(1, 3, 'health') === 0,
  };
}

/** The version, the system of a RINEX 2 file, and the index of the first line after the header. */
function readHeader(lines: readonly string[], file: string): { version: number; system: string; body: number } {
  const first = lines.find((line) => line.includes('RINEX VERSION / TYPE'))!;
  const [, version, type] = /^\s*(\d+(?:\.\d*)?)\s+(\S)/.exec(first) ?? [];
  if (type === 'O')
    throw new InputError(
      `${file}: this is a RINEX observation file. Give the navigation file of that day, such as BRDC…_MN.rnx.`,
    );
  const system =
    type === 'N'
      ? (/^[EJC]/.exec(first.slice(40))?.[0] ?? 'G')
      : { G: 'R', L: 'E', E: 'E', J: 'J', C: 'C', H: 'S' }[type];
  if (!system || (type !== 'N' && Number(version) >= 3) || !(Number(version) >= 2 && Number(version) < 5)) {
    throw new InputError(
      `${file}: this RINEX file is not a navigation file of version 2, 3 or 4. Give one, such as BRDC…_MN.rnx.`,
    );
  }
  const end = lines.findIndex((line) => line.includes('END OF HEADER'));
  if (end < 0)
    throw new InputError(`${file}: the line END OF HEADER is missing, so the file may be cut short. Get it again.`);
  return { version: Number(version), system, body: end + 1 };
}

interface Block {
  readonly line: number;
  readonly lines: string[];
  /** The line that announces a record in RINEX 4, such as "> EPH G02 LNAV". */
  readonly label?: string;
}

/** Every line that is not indented starts a record. The headers of files that were joined are passed over. */
function* blocksOf(lines: readonly string[], body: number): Generator<Block> {
  let [block, label, inHeader]: [Block | undefined, string | undefined, boolean] = [undefined, undefined, false];
  for (let k = body; k < lines.length; k++) {
    const text = lines[k];
    if (inHeader || text.includes('RINEX VERSION / TYPE')) inHeader = !text.includes('END OF HEADER');
    else if (!text.trim() || text.startsWith('COMMENT', 60)) continue;
    else if (text.startsWith('   ')) block?.lines.push(text);
    else {
      if (block) yield block;
      block = text[0] === '>' ? undefined : { line: k + 1, lines: [text], label };
      label = text[0] === '>' ? text : undefined;
    }
  }
  if (block) yield block;
}

const READ_MESSAGES = /^> *EPH +\S+ +(LNAV|INAV|FNAV|D1|D2|FDMA)\b/;

export function parseRinexNavigation(lines: readonly string[], file: string): OrbitFile {
  const { version, system, body } = readHeader(lines, file);
  const [list, fnav] = [recordList(file), recordList(file)];
  const unread = new Map<string, FileProblem>();
  for (const { line, lines: texts, label } of blocksOf(lines, body)) {
    const hasLetter = version >= 3 || /^[A-Z]/.test(texts[0]);
    const id = hasLetter ? texts[0].slice(0, 3) : system + texts[0].slice(0, 2);
    const name = /^[A-Z][ \d]\d$/.test(id) ? gnssName(id[0], Number(id.slice(1))) : '';
    if (!isGnssName(name)) list.damaged(line, {}, 'it does not start with a satellite');
    else if (name[0] === 'S' || (label && !READ_MESSAGES.test(label))) {
      const message = `${file}:${line}: ${name} has SBAS or CNAV records, which are not read. Give its orbit in another form, such as a TLE or a fixed place.`;
      if (!unread.has(name)) unread.set(name, { name, message, isExpected: true });
    } else {
      list.add(line, { name }, () => {
        // RINEX 3.05 gave GLONASS a fifth line.
        const fields = fieldsOf(texts, hasLetter ? 4 : 3, name[0] === 'R' ? [4, 5] : [8]);
        if (name[0] === 'R') return glonassRecord(fields);
        const record = keplerianRecord(name[0], fields);
        if (name[0] !== 'E' || !isFnav(fields)) return record;
        fnav.add(line, { name }, () => record);
        return undefined;
      });
    }
  }
  // Of two records with one time the first is used, and solvers take I/NAV by default.
  return { records: [...list.records, ...fnav.records], problems: [...list.problems, ...unread.values()] };
}
