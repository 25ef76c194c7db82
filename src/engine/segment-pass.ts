import type { Zone } from '../model/zone.js';
import { gaussLegendre } from '../numerics/gauss-legendre.js';
import { type GridJob, latticePoint } from './job.js';
import { type Address, SHEET } from './kernel.js';
import { loadSheet, loadWeights } from './sheet.js';
import { addLevel, frameZone, type Tile, type Workbench } from './tile.js';

/** The least order at which Gauss–Legendre integrates cos(θx) over [−1, 1] to the tolerance. */
function orderFor(theta: number, tolerance: number): number {
  let error = theta ** 2 / 3;
  let order = 1;
  // The ratio of one order's error term to the last. Three nodes are needed at the rim, where the profile is quartic.
  for (; order < 3 || error > tolerance; order++) {
    error *= (theta ** 2 * (order + 1)) / (2 * (2 * order + 1) ** 2 * (2 * order + 3));
  }
  return order;
}

/** How many nodes a level's chords need: a chord through a striation's axis holds one whole period of the cosine. */
function quadratureOrder({ map, population, precision, screen }: GridJob, level: number): number {
  const { scale } = population.levels[level];
  const { length = Infinity } = population;
  const segments = screen!.segments[level];
  if (map.atlas) return orderFor(length === Infinity ? Math.PI : 2 * Math.PI, 1e-4);
  const [u, v, s] = map.lattice.steps[0].map((step) => step / segments);
  const across = Math.hypot(u, v) / scale;
  const along = Math.abs(s) / length;
  return orderFor((Math.PI * (across + along)) / Math.max(1, across, along), precision === 'float64' ? 1e-13 : 1e-7);
}

/** Adds levels of a screen by straight stretches of each ray, for any geometry and any weight along the ray. */
export class SegmentPass {
  /** Levels that are cut into the same number of stretches share their sheets. */
  private readonly groups = new Map<number, { levels: number[]; order: number }>();

  constructor(
    private readonly bench: Workbench,
    levels: readonly number[],
  ) {
    for (const level of levels) {
      const segments = bench.job.screen!.segments[level];
      const group = this.groups.get(segments) ?? { levels: [], order: 0 };
      const order = Math.max(group.order, quadratureOrder(bench.job, level));
      this.groups.set(segments, { levels: [...group.levels, level], order });
    }
  }

  addTo(tile: Tile): void {
    const { job, kernel, shift } = this.bench;
    const corner = job.map.atlas ? [0, 0] : latticePoint(job.map.lattice, [tile.plane, tile.row, tile.column]);
    const origin = { u: corner[0] - shift[0], v: corner[1] - shift[1] };
    kernel.wasm.setTile(tile.rows, tile.columns, tile.stride, origin.u, origin.v);
    for (const [segments, { levels, order }] of this.groups) {
      this.setQuadrature(order);
      let [start, end] = [kernel.sheets, kernel.sheets + SHEET.bytes];
      this.load(start, tile, -0.5);
      for (let k = 1; k <= segments; k++, [start, end] = [end, start]) {
        this.load(end, tile, k / segments - 0.5);
        kernel.wasm.setSegment(start, end, job.screen!.layerLength / segments);
        this.addSegment(tile, levels, origin, start, end);
      }
    }
  }

  private setQuadrature(order: number): void {
    const { job, kernel } = this.bench;
    const { nodes, weights } = gaussLegendre(order);
    const rule = kernel.wasm.RULE.value / 8;
    for (let k = 0; k < order; k++) [kernel.f64[rule + 2 * k], kernel.f64[rule + 2 * k + 1]] = [nodes[k], weights[k]];
    const weighted = job.background?.weightPerDensity !== undefined;
    kernel.wasm.setQuadrature(order, job.precision === 'float64', weighted, job.population.length ?? Infinity);
  }

  /** Fills a sheet for the point of each ray that lies `offset` layers from the middle of the tile's layer. */
  private load(sheet: Address, tile: Tile, offset: number): void {
    const { job, kernel } = this.bench;
    if (!job.map.atlas) {
      const [layer, row, column] = job.map.lattice.steps;
      kernel.wasm.fillLinear(sheet, offset * layer[0], row[0], column[0]);
      kernel.wasm.fillLinear(sheet + SHEET.v, offset * layer[1], row[1], column[1]);
    }
    loadSheet(this.bench, sheet, tile.plane + offset, tile);
    const factor = job.background?.weightPerDensity;
    if (factor !== undefined) loadWeights(this.bench, sheet + SHEET.weight, tile.plane + offset, tile, factor);
  }

  private addSegment(
    tile: Tile,
    levels: number[],
    origin: { u: number; v: number },
    start: Address,
    end: Address,
  ): void {
    const { kernel } = this.bench;
    const { wasm, f64 } = kernel;
    const halfU = wasm.segmentU.value / 2;
    const halfV = wasm.segmentV.value / 2;
    const { u, v, spans } = frameZone(kernel, tile, origin.u + halfU, origin.v + halfV);
    const zone = { u, v, spans: [...spans, halfU, halfV], margin: wasm.segmentMargin.value };
    const sampleZone = (i: number, j: number): Zone => {
      const from = start / 8 + i * tile.stride + j;
      const to = from + (end - start) / 8;
      const half = [(f64[to] - f64[from]) / 2, (f64[to + SHEET.v / 8] - f64[from + SHEET.v / 8]) / 2];
      return {
        u: origin.u + f64[from] + half[0],
        v: origin.v + f64[from + SHEET.v / 8] + half[1],
        spans: half,
        margin: 0,
      };
    };
    for (const level of levels) addLevel(this.bench, level, tile, zone, sampleZone, wasm.addSegments);
  }
}
