import type { Dataset, Group } from 'h5wasm';
import type { Attributes } from '../../src/products/quantity.js';

/** Numbers are always float64: left to guess, h5wasm wraps whole numbers to int32. */
export function writeAttributes(owner: Group | Dataset, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'string') owner.create_attribute(name, value);
    else if (typeof value === 'number') owner.create_attribute(name, value, [], '<d');
    else {
      const shape = typeof value[0] === 'object' ? [value.length, 3] : [value.length];
      owner.create_attribute(name, Float64Array.from(value.flat()), shape, '<d');
    }
  }
}

export function readAttribute(owner: Group | Dataset, name: string): unknown {
  const { attrs } = owner;
  return Object.hasOwn(attrs, name) ? attrs[name].to_array() : undefined;
}
