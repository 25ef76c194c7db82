// Which column of a scan holds the measurement, and what it measures.
import { InputError } from '../../src/base/input-error.js';
import { columnLabel } from './columns.js';
import {
  columnsNamed,
  DENSITY_NAMES,
  DENSITY_UNITS,
  listColumns,
  nameOf,
  PHASE_UNITS,
  TEC_UNITS,
  type Unit,
  unitIn,
} from './headers.js';
import { allColumns, type Table } from './layout.js';
import type { ScanUnit } from './scan-options.js';

export type Quantity = 'density' | 'phase' | 'tec';

export const UNITS_OF: Readonly<Record<Quantity, readonly Unit[]>> = {
  density: DENSITY_UNITS,
  phase: PHASE_UNITS,
  tec: TEC_UNITS,
};

const QUANTITIES = Object.keys(UNITS_OF) as Quantity[];
const quantityIn = (unit: ScanUnit): Quantity =>
  QUANTITIES.find((key) => UNITS_OF[key].some(({ name }) => name === unit))!;

const PHASE_NAME = /\b(phase|phi|φ|adr)\b|carrierphase/;
/** RINEX's codes for a carrier phase, such as L1C. */
const CARRIER_NAME = /^(l\d[a-z]?|carrier)$/;
const TEC_NAME = /\b([svd]{0,2}tec[u\d]?|electron content)\b/;
const STATISTIC_NAME = /\b(s4|sigma|σ|σφ|std|rms|rot|roti|rate|phi\d\d)\b/;

/** Columns that cannot be fitted: their names, what they hold, and what to do. */
const UNFITTABLE: readonly (readonly [name: RegExp, holds: string, hint: string])[] = [
  [STATISTIC_NAME, 'an index or a rate', 'Fit the samples that it was made from.'],
  [
    /\b(intensity|amplitude|amp|power|pwr|snr|c ?n ?[0o]|db|dbhz|dbm|signal)\b/,
    "a signal's strength",
    'Diffraction shapes its spectrum, so it is not that of the structure. Fit the phase instead.',
  ],
  [
    /\b(rel|relative|normali[sz]ed|norm|fractional|ratio|percent|pct)\b|^(d|δ|delta)? ?n ?[ei]? (over )?(n[ei]? ?[0o]?|nmf2)( mean)?$|%/,
    'a relative density',
    'Multiply it by the mean density, and state the unit in the header.',
  ],
  [/\b(te|ti|t elec|temp|temperature|velocity|drift|potential)\b/, 'another quantity', 'Choose another with --column.'],
];

/** The best-named column that is not the track: a density before a phase, and a phase before TEC. */
export function findMeasurement(
  table: Table,
  track: number | undefined,
  unit: ScanUnit | undefined,
  notes: string[],
): number {
  const namesOf = { density: DENSITY_NAMES, phase: [PHASE_NAME], tec: [TEC_NAME] };
  const first = unit ? quantityIn(unit) : 'density';
  const patterns = QUANTITIES.slice(QUANTITIES.indexOf(first)).flatMap((quantity) => namesOf[quantity]);
  const isSample = (k: number): boolean => k !== track && !STATISTIC_NAME.test(nameOf(table.headers![k]));
  const [named = [], runnersUp = []] = patterns
    .map((pattern) => columnsNamed(table, pattern).filter(isSample))
    .filter(({ length }) => length > 0);
  const candidates = named.length > 0 ? named : allColumns(table).filter((k) => k !== track);
  if (candidates.length === 1) {
    const others = runnersUp.filter((k) => k !== candidates[0]);
    if (others.length > 0)
      notes.push(
        `took ${listColumns(table, candidates)} rather than ${listColumns(table, others)} (--column changes this)`,
      );
    return candidates[0];
  }
  const problem =
    named.length > 0
      ? `${listColumns(table, named)} could each be the scan`
      : `none of its columns (${listColumns(table)}) is named as a density, a phase or TEC`;
  throw new InputError(`${table.name}: ${problem}. Choose one with --column.`);
}

/** The unit that the user gives decides. Next comes the header's unit, and then its name. */
export function quantityOf(table: Table, column: number, given?: ScanUnit): Quantity {
  if (given) return quantityIn(given);
  const header = table.headers?.[column] ?? '';
  if (unitIn(header, DENSITY_UNITS)) return 'density';
  const name = nameOf(header) + (header.includes('%') ? ' %' : '');
  if (!STATISTIC_NAME.test(name)) {
    // Degrees alone do not make a phase, since a latitude has them too.
    if (PHASE_NAME.test(name) || CARRIER_NAME.test(name) || unitIn(header, PHASE_UNITS.slice(0, 2))) return 'phase';
    if (TEC_NAME.test(name) || unitIn(header, TEC_UNITS)) return 'tec';
  }
  const [, holds, hint] = UNFITTABLE.find(([pattern]) => pattern.test(name)) ?? [];
  if (!holds) return 'density';
  throw new InputError(
    `${table.name}: ${columnLabel(table, column)} holds ${holds}, and only a density, a phase or TEC can be fitted. ${hint}`,
  );
}
