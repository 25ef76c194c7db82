// What the readers of orbit files share: numbers, dates, and the passing over of a damaged record.
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { damagedRecord, type FileProblem, type FileRecord, type OrbitFile } from '../../src/config/files.js';
import { calendarSeconds } from '../../src/geometry/time.js';

/** Its message is a clause that says what is wrong with one record. */
export class Damage extends Error {}

/** A file with more damaged records than this is of some other kind, so reading stops. */
const MAX_DAMAGED = 10_000;

export interface RecordList extends OrbitFile {
  /** Keeps what `read` returns. If it throws Damage, the record is noted as a problem. */
  add(
    line: number,
    satellite: Omit<FileProblem, 'message'>,
    read: () => Omit<FileRecord, 'place' | 'name'> | undefined,
  ): void;
  damaged(line: number, satellite: Omit<FileProblem, 'message'>, fault: string): void;
}

/** `placeOf` turns a line number into text for a message. */
export function recordList(file: string, placeOf = (line: number): string => `${file}:${line}`): RecordList {
  const [records, problems]: [FileRecord[], FileProblem[]] = [[], []];
  function damaged(line: number, satellite: Omit<FileProblem, 'message'>, fault: string): void {
    if (problems.push(damagedRecord(placeOf(line), satellite, fault)) <= MAX_DAMAGED) return;
    throw new InputError(`too many records are damaged. The first is at ${problems[0].message}`);
  }
  return {
    records,
    problems,
    damaged,
    add(line, satellite, read) {
      try {
        const record = read();
        if (record)
          records.push({ name: satellite.name ?? '', number: satellite.number, ...record, place: placeOf(line) });
      } catch (error) {
        if (!(error instanceof Damage)) throw error;
        damaged(line, satellite, error.message);
      }
    },
  };
}

/** Fortran writes D for E, and leaves the letter out before an exponent of three digits. */
const NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[de]([+-]?\d{1,3})|([+-]\d{3}))?$/i;

/** `power` moves the decimal point, so that a change of unit adds no digits to the stored number. */
export function readNumber(text: string | undefined, what: string, power = 0): number {
  const trimmed = text?.trim() ?? '';
  const match = NUMBER.exec(trimmed);
  if (match) return Number(`${match[1]}e${Number(match[2] ?? match[3] ?? 0) + power}`);
  throw new Damage(trimmed ? `its ${what}, ${quote(trimmed)}, is not a number` : `its ${what} is missing`);
}

/** Reads a number that ends at a fixed column. A line that stops inside it is refused, since digits are missing. */
export function readField(line: string, from: number, width: number, what: string, power = 0): number {
  const text = line.slice(from, from + width);
  if (text.trim() && text.length < width && !/[de][+-]\d\d$/i.test(text)) throw new Damage(`its ${what} is cut short`);
  return readNumber(text, what, power);
}

/** Calendar seconds of a year, month, day, hour, minute and second that are written with spaces between them. */
export function readDate(text: string): number {
  const parts = text.trim().split(/\s+/).map(Number);
  const [given, month, day, hour, minute, second] = parts;
  // RINEX 2 has years of two digits, from 1980 on.
  const year = given < 80 ? given + 2000 : given < 100 ? given + 1900 : given;
  const limits = [2200, 12, new Date(Date.UTC(year, month, 0)).getUTCDate(), 24, 59, 60.999];
  const isWhole = parts.slice(0, 5).every(Number.isInteger);
  if (
    parts.length === 6 &&
    isWhole &&
    month >= 1 &&
    day >= 1 &&
    parts.every((part, k) => part >= 0 && part <= limits[k])
  ) {
    return calendarSeconds(year, month, day, hour, minute, second);
  }
  throw new Damage(`${quote(text.trim())} is not a date`);
}

/** A name from a file, made fit for messages and outputs. */
export const cleanName = (text: string): string =>
  text
    .slice(0, 64)
    .replace(/[\p{Cc}\p{Cs}]/gu, ' ')
    .trim();
