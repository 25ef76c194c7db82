import { InputError } from '../../src/base/input-error.js';
import { checkPositive } from '../../src/diagnostics/rows.js';
import { checkChoice } from '../../src/diagnostics/tapers.js';
import { columnLabel, readColumns } from './columns.js';
import { onEvenGrid } from './even-grid.js';
import { blankFillValues } from './fill-values.js';
import { chosenColumn } from './headers.js';
import { openTableFile, type Table } from './layout.js';
import { measurementOf } from './measurement.js';
import { checkUnwrapped, slipWarnings } from './phase-jumps.js';
import { findMeasurement } from './quantity.js';
import { ALONG_UNITS, type Remarks, SCAN_UNITS, type ScanOptions } from './scan-options.js';
import { seriesFilter } from './series.js';
import { positionsOf, spacingOf } from './spacing.js';
import { findTrack, placeColumns, type Track } from './track.js';

/** Evenly spaced samples, ready for `fitSpectrum`. */
export interface Scan {
  /** In m-3 or rad, with NaN in the gaps. */
  readonly values: Float64Array;
  /** m */
  readonly spacing: number;
  /** A column of TEC is given as a phase. */
  readonly quantity: 'density' | 'phase';
  /** The column that was read, and the unit that it was in. */
  readonly column: string;
  readonly unit: string;
  /** Where the spacing came from, in words. */
  readonly spacingSource: string;
  /** What was assumed, passed over or mended. */
  readonly notes: readonly string[];
  /** What may make a fit wrong, such as a cycle slip. */
  readonly warnings: readonly string[];
}

function checkOptions(options: ScanOptions): void {
  for (const key of ['spacing', 'speed', 'frequency'] as const) {
    if (options[key] !== undefined) checkPositive(key, options[key]);
  }
  const choices = { unit: SCAN_UNITS, alongUnit: ALONG_UNITS, log: ['10', 'e'], decimal: ['.', ','] };
  for (const key of ['unit', 'alongUnit', 'log', 'decimal'] as const) {
    if (options[key] !== undefined) checkChoice(key, options[key], choices[key]);
  }
}

function chooseColumns(table: Table, options: ScanOptions, notes: string[]): { column: number; track?: Track } {
  const track = findTrack(table, options);
  const column =
    options.column === undefined
      ? findMeasurement(table, track?.column, options.unit, notes)
      : chosenColumn(table, options.column);
  // Once the spacing is given, a first column whose header names no distance or time is left out.
  const isNeedless = track?.isGuess && table.headers && options.spacing;
  return { column, track: track?.column === column || isNeedless ? undefined : track };
}

/** Reads a scan from the bytes of a table. `name` is for messages. */
export function parseScan(bytes: Uint8Array, name: string, options: ScanOptions = {}): Scan {
  checkOptions(options);
  const table = openTableFile(bytes, name);
  const remarks: Remarks = { notes: [], warnings: [] };
  const { notes, warnings } = remarks;
  const { column, track } = chooseColumns(table, options, notes);
  const trackColumns = track ? [track, ...track.parts].map((part) => part.column) : [];
  const needsPlaces = track?.kind === 'time' && options.speed === undefined && options.spacing === undefined;
  const wanted = [column, ...trackColumns, ...(needsPlaces ? placeColumns(table) : [])];

  const series = seriesFilter(table, options.where ?? {}, wanted);
  const read = readColumns(table, wanted, options.decimal, { accepts: series.accepts, takesLogarithms: true });
  series.check();
  const [written, ...others] = read.values;
  notes.push(...read.notes, ...blankFillValues(written, options.fill));
  if (written.every(Number.isNaN))
    throw new InputError(`${name}: ${columnLabel(table, column)} holds no values. Choose another with --column.`);
  const { values, quantity, unit } = measurementOf(table, column, written, options, remarks);
  if (quantity === 'phase') checkUnwrapped(table, column, values);

  const positions = track && positionsOf(table, track, others.slice(0, trackColumns.length), options.alongUnit, notes);
  const grid = positions
    ? onEvenGrid({ positions: positions.values, values, lines: read.lines }, name, columnLabel(table, track.column))
    : { values, lines: read.lines, step: 1, notes: [] };
  const stepping = positions && { ...positions, track, step: grid.step, places: others.slice(trackColumns.length) };
  const spacing = spacingOf(table, stepping, options, notes);
  notes.push(...grid.notes);
  if (quantity === 'phase') warnings.push(...slipWarnings(table, grid));
  const header = table.headers?.[column] || `column ${column + 1}`;
  return { values: grid.values, ...spacing, quantity, column: header, unit, notes, warnings };
}
