import type { Dataset, Group } from 'h5wasm';
import type { Attributes } from '../../src/arrays/quantity.js';

const VECTOR_LISTS = ['axis_vectors', 'normal_steps'];

/** Numbers are always float64: left to guess, h5wasm wraps whole numbers to int32. */
export function writeAttributes(owner: Group | Dataset, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'string') owner.create_attribute(name, value);
    else if (typeof value === 'number') owner.create_attribute(name, value, [], '<d');
    // Lists of vectors are stored end to end: netCDF, and so xarray, cannot open a group with a 2-D attribute.
    else owner.create_attribute(name, Float64Array.from(value.flat()), [value.flat().length], '<d');
  }
}

export function readAttribute(owner: Group | Dataset, name: string): unknown {
  const { attrs } = owner;
  const value = Object.hasOwn(attrs, name) ? attrs[name].to_array() : undefined;
  if (!VECTOR_LISTS.includes(name) || !Array.isArray(value)) return value;
  return Array.from({ length: value.length / 3 }, (_, k) => value.slice(3 * k, 3 * k + 3));
}
