import type { Quantity } from '../arrays/quantity.js';
import { quote } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import type { ProductResult, ResultOfKind } from './results.js';

type QuantityName<Result> = Exclude<keyof Result, keyof ProductResult> & string;

/**
 * Checks that a result is of this kind and holds these optional quantities, and returns it with the type to match.
 * TypeScript cannot know either from a product's name. Throws an `InputError` if the result is otherwise.
 *
 * @example
 * const { phase } = asKind(await compute(model, 'l1'), 'screen', 'phase'); // rad
 * const { s4 } = asKind(await compute(model, 'ground'), 'propagation');
 */
export function asKind<Kind extends ProductResult['kind'], Name extends QuantityName<ResultOfKind<Kind>> = never>(
  result: ProductResult,
  kind: Kind,
  ...quantities: Name[]
): ResultOfKind<Kind> & Readonly<Record<Name, Quantity>> {
  if (typeof result?.kind !== 'string') {
    const found = (result as unknown) instanceof Promise ? 'a promise; await it first' : quote(result);
    throw new InputError(`asKind: expected a result of compute, but found ${found}.`);
  }
  if (result.kind !== kind) {
    throw new InputError(`asKind: the result is of kind ${result.kind}, not ${quote(kind)}. Check the product's name.`);
  }
  const held = Object.entries(result).flatMap(([name, value]) => (value?.axes ? [name] : []));
  const missing = quantities.find((name) => !held.includes(name));
  if (missing !== undefined) {
    const hint = missing === 'phase' && kind === 'screen' ? ' Give the screen frequencies.' : '';
    throw new InputError(`asKind: this ${kind} has no ${quote(missing)}. It has ${held.join(', ')}.${hint}`);
  }
  return result as ResultOfKind<Kind> & Record<Name, Quantity>;
}
