// The TEC of an envelope's smooth term, N0(height) · b(u, v), on a block of rays.
import { peakDensityOf } from '../medium/background.js';
import { type PiecewiseChebyshev, valueAt } from '../numerics/piecewise-chebyshev.js';
import { type Fit, fitSmoothFunction, type SmoothFunction } from './envelope-interpolation.js';
import type { Rectangle, SmoothPiece } from './envelope-nodes.js';
import { type EnvelopeRays, integrateAlongRay } from './envelope-ray.js';
import { addFit, type Target } from './envelope-sums.js';
import { type PlaneMap, survey } from './envelope-survey.js';
import { COMPONENT } from './ray-bundle.js';

/**
 * The errors allowed in the interpolation between rays and in each ray's quadrature, as shares of the largest value. They
 * follow the bounds on the striations' own sum. Estimates of error can fall short at the corners of a grid or a table.
 */
function tolerancesOf({ envelope, background, precision, isExact }: EnvelopeRays): [number, number] {
  const isSmooth = envelope.isSmooth && background.kind !== 'table';
  if (!isExact) return isSmooth && background.mode === 'add' ? [2e-5, 2e-5] : [1e-4, 1e-4];
  // Following every corner to 1e-10 would take a millisecond for each ray.
  if (precision === 'float64') return isSmooth ? [2e-11, 5e-12] : [1e-7, 2e-8];
  return [3e-6, isSmooth ? 2e-6 : 1e-6];
}

/** The function, and the most times that it might rise and fall along an axis of the rectangle. */
type Term = SmoothFunction & { readonly cycles: number };

/** The longest first panel of a ray's quadrature in a tabulated background, in metres of height. */
const TABLE_PANEL = 20e3;

/** ∫ N0 · b dl, in m-2, over one layer of a rectangle of rays. Undefined if it is 0 there. */
function termOver(rays: EnvelopeRays, layer: number, block: Rectangle): Term | undefined {
  const { envelope, background, map, shift } = rays;
  const planes = [layer - 0.5, layer, layer + 0.5];
  const pointAt: PlaneMap = (...index) => [COMPONENT.u, COMPONENT.v].map((k) => valueAt(map, k, index) - shift[k]);
  const whole = survey(envelope, pointAt, planes, block);
  if (!whole) return undefined;
  const cycles = Math.max(...whole.cycles);
  const [tolerance, alongRays] = tolerancesOf(rays);
  const length = valueAt(map, COMPONENT.layerLength, [layer, block.row, block.column]);
  // On longer panels, a ray that grazes a thin wall now and then passes the quadrature's check by chance.
  const longestAcross = (rays.isExact ? 3 : 6) * envelope.resolution;
  const longestUp = background.kind === 'table' ? TABLE_PANEL : 3 * background.scaleHeight;
  const over = (area: Rectangle): SmoothPiece | undefined => {
    const found = area === block ? whole : survey(envelope, pointAt, planes, area);
    const tecOf = (row: number, column: number, largest: number): number => {
      const limits = {
        longestAcross,
        longestUp,
        tolerance: alongRays,
        negligible: largest / length,
        isStraight: rays.isExact,
      };
      return integrateAlongRay(rays, found!.values, layer, row, column, limits);
    };
    return found && { valueAt: tecOf, cycles: found.cycles };
  };
  const negligible = 1e-4 * length * peakDensityOf(background);
  // Under the tightest bounds, a table's slight corners count too. A line takes so few rays that it can afford that care.
  const hasCorners = !envelope.isSmooth || (rays.isExact && (background.kind === 'table' || block.rows === 1));
  return { over, tolerance, negligible, cycles, hasCorners };
}

/** The term's TEC on one ray, m-2. */
export function envelopeTecOf(rays: EnvelopeRays, layer: number, row: number, column: number): number {
  const ray = { row, column, rows: 1, columns: 1 };
  const term = termOver(rays, layer, ray);
  return term?.over(ray)?.valueAt(row, column, term.negligible) ?? 0;
}

/** A fine grid's blocks share one fit over a cell of this many rows and columns. A line's cells are longer. */
const [CELL, LINE_CELL] = [2048, 32_768];
/** A cell that spans more cycles than this would gain nothing from a shared fit. */
const MAX_CELL_CYCLES = 16;
const MAX_CELLS = 64;

function lastIndexOf(map: PiecewiseChebyshev, axis: number): number {
  return 'axis' in map ? lastIndexOf(map.high, axis) : map.upper[axis];
}

let kept: { rays: EnvelopeRays; cells: Map<string, { term?: Term; fit?: Fit }> } | undefined;

/** Adds the smooth term's TEC over one layer of a block of rays. */
export function addEnvelopeTec(rays: EnvelopeRays, layer: number, block: Rectangle, target: Target): void {
  const { map, envelope, background, shift, precision } = rays;
  const [rows, columns] = [lastIndexOf(map, 1) + 1, lastIndexOf(map, 2) + 1];
  const side = rows === 1 ? LINE_CELL : CELL;
  const [row, column] = [block.row - (block.row % side), block.column - (block.column % side)];
  const area = { row, column, rows: Math.min(side, rows - row), columns: Math.min(side, columns - column) };
  const isSame = kept?.rays.map === map && kept.rays.envelope === envelope && kept.rays.background === background;
  if (!kept || !isSame || kept.cells.size > MAX_CELLS) kept = { rays, cells: new Map() };
  const key = [layer, row, column, shift[0], shift[1], precision].join();
  const cell = kept.cells.get(key) ?? { term: termOver(rays, layer, area) };
  kept.cells.set(key, cell);
  const isInside = block.row + block.rows <= row + area.rows && block.column + block.columns <= column + area.columns;
  if (isInside && !cell.term) return;
  if (isInside && cell.term && cell.term.cycles <= MAX_CELL_CYCLES) {
    return addFit(cell.term, (cell.fit ??= fitSmoothFunction(cell.term, area)), block, target);
  }
  const term = termOver(rays, layer, block);
  if (term) addFit(term, fitSmoothFunction(term, block), block, target);
}
