import type { Box } from '../arrays/quantity.js';
import { StriationList } from '../medium/placement.js';
import type { SearchRegion } from '../medium/search-region.js';
import { boxRegion } from './box-region.js';
import { enterTile, loadSheet, loadWeights } from './coordinate-arrays.js';
import { SHEET } from './kernel.js';
import { addLevel, type BlockSampler, frameRegion, type SamplingContext, type Tile } from './tile.js';

/** Every tile scans the block's list. Past this many in a level, gathering for each tile is quicker. */
const MAX_PER_BLOCK = 768;
const NO_SPANS: readonly number[] = [];
const resident = new StriationList();

/** Electron density on the tiles of one block. */
export class DensitySampler implements BlockSampler {
  readonly narrow: boolean;
  private readonly weighted: boolean;
  /** Float32 tiles go through the leaves; single rows and float64 are summed sample by sample. */
  private readonly leaves: boolean;
  private readonly tileLevels: number[] = [];

  constructor(
    private readonly context: SamplingContext,
    block: Box,
  ) {
    const { job, kernel, placement } = context;
    this.leaves = job.arithmetic === 'float32' && job.tile[0] > 1;
    this.weighted = job.population.length !== undefined || job.background !== undefined;
    this.narrow = this.leaves && !this.weighted;
    const region = boxRegion(context, block);
    resident.count = 0;
    for (const [level, { amplitude }] of job.population.levels.entries()) {
      if (amplitude === 0) continue;
      if (region && placement.cost(level, region) <= MAX_PER_BLOCK) placement.collect(level, region, resident);
      else this.tileLevels.push(level);
    }
    kernel.keep(resident);
    if (job.map.chebyshev) return;
    // Straight lines give every tile the same coordinates about its corner.
    const [, row, column] = job.map.lattice.steps;
    kernel.wasm.setTile(job.tile[0], job.tile[1], job.tile[1], 0, 0);
    kernel.wasm.setLinearFrame(row[0], row[1], column[0], column[1]);
    if (this.leaves) kernel.wasm.prepareDensity(false);
  }

  sampleTile(tile: Tile): void {
    const { kernel } = this.context;
    const { wasm } = kernel;
    const [originU, originV] = this.locate(tile);
    const add = this.leaves ? wasm.addDensity : wasm.addPreciseDensity;
    if (this.leaves) wasm.beginDensity();
    else wasm.clearSum();
    add(kernel.resident, resident.count);
    if (this.tileLevels.length > 0) {
      const region = frameRegion(kernel, tile, originU, originV);
      const sampleRegion = (i: number, j: number): SearchRegion => {
        const at = kernel.sheets / 8 + i * tile.stride + j;
        return { u: originU + kernel.f64[at], v: originV + kernel.f64[at + SHEET.v / 8], spans: NO_SPANS, margin: 0 };
      };
      for (const level of this.tileLevels) addLevel(this.context, level, tile, region, sampleRegion, add);
    }
    if (this.leaves) wasm.endDensity();
    if (this.weighted) this.weigh(tile);
  }

  /** Puts the tile's coordinates in the first sheet, and returns the origin that they are measured from. */
  private locate(tile: Tile): [number, number] {
    const { job, kernel } = this.context;
    const origin = enterTile(this.context, tile);
    loadSheet(this.context, kernel.sheets, tile.plane, tile);
    if (job.map.chebyshev) {
      kernel.wasm.fitFrame(kernel.sheets);
      if (this.leaves) kernel.wasm.prepareDensity(true);
    }
    return origin;
  }

  private weigh(tile: Tile): void {
    const { job, kernel } = this.context;
    if (this.leaves) kernel.wasm.widenSum();
    if (job.population.length !== undefined) kernel.wasm.taperSum(job.population.length);
    if (!job.background) return;
    // The background density stays in the scratch array, for the totals.
    loadWeights(this.context, kernel.scratch, tile.plane, tile, 1);
    const { weightPerDensity } = job.background;
    if (weightPerDensity === undefined) return;
    const [sum, density] = [kernel.sum / 8, kernel.scratch / 8];
    for (let k = 0; k < tile.rows * tile.stride; k++) kernel.f64[sum + k] *= kernel.f64[density + k] * weightPerDensity;
  }
}
