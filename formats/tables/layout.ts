// Finds the delimiter, the header and the first row of data, from the top of a file.
import { InputError } from '../../src/base/input-error.js';
import { unpack } from '../orbits/unpack.js';
import { refuseTextFormat } from '../other-formats.js';
import { decodeText } from '../text.js';
import { isMissing, isValue } from './cells.js';
import { columnEnds } from './fixed-width.js';
import { headersAbove, numberedLegend } from './header-rows.js';
import {
  cellsOf,
  type Delimiter,
  DELIMITERS,
  forEachLine,
  isComment,
  isEmpty,
  type Line,
  withoutRemark,
} from './lines.js';

export interface Table {
  /** The file's name, for messages. */
  readonly name: string;
  readonly text: string;
  readonly delimiter: Delimiter;
  /** One for each column, with any row of units added. Absent where the file has none. */
  readonly headers?: readonly string[];
  readonly width: number;
  /** The offset at which each column ends, if the table is lined up in fields of fixed width. */
  readonly columnEnds?: readonly number[];
  readonly firstRow: Line;
  /** The cells of the first few hundred rows. */
  readonly sample: readonly (readonly string[])[];
}

export const allColumns = ({ width }: Table): number[] => Array.from({ length: width }, (_, k) => k);

const SAMPLED_LINES = 400;
const MAX_LINE_LENGTH = 100_000;
/** This many consecutive rows of values count as the data, and not as part of the title. */
const MIN_DATA_RUN = 12;

interface Row {
  readonly line: Line;
  readonly cells: string[];
  readonly values: number;
}

function topLines(text: string, name: string): Line[] {
  const lines: Line[] = [];
  let plain = 0;
  forEachLine(text, { offset: 0, number: 1 }, (line) => {
    if (line.text.length > MAX_LINE_LENGTH) {
      throw new InputError(`${name}:${line.number}: this line is very long. Save the table with one sample to a row.`);
    }
    if (isEmpty(line.text)) return true;
    lines.push(line);
    return isComment(line.text) || ++plain < SAMPLED_LINES;
  });
  return lines;
}

function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0][0];
}

/** The usual number of cells. Rows with stars do not count, since one run of stars may fill several fields. */
function widthOf(rows: readonly Row[]): number {
  const whole = rows.filter(({ line }) => !line.text.includes('***'));
  return commonest((whole.length > 0 ? whole : rows).map(({ cells }) => cells.length));
}

/**
 * Adds the earlier runs that only a stray line or a repeated header cuts off from `run`. They must not be lost in
 * silence; the stray line is refused when the rows are read.
 */
function withEarlierRuns(run: Row[], runs: readonly Row[][], lines: readonly Line[], delimiter: Delimiter): Row[] {
  const earlier = runs.slice(0, runs.indexOf(run)).findLast(({ length }) => length > 0);
  const isAlike = ({ cells, values }: Row): boolean => cells.length === run[0].cells.length && values === run[0].values;
  if (!earlier || earlier.length < 2 || !earlier.every(isAlike)) return run;
  const between = lines.filter(({ number }) => number > earlier.at(-1)!.line.number && number < run[0].line.number);
  const isRepeat = (line: Line): boolean => lines.find(({ text }) => text === line.text) !== line;
  const isNewHeader = (line: Line): boolean =>
    cellsOf(line.text, delimiter).length >= run[0].cells.length && !isRepeat(line);
  return between.some(isNewHeader) ? run : [...withEarlierRuns(earlier, runs, lines, delimiter), ...run];
}

/** The first long run of lines that hold values, less any title at its head that happens to hold a number. */
function dataRows(lines: readonly Line[], delimiter: Delimiter): Row[] {
  let runs: Row[][] = [[]];
  for (const line of lines.filter(({ text }) => !isComment(text))) {
    const cells = cellsOf(withoutRemark(line.text), delimiter);
    const values = cells.filter(isValue).length;
    if (cells.some((cell) => isValue(cell) && !isMissing(cell)) || (values === cells.length && cells[0] !== '-')) {
      runs.at(-1)!.push({ line, cells, values });
    } else runs.push([]);
  }
  const sizes = runs.map((run) => run.reduce((sum, { values }) => sum + values, 0));
  const fullest = runs[sizes.indexOf(Math.max(...sizes))];
  if (fullest.length === 0) return [];
  const wordsIn = ({ cells, values }: Row): number => cells.length - values;
  const words = commonest(fullest.map(wordsIn));
  const width = widthOf(fullest);
  // A row with one bad cell is still a row, and is refused later by its line.
  const isTitle = (row: Row): boolean =>
    wordsIn(row) > words + 1 ||
    (wordsIn(row) > words && !isValue(row.cells[0]) && (row.cells.length !== width || row.line === lines[0]));
  runs = runs.map((run) => (run.every(isTitle) ? [] : run.slice(run.findIndex((row) => !isTitle(row)))));
  const run = runs.find(({ length }) => length >= MIN_DATA_RUN) ?? runs.toSorted((a, b) => b.length - a.length)[0];
  return run.length > 0 ? withEarlierRuns(run, runs, lines, delimiter) : [];
}

function layOut(lines: readonly Line[], delimiter: Delimiter): (Omit<Table, 'name' | 'text'> & { score: number })[] {
  let rows = dataRows(lines, delimiter);
  if (rows.length === 0) return [];
  const width = widthOf(rows);
  const numbering = rows.findIndex(
    ({ cells }) => cells.length === width && cells.every((cell, k) => cell === `${k + 1}`),
  );
  const before = (row: Row): Line[] => lines.filter(({ number }) => number < row.line.number);
  const legend = numberedLegend(before(rows[Math.max(0, numbering)]), width);
  if (legend && numbering >= 0 && numbering < rows.length - 1) rows = rows.slice(numbering + 1);
  const texts = rows.filter(({ cells }) => cells.length === width).map(({ line }) => withoutRemark(line.text));
  const headers = legend ?? headersAbove(before(rows[0]), delimiter, width, texts[0] ?? '');
  const ends = delimiter === ' ' ? columnEnds(texts, width) : undefined;
  const share = rows.reduce((sum, { cells, values }) => sum + values / cells.length, 0) / rows.length;
  const named = headers?.length === width ? (width > 1 ? 1 : 0.25) : (headers?.length ?? 0) > 1 ? 0.5 : 0;
  const coverage = rows.length / lines.filter(({ text }) => !isComment(text)).length;
  const score = share + named + coverage + (width > 1 ? 0.01 : 0);
  return [
    {
      delimiter,
      headers,
      width,
      columnEnds: ends,
      firstRow: rows[0].line,
      sample: rows.map(({ cells }) => cells),
      score,
    },
  ];
}

/** Takes the delimiter under which most cells are values and the header has a name for each column. */
export function openTable(text: string, name: string): Table {
  refuseTextFormat(text, name);
  const lines = topLines(text, name);
  const [best] = (Object.keys(DELIMITERS) as Delimiter[])
    .flatMap((delimiter) => layOut(lines, delimiter))
    .sort((a, b) => b.score - a.score);
  if (!best)
    throw new InputError(`${name}: no rows of numbers were found. Give a text table with one sample to a row.`);
  return { ...best, name, text, width: Math.max(best.width, best.headers?.length ?? 0) };
}

/** The table in a file, which may be gzipped and in any encoding. */
export const openTableFile = (bytes: Uint8Array, name: string): Table =>
  openTable(decodeText(unpack(bytes, name), name), name);
