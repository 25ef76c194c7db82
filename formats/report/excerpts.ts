// Bounded parts of a stored variable, so that a file of any size is reported in little memory.
import ndarray from 'ndarray';
import type { Axis, Quantity } from '../../src/arrays/quantity.js';
import { formatFrequency, formatLength, formatNumber } from '../../src/base/format.js';
import type { StoredVariable } from '../hdf5/output.js';
import { epochOf } from '../plots/grid-plot.js';
import { showUnits } from '../plots/ticks.js';
import { isChosen } from './subset.js';

/** Which samples of an axis to read. */
export interface Cut {
  readonly start: number;
  readonly count: number;
  readonly step: number;
}

/** By the position of the axis in the variable. */
export type Cuts = Readonly<Record<number, Cut>>;

export const one = (start: number): Cut => ({ start, count: 1, step: 1 });

/** Up to `max` samples, evenly spread. */
export function spread(length: number, max: number): Cut {
  const step = Math.ceil(length / Math.max(1, Math.floor(max)));
  return { start: 0, count: Math.ceil(length / step), step };
}

/** Up to `max` neighbouring samples from the middle. */
export function middle(length: number, max: number): Cut {
  const count = Math.min(length, Math.floor(max));
  return { start: (length >> 1) - (count >> 1), count, step: 1 };
}

const isSpatial = ({ name, direction }: Axis): boolean =>
  direction !== undefined || ['height', 'latitude', 'longitude'].includes(name);

export const spatialAxes = ({ axes }: StoredVariable): number[] =>
  axes.flatMap((axis, k) => (isSpatial(axis) ? [k] : []));

const defaultIndex = ({ axes, shape }: StoredVariable, axis: number): number =>
  isSpatial(axes[axis]) ? shape[axis] >> 1 : 0;

export const axisNamed = ({ axes }: StoredVariable, name: string): number =>
  axes.findIndex((axis) => axis.name === name);

/**
 * The result keeps only the axes that have a cut. Any other is read at one place: its middle if it is spatial, and
 * otherwise its start. A screen's layers are summed.
 */
export function excerpt(variable: StoredVariable, cuts: Cuts): Quantity {
  const all = variable.axes.map((_, k) => cuts[k] ?? one(defaultIndex(variable, k)));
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

/** A coordinate in words, such as `1227.6 MHz`, `seed 3` or `x = 2 km`. */
export function describeCoordinate({ name, units, labels }: Axis, value: number): string {
  const epoch = epochOf(units);
  if (labels) return labels[value];
  if (epoch !== undefined) return `${new Date(epoch + 1000 * value).toISOString().slice(11, 19)} UTC`;
  if (name === 'frequency') return formatFrequency(value);
  if (name === 'seed') return `seed ${value}`;
  if (units === 's') return `t = ${formatNumber(value, 7)} s`;
  if (units === 'm') return `${name} = ${formatLength(value)}`;
  return `${name} = ${formatNumber(value, 6).replace('-', '−')}${units.startsWith('deg') ? '°' : ` ${showUnits(units)}`}`.trim();
}

/** One coordinate of an axis, read without the rest of the axis. */
export function coordinateAt(variable: StoredVariable, axis: number, index: number): number {
  if (variable.axes[axis].labels) return index;
  const start = variable.shape.map((_, k) => (k === axis ? index : 0));
  return variable.read({ start, shape: start.map(() => 1) }).axes[axis].values[0];
}

/** In words, where `excerpt` reads each axis that has no cut. */
export function describePlace(variable: StoredVariable, cuts: Cuts): string[] {
  return variable.axes.flatMap((axis, k) => {
    if (k in cuts) return [];
    if (axis.name === 'layer' && variable.shape[k] > 1) return `all ${variable.shape[k]} layers`;
    if (axis.name === 'layer' && !isChosen(axis)) return [];
    return describeCoordinate(axis, coordinateAt(variable, k, defaultIndex(variable, k)));
  });
}
