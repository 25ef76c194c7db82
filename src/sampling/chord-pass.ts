import { sizeOf } from '../arrays/boxes.js';
import type { Box } from '../arrays/quantity.js';
import { STRIATION_FIELDS, StriationList } from '../medium/placement.js';
import { smallestScale } from '../medium/population.js';
import { reachAlong, type SearchRegion } from '../medium/search-region.js';
import { latticeRegion } from './box-region.js';
import { ChordTable } from './chord-table.js';
import { enterTile } from './coordinate-arrays.js';
import { type Lattice, latticePoint } from './job.js';
import { addLevel, type SamplingContext, type Tile, tileBox } from './tile.js';

/** Per level: the most to look at for one block, and the most that every tile then scans. */
const [MAX_GATHERED, MAX_RESIDENT] = [2 ** 19, 4096];
const [resident, whole] = [new StriationList(), new StriationList()];

/** Adds, in closed form, the levels of a screen whose striations are straight and endless. */
export class ChordPass {
  private readonly track: { u: number; v: number; length: number };
  private readonly table: ChordTable;
  private readonly tileLevels: number[] = [];

  constructor(
    private readonly context: SamplingContext,
    private readonly lattice: Lattice,
    block: Box,
    levels: readonly number[],
  ) {
    const { job, kernel, shift } = context;
    const [u, v] = lattice.steps[0];
    const length = Math.hypot(u, v);
    const track = (this.track = { u: u / length, v: v / length, length });
    kernel.wasm.setTrack(u, v, job.screen!.layerLength, job.arithmetic === 'float64');
    const samples = latticeRegion(lattice, shift, block);
    const width = 2 * reachAlong(samples.spans, -track.v, track.u) + 1e-3 * smallestScale(job.population);
    this.table = new ChordTable(kernel, samples, width, job.arithmetic === 'float32' ? sizeOf(block.shape) : 0);
    resident.count = 0;
    const paths = latticeRegion(lattice, shift, block, 0.5);
    for (const level of levels) if (!this.gather(level, samples, paths)) this.tileLevels.push(level);
    kernel.keep(resident);
    this.loadFrame();
  }

  /** Sorts a level's striations into the table and the block's list. False if they are too many. */
  private gather(level: number, samples: SearchRegion, paths: SearchRegion): boolean {
    const { job, placement } = this.context;
    const { scale, amplitude } = job.population.levels[level];
    const radius = scale / 2;
    // A striation this near the middle of the tracks is crossed whole by any ray that meets it.
    const core = this.track.length / 2 - reachAlong(samples.spans, this.track.u, this.track.v) - radius;
    const centralChord = (amplitude * radius * job.screen!.layerLength) / this.track.length;
    const intervals = core > 0 ? this.table.intervalsFor(radius, centralChord) : undefined;
    if (placement.cost(level, paths) > (intervals ? MAX_GATHERED : MAX_RESIDENT)) return false;
    const first = resident.count;
    placement.collect(level, paths, resident);
    if (!intervals) return true;
    this.moveWholeChords(first, samples, core);
    const fits = resident.count - first <= MAX_RESIDENT;
    if (fits) this.table.add(whole, intervals);
    else [resident.count, whole.count] = [first, 0];
    return fits;
  }

  private moveWholeChords(first: number, centre: SearchRegion, core: number): void {
    const { values, count } = resident;
    whole.reserve(count - first);
    resident.count = first;
    for (let at = first * STRIATION_FIELDS; at < count * STRIATION_FIELDS; at += STRIATION_FIELDS) {
      const along = (values[at] - centre.u) * this.track.u + (values[at + 1] - centre.v) * this.track.v;
      const list = Math.abs(along) < core ? whole : resident;
      const to = STRIATION_FIELDS * list.count++;
      for (let k = 0; k < STRIATION_FIELDS; k++) list.values[to + k] = values[at + k];
    }
  }

  /** Fills the first sheet with distances along the track and across it, which are the same for every tile. */
  loadFrame(): void {
    const { job, kernel } = this.context;
    const { u, v } = this.track;
    const [, row, column] = this.lattice.steps;
    kernel.wasm.setTile(job.tile[0], job.tile[1], job.tile[1], 0, 0);
    kernel.wasm.setLinearFrame(
      u * row[0] + v * row[1],
      u * row[1] - v * row[0],
      u * column[0] + v * column[1],
      u * column[1] - v * column[0],
    );
    kernel.wasm.prepareChords();
  }

  addTo(tile: Tile): void {
    const { context, lattice } = this;
    const { kernel, shift } = context;
    const { wasm } = kernel;
    enterTile(context, tile);
    wasm.addChords(kernel.resident, resident.count);
    if (this.tileLevels.length > 0) {
      const region = latticeRegion(lattice, shift, tileBox(tile), 0.5);
      const spans = [lattice.steps[0][0] / 2, lattice.steps[0][1] / 2];
      const sampleRegion = (i: number, j: number): SearchRegion => {
        const [u, v] = latticePoint(lattice, [tile.plane, tile.row + i, tile.column + j]);
        return { u: u - shift[0], v: v - shift[1], spans, margin: 0 };
      };
      for (const level of this.tileLevels) addLevel(context, level, tile, region, sampleRegion, wasm.addChords);
    }
    if (this.table.used) wasm.readTable();
    wasm.endChords();
  }
}
