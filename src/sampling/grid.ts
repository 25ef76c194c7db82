import type { AxisLayout } from '../arrays/layout.js';
import type { Triple } from '../numerics/piecewise-chebyshev.js';
import { scaled, type Vector3 } from '../numerics/vector.js';
import { type Lattice, latticePoint } from './job.js';
import type { DensityConfig, Grid, ScreenConfig, Times } from './parameters.js';

export type GriddedConfig = DensityConfig | ScreenConfig;

/** An axis along x, y or z takes that name and holds that coordinate. Any other is a, b or c, and holds offsets from the centre. */
export function gridAxes({ axes, shape, spacing, center }: Grid): AxisLayout[] {
  return axes.map((direction, k) => {
    const own = direction.findIndex((value) => value === 1);
    const named = own >= 0 && direction.every((value, other) => other === own || Math.abs(value) < 1e-12);
    const middle = Math.floor(shape[k] / 2);
    return {
      name: named ? 'xyz'[own] : 'abc'[k],
      units: 'm',
      length: shape[k],
      direction,
      valueAt: (index) => (named ? center[own] : 0) + (index - middle) * spacing[k],
    };
  });
}

export function timeAxes(times?: Times): AxisLayout[] {
  return times ? [{ name: 'time', units: 's', length: times.count, valueAt: (k) => times.start + k * times.step }] : [];
}

export function frequencyAxis(frequencies: readonly number[]): AxisLayout {
  return { name: 'frequency', units: 'Hz', length: frequencies.length, valueAt: (k) => frequencies[k] };
}

/** The distance along the ray from the screen's centre to the middle of each layer. */
export function layerAxis({ layers, length }: ScreenConfig): AxisLayout {
  return { name: 'layer', units: 'm', length: layers, valueAt: (k) => ((k - (layers - 1) / 2) * length) / layers };
}

/** Every grid has planes, rows and columns here: one with fewer axes has only the last ones. A screen's layers are its planes. */
export interface Sampling {
  readonly shape: Triple;
  /** From indices to topocentric positions. */
  readonly lattice: Lattice;
  /** The true positions, where the grid is curved and the lattice only approximates it. */
  readonly pointAt?: (index: Triple) => Vector3;
  /** The range of the indices. A screen's planes reach half a layer further each way. */
  readonly lower: Triple;
  readonly upper: Triple;
}

export const positionAt = ({ lattice, pointAt }: Sampling, index: Triple): Vector3 =>
  pointAt ? pointAt(index) : latticePoint(lattice, index);

export function samplingOf(product: GriddedConfig): Sampling {
  const shape = [1, 1, ...product.shape].slice(-3);
  const middle = shape.map((length) => Math.floor(length / 2));
  const still: Vector3 = [0, 0, 0];
  const steps = [still, still, ...product.axes.map((axis, k) => scaled(axis, product.spacing[k]))].slice(-3);
  const padding = product.kind === 'screen' ? 0.5 : 0;
  if (product.kind === 'screen') {
    [shape[0], middle[0]] = [product.layers, (product.layers - 1) / 2];
    steps[0] = scaled(product.direction, product.length / product.layers);
  }
  return {
    shape: [shape[0], shape[1], shape[2]],
    lattice: {
      center: product.center,
      middle: [middle[0], middle[1], middle[2]],
      steps: [steps[0], steps[1], steps[2]],
    },
    lower: [0 - padding, 0, 0],
    upper: [shape[0] - 1 + padding, shape[1] - 1, shape[2] - 1],
  };
}

/** The indices of the eight corners. */
export function cornersOf({ lower, upper }: Sampling): Triple[] {
  const end = (corner: number, axis: number): number => ((corner >> axis) & 1 ? upper : lower)[axis];
  return Array.from({ length: 8 }, (_, corner) => [end(corner, 0), end(corner, 1), end(corner, 2)]);
}
