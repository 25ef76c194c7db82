// Warnings that apply to any product: that it holds no striations, or that its rays would not be straight.
import { formatLength } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import type { ProductConfig } from '../config/types.js';
import { driftInField } from '../medium/drift.js';
import { plasmaFrequencyWarnings } from '../medium/plasma-frequency.js';
import type { Model } from '../model/model.js';
import { addScaled, type Vector3 } from '../numerics/vector.js';
import type { GriddedConfig } from '../sampling/grid.js';
import type { ScreenConfig } from '../sampling/parameters.js';

/** The corners, the middles of the edges and faces, and the centre of all that a grid and its rays take in. */
function extremesOf(grid: GriddedConfig): Vector3[] {
  const spans = grid.axes.map((axis, k) => [axis, (grid.shape[k] - 1) * grid.spacing[k]] as const);
  if (grid.kind === 'screen') spans.push([grid.direction, grid.length]);
  return spans.reduce(
    (points, [axis, span]) =>
      points.flatMap((point) => [-0.5, 0, 0.5].map((share) => addScaled(point, axis, share * span))),
    [grid.center],
  );
}

function lengthWarnings(model: Model, grid: GriddedConfig): string[] {
  const { length } = model.structure;
  if (length === undefined) return [];
  const { start = 0, step = 0, count = 1 } = grid.times ?? {};
  const rate = driftInField(model)[2];
  const arcs = extremesOf(grid).flatMap((point) => {
    try {
      const arc = model.field.toField(point)[2];
      return [start, start + (count - 1) * step].map((time) => arc - rate * time);
    } catch (error) {
      // A line that misses the reference surface is reported, with a hint, when the grid is mapped.
      if (error instanceof InputError) return [0];
      throw error;
    }
  });
  const nearest = Math.max(Math.min(...arcs), -Math.max(...arcs));
  if (nearest < length / 2) return [];
  return [
    `it holds no striations: it lies ${formatLength(nearest)} or more along B from their middle, and structure.length ` +
      `ends them at ${formatLength(length / 2)}. Make length well over ${formatLength(2 * nearest)}, or remove it.`,
  ];
}

function gridOf({ config }: Model, product: ProductConfig): GriddedConfig | undefined {
  if (product.kind !== 'propagation') return 'axes' in product ? product : undefined;
  const screen =
    typeof product.screen === 'string' ? (config.products[product.screen] as ScreenConfig) : product.screen;
  return { ...screen, times: product.times };
}

export function mediumWarnings(model: Model, product: ProductConfig): string[] {
  const grid = gridOf(model, product);
  return [
    ...(grid ? lengthWarnings(model, grid) : []),
    ...plasmaFrequencyWarnings(model, 'frequencies' in product ? product.frequencies : []),
  ];
}
