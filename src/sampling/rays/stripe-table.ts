// A striation that touches neither end of the rays adds a stripe to the screen, which hardly changes along its length.
// So such striations are summed on a table whose columns follow the stripes: finely across them, but on only a few
// rows. Parallel rays through straight striations need just one row.
import { type LevelMethod, MAX_STEP, weightSteps } from './accuracy.js';
import { isExact, type RayContext } from './context.js';
import type { CrossSections } from './cross-sections.js';
import { type Batch, RayEnds } from './gathering.js';
import { addBatches } from './level-sums.js';
import { type GridShape, PADDING, RayGrid } from './ray-grid.js';
import type { Stripes, Survey } from './survey.js';

/** Fewer rows of rays than this are not worth a table. */
const MIN_ROWS = 8;
const MAX_SHEAR = 1.5;
const [MAX_TABLE_ROWS, MAX_ENTRIES] = [8, 8192];
/** A table's step is at most this many radii in (u, v), which bounds how far its padding reaches. */
const MAX_RADII_PER_STEP = 1 / 8;
/** In radii, how far from a table's rays a striation can be and still matter to it. */
export const TABLE_REACH = 1 + (PADDING + 1) * MAX_RADII_PER_STEP;
/** What it costs to start a striation on a row, in entries. */
const ROW_COST = 16;

/** The stripes of a box, if tables can follow them. */
export function stripesToTabulate({ rows }: CrossSections, { stripes }: Survey): Stripes | undefined {
  return rows >= MIN_ROWS && stripes && Math.abs(stripes.shear) <= MAX_SHEAR ? stripes : undefined;
}

/** The parallelogram of rays that holds some rows of a box, with its sides along the stripes. */
export function tableShape(sections: CrossSections, { shear }: Stripes, top: number, rows: number): GridShape {
  const columnSpan = sections.columns - 1 + Math.abs(shear) * (rows - 1);
  return { centre: top + (rows - sections.rows) / 2, rowSpan: rows - 1, columnSpan, shear };
}

/** The rows that a table needs over a span, for them to lie close enough along the stripes. */
function rowsNeeded(context: RayContext, survey: Survey, stripes: Stripes, level: LevelMethod, span: number): number {
  if (isExact(context.bundle) && context.placement.population.length === undefined) return 1;
  const lean = Math.abs(stripes.shear);
  const moved = [1, lean, survey.plane.perRow + lean * survey.plane.perColumn] as const;
  const steps = weightSteps(context, survey, { radius: level.plan.radius, sStep: level.sStep }, moved);
  const gap = 1 / Math.max(steps, stripes.missPerRow / level.stripeStep);
  // The widest gap between n Lobatto points is at most sin(π / 2(n − 1)) of their span.
  return Math.max(3, 1 + Math.ceil(Math.PI / 2 / Math.asin(Math.min(1, gap / span))));
}

interface TableLevel {
  readonly level: LevelMethod;
  readonly rows: number;
  /** In columns. */
  readonly step: number;
}

/** What a level needs of a table, unless adding its striations ray by ray is about as quick. */
function tableLevel(
  context: RayContext,
  survey: Survey,
  stripes: Stripes,
  shape: GridShape,
  level: LevelMethod,
): TableLevel | undefined {
  const { radius } = level.plan;
  const { perColumn } = survey.plane;
  if (survey.speed < 4 * radius) return undefined;
  const rows = rowsNeeded(context, survey, stripes, level, shape.rowSpan);
  const step = Math.min(
    MAX_STEP,
    level.stripeStep / stripes.missPerColumn,
    (MAX_RADII_PER_STEP * radius) / perColumn,
    1 / weightSteps(context, survey, { radius, sStep: level.sStep }, [0, 1, perColumn]),
  );
  if (rows > MAX_TABLE_ROWS || (shape.columnSpan + 2) * Math.ceil(1 / step) > MAX_ENTRIES) return undefined;
  const width = Math.min(shape.columnSpan, (2 * radius) / stripes.missPerColumn);
  const direct = (shape.rowSpan / Math.max(1, level.rowStep)) * (width / Math.max(1, level.columnStep) + ROW_COST);
  return 1.5 * rows * (width / step + ROW_COST) < direct ? { level, rows, step } : undefined;
}

export class StripeTable {
  private readonly members: TableLevel[] = [];
  private readonly shape: GridShape;
  /** The table's entries for each column, once it is refined. */
  private readonly phases: number;
  private grid?: RayGrid;

  /** A table for `rows` rows of the box from `top`, of those levels that suit it. */
  constructor(
    private readonly context: RayContext,
    private readonly sections: CrossSections,
    private readonly survey: Survey,
    stripes: Stripes,
    levels: readonly LevelMethod[],
    private readonly top: number,
    private readonly rows: number,
  ) {
    const shape = tableShape(sections, stripes, top, rows);
    let [count, finest] = [1, 1];
    for (const level of levels) {
      const member = rows >= MIN_ROWS && tableLevel(context, survey, stripes, shape, level);
      if (!member) continue;
      this.members.push(member);
      count = Math.max(count, member.rows);
      finest = Math.min(finest, member.step);
    }
    const rowPositions: number[] = [];
    for (let k = 0; k < count; k++) {
      rowPositions.push(count > 1 ? (-shape.rowSpan / 2) * Math.cos((Math.PI * k) / (count - 1)) : 0);
    }
    this.shape = { ...shape, rowPositions };
    this.phases = Math.ceil(1 / finest);
  }

  /** Sums the striations that touch neither end, and returns the levels with only the others left in them. */
  take(levels: readonly LevelMethod[]): LevelMethod[] {
    const { context, sections, members } = this;
    if (members.length === 0) return [...levels];
    const ends = new RayEnds(context.kernel, sections, this.shape);
    let step = Infinity;
    return levels.map((level) => {
      const member = members.find((each) => each.level === level);
      if (!member) return level;
      step = Math.min(step, 2 ** Math.max(0, Math.floor(Math.log2(member.step * this.phases))) / this.phases);
      const reach = level.plan.radius + (PADDING + 1) * step * this.survey.plane.perColumn;
      const [whole, rest]: Batch[][] = [[], []];
      for (const batch of level.batches) {
        const border = ends.separate(batch, reach);
        if (border > batch.start) whole.push({ segment: batch.segment, start: batch.start, end: border });
        if (border < batch.end) rest.push({ segment: batch.segment, start: border, end: batch.end });
      }
      if (whole.length === 0) return level;
      this.grid ??= new RayGrid(context.kernel, context.kernel.tableBuffers, this.shape, 1, step);
      this.grid.refineTo(1, step);
      this.grid.select();
      addBatches(context, sections, level, whole);
      return { ...level, batches: rest };
    });
  }

  /** Interpolates the table onto the box's rays, whose grid must be fully refined. */
  addTo(samples: RayGrid): void {
    const { grid, phases, shape } = this;
    if (!grid) return;
    const { wasm, f64, tableRows } = this.context.kernel;
    grid.refineTo(1, 1 / phases);
    const runBytes = 4 * (Math.ceil(grid.columns / phases) + 4);
    shape.rowPositions!.forEach((position, k, all) => {
      wasm.splitPhases(
        grid.address + k * grid.rowBytes,
        grid.columns,
        phases,
        grid.spare + k * phases * runBytes,
        runBytes,
      );
      f64[tableRows / 8 + 2 * k] = position;
      f64[tableRows / 8 + 2 * k + 1] = all.reduce(
        (factor, other, n) => (n === k ? factor : factor / (position - other)),
        1,
      );
    });
    const { columns } = this.sections;
    const start = PADDING + ((shape.columnSpan - (columns - 1)) / 2) * phases;
    const target = samples.sampleRow(this.top);
    const perRow = -shape.shear * phases;
    wasm.addTable(grid.spare, grid.rows, phases, runBytes, start, perRow, target, samples.rowBytes, this.rows, columns);
  }
}
