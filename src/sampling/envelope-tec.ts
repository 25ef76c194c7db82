// The TEC of an envelope's smooth term, N0(height) · b(u, v), along a block of rays.
import type { Precision } from '../arrays/quantity.js';
import { type BackgroundConfig, backgroundProfile } from '../medium/background.js';
import type { Envelope } from '../medium/envelope.js';
import type { EnvelopeValues } from '../medium/envelopes/parameters.js';
import { integrateAdaptively } from '../numerics/adaptive-quadrature.js';
import { sectionAlong } from '../numerics/line-section.js';
import { type PiecewiseChebyshev, valueAt } from '../numerics/piecewise-chebyshev.js';
import type { Vector3 } from '../numerics/vector.js';
import {
  type Fit,
  fitSmoothFunction,
  type Rectangle,
  type SmoothFunction,
  type SmoothPiece,
} from './envelope-interpolation.js';
import { addFit, type Target } from './envelope-sums.js';
import { type PlaneMap, survey } from './envelope-survey.js';
import { COMPONENT } from './ray-bundle.js';

/** What the smooth term needs to know of a bundle of rays. */
export interface EnvelopeRays {
  readonly envelope: Envelope;
  readonly background: BackgroundConfig;
  /** A bundle's map, with true heights. */
  readonly map: PiecewiseChebyshev;
  /** How far the pattern has drifted, m. */
  readonly shift: Vector3;
  readonly precision: Precision;
}

/**
 * As shares of the largest value. A table of heights has a corner at every row, and under a scaling background the
 * striations' own sum is good to 1e-3, so neither is worth following closely.
 */
const TOLERANCES = { loose: 1e-4, float32: 5e-6, float64: 1e-8 };
/** The longest first panel of a ray's quadrature in a tabulated background, in metres of height. */
const TABLE_PANEL = 20e3;
const MAX_PANELS = 4096;

/** The function, and the most times that it might rise and fall along an axis of the rectangle. */
type Term = SmoothFunction & { readonly cycles: number };

/** ∫ N0 · b dl, in m-2, over one layer of a rectangle of rays. Undefined if it is 0 there. */
function termOver(rays: EnvelopeRays, layer: number, block: Rectangle): Term | undefined {
  const { envelope, background, map, shift } = rays;
  const densityAt = backgroundProfile(background);
  const tolerance = TOLERANCES[background.kind === 'table' || background.mode === 'scale' ? 'loose' : rays.precision];
  const [heightScale, peak] =
    background.kind === 'table'
      ? [TABLE_PANEL, background.densities.reduce((most, density) => Math.max(most, density))]
      : [3 * background.scaleHeight, background.peakDensity];
  const [from, to] = [layer - 0.5, layer + 0.5];
  const [u, v, height] = [COMPONENT.u, COMPONENT.v, COMPONENT.height].map((component) => sectionAlong(map, component));
  const lengthAt = (row: number, column: number): number => valueAt(map, COMPONENT.layerLength, [layer, row, column]);
  const pointAt: PlaneMap = (plane, row, column) => [
    u(plane, row, column) - shift[0],
    v(plane, row, column) - shift[1],
  ];

  // A rectangle that spans whole bubbles has a large peak, so the rays that only graze one need not be followed closely.
  // Few of its rays are interpolated, so the quadrature may also use up the whole tolerance: its estimate is cautious.
  const whole = survey(envelope, pointAt, [from, layer, to], block);
  if (!whole) return undefined;
  const cycles = Math.max(...whole.cycles);
  const isWide = cycles > 4;
  const slack = isWide ? 3 : 1;

  function tecOf(values: EnvelopeValues, row: number, column: number): number {
    const along = (plane: number): number => {
      const change = values.change(u(plane, row, column) - shift[0], v(plane, row, column) - shift[1]);
      return change === 0 ? 0 : change * densityAt(height(plane, row, column));
    };
    const travel = (component: typeof u): number => {
      const middle = component(layer, row, column);
      return (
        2 * Math.max(Math.abs(component(from, row, column) - middle), Math.abs(component(to, row, column) - middle))
      );
    };
    // The first panels are too short for a bubble or the layer to hide between their nodes.
    const panels = Math.max(Math.hypot(travel(u), travel(v)) / (6 * envelope.scale), travel(height) / heightScale, 1);
    const densest = Math.max(...[from, layer, to].map((plane) => densityAt(height(plane, row, column))));
    const negligible = isWide ? 0.2 * densest : 1e-3 * peak;
    const limits = { panels: Math.min(MAX_PANELS, Math.ceil(panels)), tolerance: slack * tolerance, negligible };
    return lengthAt(row, column) * integrateAdaptively(along, from, to, limits);
  }

  const over = (area: Rectangle): SmoothPiece | undefined => {
    const found = area === block ? whole : survey(envelope, pointAt, [from, layer, to], area);
    return found && { valueAt: (row, column) => tecOf(found.values, row, column), cycles: found.cycles };
  };
  return { over, tolerance, negligible: 1e-3 * peak * lengthAt(block.row, block.column), cycles };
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
