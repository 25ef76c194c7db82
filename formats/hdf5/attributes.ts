import type { Dataset, Group } from 'h5wasm';
import type { Attributes } from '../../src/arrays/quantity.js';
import type { Vector3 } from '../../src/numerics/vector.js';

const VECTOR_LISTS = ['axis_vectors', 'normal_steps'];
/** HDF5's classes of type for integers, floating-point numbers and text. */
const PLAIN_CLASSES = [0, 1, 3];

/** Numbers are always float64: left to guess, h5wasm wraps whole numbers to int32. */
export function writeAttributes(owner: Group | Dataset, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'string') owner.create_attribute(name, value);
    else if (typeof value === 'number') owner.create_attribute(name, value, [], '<d');
    // Lists of vectors are stored end to end: netCDF, and so xarray, cannot open a group with a 2-D attribute.
    else owner.create_attribute(name, Float64Array.from(value.flat()), [value.flat().length], '<d');
  }
}

/** HDF5 and netCDF keep their own records of dimensions in these. */
const isInternal = (name: string): boolean => /^(_|(CLASS|NAME|DIMENSION_LIST|REFERENCE_LIST)$)/.test(name);

/** An object's attributes as they are stored. One that is not a value or a list, of numbers or text, is undefined. */
export function rawAttributes(owner: Group | Dataset): Map<string, unknown> {
  const { attrs } = owner;
  const read = (name: string): unknown => {
    try {
      const attribute = attrs[name];
      const { type, shape } = attribute.metadata;
      return PLAIN_CLASSES.includes(type) && (shape ?? []).length <= 1 ? attribute.json_value : undefined;
    } catch {
      return undefined;
    }
  };
  return new Map(Object.keys(attrs).flatMap((name) => (isInternal(name) ? [] : [[name, read(name)]])));
}

/** netCDF's programs rewrite a single value as a list of one. */
export const singleValue = (value: unknown): unknown => (Array.isArray(value) && value.length === 1 ? value[0] : value);

/** The attributes that are text, a number or numbers. Any other was added by another program, and is passed over. */
export function plainAttributes(raw: ReadonlyMap<string, unknown>, isList: (name: string) => boolean): Attributes {
  const entries = [...raw].flatMap(([name, stored]): [string, Attributes[string]][] => {
    const value = isList(name) ? stored : singleValue(stored);
    if (typeof value === 'string' || typeof value === 'number') return [[name, value]];
    if (!Array.isArray(value) || !value.every((entry) => typeof entry === 'number')) return [];
    if (!VECTOR_LISTS.includes(name)) return [[name, value]];
    return [
      [name, Array.from({ length: value.length / 3 }, (_, k) => value.slice(3 * k, 3 * k + 3) as unknown as Vector3)],
    ];
  });
  return Object.fromEntries(entries);
}
