// Which levels go on tables of stripes, and how many tables and rows those need.
import { type LevelMethod, MAX_STEP, weightSteps } from './level-methods.js';
import { isExact, type RayContext } from './context.js';
import type { CrossSections } from './cross-sections.js';
import { type GridShape, PADDING } from './ray-grid.js';
import type { StripeDirection, Stripes } from './stripes.js';
import type { Survey } from './survey.js';

/** Fewer rows of rays than this are not worth a table. */
const MIN_ROWS = 8;
const MAX_SHEAR = 1.5;
const MAX_GROUPS = 8;
/** The kernels take any grid with more rows than this to have them evenly spaced. */
const MAX_TABLE_ROWS = 12;
const MAX_ENTRIES = 32_768;
/** Rows in a strip. A shorter one has fewer striations that touch its ends, but the strips need more tables. */
export const STRIP_ROWS = 64;
/** A table's step is at most this many radii in (u, v), which bounds how far its padding reaches. */
const MAX_RADII_PER_STEP = 0.22;
/** In radii, how far from a table's rays a striation can be and still matter to it. */
export const TABLE_REACH = 1 + (PADDING + 1) * MAX_RADII_PER_STEP;
/** What it costs, in entries, to start a striation on a row, and to read one row of a table onto one ray. */
const ROW_COST = 24;
const READ_COST = 0.2;

export interface TablePlan {
  /** One table for each part of the path. */
  readonly groups: readonly StripeDirection[];
  readonly tableRows: number;
  /** For each level, the largest step between entries, in columns; 0 if it stays off the tables. */
  readonly steps: readonly number[];
}

/** The stripes of a box, if tables can follow them. */
export function stripesToTabulate({ rows }: CrossSections, { stripes }: Survey): Stripes | undefined {
  if (rows < MIN_ROWS || !stripes) return undefined;
  const { shear, drift } = stripes.direction;
  return Math.abs(shear) + drift / stripes.missPerColumn <= MAX_SHEAR ? stripes : undefined;
}

/** The parallelogram of rays that holds some rows of a box, and leans by `shear`. */
export function tableShape(
  sections: CrossSections,
  shear: number,
  top: number,
  rows: number,
  lean = Math.abs(shear),
): GridShape {
  const columnSpan = sections.columns - 1 + lean * (rows - 1);
  return { centre: top + (rows - sections.rows) / 2, rowSpan: rows - 1, columnSpan, shear, rowPositions: undefined };
}

/** A parallelogram that holds the tables of those rows, whichever part of the path they are for. */
export function outerShape(sections: CrossSections, stripes: Stripes, top: number, rows: number): GridShape {
  const { shear, drift } = stripes.direction;
  return tableShape(sections, shear, top, rows, Math.abs(shear) + (2 * drift) / stripes.missPerColumn);
}

/** The widest gap between n Lobatto points is at most sin(π / 2(n − 1)) of their span. */
const lobattoCount = (gap: number, span: number): number =>
  Math.max(3, 1 + Math.ceil(Math.PI / 2 / Math.asin(Math.min(1, gap / span))));

/** What a level asks of a table, and what its striations cost on one row of it, and without it. */
interface Demand {
  readonly level: LevelMethod;
  readonly step: number;
  /** The steps of its weights that pass in one row along the stripes. */
  readonly weightRate: number;
  readonly rowCost: number;
  readonly otherCost: number;
}

const rowsNeeded = (level: LevelMethod, weightRate: number, drift: number, span: number): number =>
  lobattoCount(1 / Math.max(weightRate, drift / level.driftStep), span);

function demandOf(
  context: RayContext,
  survey: Survey,
  shape: GridShape,
  level: LevelMethod,
  isStraight: boolean,
): Demand {
  const { radius } = level.plan;
  const { perColumn } = survey.plane;
  const { direction, missPerColumn } = survey.stripes!;
  const lean = Math.abs(direction.shear);
  const step = Math.min(
    MAX_STEP,
    level.stripeStep / missPerColumn,
    (MAX_RADII_PER_STEP * radius) / perColumn,
    1 / weightSteps(context, survey, radius, level.sStep, 0, 1),
  );
  const weightRate = weightSteps(context, survey, radius, level.sStep, 1, lean);
  const width = Math.min(shape.columnSpan, (2 * radius) / missPerColumn);
  let count = 0;
  for (const batch of level.batches) count += batch.end - batch.start;
  const suits = survey.speed > 4 * radius && (shape.columnSpan + 2) * Math.ceil(1 / step) <= MAX_ENTRIES;
  const rowCost = suits ? count * (width / step + ROW_COST) : Infinity;
  let otherCost = count * (shape.rowSpan / level.rowStep) * (width / level.columnStep + ROW_COST);
  if (!isStraight && shape.rowSpan > STRIP_ROWS && level.isFine) {
    const inStrips = rowsNeeded(level, weightRate, direction.drift, STRIP_ROWS);
    if (inStrips <= MAX_TABLE_ROWS) otherCost = Math.min(otherCost, (rowCost * inStrips * shape.rowSpan) / STRIP_ROWS);
  }
  return { level, step, weightRate, rowCost, otherCost };
}

/** The rows that each level needs on tables of these directions. */
function rowsForLevels(demands: Demand[], groups: StripeDirection[], span: number, isStraight: boolean): number[] {
  let drift = 0;
  for (let k = 0; k < groups.length; k++) drift = Math.max(drift, groups[k].drift);
  const needs: number[] = [];
  for (let k = 0; k < demands.length; k++) {
    needs.push(isStraight ? 1 : rowsNeeded(demands[k].level, demands[k].weightRate, drift, span));
  }
  return needs;
}

const savingOf = ({ otherCost, rowCost }: Demand, need: number, tableRows: number): number =>
  need > tableRows ? 0 : Math.max(0, otherCost - tableRows * rowCost);

/** The number of rows that saves the most, when each costs `readCost` to read. */
function bestRows(demands: Demand[], needs: number[], readCost: number): { tableRows: number; saving: number } {
  let tableRows = 0;
  let largest = 0;
  for (let k = 0; k < needs.length; k++) {
    if (needs[k] > MAX_TABLE_ROWS || (k > 0 && needs[k] === needs[k - 1])) continue;
    let saving = -needs[k] * readCost;
    for (let n = 0; n < needs.length; n++) saving += savingOf(demands[n], needs[n], needs[k]);
    if (!(saving > largest)) continue;
    largest = saving;
    tableRows = needs[k];
  }
  return { tableRows, saving: largest };
}

/** A lower bound on how far a ray moves in (u, v) for each row along a stripe, m. */
const alongStripes = ({ plane, stripes }: Survey): number =>
  Math.abs(plane.perRow - Math.abs(stripes!.direction.shear) * plane.perColumn);

/** The cheapest tables for a parallelogram of rays, unless none is as quick as adding the striations in other ways. */
export function planTables(
  context: RayContext,
  survey: Survey,
  shape: GridShape,
  levels: readonly LevelMethod[],
): TablePlan | undefined {
  // A stripe that is shorter than the table has an end in it.
  const slide = shape.rowSpan * alongStripes(survey);
  if (shape.rowSpan + 1 < MIN_ROWS || slide > survey.plane.perPath) return undefined;
  const isStraight = isExact(context.bundle) && context.placement.population.length === undefined;
  // Arrays are filled by loops here, since those that `map` makes change their type when V8 compiles the caller.
  const demands: Demand[] = [];
  let stake = 0;
  for (let k = 0; k < levels.length; k++) {
    demands.push(demandOf(context, survey, shape, levels[k], isStraight));
    if (demands[k].rowCost < Infinity) stake += demands[k].otherCost;
  }
  const readCost = READ_COST * shape.rowSpan * shape.columnSpan;
  let best: TablePlan | undefined;
  let largestSaving = 0;
  for (let count = 1; count <= MAX_GROUPS; count *= 2) {
    const groups = survey.stripes!.inGroups(count);
    const needs = rowsForLevels(demands, groups, shape.rowSpan, isStraight);
    const { tableRows, saving } = bestRows(demands, needs, count * readCost);
    if (saving > largestSaving) {
      largestSaving = saving;
      const steps: number[] = [];
      for (let k = 0; k < needs.length; k++)
        steps.push(savingOf(demands[k], needs[k], tableRows) > 0 ? demands[k].step : 0);
      best = { groups, tableRows, steps };
    }
    // Twice the tables, of three rows or more, must cost less to read than is left to save.
    if (Math.max(...needs) <= 3 || stake - largestSaving < 6 * count * readCost) break;
  }
  return best;
}
