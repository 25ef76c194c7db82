import type { Population } from '../medium/population.js';
import type { Vector3 } from '../numerics/vector.js';
import { threadKernel } from './kernel.js';
import { blockFor } from './partition.js';
import { placementFor } from './placement-cache.js';
import type { RayBundle } from './ray-bundle.js';
import { integrateBlock } from './rays/integrate-block.js';

/** One seed's striations at one time. */
export interface Realization {
  readonly population: Population;
  readonly seed: number;
  /** How far the striations have drifted, in u, v and s, m. */
  readonly shift: Vector3;
}

/**
 * The TEC perturbation (m-2) along every ray of a bundle, as [layer][row][column]: equation (3). It runs on the calling
 * thread, and overwrites `tec` if that is given.
 */
export function integrateRays(
  { population, seed, shift }: Realization,
  bundle: RayBundle,
  tec: Float64Array = new Float64Array(bundle.layers * bundle.shape[0] * bundle.shape[1]),
): Float64Array {
  const kernel = threadKernel();
  const context = { kernel, placement: placementFor(population, seed), bundle, shift, precision: 'float32' } as const;
  const [allRows, allColumns] = bundle.shape;
  const [, , height, width] = blockFor(true, [bundle.layers, allRows, allColumns]);
  for (let layer = 0; layer < bundle.layers; layer++) {
    for (let row = 0; row < allRows; row += height) {
      for (let column = 0; column < allColumns; column += width) {
        const [rows, columns] = [Math.min(height, allRows - row), Math.min(width, allColumns - column)];
        const first = integrateBlock(context, layer, { row, column, rows, columns }, 'float64').address / 8;
        for (let i = 0; i < rows; i++) {
          const values = kernel.f64.subarray(first + i * columns, first + (i + 1) * columns);
          tec.set(values, (layer * allRows + row + i) * allColumns + column);
        }
      }
    }
  }
  return tec;
}
