// Which column of a scan holds the measurement, and in which unit.
import { formatNumber } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { columnLabel } from './columns.js';
import { median } from './fill-values.js';
import { columnsNamed, DENSITY_NAMES, DENSITY_UNITS, listColumns, nameOf, PHASE_UNITS, unitOf } from './headers.js';
import type { Table } from './layout.js';

export const SCAN_UNITS = { 'm-3': 1, 'cm-3': 1e6, rad: 1 } as const;
export type ScanUnit = keyof typeof SCAN_UNITS;

const PHASE_NAME = /\b(phase|phi)\b/;

export function findMeasurement(table: Table, track: number | undefined, unit?: ScanUnit): number {
  const named = columnsNamed(table, ...(unit === 'rad' ? [] : DENSITY_NAMES), PHASE_NAME).filter((k) => k !== track);
  const others = Array.from({ length: table.width }, (_, k) => k).filter((k) => k !== track);
  const candidates = named.length > 0 ? named : others;
  if (candidates.length === 1) return candidates[0];
  const problem =
    named.length > 0
      ? `${listColumns(table, named)} could each be the scan`
      : `none of its columns (${listColumns(table)}) is named as a density or a phase`;
  throw new InputError(`${table.name}: ${problem}. Choose one with --column.`);
}

interface Measure {
  readonly name: string;
  readonly size: number;
  readonly quantity: 'density' | 'phase';
}

/** Swarm, ICON and C/NOFS give density in cm-3 under these names; Swarm's faceplate calls it Density. */
function isMissionColumn(table: Table, name: string): boolean {
  return DENSITY_NAMES[0].test(name) || (name === 'density' && columnsNamed(table, /^timestamp$/).length > 0);
}

/** Without a stated unit SI holds, unless the values have the size of ionospheric densities in cm-3. */
function unstatedUnit(table: Table, column: number, values: Float64Array, notes: string[]): ScanUnit {
  const [label, name] = [columnLabel(table, column), nameOf(table.headers?.[column] ?? '')];
  const typical = median(values);
  const negatives = values.reduce((count, value) => count + (value < 0 ? 1 : 0), 0);
  const looksPerCc = typical > 500 && typical < 2e7 && negatives < values.length / 20;
  if (looksPerCc && isMissionColumn(table, name)) {
    notes.push(`${label} states no unit; took it as cm-3, as in Swarm, ICON and C/NOFS files (--unit changes this)`);
    return 'cm-3';
  }
  if (looksPerCc) {
    throw new InputError(
      `${table.name}: ${label} states no unit, and values near ${formatNumber(typical, 2)} could be either. ` +
        'Give --unit cm-3 or --unit m-3.',
    );
  }
  notes.push(`${label} states no unit; took it as m-3 (--unit changes this)`);
  return 'm-3';
}

function statedUnit(table: Table, column: number, isPhase: boolean): Omit<Measure, 'quantity'> | undefined {
  return unitOf(table, column, isPhase ? PHASE_UNITS : DENSITY_UNITS);
}

/** `given` wins over the header, with a note where the two differ. */
export function measureOf(
  table: Table,
  column: number,
  values: Float64Array,
  given: ScanUnit | undefined,
  notes: string[],
): Measure {
  const header = (table.headers?.[column] ?? '').toLowerCase();
  const isPhase = given ? given === 'rad' : PHASE_NAME.test(nameOf(header)) || PHASE_UNITS[0].pattern.test(header);
  const quantity = isPhase ? 'phase' : 'density';
  if (given) {
    const other = [...DENSITY_UNITS, ...PHASE_UNITS].find(({ pattern }) => pattern.test(header));
    if (other?.name === given) return { ...(statedUnit(table, column, isPhase) ?? other), quantity };
    if (other) notes.push(`${columnLabel(table, column)} says ${other.name}, but ${given} was asked for and is used`);
    return { name: given, size: SCAN_UNITS[given], quantity };
  }
  const stated = statedUnit(table, column, isPhase);
  if (stated) return { ...stated, quantity };
  if (isPhase) notes.push(`${columnLabel(table, column)} states no unit; took it as rad`);
  const name = isPhase ? 'rad' : unstatedUnit(table, column, values, notes);
  return { name, size: SCAN_UNITS[name], quantity };
}

/** A phase that stays within one turn, and leaps across it, has been wrapped. */
export function checkUnwrapped(table: Table, column: number, radians: Float64Array): void {
  const isConfined = !radians.some((value) => value < -1.001 * Math.PI || value > 2.001 * Math.PI);
  if (!isConfined || !radians.some((value, k) => Math.abs(value - radians[k - 1]) > 1.7 * Math.PI)) return;
  throw new InputError(
    `${table.name}: the phase in ${columnLabel(table, column)} leaps by 2π, so it is wrapped. Unwrap it first.`,
  );
}
