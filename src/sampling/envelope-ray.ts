// The integral of an envelope's smooth term, N0(height) · b(u, v), along one ray of a bundle.
import type { Precision } from '../arrays/quantity.js';
import type { BackgroundConfig } from '../medium/background.js';
import type { Envelope } from '../medium/envelope.js';
import { emptyLine, type LocalEnvelope, type QuadratureLimits } from '../medium/envelopes/local-envelope.js';
import { LINE_TERMS } from '../medium/kernels/constants.js';
import {
  MAX_TERMS,
  type Patch,
  patchAt,
  type PiecewiseChebyshev,
  positionIn,
} from '../numerics/piecewise-chebyshev.js';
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
  /** True for parallel rays in parallel field lines, whose TEC is held to the tightest bounds. */
  readonly isExact: boolean;
}

const [inRows, inColumns, lengths] = [0, 1, 2].map(() => new Float64Array(MAX_TERMS));
const line = emptyLine();

function fillPolynomials(values: Float64Array, count: number, x: number): void {
  for (let k = 0; k < count; k++) values[k] = k < 2 ? (k === 0 ? 1 : x) : 2 * x * values[k - 1] - values[k - 2];
}

/** A patch summed over its rows, as [component][term along the ray][column term]. Rays mostly come row by row. */
const section = { patch: undefined as Patch | undefined, row: NaN, series: new Float64Array(5 * MAX_TERMS ** 2) };

function sumOverRows(patch: Patch, row: number): void {
  const { terms, coefficients } = patch;
  const { series } = section;
  const rows = terms[1];
  const columns = terms[2];
  fillPolynomials(inRows, rows, positionIn(patch, 1, row));
  series.fill(0, 0, coefficients.length / rows);
  for (let at = 0, start = 0; at < coefficients.length; start += columns) {
    for (let b = 0; b < rows; b++) {
      for (let c = 0; c < columns; c++) series[start + c] += coefficients[at++] * inRows[b];
    }
  }
  section.patch = patch;
  section.row = row;
}

/** Sums a component of the section over the columns, which leaves a series along the ray. */
function fillSeries({ terms }: Patch, component: number, series: Float64Array, start: number): void {
  for (let a = 0, at = component * terms[0] * terms[2]; a < terms[0]; a++) {
    let sum = 0;
    for (let c = 0; c < terms[2]; c++) sum += section.series[at++] * inColumns[c];
    series[start + a] = sum;
  }
}

/** ∫ N0 · b dl over one layer of a ray, in m-2. */
export function integrateAlongRay(
  { background, map, shift }: EnvelopeRays,
  local: LocalEnvelope,
  layer: number,
  row: number,
  column: number,
  limits: QuadratureLimits,
): number {
  let tec = 0;
  for (let from = layer - 0.5; from < layer + 0.5;) {
    const patch = patchAt(map, [from, row, column]);
    const to = Math.min(layer + 0.5, patch.upper[0]);
    if (section.patch !== patch || section.row !== row) sumOverRows(patch, row);
    fillPolynomials(inColumns, patch.terms[2], positionIn(patch, 2, column));
    fillSeries(patch, COMPONENT.u, line.series, 0);
    fillSeries(patch, COMPONENT.v, line.series, LINE_TERMS);
    fillSeries(patch, COMPONENT.height, line.series, 2 * LINE_TERMS);
    // The length of a layer is the same all along a ray, so it is the first term of its series.
    fillSeries(patch, COMPONENT.layerLength, lengths, 0);
    line.series[0] -= shift[0];
    line.series[LINE_TERMS] -= shift[1];
    line.terms = patch.terms[0];
    line.from = positionIn(patch, 0, from);
    line.to = positionIn(patch, 0, to);
    tec += (lengths[0] * local.integrate(background, line, limits) * (patch.upper[0] - patch.lower[0])) / 2;
    from = to;
  }
  return tec;
}
