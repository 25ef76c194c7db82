// Sums the gathered striations on every ray of a box. Each goes to the cheapest place that is accurate enough for it:
// a table of stripes for the whole box, a coarse grid of rays, a table for a strip of rows, or the rays themselves.
import type { LevelMethod } from './level-methods.js';
import type { RayContext } from './context.js';
import type { CrossSections } from './cross-sections.js';
import { addBatches } from './level-sums.js';
import { evenPositions, type GridShape, RayGrid } from './ray-grid.js';
import { StripeTables } from './stripe-table.js';
import type { Survey } from './survey.js';
import { STRIP_ROWS, stripesToTabulate } from './table-plan.js';

export const boxShape = ({ rows, columns }: CrossSections): GridShape => ({
  centre: 0,
  rowSpan: rows - 1,
  columnSpan: columns - 1,
  shear: 0,
  rowPositions: undefined,
});

function emptyGrid(
  { kernel }: RayContext,
  { rows, columns }: CrossSections,
  rowStep: number,
  columnStep: number,
  bytes = 4,
): RayGrid {
  const rowPositions = rowStep > 1 ? undefined : evenPositions(rows);
  const shape = { centre: 0, rowSpan: rows - 1, columnSpan: columns - 1, shear: 0, rowPositions };
  return new RayGrid(kernel, kernel.gridBuffers, shape, rowStep, columnStep, bytes);
}

export function sumInFloat64(context: RayContext, sections: CrossSections, levels: readonly LevelMethod[]): RayGrid {
  const grid = emptyGrid(context, sections, 1, 1, 8);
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
  const { rows } = sections;
  const hasStripes = stripesToTabulate(sections, survey) !== undefined;
  const tables = hasStripes ? new StripeTables(context, sections, survey, all, 0, rows) : undefined;
  const left = (tables?.rest ?? all).filter(({ batches }) => batches.length > 0);
  let grid: RayGrid | undefined;
  for (const level of left) {
    if (level.isFine) continue;
    grid ??= emptyGrid(context, sections, level.rowStep, level.columnStep);
    grid.refineTo(level.rowStep, level.columnStep);
    grid.select();
    addBatches(context, sections, level, level.batches);
  }
  grid ??= emptyGrid(context, sections, 1, 1);
  grid.refineTo(1, 1);
  tables?.addTo(grid);

  const fine = left.filter(({ isFine }) => isFine);
  const height = Math.ceil(rows / Math.ceil(rows / STRIP_ROWS));
  for (let top = 0; top < rows && fine.length > 0; top += height) {
    const count = Math.min(height, rows - top);
    const strip =
      hasStripes && count < rows ? new StripeTables(context, sections, survey, fine, top, count) : undefined;
    strip?.addTo(grid);
    grid.selectSamples(top, count);
    for (const level of strip?.rest ?? fine) addBatches(context, sections, level, level.batches);
  }
  return grid;
}
