// The lines of a stored grid that its spectra are measured on.
import type { Quantity } from '../../src/arrays/quantity.js';
import type { FieldView } from '../../src/diagnostics/field-view.js';
import type { Taper } from '../../src/diagnostics/tapers.js';
import type { Model } from '../../src/model/model.js';
import type { GriddedConfig } from '../../src/sampling/grid.js';
import type { StoredVariable } from '../hdf5/output.js';
import { axisNamed, type Cut, excerpt, layerCount, middle, spatialAxes, spread } from './excerpts.js';

/** A gridded product, with what its figures need. */
export interface StoredGrid {
  readonly model: Model;
  readonly name: string;
  readonly config: GriddedConfig;
  readonly variable: StoredVariable;
  /** For a screen, these two describe the phase at its first frequency, over the layers that the variable holds. */
  readonly view: FieldView;
  readonly options: { readonly path: 'whole' | 'layer'; readonly frequency?: number };
}

export interface Lines {
  readonly samples: Quantity;
  /** The name of the axis that they run along. */
  readonly axis: string;
  readonly count: number;
  readonly length: number;
  readonly taper: Taper;
}

const MAX_SAMPLES = 2 ** 23;
const LONGEST_LINE = 2 ** 19;

/** The sine of the angle between a grid axis and B. */
export const sineOf = ({ view }: StoredGrid, index: number): number => Math.hypot(...view.axes[index]);

/** Whether the axis runs along B. The density is constant along it, so it has no spectrum. */
export const followsField = (grid: StoredGrid, index: number): boolean => sineOf(grid, index) < 1e-6;

/** The number of samples after which a periodic medium repeats along this axis, if that is a whole number. */
function periodOf({ model: { structure, field }, view, config }: StoredGrid, index: number): number | undefined {
  if (structure.tiling !== 'periodic' || field.kind !== 'parallel') return undefined;
  const steps = view.axes[index].map((share) => Math.abs(share) * config.spacing[index]);
  const along = steps[0] > steps[1] ? 0 : 1;
  const period = structure.cell[along] / steps[along];
  const isWhole = steps[1 - along] < 1e-9 * steps[along] && Math.abs(period - Math.round(period)) < 1e-4;
  return isWhole && period >= 16 && period <= Math.min(LONGEST_LINE, config.shape[index])
    ? Math.round(period)
    : undefined;
}

/**
 * Reads as many lines along an axis as the budget allows. Seeds get their share of it first, because their lines are
 * independent; the other axes of the grid come next, and times last.
 */
export function linesAlong(grid: StoredGrid, index: number): Lines {
  const { variable } = grid;
  const spatial = spatialAxes(variable);
  const period = periodOf(grid, index);
  const along = middle(variable.shape[spatial[index]], period ?? LONGEST_LINE);
  const cuts: Record<number, Cut> = { [spatial[index]]: along };
  const across = spatial.filter((_, other) => other !== index && !followsField(grid, other));
  const others = [axisNamed(variable, 'seed'), ...across, axisNamed(variable, 'time')].filter((axis) => axis >= 0);
  // Lines across the order of storage are slow to read, so fewer are taken.
  const budget = MAX_SAMPLES / (index === spatial.length - 1 ? 1 : 8) / Math.ceil(layerCount(variable) / 4);
  let count = 1;
  for (const axis of others) {
    const room = budget / along.count / count;
    cuts[axis] = spread(variable.shape[axis], axis === across[0] && across.length > 1 ? Math.sqrt(room) : room);
    count *= cuts[axis].count;
  }
  const { name } = variable.axes[spatial[index]];
  return { samples: excerpt(variable, cuts), axis: name, count, length: along.count, taper: period ? 'none' : 'hann' };
}
