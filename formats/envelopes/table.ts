// A grid as text: a table with a row for each node, or a bare matrix of numbers.
import { InputError } from '../../src/base/input-error.js';
import type { EnvelopeFileContents, ParsedEnvelopeGrid } from '../../src/config/envelope-grid.js';
import { type DecimalMark, markProvedBy } from '../tables/cells.js';
import { columnLabel, readColumns } from '../tables/columns.js';
import { chosenColumn, LENGTH_UNITS, listColumns, nameOf, unitOf } from '../tables/headers.js';
import { openTable, type Table } from '../tables/layout.js';
import {
  ARRAY_KEYS,
  AXIS_KEYS,
  gridFromArrays,
  type GridKey,
  keysToFind,
  lengthFactor,
  lettersOf,
  USUAL_NAMES,
} from './arrays.js';

/** The columns' values, which may have no gaps. */
function completeColumns(table: Table, columns: readonly number[], mark?: DecimalMark): ReturnType<typeof readColumns> {
  const read = readColumns(table, columns, mark);
  read.values.forEach((values, k) => {
    const gap = values.findIndex(Number.isNaN);
    if (gap < 0) return;
    throw new InputError(
      `${table.name}:${read.lines[gap]}: ${columnLabel(table, columns[k])} has no value. Fill it in.`,
    );
  });
  return read;
}

function chooseColumns(table: Table, source: ParsedEnvelopeGrid): Map<GridKey, number> {
  const chosen = new Map<GridKey, number>();
  for (const key of [...AXIS_KEYS, ...ARRAY_KEYS]) {
    const wanted = source[key];
    if (typeof wanted === 'string') chosen.set(key, chosenColumn(table, wanted));
  }
  const names = (table.headers ?? []).map((header) => lettersOf(nameOf(header)));
  for (const key of keysToFind(source)) {
    const found = names.flatMap((name, k) => (USUAL_NAMES[key].includes(name) ? [k] : []));
    if (found.length > 1)
      throw new InputError(`${table.name}: ${listColumns(table, found)} could each be ${key}. Name one.`);
    if (found.length === 1) chosen.set(key, found[0]);
  }
  for (const keys of [['east'], ['apexHeight', 'north'], ARRAY_KEYS] as const) {
    if (keys.some((key) => chosen.has(key))) continue;
    throw new InputError(
      `${table.name}: none of its columns (${listColumns(table)}) is named ${keys.join(' or ')}. Name the column with ` +
        'that key. For a bare matrix of numbers, give holds instead.',
    );
  }
  return chosen;
}

/** The nodes may come in any order, but each must be there once. */
function gridFromNodes(table: Table, source: ParsedEnvelopeGrid): EnvelopeFileContents {
  const chosen = chooseColumns(table, source);
  const { values, lines } = completeColumns(table, [...chosen.values()]);
  const valuesOf = (key: GridKey): Float64Array => values[[...chosen.keys()].indexOf(key)];
  const rowKey = chosen.has('apexHeight') ? 'apexHeight' : 'north';
  const [ys, xs] = ([rowKey, 'east'] as const).map((key) => [...new Set(valuesOf(key))].sort((a, b) => a - b));
  if (ys.length * xs.length > lines.length) {
    throw new InputError(
      `${table.name}: its ${lines.length} rows do not fill a grid of ${ys.length} × ${xs.length}. Give a row for every ` +
        'node of a rectangular grid, with each coordinate written the same way each time.',
    );
  }
  const [rowOf, columnOf] = [ys, xs].map((axis) => new Map(axis.map((place, k) => [place, k])));
  const [rowPlaces, columnPlaces] = [valuesOf(rowKey), valuesOf('east')];
  const nodes = ys.map(() => xs.map(() => -1));
  lines.forEach((line, k) => {
    const [row, j] = [nodes[rowOf.get(rowPlaces[k])!], columnOf.get(columnPlaces[k])!];
    if (row[j] >= 0) {
      throw new InputError(
        `${table.name}:${line}: this node is also on line ${lines[row[j]]}. Keep one plane at one time.`,
      );
    }
    row[j] = k;
  });
  const contents: EnvelopeFileContents = { transpose: false };
  for (const [key, axis] of [
    [rowKey, ys],
    ['east', xs],
  ] as const) {
    const column = chosen.get(key)!;
    const what = `${table.name}: ${columnLabel(table, column)}`;
    const factor = lengthFactor(unitOf(table, column, LENGTH_UNITS)?.size, source, what);
    contents[key] = axis.map((place) => factor * place);
  }
  for (const key of ARRAY_KEYS.filter((each) => chosen.has(each))) {
    const column = valuesOf(key);
    contents[key] = nodes.map((row) => row.map((k) => column[k]));
  }
  return contents;
}

export function gridFromTable(text: string, source: ParsedEnvelopeGrid, file: string): EnvelopeFileContents {
  const table = openTable(text, file);
  if (!source.holds) return gridFromNodes(table, source);
  if (table.headers?.some((header) => lettersOf(nameOf(header)) === 'east')) {
    throw new InputError(`${file} has named columns, and holds is for a bare matrix of numbers. Remove that key.`);
  }
  // One decimal mark serves the whole matrix. Settling it for each of hundreds of columns would take minutes.
  const cells = table.sample.flat();
  const proof = cells.find((cell) => /[.,]/.test(cell) && markProvedBy(cell));
  const mark = proof ? markProvedBy(proof) : cells.some((cell) => cell.includes(',')) ? ',' : '.';
  const { values, lines } = completeColumns(table, [...Array(table.width).keys()], mark);
  const flat = Array.from(lines).flatMap((_, i) => values.map((column) => column[i]));
  return gridFromArrays([{ name: '', shape: [lines.length, table.width], values: flat }], source, file);
}
