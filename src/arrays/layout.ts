// The names, units and axes of arrays, known before their values are.
import { formatCount } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import type { Vector3 } from '../numerics/vector.js';
import { bytesPerValue, sizeOf } from './boxes.js';
import type { Axis, Precision } from './quantity.js';

/** An axis whose coordinates are made on demand, since a scan may have a billion. */
export interface AxisLayout {
  readonly name: string;
  readonly units: string;
  readonly length: number;
  readonly direction?: Vector3;
  /** The names along an axis of names, such as receivers. Its values are then the indices. */
  readonly labels?: readonly string[];
  /** CF attributes beside the units, such as `standard_name`. */
  readonly attributes?: Readonly<Record<string, string>>;
  valueAt(index: number): number;
}

export interface VariableLayout {
  /** The dataset's name, in snake case. The SDK's records use camel case. */
  readonly name: string;
  readonly units: string;
  /** Words for a plot's label, without the units. */
  readonly label: string;
  readonly precision: Precision;
  readonly axes: readonly AxisLayout[];
  /** CF attributes beside the units, such as `standard_name`. */
  readonly attributes?: Readonly<Record<string, string>>;
  /** True if parts may leave some of its boxes out. Those read as NaN, and take no room in a file. */
  readonly isSparse?: boolean;
}

export const shapeOf = ({ axes }: VariableLayout): number[] => axes.map((axis) => axis.length);

export const valueCount = (variables: readonly VariableLayout[]): number =>
  variables.reduce((sum, variable) => sum + sizeOf(shapeOf(variable)), 0);

export const byteCount = (variables: readonly VariableLayout[]): number =>
  variables.reduce((sum, variable) => sum + sizeOf(shapeOf(variable)) * bytesPerValue(variable.precision), 0);

export function checkSize(variables: readonly VariableLayout[]): void {
  if (valueCount(variables) <= LIMITS.productValues) return;
  throw new InputError(
    `a shape of ${shapeOf(variables[0]).join(' × ')} makes ${formatCount(valueCount(variables))} values; the limit is ` +
      `${formatCount(LIMITS.productValues)}. Use fewer samples, or split the product.`,
  );
}

export function materializeAxis({ length, valueAt, attributes, ...rest }: AxisLayout): Axis {
  const values = new Float64Array(length);
  for (let index = 0; index < length; index++) values[index] = valueAt(index);
  return { ...rest, values };
}
