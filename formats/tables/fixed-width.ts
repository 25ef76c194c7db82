// Tables whose columns are lined up with spaces, as Fortran prints them. A cell's place on the line shows its column.
import { spansOf } from './lines.js';

/** The share of the full rows that must line up for the table to count as fixed-width. */
const ALIGNED_SHARE = 0.8;
const MAX_COMPARED_ROWS = 50;

/** The offset at which each column ends, if the rows of `width` cells are lined up on the right. */
export function columnEnds(rows: readonly string[], width: number): number[] | undefined {
  const ends = rows
    .slice(0, MAX_COMPARED_ROWS)
    .map((row) => spansOf(row).map(({ end }) => end))
    .filter(({ length }) => length === width);
  const middle = ends[ends.length >> 1];
  const aligned = ends.filter((each) => each.every((end, k) => end === middle[k]));
  return width > 1 && aligned.length >= Math.max(2, ALIGNED_SHARE * ends.length) ? middle : undefined;
}

/** The cells of a row in which some run together or are blank. Undefined if the row is not lined up with the others. */
export function cutAtEnds(row: string, ends: readonly number[]): string[] | undefined {
  const padded = row.trimEnd().padEnd(ends.at(-1)!);
  const cells = ends.map((end, k) => padded.slice(ends[k - 1] ?? 0, end).trimStart());
  return padded.length === ends.at(-1) && !cells.some((cell) => /\s/.test(cell)) ? cells : undefined;
}

/** The words of a header line, each put with the cell of `row` that it stands over or is nearest to. */
export function wordsOver(line: string, row: string): string[] {
  const columns = spansOf(row);
  const cells = columns.map(() => '');
  let k = 0;
  for (const word of spansOf(line)) {
    const overlap = (column: number): number =>
      Math.min(word.end, columns[column].end) - Math.max(word.start, columns[column].start);
    while (k + 1 < columns.length && overlap(k + 1) > overlap(k)) k++;
    cells[k] = `${cells[k]} ${line.slice(word.start, word.end)}`.trim();
  }
  return cells;
}
