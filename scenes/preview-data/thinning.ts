// Thinning keeps every n-th sample, so each value shown is one that the product holds.
import { sizeOf } from '../../src/arrays/boxes.js';
import { formatCount } from '../../src/base/format.js';
import type { Grid } from '../../src/sampling/parameters.js';
import { positionAt } from '../raster.js';

/** The most samples on an axis of a line, a plane and a volume. Any graphics card can hold such a texture. */
const MAX_PER_AXIS = [4096, 2048, 256];

const thinnedShape = (shape: readonly number[], steps: readonly number[]): number[] =>
  shape.map((length, k) => Math.ceil(length / steps[k]));

/** The step on each axis that fits the budget. The axis with the most samples is thinned first. */
export function stepsFor(shape: readonly number[], budget: number): number[] {
  const steps = shape.map((length) => Math.ceil(length / Math.min(budget, MAX_PER_AXIS[shape.length - 1])));
  for (let kept = thinnedShape(shape, steps); sizeOf(kept) > budget; kept = thinnedShape(shape, steps)) {
    const longest = kept.indexOf(Math.max(...kept));
    steps[longest] = Math.ceil(shape[longest] / (kept[longest] - 1));
  }
  return steps;
}

/** The grid of samples 0, step, 2 step and so on. */
export function thinnedGrid(grid: Grid, steps: readonly number[]): Grid {
  const shape = thinnedShape(grid.shape, steps);
  return {
    axes: grid.axes,
    shape,
    spacing: grid.spacing.map((spacing, k) => spacing * steps[k]),
    center: positionAt(
      grid,
      shape.map((length, k) => Math.floor(length / 2) * steps[k]),
    ),
  };
}

export function thinningNote(shape: readonly number[], steps: readonly number[], budget: number): string {
  const show = (lengths: readonly number[]): string => lengths.map(formatCount).join(' × ');
  if (steps.every((step) => step === 1)) return `All ${show(shape)} samples are shown.`;
  return (
    `Thinned from ${show(shape)} to ${show(thinnedShape(shape, steps))} samples, in steps of ${steps.join(' × ')}, ` +
    `to fit a budget of ${formatCount(budget)}. Finer structure is lost.`
  );
}
