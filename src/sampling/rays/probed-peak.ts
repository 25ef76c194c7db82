// Under an envelope, a box may be far fainter than the rest of its layer. Errors are bounded by the layer's peak, so a
// few rays from all over it can spare such a box the slow, exact sums.
import { peakDensityOf } from '../../medium/background.js';
import { valueAt } from '../../numerics/piecewise-chebyshev.js';
import type { EnvelopeRays } from '../envelope-ray.js';
import { envelopeTecOf } from '../envelope-tec.js';
import { COMPONENT } from '../ray-bundle.js';
import type { RayContext } from './context.js';
import { integrateBox } from './integrate-box.js';

/** On fewer rays than this, the probes would cost more than they save. */
const MIN_RAYS = 2 ** 19;
const SHARES = [0, 0.5, 1];

function tecOfRay(context: RayContext, layer: number, row: number, column: number): number {
  const sums = integrateBox(context, { row, column, rows: 1, columns: 1, from: layer - 0.5, to: layer + 0.5 });
  if (Array.isArray(sums) || !sums.grid) return 0;
  const values = sums.isFloat64 ? context.kernel.f64 : context.kernel.f32;
  return values[sums.grid.sampleRow(0) / values.BYTES_PER_ELEMENT];
}

/** Striations that change the TEC by more than half of N0 · b do so on some rays and not on others. */
const SURE_SHARE = 0.5;
/** As a share of the background's peak. A fainter N0 · b may say little of the layer's peak. */
const MIN_SMOOTH = 0.01;

function probe(context: RayContext, smooth: EnvelopeRays | undefined, layer: number): number {
  const [rows, columns] = context.bundle.shape;
  const largestOf = (tecOf: (row: number, column: number) => number): number =>
    Math.max(
      ...SHARES.flatMap((i) =>
        SHARES.map((j) => Math.abs(tecOf(Math.round(i * (rows - 1)), Math.round(j * (columns - 1))))),
      ),
    );
  const smoothPeak = smooth ? SURE_SHARE * largestOf((row, column) => envelopeTecOf(smooth, layer, row, column)) : 0;
  const length = valueAt(context.bundle.map, COMPONENT.layerLength, [layer, 0, 0]);
  if (smooth && smoothPeak > MIN_SMOOTH * peakDensityOf(smooth.background) * length) return smoothPeak;
  return Math.max(
    smoothPeak,
    largestOf((row, column) => tecOfRay(context, layer, row, column)),
  );
}

let last: { context: RayContext; peaks: Map<string, number> } | undefined;
const MAX_KEPT = 256;

/** A TEC that a layer is all but sure to reach on some ray, m-2. It does not depend on the block. */
export function probedPeak(context: RayContext, smooth: EnvelopeRays | undefined, layer: number): number {
  const { bundle, placement, shift } = context;
  if (!placement.envelope || bundle.shape[0] * bundle.shape[1] < MIN_RAYS) return 0;
  if (last?.context.bundle !== bundle || last.context.placement !== placement || last.peaks.size > MAX_KEPT) {
    last = { context, peaks: new Map() };
  }
  const key = [layer, context.precision, ...shift].join();
  if (!last.peaks.has(key)) last.peaks.set(key, probe(context, smooth, layer));
  return last.peaks.get(key)!;
}
