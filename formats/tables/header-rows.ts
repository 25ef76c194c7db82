// Finds the header of each column in the lines above a table's first row.
import { isValue } from './cells.js';
import { wordsOver } from './fixed-width.js';
import { isBareUnit } from './header-text.js';
import { cellsOf, DATE_AND_TIME, type Delimiter, isComment, type Line, spansOf, uncommented } from './lines.js';

/** A unit that is still recognized when it simply follows a name. Any other is put in brackets. */
const SIMPLE_UNIT =
  /^([([].*[)\]]|-*|[ck]?m|m?s|sec|utc?|deg(rees)?|rad(\/k?m)?|k|(el|#|1)?\/?(c?m\^?[-⁻]?[35³]|cc)|k?m\/s)$/i;

/** Formats of dates and times, angles with a direction, and units of quantities that are never read. */
const OTHER_UNIT = /(yy|dd)[-/ ]?mm|hh:?mm|^(deg\w*|°)[ _]?([nsew]|north|east)?$|^(%|ev|nt|v|db|n\/a|none)$/i;

const isUnit = (cell: string): boolean =>
  cell.length < 40 && (SIMPLE_UNIT.test(cell) || OTHER_UNIT.test(cell) || isBareUnit(cell));

/** A row of units is one in which most cells are known units. The others may be units that we do not know. */
function isRowOfUnits(cells: readonly string[]): boolean {
  const given = cells.filter(Boolean);
  return given.filter(isUnit).length > given.length / 2;
}

const withUnit = (name: string, unit = ''): string =>
  `${name} ${SIMPLE_UNIT.test(unit) ? unit.replace(/^-+$/, '') : `(${unit})`}`.trim();

/**
 * Regroups a header that was split at spaces. "Date Time" is one name, a unit in brackets belongs to the name before
 * it, and wider gaps may separate names of several words.
 */
function headerCells(line: Line, delimiter: Delimiter, width: number): string[] {
  const text = uncommented(line.text);
  const cells = cellsOf(text, delimiter);
  if (cells.length === width) return cells;
  const spaced = text
    .trim()
    .replace(/\s{3,}/g, '  ')
    .replace(DATE_AND_TIME, '$1T');
  const dated = cellsOf(text.replace(/\b(date)\s+(?=time|ut)/i, '$1_'), delimiter);
  const others = [dated, spaced.split(/\s+(?![\s([/])(?<![/,]\s+)/), spaced.split(/\s{2,}|\t/), cellsOf(text, ',')];
  const fitting = others.find(({ length }) => length === width && (delimiter === ' ' || isComment(line.text)));
  return fitting ?? cells;
}

/** Some services list their columns above the table: "1 Height, km", "2 Electron density, m-3". */
export function numberedLegend(lines: readonly Line[], width: number): string[] | undefined {
  const entries = lines
    .map(({ text }) => /^\s*(\d+)[\s.:)-]+([a-z].*)$/i.exec(uncommented(text)))
    .filter((entry) => !!entry);
  const names = entries.slice(-width).map((entry, k) => (Number(entry[1]) === k + 1 ? entry[2].trim() : ''));
  return width > 1 && names.length === width && names.every(Boolean) ? names : undefined;
}

/** Where a line has more or fewer words than there are columns, the place of each word may show its column. */
function cellsByPlace(line: Line, fullRow: string, width: number): string[] | undefined {
  const text = uncommented(line.text).padStart(line.text.length);
  if (!text.includes('  ') || spansOf(fullRow).length !== width) return undefined;
  const cells = wordsOver(text, fullRow);
  return isRowOfUnits(cells) || (width > 2 && cells.every(Boolean)) ? cells : undefined;
}

/** The nearest line above the data that has a name for each column, joined with any row of units under it. */
export function headersAbove(
  lines: readonly Line[],
  delimiter: Delimiter,
  width: number,
  fullRow: string,
): string[] | undefined {
  const above = lines.slice(-8).reverse();
  const rows = above.map((line, k) => {
    const cells = headerCells(line, delimiter, width);
    const mayAlign = delimiter === ' ' && cells.length !== width && k < 2;
    return (mayAlign && cellsByPlace(line, fullRow, width)) || cells;
  });
  const plain = above.findIndex(({ text }) => !isComment(text));
  const fits = (cells: string[]): boolean => cells.length === width && cells.some((cell) => !isValue(cell));
  const listsNames = plain >= 0 && delimiter !== ' ' && rows[plain].length > 1;
  const at = listsNames || (plain >= 0 && fits(rows[plain])) ? plain : rows.findIndex(fits);
  // IRI prints more or fewer names than columns, but the first two are always height and density.
  const [first, second] = above.length > 0 ? headerCells(above[0], delimiter, width) : [];
  if (first === 'km' && width > 2 && !isUnit(second ?? '') && !fits(headerCells(above[0], delimiter, width)))
    return [first, second, ...new Array<string>(width - 2).fill('')];
  if (at < 0) return undefined;
  // A line of remarks in brackets may stand between the names and the units.
  const names = rows.slice(at + 1).find((cells) => !cells.every((cell) => /^(\(.*\))?$/.test(cell)));
  const hasUnits = names && names.length >= rows[at].length && isRowOfUnits(rows[at]);
  return hasUnits ? names.map((name, k) => withUnit(name, rows[at][k])) : rows[at];
}
