// Sums the gathered striations on every ray of a box. Each goes to the cheapest place that is accurate enough for it:
// a table of stripes for the whole box, a coarse grid of rays, a table for a strip of rows, or the rays themselves.
import type { LevelMethod } from './accuracy.js';
import type { RayContext } from './context.js';
import type { CrossSections } from './cross-sections.js';
import { addBatches } from './level-sums.js';
import { evenPositions, type GridShape, RayGrid } from './ray-grid.js';
import { StripeTable, stripesToTabulate } from './stripe-table.js';
import type { Survey } from './survey.js';

/** A coarse grid has at least this many steps on an axis, so that its padding costs less than it saves. */
const MIN_STEPS = 8;
/** Rows in a strip. A shorter one has fewer striations that touch its ends, but the strips need more tables. */
const STRIP_ROWS = 64;

export const boxShape = ({ rows, columns }: CrossSections): GridShape => ({
  centre: 0,
  rowSpan: rows - 1,
  columnSpan: columns - 1,
  shear: 0,
});

/** The largest power of 2 that is no more than a step, and that leaves enough steps on an axis. */
const gridStep = (step: number, samples: number): number =>
  1 << (31 - Math.clz32(Math.max(1, Math.min(step, samples / MIN_STEPS))));

function emptyGrid(context: RayContext, sections: CrossSections, steps: readonly number[], bytes?: number): RayGrid {
  const shape = { ...boxShape(sections), rowPositions: steps[0] > 1 ? undefined : evenPositions(sections.rows) };
  return new RayGrid(context.kernel, context.kernel.gridBuffers, shape, steps[0], steps[1], bytes);
}

export function sumInFloat64(context: RayContext, sections: CrossSections, levels: readonly LevelMethod[]): RayGrid {
  const grid = emptyGrid(context, sections, [1, 1], 8);
  grid.selectSamples(0, sections.rows);
  for (const level of levels) addBatches(context, sections, level, level.batches);
  return grid;
}

export function sumInFloat32(
  context: RayContext,
  sections: CrossSections,
  survey: Survey,
  all: readonly LevelMethod[],
): RayGrid {
  const { rows, columns } = sections;
  const stripes = stripesToTabulate(sections, survey);
  const table = stripes && new StripeTable(context, sections, survey, stripes, all, 0, rows);
  const fine: LevelMethod[] = [];
  let grid: RayGrid | undefined;
  for (const level of table?.take(all) ?? all) {
    if (level.batches.length === 0) continue;
    const steps = [gridStep(level.rowStep, rows), gridStep(level.columnStep, columns)];
    if (steps[0] * steps[1] === 1) {
      fine.push(level);
      continue;
    }
    grid ??= emptyGrid(context, sections, steps);
    grid.refineTo(steps[0], steps[1]);
    grid.select();
    addBatches(context, sections, level, level.batches);
  }
  grid ??= emptyGrid(context, sections, [1, 1]);
  grid.refineTo(1, 1);
  table?.addTo(grid);

  const height = Math.ceil(rows / Math.ceil(rows / STRIP_ROWS));
  for (let top = 0; top < rows && fine.length > 0; top += height) {
    const count = Math.min(height, rows - top);
    const strip =
      stripes && count < rows ? new StripeTable(context, sections, survey, stripes, fine, top, count) : undefined;
    const rest = strip?.take(fine) ?? fine;
    strip?.addTo(grid);
    grid.selectSamples(top, count);
    for (const level of rest) addBatches(context, sections, level, level.batches);
  }
  return grid;
}
