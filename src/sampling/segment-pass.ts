import type { SearchRegion } from '../medium/search-region.js';
import { enterTile, loadCoordinates, loadWeights } from './coordinate-arrays.js';
import { type Address, OFFSET } from './kernel.js';
import { chooseQuadrature } from './quadrature.js';
import { addLevel, frameRegion, type SamplingContext, type Tile } from './tile.js';

const TOLERANCE = { bent: 1e-4, float32: 1e-7, float64: 1e-13 } as const;

/** The sheets of a stretch, and where their coordinates are measured from. `middle` is 0 if it is straight. */
interface Stretch {
  readonly start: Address;
  readonly middle: Address;
  readonly end: Address;
  readonly origin: readonly [number, number];
  /** Along the ray, m. */
  readonly length: number;
}

/** Adds levels of a screen stretch by stretch of each ray, for any geometry and any weight along the ray. */
export class SegmentPass {
  /** Levels that are cut into the same number of stretches share their sheets. */
  private readonly groups = new Map<number, number[]>();
  private readonly bent: boolean;

  constructor(
    private readonly context: SamplingContext,
    levels: readonly number[],
  ) {
    const { job, kernel } = context;
    for (const level of levels) {
      const segments = job.screen!.segments[level];
      this.groups.set(segments, [...(this.groups.get(segments) ?? []), level]);
    }
    const weighted = job.background?.weightPerDensity !== undefined;
    this.bent = weighted || job.map.chebyshev !== undefined;
    kernel.wasm.setIntegrand(job.arithmetic === 'float64', weighted, job.population.length ?? Infinity);
  }

  addTo(tile: Tile): void {
    const { job, kernel } = this.context;
    const origin = enterTile(this.context, tile);
    const middle = this.bent ? kernel.coordinates + 2 * OFFSET.bytes : 0;
    for (const [segments, levels] of this.groups) {
      let [start, end] = [kernel.coordinates, kernel.coordinates + OFFSET.bytes];
      this.load(start, tile, -0.5);
      for (let k = 1; k <= segments; k++, [start, end] = [end, start]) {
        if (middle) this.load(middle, tile, (k - 0.5) / segments - 0.5);
        this.load(end, tile, k / segments - 0.5);
        this.addStretch(tile, levels, { start, middle, end, origin, length: job.screen!.layerLength / segments });
      }
    }
  }

  /** Fills a sheet for the point of each ray that lies `offset` layers from the middle of the tile's layer. */
  private load(sheet: Address, tile: Tile, offset: number): void {
    const { job, kernel } = this.context;
    if (!job.map.chebyshev) {
      const [layer, row, column] = job.map.lattice.steps;
      kernel.wasm.fillLinear(sheet, offset * layer[0], row[0], column[0]);
      kernel.wasm.fillLinear(sheet + OFFSET.v, offset * layer[1], row[1], column[1]);
    }
    loadCoordinates(this.context, sheet, tile.plane + offset, tile);
    const factor = job.background?.weightPerDensity;
    if (factor !== undefined) loadWeights(this.context, sheet + OFFSET.weight, tile.plane + offset, tile, factor);
  }

  private addStretch(tile: Tile, levels: readonly number[], stretch: Stretch): void {
    const { job, kernel } = this.context;
    const { wasm, f64 } = kernel;
    const { start, middle, end, origin } = stretch;
    wasm.setSegment(start, middle, end, stretch.length);
    const halfU = wasm.segmentU.value / 2;
    const halfV = wasm.segmentV.value / 2;
    const margin = wasm.segmentMargin.value;
    const { u, v, spans } = frameRegion(kernel, tile, origin[0] + halfU, origin[1] + halfV);
    const region = { u, v, spans: [...spans, halfU, halfV], margin };
    const track = 2 * (Math.hypot(halfU, halfV) + margin);
    const { length } = job.population;
    const along = length === undefined ? 0 : Math.abs(f64[(end + OFFSET.s) / 8] - f64[(start + OFFSET.s) / 8]) / length;
    const sampleRegion = (i: number, j: number): SearchRegion => this.sampleRegion(stretch, 8 * (i * tile.stride + j));
    for (const level of levels) {
      chooseQuadrature(
        kernel,
        track / job.population.levels[level].scale,
        along,
        TOLERANCE[middle ? 'bent' : job.arithmetic],
      );
      addLevel(this.context, level, tile, region, sampleRegion, wasm.addSegments);
    }
  }

  /** The kernel's limits come from the chord, so the chord is all that a sample's region needs. */
  private sampleRegion({ start, end, origin }: Stretch, offset: number): SearchRegion {
    const { f64 } = this.context.kernel;
    const u = f64[(start + offset) / 8];
    const v = f64[(start + OFFSET.v + offset) / 8];
    const spans = [(f64[(end + offset) / 8] - u) / 2, (f64[(end + OFFSET.v + offset) / 8] - v) / 2];
    return { u: origin[0] + u + spans[0], v: origin[1] + v + spans[1], spans, margin: 0 };
  }
}
