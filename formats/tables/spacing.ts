// The distance between a scan's samples, from the step of its column of distance or time.
import { formatLength, formatNumber } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { columnLabel, holdsTimes } from './columns.js';
import { LENGTH_UNITS, listColumns, nameOf, TIME_UNITS, type Unit, unitIn, unitOf } from './headers.js';
import type { Table } from './layout.js';
import type { ScanOptions } from './scan-options.js';
import { areClockDigits, evidentTimeUnit, fitClockDigits, fromClockDigits, joinClock } from './time-column.js';
import { speedFromPlaces, type Track } from './track.js';

/** Where each row lies along the track. */
export interface Positions {
  readonly values: Float64Array;
  /** Given by the user or by the form of the values. Otherwise the header may state it. */
  readonly unit?: Omit<Unit, 'pattern'>;
}

const unitNamed = (name: string): Unit | undefined => unitIn(name, [...LENGTH_UNITS, ...TIME_UNITS]);

/** `read` has the values of the track's column, and then those of its parts. */
export function positionsOf(
  table: Table,
  track: Track,
  read: readonly Float64Array[],
  given: ScanOptions['alongUnit'],
  notes: string[],
): Positions {
  const [values, ...parts] = read;
  const [header, label] = [table.headers?.[track.column] ?? '', columnLabel(table, track.column)];
  const seconds = unitNamed('s');
  if (holdsTimes(table, track.column)) return { values, unit: seconds };
  if (parts.length > 0) return { values: joinClock(values, track.parts, parts), unit: seconds };
  if (given ? given === 'hhmmss' : /hhmmss/i.test(header)) {
    if (fitClockDigits(values)) return { values: fromClockDigits(values), unit: seconds };
    throw new InputError(
      `${table.name}: ${label} has values that are no time of day as hhmmss. Give its unit with --along-unit.`,
    );
  }
  if (given) return { values, unit: unitNamed(given) };
  if (track.kind !== 'time' || unitIn(header, TIME_UNITS) || !areClockDigits(values)) return { values };
  notes.push(`${label} skips from 59 to 00; took it as hhmmss (--along-unit changes this)`);
  return { values: fromClockDigits(values), unit: seconds };
}

export interface Spacing {
  /** m */
  readonly spacing: number;
  /** Where the spacing came from, in words. */
  readonly spacingSource: string;
}

export interface Stepping extends Positions {
  readonly track: Track;
  /** In the unit of the positions. */
  readonly step: number;
  /** The values of the latitude, longitude and height, if they are needed for the speed. */
  readonly places: readonly Float64Array[];
}

/** The unit that is given or stated, or else the one that the values make evident. */
function unitFor(
  table: Table,
  { track, unit }: Stepping,
  units: readonly Unit[],
  evident: () => string | undefined,
  notes: string[],
): Positions['unit'] {
  const known = unit ?? unitOf(table, track.column, units);
  const name = known ? undefined : evident();
  if (name)
    notes.push(`${columnLabel(table, track.column)} states no unit; took it as ${name} (--along-unit changes this)`);
  return known ?? units.find((each) => each.name === name);
}

function askForUnit(table: Table, { track, step }: Stepping, choices: string): never {
  throw new InputError(
    `${table.name}: ${columnLabel(table, track.column)} states no unit, and its step of ${formatNumber(step)} could be ` +
      `in ${choices}. Or write the unit in the header.`,
  );
}

function spacingFromTimes(table: Table, stepping: Stepping, speed: number | undefined, notes: string[]): Spacing {
  const { track, step, values, places } = stepping;
  const label = columnLabel(table, track.column);
  if (speed === undefined && places.length === 0) {
    throw new InputError(`${table.name}: ${label} holds times. Give the scan's speed with --speed, or give --spacing.`);
  }
  const name = nameOf(table.headers?.[track.column] ?? '');
  const unit = unitFor(table, stepping, TIME_UNITS, () => evidentTimeUnit(name, values, step), notes)?.size;
  if (unit === undefined) {
    // The distance between places does not depend on the unit of time.
    if (speed === undefined)
      return { spacing: step * speedFromPlaces(table, values, places), spacingSource: 'its latitude and longitude' };
    askForUnit(
      table,
      stepping,
      'milliseconds, seconds, minutes, hours or days. Give --along-unit ms, s, min, h, days or hhmmss',
    );
  }
  const used = speed ?? speedFromPlaces(table, values, places) / unit;
  const source = speed === undefined ? ', the speed shown by its latitude and longitude' : '';
  const spacingSource = `steps of ${formatNumber(step * unit, 6)} s in ${label} at ${formatNumber(used, 5)} m/s${source}`;
  return { spacing: step * unit * used, spacingSource };
}

/**
 * Distances with no unit are taken as m if, in km, the step would be too long for a probe or the scan would circle the
 * Earth.
 */
function spacingFromDistances(table: Table, stepping: Stepping, notes: string[]): Spacing {
  const { track, step, values } = stepping;
  const evident = (): string | undefined =>
    step >= 40 || (step > 9.9 && step * values.length > 40_000) ? 'm' : undefined;
  const unit =
    unitFor(table, stepping, LENGTH_UNITS, evident, notes) ??
    askForUnit(table, stepping, 'metres or kilometres. Give --along-unit m or --along-unit km');
  return { spacing: step * unit.size, spacingSource: `${columnLabel(table, track.column)}, in ${unit.name}` };
}

/** `stepping` is absent where the table has no track. */
export function spacingOf(
  table: Table,
  stepping: Stepping | undefined,
  { spacing, speed }: ScanOptions,
  notes: string[],
): Spacing {
  const kind = stepping?.track.kind;
  if (speed !== undefined && (spacing !== undefined || kind === 'distance'))
    notes.push('the speed was not needed, and is not used');
  if (spacing !== undefined) {
    const unit =
      stepping &&
      kind === 'distance' &&
      (stepping.unit ?? unitIn(table.headers?.[stepping.track.column] ?? '', LENGTH_UNITS));
    const own = unit ? stepping.step * unit.size : spacing;
    if (Math.abs(own / spacing - 1) > 0.01)
      notes.push(`the table steps by ${formatLength(own)}, but ${formatLength(spacing)} was asked for and is used`);
    return { spacing, spacingSource: 'the spacing given' };
  }
  if (!stepping || kind === 'index' || (kind === 'unnamed' && table.headers)) {
    throw new InputError(
      `${table.name}: none of its columns (${listColumns(table)}) is named as a distance or a time. ` +
        'Give --spacing, or name the column with --along and its unit with --along-unit.',
    );
  }
  return kind === 'time'
    ? spacingFromTimes(table, stepping, speed, notes)
    : spacingFromDistances(table, stepping, notes);
}
