// Columns that hold the logarithm of a quantity.
import { formatNumber } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { columnLabel } from './columns.js';
import { logarithmIn, nameOf } from './headers.js';
import type { Table } from './layout.js';

const LOG_BASES = { '10': 10, e: Math.E } as const;
type LogBase = keyof typeof LOG_BASES;

/** The natural logarithm of any density in m-3 is below this. */
export const MAX_LOG_DENSITY = 35;

/** m-3; several times the densest ionosphere. */
export const MAX_DENSITY = 2e13;

const largestOf = (values: Float64Array): number =>
  values.reduce((largest, value) => (value > largest ? value : largest), -Infinity);

/** Madrigal's names for log10 of a density in m-3. */
export const isMadrigalLog = (table: Table, column: number, values: Float64Array): boolean =>
  /^(nel|nil|popl)$/.test(nameOf(table.headers?.[column] ?? '')) && largestOf(values) < MAX_LOG_DENSITY;

/**
 * The base of the logarithms in a column, or undefined if it holds plain values. A bare "log" is to base 10 unless that
 * gives an impossible density, which can be told only if `densityUnit`, the size of the unit in m-3, is known.
 */
export function logBaseOf(
  table: Table,
  column: number,
  values: Float64Array,
  densityUnit?: number,
): LogBase | undefined {
  if (isMadrigalLog(table, column, values)) return '10';
  const stated = logarithmIn(table.headers?.[column] ?? '');
  if (!stated) return undefined;
  const largest = largestOf(values);
  if (largest > 100) return undefined;
  if (stated !== 'unknown') return stated;
  if (densityUnit) return 10 ** largest * densityUnit < MAX_DENSITY ? '10' : 'e';
  throw new InputError(
    `${table.name}: ${columnLabel(table, column)} holds logarithms up to ${formatNumber(largest, 3)}, which could be ` +
      'to base 10 or e. Write log10 or ln in the header, and the unit.',
  );
}

export const withoutLogarithm = (values: Float64Array, base?: LogBase): Float64Array =>
  base ? values.map((value) => LOG_BASES[base] ** value) : values;
