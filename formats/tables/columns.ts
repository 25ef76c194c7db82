// Reads chosen columns of a table as numbers.
import { formatCount, quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { type DecimalMark, isMissing, isTime, isValue, markProvedBy, parseNumber, timeReader } from './cells.js';
import { cutAtEnds } from './fixed-width.js';
import { logarithmIn } from './headers.js';
import type { Table } from './layout.js';
import { DELIMITERS, forEachLine, isComment, isEmpty, type Line, splitLine, withoutRemark } from './lines.js';

export interface Columns {
  /** In the order asked for. NaN where a value is missing; times are in seconds. */
  readonly values: readonly Float64Array[];
  /** The line on which each row stands. */
  readonly lines: Uint32Array;
  readonly notes: readonly string[];
  /** What is wrong with the last row, if it was passed over. */
  readonly lastRowProblem?: string;
}

export interface ColumnOptions {
  /** Chooses the rows to keep. A row is complete if it has a value in each of the columns that are read. */
  readonly accepts?: (cells: readonly string[], isComplete: boolean) => boolean;
  /** Whether the caller undoes logarithms. If not, a column whose header mentions a logarithm is refused. */
  readonly takesLogarithms?: boolean;
}

export const columnLabel = ({ headers }: Table, column: number): string =>
  headers?.[column] ? quote(headers[column]) : `column ${column + 1}`;

const sampleOf = ({ sample }: Table, column: number): string[] => sample.map((cells) => cells[column] ?? '');

export const holdsTimes = (table: Table, column: number): boolean => sampleOf(table, column).some(isTime);

function markIn(cells: readonly string[]): DecimalMark | undefined {
  const marks = cells.filter((cell) => /[.,]/.test(cell)).map(markProvedBy);
  const [points, commas] = ['.', ','].map((mark) => marks.filter((each) => each === mark).length);
  return points + commas === 0 ? undefined : commas > points ? ',' : '.';
}

/** The decimal mark that the column's numbers show, or else the one that the whole table shows. */
function decimalMarkOf(table: Table, column: number, ofTable: DecimalMark | undefined): DecimalMark {
  const cells = sampleOf(table, column);
  const proved = markIn(cells) ?? ofTable;
  const doubtful = cells.find((cell) => /\d,\d/.test(cell) || (table.delimiter === ';' && /\d\.\d/.test(cell)));
  if (proved || !doubtful) return proved ?? '.';
  // A logarithm is never in the thousands, so its mark cannot be a thousands separator.
  if (logarithmIn(table.headers?.[column] ?? '')) return doubtful.includes(',') ? ',' : '.';
  throw new InputError(
    `${table.name}: ${quote(doubtful)} in ${columnLabel(table, column)} may hold a decimal mark or a thousands ` +
      'separator. Save the table with decimal points, and commas between the columns. For a scan, --decimal also says which.',
  );
}

function cellReaders(table: Table, columns: readonly number[], decimal?: DecimalMark): ((cell: string) => number)[] {
  const ofTable = markIn(table.sample.flat());
  return columns.map((column) => {
    if (holdsTimes(table, column)) return timeReader();
    const mark = decimal ?? decimalMarkOf(table, column, ofTable);
    return (cell) => parseNumber(cell, mark);
  });
}

/** In a row with too many or too few cells, the values may stand in the wrong columns. */
function widthProblem(table: Table, cells: readonly string[], columns: readonly number[]): string | undefined {
  const { delimiter, headers } = table;
  const width = headers?.length ?? table.width;
  const isLong = cells.length > width && cells.slice(width).some((cell) => cell.trim() !== '');
  const isShort = cells.length < width && width > 2 && (delimiter === ' ' || cells.length <= Math.max(...columns));
  // In a wide print, neighbouring numbers can run together without harm to the first two.
  if (!(isLong || isShort) || (delimiter === ' ' && cells.length > 5 && Math.max(...columns) < 2)) return undefined;
  const hint =
    isLong && delimiter === ','
      ? 'If its numbers have decimal commas or thousands separators, save it with semicolons between the columns.'
      : 'Write NaN for each missing value.';
  return `this row has ${cells.length} cells between ${DELIMITERS[delimiter]}, but the table has ${width} columns. ${hint}`;
}

function cellsIn({ delimiter, columnEnds }: Table, line: Line): string[] {
  const text = withoutRemark(line.text);
  const cells = splitLine(text, delimiter);
  return (columnEnds && cells.length !== columnEnds.length && cutAtEnds(text, columnEnds)) || cells;
}

/** A row of data starts with a value, and has at most one cell that is not a value. */
const looksLikeRow = (cells: readonly string[]): boolean =>
  isValue(cells[0].trim()) && cells.filter((cell) => !isValue(cell.trim())).length <= 1;

function refuseLogarithms(table: Table, columns: readonly number[]): void {
  const column = columns.find((k) => logarithmIn(table.headers?.[k] ?? '') && !holdsTimes(table, k));
  if (column !== undefined)
    throw new InputError(`${table.name}: ${columnLabel(table, column)} holds logarithms. Give plain values.`);
}

const MAX_FOOTER_LINES = 20;

/** Passes over comments, empty rows, repeated headers and a footer. Anything else that is no value is refused. */
export function readColumns(
  table: Table,
  columns: readonly number[],
  decimal?: DecimalMark,
  options: ColumnOptions = {},
): Columns {
  const { text, name, headers } = table;
  const { accepts, takesLogarithms } = options;
  if (!takesLogarithms) refuseLogarithms(table, columns);
  const readers = cellReaders(table, columns, decimal);
  let capacity = 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) capacity++;
  const values = columns.map(() => new Float64Array(capacity));
  const lines = new Uint32Array(capacity);
  let count = 0;
  const unread: { line: Line; problem: string; isRow: boolean }[] = [];
  const top = new Set(
    text
      .slice(0, table.firstRow.offset)
      .split('\n')
      .map((line) => line.trim()),
  );

  function isRepeatedHeader(line: Line, cells: readonly string[]): boolean {
    const first = cells[0].trim();
    return top.has(line.text.trim()) || (first !== '' && !isValue(first) && Boolean(headers?.[0]?.startsWith(first)));
  }

  const isComplete = (): boolean => values.every((column) => !Number.isNaN(column[count]));

  function readRow(cells: readonly string[]): string | undefined {
    for (let k = 0; k < columns.length; k++) {
      const cell = cells[columns[k]]?.trim() ?? '';
      const value = (values[k][count] = readers[k](cell));
      if (Number.isFinite(value)) continue;
      values[k][count] = NaN;
      if (isMissing(cell) || !Number.isNaN(value)) continue;
      const hint = isValue(cell) ? 'Write all its values in one way.' : 'Correct it, or write NaN for a missing value.';
      return `${quote(cell)} in ${columnLabel(table, columns[k])} cannot be read. ${hint}`;
    }
    return cells.length === (headers?.length ?? table.width) ? undefined : widthProblem(table, cells, columns);
  }

  forEachLine(text, table.firstRow, (line) => {
    if (isEmpty(line.text) || isComment(line.text)) return;
    const cells = cellsIn(table, line);
    const problem = readRow(cells);
    if (problem && isRepeatedHeader(line, cells)) return;
    if (problem) unread.push({ line, problem, isRow: looksLikeRow(cells) });
    else if (!accepts || accepts(cells, isComplete())) lines[count++] = line.number;
    if (unread.length > (problem ? MAX_FOOTER_LINES : 0) || (problem && count === 0)) {
      throw new InputError(`${name}:${unread[0].line.number}: ${unread[0].problem}`);
    }
  });
  // The very last row may have been cut short by a download, but several damaged rows are not a footer.
  const [lastRowProblem, another] = unread
    .filter(({ isRow }) => isRow)
    .map(({ line, problem }) => `${name}:${line.number}: ${problem}`);
  if (another) throw new InputError(lastRowProblem);
  const notes = unread
    .slice(0, 1)
    .map(
      ({ line }) =>
        `passed over ${formatCount(unread.length)} closing lines, from line ${line.number}: ${quote(line.text)}`,
    );
  return {
    values: values.map((column) => column.subarray(0, count)),
    lines: lines.subarray(0, count),
    notes,
    lastRowProblem,
  };
}
