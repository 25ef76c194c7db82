// Fills the arrays that say where a tile's samples are.
import { backgroundProfile } from '../model/background.js';
import { latticePoint } from './job.js';
import { type Address, SHEET } from './kernel.js';
import { fillFromAtlas, type Tile, type Workbench } from './tile.js';

/** Fills u and v for curved lines, and s, less the drift, wherever striations have a length. */
export function loadSheet({ job, kernel, shift }: Workbench, sheet: Address, plane: number, tile: Tile): void {
  const finite = job.population.length !== undefined;
  if (job.map.atlas) {
    const arrays = finite ? [sheet, sheet + SHEET.v, sheet + SHEET.s] : [sheet, sheet + SHEET.v];
    fillFromAtlas(kernel, job.map.atlas, plane, tile, arrays);
    if (!finite || shift[2] === 0) return;
    const s = (sheet + SHEET.s) / 8;
    for (let k = 0; k < tile.rows * tile.stride; k++) kernel.f64[s + k] -= shift[2];
  } else if (finite) {
    const { lattice } = job.map;
    const s = latticePoint(lattice, [plane, tile.row, tile.column])[2] - shift[2];
    kernel.wasm.fillLinear(sheet + SHEET.s, s, lattice.steps[1][2], lattice.steps[2][2]);
  }
}

/** Fills an array with the background density times a factor. */
export function loadWeights(
  { job, kernel }: Workbench,
  target: Address,
  plane: number,
  tile: Tile,
  factor: number,
): void {
  const { config, heights } = job.background!;
  const densityAt = backgroundProfile(config);
  const { f64 } = kernel;
  fillFromAtlas(kernel, heights, plane, tile, [target]);
  for (let i = 0; i < tile.rows; i++) {
    for (let at = target / 8 + i * tile.stride, end = at + tile.columns; at < end; at++)
      f64[at] = factor * densityAt(f64[at]);
  }
}
