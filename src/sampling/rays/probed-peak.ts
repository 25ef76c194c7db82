// Under an envelope, a box may be far fainter than the rest of its layer. Errors are bounded by the layer's peak, so a
// few rays from all over it can spare such a box the slow, exact sums.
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

let last: { context: RayContext; key: string; peak: number } | undefined;

/** A lower bound on the largest TEC that the striations give in a layer, m-2. It does not depend on the block. */
export function probedPeak(context: RayContext, layer: number): number {
  const { bundle, placement, shift } = context;
  const [rows, columns] = bundle.shape;
  if (!placement.envelope || rows * columns < MIN_RAYS) return 0;
  const key = [layer, context.precision, ...shift].join();
  if (last?.key !== key || last.context.bundle !== bundle || last.context.placement !== placement) {
    const probes = SHARES.flatMap((i) =>
      SHARES.map((j) => tecOfRay(context, layer, Math.round(i * (rows - 1)), Math.round(j * (columns - 1)))),
    );
    last = { context, key, peak: Math.max(...probes.map(Math.abs)) };
  }
  return last.peak;
}
