// Arrays that the caller of `compute` passes in, to be filled in place of new ones.
import { sizeOf } from '../arrays/boxes.js';
import { shapeOf, type VariableLayout } from '../arrays/layout.js';
import type { FloatArray, Quantity } from '../arrays/quantity.js';
import { formatCount, quote } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import type { ProductResult } from './results.js';

/** An earlier result, or typed arrays under the names of some of a result's quantities. */
export type OutputArrays = ProductResult | Readonly<Record<string, FloatArray | Quantity | undefined>>;

/** A variable's name in a result. */
export const camelCase = (name: string): string => name.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase());

/** What a result holds beside its quantities. */
const OTHER_KEYS = ['kind', 'attributes', 'warnings'];

const describe = (value: unknown): string =>
  ArrayBuffer.isView(value) ? `a ${value.constructor.name}` : Array.isArray(value) ? 'a plain array' : quote(value);

function checkedArray(key: string, given: unknown, variable: VariableLayout): FloatArray {
  const array: unknown = (given as Partial<Quantity> | null)?.values?.data ?? given;
  const type = variable.precision === 'float64' ? 'Float64Array' : 'Float32Array';
  // The tag, unlike `instanceof`, also knows arrays that were made in another realm.
  if (!ArrayBuffer.isView(array) || (array as FloatArray)[Symbol.toStringTag] !== type) {
    throw new InputError(
      `into.${key}: expected a ${type}, since the product's precision is ${variable.precision}, but found ${describe(array)}.`,
    );
  }
  const [{ length }, shape] = [array as FloatArray, shapeOf(variable)];
  if (length !== sizeOf(shape)) {
    throw new InputError(
      `into.${key}: expected ${formatCount(sizeOf(shape))} values, for a shape of ${shape.join(' × ')}, but found ` +
        `${formatCount(length)}. Pass an array of that length, or the result of a product of the same shape.`,
    );
  }
  return array as FloatArray;
}

const overlap = (a: FloatArray, b: FloatArray): boolean =>
  a.buffer === b.buffer && a.byteOffset < b.byteOffset + b.byteLength && b.byteOffset < a.byteOffset + a.byteLength;

/** The caller's array for each variable, in their order; undefined where there is none. */
export function outputArraysOf(into: unknown, variables: readonly VariableLayout[]): (FloatArray | undefined)[] {
  if (into === undefined) return [];
  const names = variables.map(({ name }) => camelCase(name));
  if (typeof into !== 'object' || into === null || ArrayBuffer.isView(into) || Array.isArray(into) || 'then' in into) {
    const found = into instanceof Promise ? 'a promise; await it first' : describe(into);
    throw new InputError(`into: expected an earlier result, or { ${names[0]}: array }, but found ${found}.`);
  }
  const arrays: (FloatArray | undefined)[] = [];
  for (const [key, given] of Object.entries(into)) {
    if (given === undefined || (OTHER_KEYS.includes(key) && !names.includes(key))) continue;
    const index = names.indexOf(key);
    if (index < 0) throw new InputError(`into: this product has no ${quote(key)}. It has ${names.join(', ')}.`);
    const array = checkedArray(key, given, variables[index]);
    const other = arrays.findIndex((earlier) => earlier && overlap(earlier, array));
    if (other >= 0) throw new InputError(`into.${key}: it overlaps into.${names[other]}. Give each its own memory.`);
    arrays[index] = array;
  }
  return arrays;
}
