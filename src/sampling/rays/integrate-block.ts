import type { Precision } from '../../arrays/quantity.js';
import type { Rectangle } from '../envelope-nodes.js';
import { addEnvelopeTec } from '../envelope-tec.js';
import type { Address, Kernel, Values } from '../kernel.js';
import { isExact, type RayBox, type RayContext } from './context.js';
import { type BoxSums, integrateBox } from './integrate-box.js';
import { probedPeak } from './probed-peak.js';
import { weightTableFor } from './weight-table.js';

/** Puts a box's sums in their place in a block, or adds them if an earlier part of the path is there already. */
function place(kernel: Kernel, sums: BoxSums, block: Rectangle, target: Values, isFirst: boolean): void {
  const { box, grid, isTransposed } = sums;
  const size = target.isFloat64 ? 8 : 4;
  const corner: Address = target.address + size * ((box.row - block.row) * block.columns + box.column - block.column);
  const [rows, columns] = isTransposed ? [box.columns, box.rows] : [box.rows, box.columns];
  if (grid && isFirst && !sums.isFloat64 && !target.isFloat64 && columns % 4 === 0 && !(isTransposed && rows % 4)) {
    const copy = isTransposed ? kernel.wasm.transposeRows : kernel.wasm.copyRows;
    return copy(grid.sampleRow(0), grid.rowBytes, rows, columns, corner, 4 * block.columns);
  }
  const from = sums.isFloat64 ? kernel.f64 : kernel.f32;
  const to = target.isFloat64 ? kernel.f64 : kernel.f32;
  const [perRow, perColumn] = isTransposed ? [1, block.columns] : [block.columns, 1];
  for (let i = 0; i < rows; i++) {
    const source = grid ? grid.sampleRow(i) / from.BYTES_PER_ELEMENT : 0;
    for (let j = 0, at = corner / size + i * perRow; j < columns; j++, at += perColumn) {
      to[at] = (isFirst ? 0 : to[at]) + (grid ? from[source + j] : 0);
    }
  }
}

/**
 * The TEC (m-2) of one layer on a rectangle of rays, which is up to 256 by 1,024 unless it is one row.
 * It is left in the kernel's memory, as `stored` or in float64. The context's precision is that of the arithmetic.
 */
export function integrateBlock(
  given: Omit<RayContext, 'weights' | 'knownPeak'>,
  layer: number,
  block: Rectangle,
  stored: Precision,
): Values {
  const { kernel, placement, bundle, shift, precision } = given;
  // Every context has its keys in one order, so that V8 need not compile the steps again.
  const context = {
    kernel,
    placement,
    bundle,
    shift,
    precision,
    weights: weightTableFor(kernel, bundle),
    knownPeak: 0,
  };
  kernel.wasm.setWeighting(placement.population.length ?? Infinity, bundle.scaling !== undefined);
  const [{ envelope }, background] = [placement, bundle.background ?? bundle.scaling?.config];
  const smooth = envelope &&
    background && { envelope, background, map: bundle.map, shift, precision, isExact: isExact(bundle) };
  context.knownPeak = probedPeak(context, smooth, layer);
  const wide = { address: kernel.values, isFloat64: true };
  const target = precision === 'float64' ? wide : { address: kernel.float32Values, isFloat64: false };
  const from = layer - 0.5;
  const waiting: RayBox[] = [{ ...block, from, to: layer + 0.5 }];
  for (let box = waiting.pop(); box; box = waiting.pop()) {
    const result = integrateBox(context, box);
    if (Array.isArray(result)) waiting.push(...result.reverse());
    else place(kernel, result, block, target, box.from === from);
  }

  const result = stored === 'float64' ? wide : target;
  if (result !== target) kernel.wasm.promote(target.address, block.rows * block.columns, wide.address);
  if (!smooth) return result;
  const values = result.isFloat64 ? kernel.f64 : kernel.f32;
  const samples = { values, offset: result.address / values.BYTES_PER_ELEMENT, stride: block.columns };
  addEnvelopeTec(smooth, layer, block, samples);
  return result;
}
