// The integral of an envelope's smooth term, N0(height) · b(u, v), along single rays of a bundle.
import { type BackgroundConfig, backgroundProfile } from '../medium/background.js';
import type { Envelope } from '../medium/envelope.js';
import { type AtPoints, MAX_POINTS, Points } from '../medium/envelopes/points.js';
import { integrateAdaptively } from '../numerics/adaptive-quadrature.js';
import { LineSection } from '../numerics/line-section.js';
import { type PiecewiseChebyshev, valueAt } from '../numerics/piecewise-chebyshev.js';
import type { Precision } from '../arrays/quantity.js';
import type { Vector3 } from '../numerics/vector.js';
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

/** The longest first panel of a ray's quadrature in a tabulated background, in metres of height. */
const TABLE_PANEL = 20e3;
const MAX_PANELS = 4096;

const points = new Points();
const [heights, changes] = [new Float64Array(MAX_POINTS), new Float64Array(MAX_POINTS)];

/** The largest change of a coordinate from the middle of a ray to one of its ends, doubled. */
const travel = (values: Float64Array): number =>
  2 * Math.max(Math.abs(values[0] - values[1]), Math.abs(values[2] - values[1]));

/** The rays of one layer. */
export class LayerRays {
  /** The background's largest density, m-3. */
  readonly peakDensity: number;
  private readonly heightScale: number;
  private readonly densityAt: (height: number) => number;
  private readonly section: LineSection;
  /** The rays' start, middle and end. */
  readonly planes: Float64Array;

  constructor(
    private readonly rays: EnvelopeRays,
    layer: number,
  ) {
    const { background, map } = rays;
    const isTable = background.kind === 'table';
    this.peakDensity = isTable ? background.densities.reduce((a, b) => Math.max(a, b)) : background.peakDensity;
    this.heightScale = isTable ? TABLE_PANEL : 3 * background.scaleHeight;
    this.densityAt = backgroundProfile(background);
    this.section = new LineSection(map, [COMPONENT.u, COMPONENT.v, COMPONENT.height]);
    this.planes = Float64Array.of(layer - 0.5, layer, layer + 0.5);
  }

  /** Fills `points` and `heights` at some planes of the present ray. */
  private locate(planes: Float64Array, count: number): void {
    const { shift } = this.rays;
    this.section.fill(planes, count, points.first, points.second, heights);
    for (let k = 0; k < count; k++) {
      points.first[k] -= shift[0];
      points.second[k] -= shift[1];
    }
    points.count = count;
  }

  /** The pattern's (u, v) at the start, the middle and the end of a ray. They hold until the next call. */
  pointsOn(row: number, column: number): Points {
    this.section.moveTo(row, column);
    this.locate(this.planes, 3);
    return points;
  }

  lengthAt(row: number, column: number): number {
    return valueAt(this.rays.map, COMPONENT.layerLength, [this.planes[1], row, column]);
  }

  /** Replaces planes of the present ray by N0 · b there. */
  private fillTerm(changesAt: AtPoints, planes: Float64Array, count: number): void {
    this.locate(planes, count);
    changesAt(points, changes);
    for (let k = 0; k < count; k++) planes[k] = changes[k] === 0 ? 0 : changes[k] * this.densityAt(heights[k]);
  }

  /**
   * ∫ N0 · b dl in m-2, to a share of its size. Where N0 · b is under `faint` times the densest of the ray's ends and
   * middle, or under a thousandth of the background's peak, the error may be that share of those.
   */
  tecOf(changesAt: AtPoints, row: number, column: number, tolerance: number, faint: number): number {
    const { first, second } = this.pointsOn(row, column);
    // The first panels are too short for a bubble or the layer to hide between their nodes.
    const across = Math.hypot(travel(first), travel(second)) / (6 * this.rays.envelope.scale);
    const panels = Math.min(MAX_PANELS, Math.ceil(Math.max(across, travel(heights) / this.heightScale, 1)));
    const densest = Math.max(this.densityAt(heights[0]), this.densityAt(heights[1]), this.densityAt(heights[2]));
    const limits = { panels, tolerance, negligible: faint > 0 ? faint * densest : 1e-3 * this.peakDensity };
    const term = (planes: Float64Array, count: number): void => this.fillTerm(changesAt, planes, count);
    return this.lengthAt(row, column) * integrateAdaptively(term, this.planes[0], this.planes[2], limits);
  }
}
