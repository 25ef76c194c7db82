// Orbit Mean-Elements Messages (CCSDS 502.0) as JSON, XML, KVN or CSV. Each form gives the same keywords.
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import type { OrbitFile } from '../../src/config/files.js';
import { DAY, utcToGps } from '../../src/geometry/time.js';
import { SGP4_COLUMNS } from '../../src/links/orbits/sgp4.js';
import { cellsOf, type Delimiter, isComment, isEmpty } from '../tables/lines.js';
import { cleanName, Damage, readDate, readNumber, recordList } from './records.js';

interface Message {
  /** The line of the file or, in JSON, the number of the message. */
  readonly line: number;
  readonly keywords: Map<string, string>;
  readonly fault?: string;
}

function jsonMessages(text: string, file: string): Message[] {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    throw new InputError(
      `${file}: this is not valid JSON: ${quote((error as Error).message)}. Mend it, or get it again.`,
    );
  }
  return (Array.isArray(parsed) ? parsed : [parsed]).map((item: unknown, k) => {
    const entries = Object.entries(typeof item === 'object' ? (item ?? {}) : {});
    const plain = entries.filter(([, value]) => ['string', 'number'].includes(typeof value));
    return { line: k + 1, keywords: new Map(plain.map(([key, value]) => [key.toUpperCase(), String(value)])) };
  });
}

/** A keyword that comes again starts the next message. So does the first keyword of a message's metadata. */
function grouped(entries: Iterable<readonly [line: number, key: string, value: string]>): Message[] {
  const messages: Message[] = [];
  for (const [line, key, value] of entries) {
    if (!KEYWORDS.has(key)) continue;
    if (key === 'OBJECT_NAME' || (messages.at(-1)?.keywords.has(key) ?? true))
      messages.push({ line, keywords: new Map() });
    messages[messages.length - 1].keywords.set(key, value);
  }
  return messages;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** The values sit in elements that hold only text, so the tree around them need not be built. */
function* xmlEntries(text: string): Generator<[number, string, string]> {
  let [line, counted] = [1, 0];
  for (const { 1: key, 2: value, index } of text.matchAll(
    /<(?:\w{1,20}:)?([A-Z_]{1,30})(?:\s[^<>]{0,200})?>([^<]{1,200})</g,
  )) {
    for (; counted < index; counted++) if (text[counted] === '\n') line++;
    yield [line, key, value.replace(/&(amp|lt|gt|quot|apos);/g, (_, name: string) => ENTITIES[name]).trim()];
  }
}

function* kvnEntries(lines: readonly string[]): Generator<[number, string, string]> {
  for (const [k, text] of lines.entries()) {
    const [, key, value] = /^\s*([A-Z_]+)\s*=(.*)/.exec(text) ?? [];
    // A number may be followed by its unit in brackets.
    if (key) yield [k + 1, key, (key === 'OBJECT_NAME' ? value : value.split('[')[0]).trim()];
  }
}

function csvMessages(lines: readonly string[]): Message[] {
  const top = lines.findIndex((line) => /MEAN_MOTION/i.test(line));
  const delimiter = (['\t', ';', '|'] as Delimiter[]).find((mark) => lines[top].includes(mark)) ?? ',';
  const keys = cellsOf(lines[top], delimiter).map((key) => key.toUpperCase());
  return lines.flatMap((text, k) => {
    if (k <= top || isEmpty(text) || isComment(text) || text === lines[top]) return [];
    const cells = cellsOf(text, delimiter);
    // Spreadsheets in many languages save decimal commas. No element is large enough for a thousands separator.
    const values = cells.map(
      (cell, j) => [keys[j], keys[j] === 'OBJECT_NAME' ? cell : cell.replace(',', '.').replaceAll('−', '-')] as const,
    );
    const fault = cells.length > keys.length ? `it has ${cells.length} cells for ${keys.length} columns` : undefined;
    return [{ line: k + 1, keywords: new Map(values), fault }];
  });
}

const EPOCH = /^(\d{4})[-/](?:(\d\d?)[-/](\d\d?)|(\d{3}))[T ]+(\d\d?):(\d\d):(\d\d(?:\.\d+)?) ?(?:Z|UTC|\+00:?00)?$/;

function epochOf(text = ''): number {
  const [, year, month = 1, day = 1, dayOfYear = 1, ...clock] = EPOCH.exec(text.trim()) ?? [];
  if (year) return utcToGps(readDate([year, month, day, ...clock].join(' ')) + (Number(dayOfYear) - 1) * DAY);
  throw new Damage(
    `its EPOCH, ${quote(text)}, is not a date such as 2025-01-31T18:30:00.123; a spreadsheet may have changed it`,
  );
}

/** The values that SGP4 needs these keywords to have, if they are given. */
const EXPECTED = {
  MEAN_ELEMENT_THEORY: /^(SGP\/)?SGP4$|^TLE$/i,
  REF_FRAME: /^TEME$/i,
  TIME_SYSTEM: /^UTC$/i,
  EPHEMERIS_TYPE: /^[^4]*$/,
};
const KEYWORDS = new Set(['OBJECT_NAME', 'NORAD_CAT_ID', 'EPOCH', ...SGP4_COLUMNS, ...Object.keys(EXPECTED)]);

export function parseOmm(text: string, lines: readonly string[], file: string): OrbitFile {
  const first = text.trimStart()[0];
  const isJson = /"MEAN_MOTION"\s*:/i.test(text);
  const list = isJson ? recordList(file, (k) => `${file}, entry ${k}`) : recordList(file);
  let messages: Message[];
  if (isJson) messages = jsonMessages(text, file);
  else if (first === '<') messages = grouped(xmlEntries(text));
  else messages = /^[ \t]*MEAN_MOTION[ \t]*=/m.test(text) ? grouped(kvnEntries(lines)) : csvMessages(lines);
  for (const { line, keywords, fault } of messages) {
    const id = keywords.get('NORAD_CAT_ID')?.trim() ?? '';
    const number = /^\d{1,9}(\.0*)?$/.test(id) ? Number(id) : undefined;
    const name = cleanName(keywords.get('OBJECT_NAME') ?? '') || number?.toString();
    list.add(line, { name, number }, () => {
      if (fault || !name) throw new Damage(fault ?? 'it has no OBJECT_NAME or NORAD_CAT_ID');
      for (const [key, pattern] of Object.entries(EXPECTED)) {
        const value = keywords.get(key)?.trim();
        if (value && !pattern.test(value)) throw new Damage(`its ${key}, ${quote(value)}, is not that of SGP4`);
      }
      const values = [epochOf(keywords.get('EPOCH')), ...SGP4_COLUMNS.map((key) => readNumber(keywords.get(key), key))];
      return { kind: 'sgp4', values, isHealthy: true };
    });
  }
  return list;
}
