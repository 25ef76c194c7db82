// Turns a scan's values into SI. A unit that the file does not state is taken only where no other is likely.
import { phasePerTec } from '../../src/base/constants.js';
import { formatFrequency, formatNumber } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { columnLabel } from './columns.js';
import { median } from './fill-values.js';
import { columnsNamed, DENSITY_NAMES, MISSION_DENSITY, nameOf, type Unit, unitIn, unitOf } from './headers.js';
import type { Table } from './layout.js';
import { isMadrigalLog, logBaseOf, MAX_DENSITY, MAX_LOG_DENSITY, withoutLogarithm } from './logarithms.js';
import { type Quantity, quantityOf, UNITS_OF } from './quantity.js';
import type { Remarks, ScanOptions, ScanUnit } from './scan-options.js';

interface Column {
  readonly table: Table;
  readonly label: string;
  /** The header's words, without a unit. */
  readonly name: string;
  readonly values: Float64Array;
  /** The median of the values' sizes. */
  readonly size: number;
}

function askForUnit({ table, label, size }: Column, choices: string): never {
  throw new InputError(
    `${table.name}: ${label} states no unit, and values near ${formatNumber(size, 2)} do not show it. Give ${choices}.`,
  );
}

/** In cm-3, the ionosphere's density lies in this range. In m-3 it lies above. */
const PER_CC = [500, 2e7];

/**
 * A column not named as a density must exceed this to count as m-3. Ranges and carrier phases can be nearly as large.
 */
const MIN_UNNAMED_DENSITY = 1e9;

function evidentDensityUnit(column: Column): ScanUnit {
  const { table, name, values, size } = column;
  const isNamed = DENSITY_NAMES.some((pattern) => pattern.test(name));
  if (size >= (isNamed ? PER_CC[1] : MIN_UNNAMED_DENSITY) && size < 10 * MAX_DENSITY) return 'm-3';
  const isPositive = values.filter((value) => value < 0).length < values.length / 20;
  // Swarm, ICON and C/NOFS give density in cm-3 under these names. Swarm's faceplate calls it Density.
  const isMission = MISSION_DENSITY.test(name) || (name === 'density' && columnsNamed(table, /^timestamp$/).length > 0);
  if (isMission && isPositive && size > PER_CC[0] && size < PER_CC[1]) return 'cm-3';
  const logs = isPositive && size < MAX_LOG_DENSITY ? ', with --log 10 or --log e if they are logarithms' : '';
  return askForUnit(column, `--unit cm-3 or --unit m-3 for a density${logs}; rad or cycles for a phase; or TECU`);
}

/** A phase that reaches this has been accumulated by a receiver, which may count cycles, radians or metres. */
const MAX_DETRENDED_PHASE = 1000;

function evidentPhaseUnit(column: Column): ScanUnit {
  const isFromReceiver = /carrier|\b(adr|accumulated|[lebg]\d\w?)\b/.test(column.name);
  if (!isFromReceiver && !column.values.some((value) => Math.abs(value) > MAX_DETRENDED_PHASE)) return 'rad';
  return askForUnit(column, '--unit rad, --unit cycles or --unit degrees');
}

function evidentTecUnit(column: Column): ScanUnit {
  if (column.size < 1000) return 'TECU';
  return column.size > 1e11 ? 'm-2' : askForUnit(column, '--unit TECU or --unit m-2');
}

const EVIDENT_UNIT = { density: evidentDensityUnit, phase: evidentPhaseUnit, tec: evidentTecUnit };

const unitNamed = (quantity: Quantity, unit: ScanUnit): Unit => UNITS_OF[quantity].find(({ name }) => name === unit)!;

/** The unit that the user gives, or else that of the header. A note says where the two differ. */
function knownUnit(
  table: Table,
  column: number,
  quantity: Quantity,
  given: ScanUnit | undefined,
  notes: string[],
): Omit<Unit, 'pattern'> | undefined {
  const stated = unitIn(table.headers?.[column] ?? '', Object.values(UNITS_OF).flat());
  if (!given || stated?.name === given) return unitOf(table, column, UNITS_OF[quantity]);
  if (stated) notes.push(`${columnLabel(table, column)} says ${stated.name}, but ${given} was asked for and is used`);
  return unitNamed(quantity, given);
}

/** Warns of a stated unit under which a density, not its perturbation, is outside the range of the ionosphere. */
function densityWarnings({ label, values, size }: Column, unit: Omit<Unit, 'pattern'>): string[] {
  const density = size * unit.size;
  if (values.some((value) => value < 0) || (density >= PER_CC[1] && density < MAX_DENSITY)) return [];
  return [
    `${label} in ${unit.name} is near ${formatNumber(density, 2)} m-3, which is outside the range of the ionosphere. ` +
      'Check --unit, and give --log if the values are logarithms.',
  ];
}

function radiansPerTec(
  { table, label, name }: Column,
  frequency: number | undefined,
  { notes, warnings }: Remarks,
): number {
  if (frequency === undefined) {
    throw new InputError(
      `${table.name}: ${label} holds TEC, which is fitted as a phase. Give the radio frequency, as with --frequency L1.`,
    );
  }
  notes.push(`${label} holds TEC, and is fitted as the phase at ${formatFrequency(frequency)}`);
  if (/vtec|vertical/.test(name)) warnings.push(`${label} is vertical TEC, so Cp is less than on the slant ray.`);
  return phasePerTec(frequency);
}

export interface Measurement {
  /** In m-3 or rad. */
  readonly values: Float64Array;
  readonly quantity: 'density' | 'phase';
  /** The unit that the file's values were in. */
  readonly unit: string;
}

/** `written` holds the column's numbers, with NaN for each missing one. */
export function measurementOf(
  table: Table,
  at: number,
  written: Float64Array,
  options: ScanOptions,
  remarks: Remarks,
): Measurement {
  const quantity = quantityOf(table, at, options.unit);
  const known =
    knownUnit(table, at, quantity, options.unit, remarks.notes) ??
    (isMadrigalLog(table, at, written) ? unitNamed('density', 'm-3') : undefined);
  const base = options.log ?? logBaseOf(table, at, written, quantity === 'density' ? known?.size : undefined);
  const values = withoutLogarithm(written, base);
  const [label, name] = [columnLabel(table, at), nameOf(table.headers?.[at] ?? '')];
  const column = { table, label, name, values, size: Math.abs(median(values.map(Math.abs))) };
  if (base && values.includes(Infinity))
    throw new InputError(`${table.name}: the values in ${label} are too large to be logarithms. Leave out --log.`);
  if (base) remarks.notes.push(`took ${label} as logarithms to base ${base} (--log changes this)`);
  const unit = known ?? unitNamed(quantity, EVIDENT_UNIT[quantity](column));
  // Nothing in a phase's size tells radians from cycles, so that assumption is a warning.
  if (!known && quantity === 'phase')
    remarks.warnings.push(`${label} states no unit, and was taken as rad. Give --unit rad, cycles or degrees.`);
  else if (!known) remarks.notes.push(`${label} states no unit; took it as ${unit.name} (--unit changes this)`);
  if (quantity === 'density') remarks.warnings.push(...densityWarnings(column, unit));
  const factor = unit.size * (quantity === 'tec' ? radiansPerTec(column, options.frequency, remarks) : 1);
  return {
    values: values.map((value) => value * factor),
    quantity: quantity === 'density' ? 'density' : 'phase',
    unit: unit.name,
  };
}
