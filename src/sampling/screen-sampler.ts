import type { Box } from '../arrays/quantity.js';
import type { Values } from './kernel.js';
import { integrateBlock } from './rays/integrate-block.js';
import { type BlockSampler, fillFromChebyshev, type SamplingContext, tilesOf } from './tile.js';

/** TEC on one block of one layer. */
export class ScreenSampler implements BlockSampler {
  constructor(
    private readonly context: SamplingContext,
    private readonly block: Box,
  ) {}

  samplePlane(layer: number): Values {
    const { job, kernel, placement, shift } = this.context;
    const [[, , row, column], [, , rows, columns]] = [this.block.start, this.block.shape];
    const rays = { kernel, placement, shift, bundle: job.screen!.bundle, precision: job.arithmetic };
    const values = integrateBlock(rays, layer, { row, column, rows, columns }, job.precision);
    if (!job.background?.tec) return values;
    const size = values.isFloat64 ? 8 : 4;
    for (const tile of tilesOf(job, this.block, layer)) {
      kernel.wasm.setTile(tile.rows, tile.columns, tile.stride, 0, 0);
      fillFromChebyshev(kernel, job.background.tec, 0, tile, [kernel.scratch], layer);
      const corner = size * ((tile.row - row) * columns + tile.column - column);
      kernel.wasm.addTile(kernel.scratch, size, values.address + corner, kernel.totals + corner, columns);
    }
    return values;
  }
}
