// Finds the delimiter, the header and the first row of data, from the top of a file.
import { InputError } from '../../src/base/input-error.js';
import { isMissing, isValue } from './cells.js';
import {
  cellsOf,
  type Delimiter,
  DELIMITERS,
  forEachLine,
  isComment,
  isEmpty,
  type Line,
  uncommented,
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
  readonly firstRow: Line;
  /** The cells of the first few hundred rows. */
  readonly sample: readonly (readonly string[])[];
}

const SAMPLED_LINES = 400;
const LONGEST_LINE = 100_000;
const SURE_RUN = 12;

interface Row {
  readonly line: Line;
  readonly cells: string[];
  readonly values: number;
}

function topLines(text: string, name: string): Line[] {
  const lines: Line[] = [];
  let plain = 0;
  forEachLine(text, { offset: 0, number: 1 }, (line) => {
    if (line.text.length > LONGEST_LINE) {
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
  const width = commonest(fullest.map(({ cells }) => cells.length));
  // A row with one bad cell is still a row, and is refused later by its line.
  const isTitle = (row: Row): boolean =>
    wordsIn(row) > words + 1 ||
    (wordsIn(row) > words && !isValue(row.cells[0]) && (row.cells.length !== width || row.line === lines[0]));
  runs = runs.map((run) => (run.every(isTitle) ? [] : run.slice(run.findIndex((row) => !isTitle(row)))));
  return runs.find(({ length }) => length >= SURE_RUN) ?? runs.sort((a, b) => b.length - a.length)[0];
}

const UNIT_CELL =
  /^([([].*[)\]]|-*|[ck]?m|m?s|sec|utc?|deg(rees)?|rad(\/k?m)?|k|(el|#|1)?\/?(c?m\^?[-⁻]?[35³]|cc)|k?m\/s)$/i;

/** Between spaces, a unit in brackets belongs to the name before it, and names may be set apart by wider gaps. */
function headerCells(line: Line, delimiter: Delimiter, width: number): string[] {
  const text = uncommented(line.text);
  const cells = cellsOf(text, delimiter);
  if (cells.length === width) return cells;
  const spaced = text.trim();
  const others = [spaced.split(/\s+(?![\s([/])(?<![/,]\s+)/), spaced.split(/\s{2,}|\t/), cellsOf(text, ',')];
  const fitting = others.find(({ length }) => length === width && (delimiter === ' ' || isComment(line.text)));
  return fitting ?? cells;
}

/** Some services list their columns above the table: "1 Height, km", "2 Electron density, m-3". */
function numberedLegend(lines: readonly Line[], width: number): string[] | undefined {
  const entries = lines
    .map(({ text }) => /^\s*(\d+)[\s.:)-]+([a-z].*)$/i.exec(uncommented(text)))
    .filter((entry) => !!entry);
  const names = entries.slice(-width).map((entry, k) => (Number(entry[1]) === k + 1 ? entry[2].trim() : ''));
  return width > 1 && names.length === width && names.every(Boolean) ? names : undefined;
}

function headersAbove(lines: readonly Line[], delimiter: Delimiter, width: number): string[] | undefined {
  const above = lines.slice(-8).reverse();
  const rows = above.map((line) => headerCells(line, delimiter, width));
  const plain = above.findIndex(({ text }) => !isComment(text));
  const fits = (cells: string[]): boolean => cells.length === width && cells.some((cell) => !isValue(cell));
  const listsNames = plain >= 0 && delimiter !== ' ' && rows[plain].length > 1;
  const at = listsNames || (plain >= 0 && fits(rows[plain])) ? plain : rows.findIndex(fits);
  if (at < 0) {
    // IRI prints more or fewer names than columns, but the first two are always height and density.
    const [first, second] = rows[0] ?? [];
    return first === 'km' && width > 2 ? [first, second, ...new Array<string>(width - 2).fill('')] : undefined;
  }
  const names = rows[at + 1];
  const isUnits = names?.length >= rows[at].length && rows[at].every((cell) => UNIT_CELL.test(cell));
  return isUnits ? names.map((name, k) => `${name} ${rows[at][k]?.replace(/^-+$/, '') ?? ''}`.trim()) : rows[at];
}

function layOut(lines: readonly Line[], delimiter: Delimiter): (Omit<Table, 'name' | 'text'> & { score: number })[] {
  let rows = dataRows(lines, delimiter);
  if (rows.length === 0) return [];
  const width = commonest(rows.map(({ cells }) => cells.length));
  const numbering = rows.findIndex(
    ({ cells }) => cells.length === width && cells.every((cell, k) => cell === `${k + 1}`),
  );
  const before = (row: Row): Line[] => lines.filter(({ number }) => number < row.line.number);
  const legend = numberedLegend(before(rows[Math.max(0, numbering)]), width);
  if (legend && numbering >= 0 && numbering < rows.length - 1) rows = rows.slice(numbering + 1);
  const headers = legend ?? headersAbove(before(rows[0]), delimiter, width);
  const share = rows.reduce((sum, { cells, values }) => sum + values / cells.length, 0) / rows.length;
  const named = headers?.length === width ? (width > 1 ? 1 : 0.25) : (headers?.length ?? 0) > 1 ? 0.5 : 0;
  const coverage = rows.length / lines.filter(({ text }) => !isComment(text)).length;
  const score = share + named + coverage + (width > 1 ? 0.01 : 0);
  return [{ delimiter, headers, width, firstRow: rows[0].line, sample: rows.map(({ cells }) => cells), score }];
}

/** Takes the delimiter under which most cells are values and the header has a name for each column. */
export function openTable(text: string, name: string): Table {
  const lines = topLines(text, name);
  const [best] = (Object.keys(DELIMITERS) as Delimiter[])
    .flatMap((delimiter) => layOut(lines, delimiter))
    .sort((a, b) => b.score - a.score);
  if (!best)
    throw new InputError(`${name}: no rows of numbers were found. Give a text table with one sample to a row.`);
  return { ...best, name, text, width: Math.max(best.width, best.headers?.length ?? 0) };
}
