// When a box of rays must be cut into smaller ones, or is quicker so.
import type { SearchRegion } from '../../medium/search-region.js';
import { COMPONENT } from '../ray-bundle.js';
import type { RayBox, RayContext } from './context.js';
import { type CrossSections, I, INTERVALS, J, V } from './cross-sections.js';
import { HEIGHT_TOLERANCE, type LevelPlan, S_TOLERANCE } from './level-plans.js';
import type { Survey } from './survey.js';
import { stripesToTabulate } from './table-plan.js';

/** The axes of a box, as in a bundle's map. */
export const [ALONG, ROWS, COLUMNS] = [0, 1, 2];
/** What it costs to set up a box, in striations looked at. */
const BOX_COST = 1500;
/** Bounds the memory of one box's list. */
const MAX_STRIATIONS = 2 ** 19;
const LENGTH_TOLERANCE = 1e-5;
/** Of a block that is not widened, in rays. */
const USUAL_SIDE = 256;

export const isWide = ({ rows, columns }: RayBox): boolean =>
  Math.min(rows, columns) > 1 && Math.max(rows, columns) > USUAL_SIDE;

/** Cuts a box at an index, or at a position along its rays. */
export function cutAt(box: RayBox, axis: number, at: number): RayBox[] {
  if (axis === ALONG) return [{ ...box, to: at }, { ...box, from: at }]; // prettier-ignore
  const [start, size] = axis === ROWS ? (['row', 'rows'] as const) : (['column', 'columns'] as const);
  return [
    { ...box, [size]: at - box[start] },
    { ...box, [start]: at, [size]: box[start] + box[size] - at },
  ];
}

export function halve(box: RayBox, axis: number): RayBox[] {
  const middles = [(box.from + box.to) / 2, box.row + (box.rows >> 1), box.column + (box.columns >> 1)];
  return cutAt(box, axis, middles[axis]);
}

function singles(box: RayBox, axis: number): RayBox[] {
  return axis === ROWS
    ? Array.from({ length: box.rows }, (_, i) => ({ ...box, row: box.row + i, rows: 1 }))
    : Array.from({ length: box.columns }, (_, j) => ({ ...box, column: box.column + j, columns: 1 }));
}

/** Half the box's extent in (u, v) down its own rows, and along its columns, m. */
export function halfExtents({ box, isTransposed }: CrossSections, { plane }: Survey): [number, number] {
  const [perRow, perColumn] = isTransposed ? [plane.perColumn, plane.perRow] : [plane.perRow, plane.perColumn];
  return [(perRow * (box.rows - 1)) / 2, (perColumn * (box.columns - 1)) / 2];
}

/** Halves a wide box, unless its long side crosses stripes that tables can follow. Only then does its width pay. */
export function splitForWidth(sections: CrossSections, survey: Survey): RayBox[] | undefined {
  const { box } = sections;
  if (!isWide(box) || (sections.rows <= USUAL_SIDE && stripesToTabulate(sections, survey))) return undefined;
  return halve(box, box.rows > box.columns ? ROWS : COLUMNS);
}

/** Halves a box over which the map is not a cubic. */
export function splitForMap(
  { placement, weights }: RayContext,
  { box, errors }: CrossSections,
  survey: Survey,
  plans: readonly LevelPlan[],
): RayBox[] | undefined {
  const across = plans.reduce((least, plan) => Math.min(least, plan.allowedError / 2), Infinity);
  const [inRows, inColumns] = errors.map((error) =>
    Math.max(
      (error[COMPONENT.u] + error[COMPONENT.v]) / across,
      error[COMPONENT.s] / (S_TOLERANCE * (placement.population.length ?? 1)),
      (error[COMPONENT.layerLength] * (box.to - box.from)) / (LENGTH_TOLERANCE * survey.length),
      error[COMPONENT.height] / (HEIGHT_TOLERANCE * (weights?.linearStep ?? 1)),
    ),
  );
  return inRows + inColumns > 1 ? halve(box, inRows > inColumns ? ROWS : COLUMNS) : undefined;
}

/** Cuts a box that holds too many striations, or whose rays lie so far apart that most striations fall between them. */
export function splitForCost(
  { placement, kernel: { f64 } }: RayContext,
  { box, isTransposed }: CrossSections,
  { places }: Survey,
  plans: readonly LevelPlan[],
): RayBox[] | undefined {
  const [start, middle, end] = [places[0], places[INTERVALS / 2], places[INTERVALS]];
  const [row, column] = isTransposed ? [middle + J, middle + I] : [middle + I, middle + J];
  const costOf = (along: number, rows: number, columns: number): number => {
    const [i, j] = [(rows * (box.rows - 1)) / 2, (columns * (box.columns - 1)) / 2];
    const path = [(along * (f64[end] - f64[start])) / 2, (along * (f64[end + V] - f64[start + V])) / 2];
    const spans = [...path, i * f64[row], i * f64[row + V], j * f64[column], j * f64[column + V]];
    const region: SearchRegion = { u: 0, v: 0, spans, margin: 0 };
    return plans.reduce((sum, { index }) => sum + placement.cost(index, region), BOX_COST);
  };
  const whole = costOf(1, 1, 1);
  if (whole < 4 * BOX_COST) return undefined;
  const [byRows, byColumns] = [box.rows * costOf(1, 0, 1), box.columns * costOf(1, 1, 0)];
  if (Math.min(byRows, byColumns, box.rows * box.columns * costOf(1, 0, 0)) < whole / 2) {
    return singles(box, box.rows > 1 && (byRows < byColumns || box.columns === 1) ? ROWS : COLUMNS);
  }
  if (whole < MAX_STRIATIONS) return undefined;
  const halves = [costOf(0.5, 1, 1), costOf(1, 0.5, 1), costOf(1, 1, 0.5)];
  const least = Math.min(...halves);
  // Striations that are wider than the box do not grow fewer as it shrinks.
  return least < 0.7 * whole ? halve(box, halves.indexOf(least)) : undefined;
}
