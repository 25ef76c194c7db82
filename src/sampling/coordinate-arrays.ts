// Fills the arrays that say where a tile's samples are.
import { intervalOf } from '../numerics/interpolation.js';
import { latticePoint } from './job.js';
import { type Address, OFFSET } from './kernel.js';
import { fillFromChebyshev, type SamplingContext, type Tile } from './tile.js';

/** Makes this the kernel's tile, and returns the point of the structure that its coordinates are measured from. */
export function enterTile({ job, kernel, shift }: SamplingContext, tile: Tile): [number, number] {
  const corner = job.map.chebyshev ? [0, 0] : latticePoint(job.map.lattice, [tile.plane, tile.row, tile.column]);
  const origin: [number, number] = [corner[0] - shift[0], corner[1] - shift[1]];
  kernel.wasm.setTile(tile.rows, tile.columns, tile.stride, origin[0], origin[1]);
  return origin;
}

/** Fills u and v for curved lines, and s, less the drift, wherever striations have a length. */
export function loadCoordinates({ job, kernel, shift }: SamplingContext, tile: Tile): void {
  const { coordinates } = kernel;
  const finite = job.population.length !== undefined;
  if (job.map.chebyshev) {
    const arrays = finite
      ? [coordinates, coordinates + OFFSET.v, coordinates + OFFSET.s]
      : [coordinates, coordinates + OFFSET.v];
    fillFromChebyshev(kernel, job.map.chebyshev, tile.plane, tile, arrays);
    if (!finite || shift[2] === 0) return;
    const s = (coordinates + OFFSET.s) / 8;
    for (let k = 0; k < tile.rows * tile.stride; k++) kernel.f64[s + k] -= shift[2];
  } else if (finite) {
    const { lattice } = job.map;
    const s = latticePoint(lattice, [tile.plane, tile.row, tile.column])[2] - shift[2];
    kernel.wasm.fillLinear(coordinates + OFFSET.s, s, lattice.steps[1][2], lattice.steps[2][2]);
  }
}

/** Fills an array with the background density. */
export function loadBackground({ job, kernel }: SamplingContext, target: Address, tile: Tile): void {
  const { config, heights } = job.background!;
  fillFromChebyshev(kernel, heights, tile.plane, tile, [target]);
  if (config.kind === 'chapman') {
    return kernel.wasm.applyChapman(target, config.peakDensity, config.peakHeight, config.scaleHeight);
  }
  const { f64 } = kernel;
  // Neighbours mostly share a row of the table, so it is searched only when they leave it.
  let [low, high, base, slope] = [0, 0, 0, 0];
  for (let i = 0; i < tile.rows; i++) {
    for (let at = target / 8 + i * tile.stride, end = at + tile.columns; at < end; at++) {
      const height = f64[at];
      if (!(height >= low && height < high)) {
        const k = intervalOf(config.heights, height);
        low = config.heights[k];
        high = config.heights[k + 1];
        base = config.densities[k];
        slope = (config.densities[k + 1] - base) / (high - low);
      }
      f64[at] = Math.max(0, base + slope * (height - low));
    }
  }
}
