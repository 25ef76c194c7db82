// A table may hold several series, such as those of two spacecraft. Only one can be fitted.
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { columnLabel } from './columns.js';
import { isMissing, isValue } from './cells.js';
import { chosenColumn, nameOf } from './headers.js';
import { allColumns, type Table } from './layout.js';

const IDENTIFIER =
  /^(spacecraft|s ?c|satellite|sat|prn|sv|svn|station|site|receiver|rx|probe|beam|kinst|mission) ?(id|name|no|number|code)?$/;

/** As many different labels as a message lists. */
const MAX_LABELS = 8;

/** Whether a column names the series: by its header, or by changing among a few labels from each row to the next. */
function holdsLabels({ sample, headers }: Table, column: number): boolean {
  const [name, cells] = [nameOf(headers?.[column] ?? ''), sample.map((row) => row[column] ?? '')];
  if (IDENTIFIER.test(name)) return !cells.some((cell) => /\d[.,]0*[1-9]/.test(cell));
  const changes = cells.filter((cell, k) => k > 0 && cell !== cells[k - 1]).length;
  const alternates = changes > 0.9 * cells.length && new Set(cells).size < cells.length / 8;
  return alternates && (/\bid$/.test(name) || !cells.some(isValue));
}

/** Labels match in any case, and numbers however they are written. */
const labelOf = (cell: string): string =>
  cell && Number.isFinite(Number(cell)) ? String(Number(cell)) : cell.toLowerCase();

export interface SeriesFilter {
  /** Whether a row is of the chosen series. It also notes the row's labels, for `check`. */
  accepts(cells: readonly string[], isComplete: boolean): boolean;
  /** Call it after all the rows. Refuses a choice that fits no row, and rows that are still of several series. */
  check(): void;
}

/** `where` maps a column to the value that it must hold. The `used` columns are data, and are never taken for labels. */
export function seriesFilter(
  table: Table,
  where: Readonly<Record<string, string | number>>,
  used: readonly number[],
): SeriesFilter {
  const chosen = Object.entries(where).map(([name, value]) => ({
    column: chosenColumn(table, name),
    wanted: labelOf(String(value).trim()),
  }));
  const marking = allColumns(table).filter(
    (k) => !used.includes(k) && !chosen.some(({ column }) => column === k) && holdsLabels(table, k),
  );
  const seen = new Map([...chosen.map(({ column }) => column), ...marking].map((k) => [k, new Map<string, string>()]));
  let accepted = 0;

  function labelIn(cells: readonly string[], column: number): string {
    const [cell, labels] = [cells[column]?.trim() ?? '', seen.get(column)!];
    const label = labelOf(cell);
    if (labels.size <= MAX_LABELS && !labels.has(label) && !isMissing(cell)) labels.set(label, cell);
    return label;
  }

  function listed(column: number): string {
    const labels = [...seen.get(column)!.values()];
    const more = labels.length > MAX_LABELS ? ' and more' : '';
    return `${columnLabel(table, column)} holds ${labels.slice(0, MAX_LABELS).map(quote).join(', ')}${more}`;
  }

  return {
    accepts(cells, isComplete) {
      for (const { column, wanted } of chosen) if (labelIn(cells, column) !== wanted) return false;
      // A row without values, such as a row of totals, belongs to no series.
      if (isComplete) for (const column of marking) labelIn(cells, column);
      accepted++;
      return true;
    },
    check() {
      if (accepted === 0 && chosen.length > 0) {
        const choices = chosen.map(({ column }) => listed(column)).join('; ');
        throw new InputError(`${table.name}: no row fits --where. ${choices}.`);
      }
      const mixed = marking.find((column) => seen.get(column)!.size > 1);
      if (mixed === undefined) return;
      const choice = `${table.headers?.[mixed] || mixed + 1}=${seen.get(mixed)!.values().next().value}`;
      throw new InputError(
        `${table.name}: it has more than one series, since ${listed(mixed)}. Choose one, as with --where ${quote(choice)}.`,
      );
    },
  };
}
