import type { Box } from '../arrays/quantity.js';
import { StriationList } from '../medium/striation-list.js';
import type { SearchRegion } from '../medium/search-region.js';
import { boxRegion } from './box-region.js';
import { enterTile, loadCoordinates, loadBackground } from './coordinate-arrays.js';
import { addEnvelopeDensity } from './envelope-density.js';
import { OFFSET, type Values } from './kernel.js';
import { addLevel, type BlockSampler, frameRegion, type SamplingContext, type Tile, tilesOf } from './tile.js';

/** Every tile scans the block's list of striations. A level with more than this many is looked up tile by tile instead. */
const MAX_PER_BLOCK = 768;
const NO_SPANS: readonly number[] = [];
const resident = new StriationList();

/** Electron density on the tiles of one block. */
export class DensitySampler implements BlockSampler {
  private readonly isFloat32: boolean;
  private readonly weighted: boolean;
  /** A float32 tile is summed on its subtiles. A single row, and any float64 tile, is summed sample by sample. */
  private readonly usesSubtiles: boolean;
  private readonly tileLevels: number[] = [];

  constructor(
    private readonly context: SamplingContext,
    private readonly block: Box,
  ) {
    const { job, kernel, placement } = context;
    this.usesSubtiles = job.arithmetic === 'float32' && job.tile[0] > 1;
    this.weighted = job.population.length !== undefined || job.background !== undefined;
    this.isFloat32 = this.usesSubtiles && !this.weighted;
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
    if (this.usesSubtiles) kernel.wasm.prepareDensity(false);
  }

  samplePlane(plane: number): Values {
    const { job, kernel } = this.context;
    const { wasm } = kernel;
    const [[, , top, left], [, , , width]] = [this.block.start, this.block.shape];
    for (const tile of tilesOf(job, this.block, plane)) {
      this.sampleTile(tile);
      const corner = (tile.row - top) * width + tile.column - left;
      if (this.isFloat32) wasm.placeTile(kernel.float32Sum, 4, kernel.float32Values + 4 * corner, width);
      else wasm.placeTile(kernel.sum, 8, kernel.values + 8 * corner, width);
      if (!job.background) continue;
      wasm.addBlock(kernel.sum, tile.rows * tile.stride, kernel.scratch);
      wasm.placeTile(kernel.scratch, 8, kernel.totals + 8 * corner, width);
    }
    return { address: this.isFloat32 ? kernel.float32Values : kernel.values, isFloat64: !this.isFloat32 };
  }

  /** Leaves the tile's values in one of the kernel's two sums. */
  private sampleTile(tile: Tile): void {
    const { kernel } = this.context;
    const { wasm } = kernel;
    const [originU, originV] = this.locate(tile);
    const add = this.usesSubtiles ? wasm.addDensity : wasm.addFloat64Density;
    if (this.usesSubtiles) wasm.beginDensity();
    else wasm.clearSum();
    add(kernel.resident, resident.count);
    if (this.tileLevels.length > 0) {
      const region = frameRegion(kernel, tile, originU, originV);
      const sampleRegion = (i: number, j: number): SearchRegion => {
        const at = kernel.coordinates / 8 + i * tile.stride + j;
        return { u: originU + kernel.f64[at], v: originV + kernel.f64[at + OFFSET.v / 8], spans: NO_SPANS, margin: 0 };
      };
      for (const level of this.tileLevels) addLevel(this.context, level, tile, region, sampleRegion, add);
    }
    if (this.usesSubtiles) wasm.endDensity();
    if (this.weighted) this.weigh(tile);
    addEnvelopeDensity(this.context, tile, originU, originV);
  }

  /** Puts the tile's coordinates in the kernel's arrays, and returns the origin that they are measured from. */
  private locate(tile: Tile): [number, number] {
    const { job, kernel } = this.context;
    const origin = enterTile(this.context, tile);
    loadCoordinates(this.context, tile);
    if (job.map.chebyshev) {
      kernel.wasm.fitFrame();
      if (this.usesSubtiles) kernel.wasm.prepareDensity(true);
    }
    return origin;
  }

  private weigh(tile: Tile): void {
    const { job, kernel } = this.context;
    if (this.usesSubtiles) kernel.wasm.promote(kernel.float32Sum, tile.rows * tile.stride, kernel.sum);
    if (job.population.length !== undefined) kernel.wasm.taperSum(job.population.length);
    if (!job.background) return;
    // The background density stays in the scratch array, where the totals are made from it.
    loadBackground(this.context, kernel.scratch, tile);
    const { weightPerDensity } = job.background;
    if (weightPerDensity === undefined) return;
    const [sum, density] = [kernel.sum / 8, kernel.scratch / 8];
    for (let k = 0; k < tile.rows * tile.stride; k++) kernel.f64[sum + k] *= kernel.f64[density + k] * weightPerDensity;
  }
}
