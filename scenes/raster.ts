// One picture's worth of a product, as plain data that can cross to a worker or go into a page.
import type { Attributes, Quantity } from '../src/arrays/quantity.js';
import { quote } from '../src/base/format.js';
import { InputError } from '../src/base/input-error.js';
import { addScaled, dot, subtract, type Vector3 } from '../src/numerics/vector.js';
import type { ProductResult } from '../src/run/results.js';
import type { Grid } from '../src/sampling/parameters.js';

export interface Raster extends Grid {
  /** The variable, as a file names it. */
  readonly name: string;
  readonly units: string;
  /** In C order. */
  readonly values: Float32Array;
}

export interface Selection {
  /** Default: `density`, `phase` (or `tec` without frequencies), or a propagation's `intensity`. */
  readonly variable?: string;
  /** Which `time`, `frequency` and `layer` to show. Default: the first time and frequency, and all layers summed. */
  readonly index?: { readonly time?: number; readonly frequency?: number; readonly layer?: number };
}

/** The position of a sample, at whole or fractional indices. */
export const positionAt = ({ center, axes, shape, spacing }: Grid, index: readonly number[]): Vector3 =>
  axes.reduce((point, axis, k) => addScaled(point, axis, (index[k] - Math.floor(shape[k] / 2)) * spacing[k]), center);

/** The middle of the samples, half a step from `center` on an axis of even length. */
export const middleOf = (grid: Grid): Vector3 =>
  positionAt(
    grid,
    grid.shape.map((length) => (length - 1) / 2),
  );

/** The indices of the sample nearest to a point, which is first projected on to the grid. */
export const nearestSample = ({ center, axes, shape, spacing }: Grid, point: Vector3): number[] =>
  axes.map((axis, k) => {
    const index = Math.round(dot(subtract(point, center), axis) / spacing[k]) + Math.floor(shape[k] / 2);
    return Math.max(0, Math.min(shape[k] - 1, index));
  });

export const valueAt = ({ values, shape }: Raster, index: readonly number[]): number =>
  values[index.reduce((at, value, k) => at * shape[k] + value, 0)];

export function gridOf(attributes: Attributes, shape: readonly number[]): Grid {
  const { center, spacing, axis_vectors: axes } = attributes as Record<string, never>;
  return { center, spacing, axes, shape };
}

/** Picks one entry of each axis ahead of the grid's own, and sums the layers unless one is chosen. */
export function rasterFrom(name: string, quantity: Quantity, grid: Grid, index: Selection['index'] = {}): Raster {
  const { values: array, axes, units } = quantity;
  const values = new Float32Array(grid.shape.reduce((size, length) => size * length));
  let starts = [array.offset];
  for (const [k, { name: axis }] of axes.slice(0, -grid.shape.length).entries()) {
    const [chosen, length] = [index[axis as keyof typeof index], array.shape[k]];
    if (chosen !== undefined && !(Number.isInteger(chosen) && chosen >= 0 && chosen < length)) {
      throw new InputError(
        `index.${axis}: ${quote(chosen)} is out of range. Give a whole number from 0 to ${length - 1}.`,
      );
    }
    const entries = axis === 'layer' && chosen === undefined ? [...Array(length).keys()] : [chosen ?? 0];
    starts = starts.flatMap((start) => entries.map((entry) => start + entry * array.stride[k]));
  }
  const { data } = array;
  for (const start of starts) for (let k = 0; k < values.length; k++) values[k] += data[start + k];
  return { ...grid, name, units, values };
}

const MAIN_VARIABLES = ['intensity', 'phase', 'tec', 'density'];

export function rasterOf(result: ProductResult, { variable, index }: Selection = {}): Raster {
  const rankOf = (value: unknown): number => (value as Quantity)?.axes?.filter((axis) => axis.direction).length ?? 0;
  const gridded = Object.fromEntries(Object.entries(result).filter(([, value]) => rankOf(value) > 0));
  const name = variable ?? MAIN_VARIABLES.find((key) => key in gridded);
  if (name === undefined) throw new InputError(`a ${result.kind} has no grid to draw. Use createTubes for striations.`);
  if (!Object.hasOwn(gridded, name)) {
    throw new InputError(
      `variable: this ${result.kind} has no ${quote(name)}. Use one of: ${Object.keys(gridded).join(', ')}.`,
    );
  }
  const quantity = gridded[name] as Quantity;
  const grid = gridOf(result.attributes, quantity.values.shape.slice(-rankOf(quantity)));
  return rasterFrom(name, quantity, grid, index);
}
