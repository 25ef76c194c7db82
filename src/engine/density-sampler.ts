import { StriationList } from '../model/placement.js';
import type { Zone } from '../model/zone.js';
import type { Box } from '../products/quantity.js';
import { boxZone } from './box-zone.js';
import { SHEET } from './kernel.js';
import { enterTile, loadSheet, loadWeights } from './sheet.js';
import { addLevel, type BlockSampler, frameZone, type Tile, type Workbench } from './tile.js';

/** Every tile scans the block's list. Past this many in a level, gathering for each tile is quicker. */
const MOST_PER_BLOCK = 768;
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
    private readonly bench: Workbench,
    block: Box,
  ) {
    const { job, kernel, placement } = bench;
    this.leaves = job.arithmetic === 'float32' && job.tile[0] > 1;
    this.weighted = job.population.length !== undefined || job.background !== undefined;
    this.narrow = this.leaves && !this.weighted;
    const zone = boxZone(bench, block);
    resident.count = 0;
    for (const [level, { amplitude }] of job.population.levels.entries()) {
      if (amplitude === 0) continue;
      if (zone && placement.cost(level, zone) <= MOST_PER_BLOCK) placement.collect(level, zone, resident);
      else this.tileLevels.push(level);
    }
    kernel.keep(resident);
    if (job.map.atlas) return;
    // Straight lines give every tile the same coordinates about its corner.
    const [, row, column] = job.map.lattice.steps;
    kernel.wasm.setTile(job.tile[0], job.tile[1], job.tile[1], 0, 0);
    kernel.wasm.setLinearFrame(row[0], row[1], column[0], column[1]);
    if (this.leaves) kernel.wasm.prepareDensity(false);
  }

  sampleTile(tile: Tile): void {
    const { kernel } = this.bench;
    const { wasm } = kernel;
    const [originU, originV] = this.locate(tile);
    const add = this.leaves ? wasm.addDensity : wasm.addPreciseDensity;
    if (this.leaves) wasm.beginDensity();
    else wasm.clearSum();
    add(kernel.resident, resident.count);
    if (this.tileLevels.length > 0) {
      const zone = frameZone(kernel, tile, originU, originV);
      const sampleZone = (i: number, j: number): Zone => {
        const at = kernel.sheets / 8 + i * tile.stride + j;
        return { u: originU + kernel.f64[at], v: originV + kernel.f64[at + SHEET.v / 8], spans: NO_SPANS, margin: 0 };
      };
      for (const level of this.tileLevels) addLevel(this.bench, level, tile, zone, sampleZone, add);
    }
    if (this.leaves) wasm.endDensity();
    if (this.weighted) this.weigh(tile);
  }

  /** Puts the tile's coordinates in the first sheet, and returns the origin that they are measured from. */
  private locate(tile: Tile): [number, number] {
    const { job, kernel } = this.bench;
    const origin = enterTile(this.bench, tile);
    loadSheet(this.bench, kernel.sheets, tile.plane, tile);
    if (job.map.atlas) {
      kernel.wasm.fitFrame(kernel.sheets);
      if (this.leaves) kernel.wasm.prepareDensity(true);
    }
    return origin;
  }

  private weigh(tile: Tile): void {
    const { job, kernel } = this.bench;
    if (this.leaves) kernel.wasm.widenSum();
    if (job.population.length !== undefined) kernel.wasm.taperSum(job.population.length);
    if (!job.background) return;
    // The background density stays in the scratch array, for the totals.
    loadWeights(this.bench, kernel.scratch, tile.plane, tile, 1);
    const { weightPerDensity } = job.background;
    if (weightPerDensity === undefined) return;
    const [sum, density] = [kernel.sum / 8, kernel.scratch / 8];
    for (let k = 0; k < tile.rows * tile.stride; k++) kernel.f64[sum + k] *= kernel.f64[density + k] * weightPerDensity;
  }
}
