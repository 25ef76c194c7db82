import type { Box } from '../arrays/quantity.js';
import { ChordPass } from './chord-pass.js';
import { SegmentPass } from './segment-pass.js';
import { type BlockSampler, fillFromChebyshev, type SamplingContext, type Tile } from './tile.js';

/** On a track shorter than this share of a striation, the closed form is a difference that rounding would spoil. */
const SHORTEST_TRACK = { float32: 1e-6, float64: 1e-3 } as const;

/** TEC on the tiles of one block of one layer. */
export class ScreenSampler implements BlockSampler {
  readonly isFloat32 = false;
  private readonly chords?: ChordPass;
  private readonly segments?: SegmentPass;

  constructor(
    private readonly context: SamplingContext,
    block: Box,
  ) {
    const { map, population, background, arithmetic } = context.job;
    const plain = population.length === undefined && background?.weightPerDensity === undefined;
    const lattice = plain && !map.chebyshev ? map.lattice : undefined;
    const track = lattice ? Math.hypot(lattice.steps[0][0], lattice.steps[0][1]) : 0;
    const [closed, numerical]: number[][] = [[], []];
    for (const [level, { scale, amplitude }] of population.levels.entries()) {
      if (amplitude > 0) (track > SHORTEST_TRACK[arithmetic] * scale ? closed : numerical).push(level);
    }
    if (lattice && closed.length > 0) this.chords = new ChordPass(context, lattice, block, closed);
    if (numerical.length > 0) this.segments = new SegmentPass(context, numerical);
  }

  sampleTile(tile: Tile): void {
    const { job, kernel } = this.context;
    kernel.wasm.setTile(tile.rows, tile.columns, tile.stride, 0, 0);
    kernel.wasm.clearSum();
    if (this.segments) {
      this.segments.addTo(tile);
      this.chords?.loadFrame();
    }
    this.chords?.addTo(tile);
    // The background's TEC stays in the scratch array, for the totals.
    if (job.background?.tec) fillFromChebyshev(kernel, job.background.tec, 0, tile, [kernel.scratch], tile.plane);
  }
}
