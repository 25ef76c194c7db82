// Bounded parts of a stored variable, so that a file of any size is reported in little memory.
import ndarray from 'ndarray';
import type { Quantity } from '../../src/arrays/quantity.js';
import { formatFrequency, formatLength, formatNumber } from '../../src/base/format.js';
import type { StoredVariable } from '../hdf5/output.js';

/** Which samples of an axis to read. */
export interface Cut {
  readonly start: number;
  readonly count: number;
  readonly step: number;
}

export const one = (start: number): Cut => ({ start, count: 1, step: 1 });

/** Up to `most` samples, evenly spread. */
export function spread(length: number, most: number): Cut {
  const step = Math.ceil(length / Math.max(1, Math.floor(most)));
  return { start: 0, count: Math.ceil(length / step), step };
}

/** Up to `most` neighbouring samples from the middle. */
export function middle(length: number, most: number): Cut {
  const count = Math.min(length, Math.floor(most));
  return { start: (length >> 1) - (count >> 1), count, step: 1 };
}

export const spatialAxes = ({ axes }: StoredVariable): number[] =>
  axes.flatMap(({ direction }, k) => (direction ? [k] : []));

export const axisNamed = ({ axes }: StoredVariable, name: string): number =>
  axes.findIndex((axis) => axis.name === name);

/** Axes without a cut are read at their middle if they are spatial, else at their start. Layers are summed. */
export function excerpt(variable: StoredVariable, cuts: Readonly<Record<number, Cut>>): Quantity {
  const all = variable.axes.map(({ direction }, k) => cuts[k] ?? one(direction ? variable.shape[k] >> 1 : 0));
  const layers = axisNamed(variable, 'layer');
  const read = (layer: number): Quantity => {
    const start = all.map((cut, k) => (k === layers ? layer : cut.start));
    return variable.read(
      { start, shape: all.map(({ count, step }) => (count - 1) * step + 1) },
      all.map(({ step }) => step),
    );
  };
  const first = read(0);
  const sum = Float64Array.from(first.values.data);
  for (let layer = 1; layer < (variable.shape[layers] ?? 1); layer++) {
    const { data } = read(layer).values;
    for (let k = 0; k < sum.length; k++) sum[k] += data[k];
  }
  const kept = (_: unknown, k: number): boolean => k in cuts;
  return {
    values: ndarray(sum, first.values.shape.filter(kept)),
    units: variable.units,
    axes: first.axes.filter(kept),
  };
}

export const layerCount = (variable: StoredVariable): number => variable.shape[axisNamed(variable, 'layer')] ?? 1;

/** In words, where `excerpt` reads the axes that have no cut. */
export function describePlace(variable: StoredVariable, cuts: Readonly<Record<number, Cut>>): string[] {
  const { axes } = variable.read({
    start: variable.axes.map(({ direction }, k) => (direction ? variable.shape[k] >> 1 : 0)),
    shape: variable.shape.map(() => 1),
  });
  return axes.flatMap(({ name, values: [value] }, k) => {
    if (k in cuts) return [];
    if (name === 'layer') return variable.shape[k] > 1 ? [`all ${variable.shape[k]} layers`] : [];
    if (name === 'frequency') return [formatFrequency(value)];
    return [
      name === 'seed'
        ? `seed ${value}`
        : name === 'time'
          ? `t = ${formatNumber(value)} s`
          : `${name} = ${formatLength(value)}`,
    ];
  });
}
