// A product narrowed to part of some of its axes. Every figure can be drawn of it as of the whole.
import { wholeBox } from '../../src/arrays/boxes.js';
import type { Axis } from '../../src/arrays/quantity.js';
import type { StoredProduct, StoredVariable } from '../hdf5/output.js';

/** Neighbouring samples of one axis. */
export interface IndexRange {
  readonly start: number;
  readonly count: number;
}

/** By the name of the axis. */
export type Subset = ReadonlyMap<string, IndexRange>;

/** Whether the axis has been narrowed. A figure then shows all that is left of it, and makes no choice of its own. */
export const isChosen = (axis: Axis): boolean => 'isChosen' in axis;

function narrowedAxis(axis: Axis, { start, count }: IndexRange): Axis & { isChosen: true } {
  const { name, units, direction, labels } = axis;
  return {
    name,
    units,
    direction,
    labels: labels?.slice(start, start + count),
    isChosen: true,
    get values() {
      return axis.values.subarray(start, start + count);
    },
  };
}

export function narrowedVariable(variable: StoredVariable, subset: Subset): StoredVariable {
  const ranges = variable.axes.map(({ name }) => subset.get(name));
  const shape = variable.shape.map((length, k) => ranges[k]?.count ?? length);
  return {
    ...variable,
    shape,
    axes: variable.axes.map((axis, k) => (ranges[k] ? narrowedAxis(axis, ranges[k]) : axis)),
    read: (box = wholeBox(shape), step) =>
      variable.read({ ...box, start: box.start.map((index, k) => index + (ranges[k]?.start ?? 0)) }, step),
  };
}

/** The variables' `statistics` remain those of the whole product. */
export function narrowedProduct(product: StoredProduct, subset: Subset): StoredProduct {
  const { start = 0, count = Infinity } = subset.get('seed') ?? {};
  const mapped = <From, To>(record: Readonly<Record<string, From>>, change: (value: From) => To): Record<string, To> =>
    Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value)]));
  return {
    ...product,
    variables: mapped(product.variables, (variable) => narrowedVariable(variable, subset)),
    statisticsBySeed: mapped(product.statisticsBySeed ?? {}, (list) => list.slice(start, start + count)),
  };
}
