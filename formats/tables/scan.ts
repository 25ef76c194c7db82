import { formatLength, formatNumber } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { checkPositive } from '../../src/diagnostics/rows.js';
import { checkChoice } from '../../src/diagnostics/tapers.js';
import { decodeText } from '../text.js';
import type { DecimalMark } from './cells.js';
import { columnLabel, readColumns } from './columns.js';
import { type EvenGrid, onEvenGrid } from './even-grid.js';
import { blankFillValues, median } from './fill-values.js';
import { chosenColumn, LENGTH_UNITS, listColumns, unitOf } from './headers.js';
import { openTable, type Table } from './layout.js';
import { checkUnwrapped, findMeasurement, measureOf, SCAN_UNITS, type ScanUnit } from './quantity.js';
import { findTrack, placeColumns, speedFromPlaces, timeUnit, type Track } from './track.js';

/** Each settles what the file leaves open, or overrules what it says. */
export interface ScanOptions {
  /** The column of density or phase: its header, or its number from 1. */
  readonly column?: string;
  /** The column of distance or time. With `none`, rows are taken as they come, `spacing` apart. */
  readonly along?: string;
  readonly unit?: ScanUnit;
  /** Between samples, in m. */
  readonly spacing?: number;
  /** Turns time into distance, in m/s. */
  readonly speed?: number;
  /** Values that mark a missing sample, besides the customary ones. */
  readonly fill?: readonly number[];
  readonly decimal?: DecimalMark;
}

/** Evenly spaced samples, ready for `fitSpectrum`. */
export interface Scan {
  /** In m-3 or rad, with NaN in the gaps. */
  readonly values: Float64Array;
  /** m */
  readonly spacing: number;
  readonly quantity: 'density' | 'phase';
  /** The column that was read, and the unit that it was in. */
  readonly column: string;
  readonly unit: string;
  /** Where the spacing came from, in words. */
  readonly spacingSource: string;
  /** What was assumed, passed over or mended. */
  readonly notes: readonly string[];
}

type Spacing = Pick<Scan, 'spacing' | 'spacingSource'>;

function spacingFromTimes(
  table: Table,
  track: Track,
  step: number,
  read: readonly Float64Array[],
  speed: number | undefined,
  notes: string[],
): Spacing {
  const [times, ...places] = read;
  const label = columnLabel(table, track.column);
  const unit = timeUnit(table, track.column, median(times), notes);
  if (speed === undefined && places.length === 0) {
    throw new InputError(`${table.name}: ${label} holds times. Give the scan's speed with --speed, or give --spacing.`);
  }
  const used = speed ?? speedFromPlaces(table, times, places) / unit;
  const source = speed === undefined ? ', the speed shown by its latitude and longitude' : '';
  const spacingSource = `steps of ${formatNumber(step * unit, 6)} s in ${label} at ${formatNumber(used, 5)} m/s${source}`;
  return { spacing: step * unit * used, spacingSource };
}

function spacingFromDistances(table: Table, { column }: Track, step: number, notes: string[]): Spacing {
  const unit = unitOf(table, column, LENGTH_UNITS);
  const label = columnLabel(table, column);
  if (!unit) notes.push(`${label} states no unit; took it as distance in m (--spacing changes this)`);
  return { spacing: step * (unit?.size ?? 1), spacingSource: `${label}, in ${unit?.name ?? 'm'}` };
}

function spacingOf(
  table: Table,
  track: Track | undefined,
  { step }: EvenGrid,
  read: readonly Float64Array[],
  { spacing, speed }: ScanOptions,
  notes: string[],
): Spacing {
  const isTime = track?.kind === 'time' || (track?.kind === 'unnamed' && speed !== undefined);
  if (speed !== undefined && (spacing !== undefined || (track && !isTime)))
    notes.push('the speed was not needed, and is not used');
  if (spacing !== undefined) {
    const own =
      track?.kind === 'distance'
        ? LENGTH_UNITS.find(({ pattern }) => pattern.test(table.headers![track.column].toLowerCase()))
        : undefined;
    if (own && Math.abs((step * own.size) / spacing - 1) > 0.01) {
      notes.push(
        `the table steps by ${formatLength(step * own.size)}, but ${formatLength(spacing)} was asked for and is used`,
      );
    }
    return { spacing, spacingSource: 'the spacing given' };
  }
  if (!track || track.kind === 'index' || (track.kind === 'unnamed' && table.headers && !isTime)) {
    throw new InputError(
      `${table.name}: none of its columns (${listColumns(table)}) is named as a distance or a time. ` +
        'Give --spacing, or name the column with --along and put its unit in the header.',
    );
  }
  return isTime
    ? spacingFromTimes(table, track, step, read, speed, notes)
    : spacingFromDistances(table, track, step, notes);
}

function checkOptions({ spacing, speed, unit, decimal }: ScanOptions): void {
  if (spacing !== undefined) checkPositive('spacing', spacing);
  if (speed !== undefined) checkPositive('speed', speed);
  if (unit !== undefined) checkChoice('unit', unit, Object.keys(SCAN_UNITS));
  if (decimal !== undefined) checkChoice('decimal', decimal, ['.', ',']);
}

/** Reads a scan from the bytes of a table. `name` is for messages. */
export function parseScan(bytes: Uint8Array, name: string, options: ScanOptions = {}): Scan {
  checkOptions(options);
  const table = openTable(decodeText(bytes, name), name);
  const found = findTrack(table, options.along, options.speed !== undefined);
  const isGuess = options.along === undefined && found?.kind === 'unnamed';
  const column =
    options.column === undefined
      ? findMeasurement(table, found?.column, options.unit)
      : chosenColumn(table, options.column);
  // A column that no name marks as the track is not needed once the spacing is given, unless there are no names at all.
  const track = found?.column === column || (isGuess && table.headers && options.spacing) ? undefined : found;
  const needsPlaces = track?.kind === 'time' && options.speed === undefined && options.spacing === undefined;
  const wanted = [column, ...(track ? [track.column] : []), ...(needsPlaces ? placeColumns(table) : [])];
  const {
    lines,
    values: [measured, ...read],
    notes: remarks,
  } = readColumns(table, wanted, options.decimal);
  const notes = [...remarks, ...blankFillValues(measured, options.fill)];
  if (measured.every(Number.isNaN))
    throw new InputError(`${name}: ${columnLabel(table, column)} holds no values. Choose another with --column.`);
  const { quantity, size, name: unit } = measureOf(table, column, measured, options.unit, notes);
  const values = measured.map((value) => value * size);
  if (quantity === 'phase') checkUnwrapped(table, column, values);
  const grid = track
    ? onEvenGrid({ positions: read[0], values, lines }, name, columnLabel(table, track.column))
    : { values, step: 1, notes: [] };
  const spacing = spacingOf(table, track, grid, read, options, notes);
  const header = table.headers?.[column] || `column ${column + 1}`;
  return { values: grid.values, ...spacing, quantity, column: header, unit, notes: [...notes, ...grid.notes] };
}
