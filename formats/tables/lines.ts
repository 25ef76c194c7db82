// Lines of text, and how they split into cells.

export type Delimiter = '\t' | ';' | ',' | '|' | ' ';

export const DELIMITERS: Readonly<Record<Delimiter, string>> = {
  '\t': 'tabs',
  ';': 'semicolons',
  ',': 'commas',
  '|': 'bars',
  ' ': 'spaces',
};

export interface Line {
  readonly text: string;
  /** Counted from 1. */
  readonly number: number;
  readonly offset: number;
}

/** Calls `visit` with each line from `start` on, until it returns false. */
export function forEachLine(text: string, start: Omit<Line, 'text'>, visit: (line: Line) => boolean | void): void {
  for (let { offset, number } = start; offset < text.length; number++) {
    let end = text.indexOf('\n', offset);
    if (end < 0) end = text.length;
    if (visit({ text: text.slice(offset, end), number, offset }) === false) return;
    offset = end + 1;
  }
}

const COMMENT = /^\s*"?(#(?![A-Z/0]+[!?]|N\/A|NV)|%|!|\/\/)+/;
const BLANK = /^[\s,;|"\x1a]*$/; // eslint-disable-line no-control-regex
const RULE = /^[\s|+:=-]*$/;

export const isComment = (text: string): boolean => COMMENT.test(text);
export const uncommented = (text: string): string => text.replace(COMMENT, '');

/** Blank, only delimiters, or a rule of dashes. */
export const isEmpty = (text: string): boolean => BLANK.test(text) || (RULE.test(text) && /[=-]{4}/.test(text));

function splitQuoted(text: string, delimiter: Delimiter): string[] {
  const cells = [''];
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    const separates = delimiter === ' ' ? /\s/.test(character) : character === delimiter;
    if (character === '"' && quoted && text[at + 1] === '"') cells[cells.length - 1] += text[++at];
    else if (character === '"') quoted = !quoted;
    else if (quoted || !separates) cells[cells.length - 1] += character;
    else if (delimiter !== ' ' || !/\s/.test(text[at - 1])) cells.push('');
  }
  return cells;
}

/** In a table split at spaces, a date and its time of day are one cell. So is their format in a row of units. */
export const DATE_AND_TIME = /(\d[-/.]\d{1,4}|yy|dd)\s+(?=\d{1,2}:\d{2}|hh:mm)/i;

/** Fortran fills a whole field with stars where a value does not fit, so no space sets them apart. */
const OVERFLOW = /\*{3,}/g;

/** The cells of a line, untrimmed and without their quotes. */
export function splitLine(line: string, delimiter: Delimiter): string[] {
  let text = line;
  if (delimiter === ' ') text = (line.includes('***') ? line.replace(OVERFLOW, ' $& ') : line).trim();
  if (delimiter === ' ' && text.includes(':')) text = text.replace(DATE_AND_TIME, '$1T');
  if (text.includes('"')) return splitQuoted(text, delimiter);
  return text.split(delimiter === ' ' ? /[ \t]+/ : delimiter);
}

/** Where each cell starts and ends, in a line whose cells are set apart by spaces. */
export function spansOf(line: string): { start: number; end: number }[] {
  const joined = line.replace(DATE_AND_TIME, (match, date: string) => date.padEnd(match.length, 'T'));
  const cells = joined.matchAll(/\*{3,}|(?:(?!\*{3})\S)+/g);
  return Array.from(cells, ({ 0: cell, index }) => ({ start: index, end: index + cell.length }));
}

/** Trimmed, and without the empty cells that spreadsheets leave at the end. */
export function cellsOf(line: string, delimiter: Delimiter): string[] {
  const cells = splitLine(line, delimiter).map((cell) => cell.trim());
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** A row of data may end in a comment. */
export function withoutRemark(text: string): string {
  return text.includes('#') ? text.replace(/\s#(?![A-Z/0]+[!?]|N\/A|NV).*$/, '') : text;
}
