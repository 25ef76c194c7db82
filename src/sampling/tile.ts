import type { Box } from '../arrays/quantity.js';
import { type Placement } from '../medium/placement.js';
import { StriationList } from '../medium/striation-list.js';
import type { SearchRegion } from '../medium/search-region.js';
import {
  patchOver,
  type PiecewiseChebyshev,
  positionIn,
  sectionOf,
  stepIn,
  valueAt,
} from '../numerics/piecewise-chebyshev.js';
import type { Vector3 } from '../numerics/vector.js';
import type { GridJob } from './job.js';
import type { Address, AddStriations, Kernel, Values } from './kernel.js';

export interface Tile {
  readonly plane: number;
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
  readonly stride: number;
}

/** What every step of sampling works with. */
export interface SamplingContext {
  readonly job: GridJob;
  readonly kernel: Kernel;
  readonly placement: Placement;
  /** How far the structure has drifted by the block's time, in u, v and s. */
  readonly shift: Vector3;
}

/**
 * Makes the planes of one block.
 * With a background, each call also leaves the totals in the kernel's memory, in the precision of its values.
 */
export interface BlockSampler {
  samplePlane(plane: number): Values;
}

/** The tiles of one plane of a block. */
export function tilesOf({ tile: [height, stride] }: GridJob, { start, shape }: Box, plane: number): Tile[] {
  const tiles: Tile[] = [];
  for (let i = 0; i < shape[2]; i += height) {
    for (let j = 0; j < shape[3]; j += stride) {
      const [rows, columns] = [Math.min(height, shape[2] - i), Math.min(stride, shape[3] - j)];
      tiles.push({ plane, row: start[2] + i, column: start[3] + j, rows, columns, stride });
    }
  }
  return tiles;
}

/** Fills arrays of the tile with a Chebyshev series' components, from `first` on. */
export function fillFromChebyshev(
  { wasm, f64 }: Kernel,
  chebyshev: PiecewiseChebyshev,
  plane: number,
  { row, column, rows, columns, stride }: Tile,
  targets: readonly Address[],
  first = 0,
): void {
  const patch = patchOver(chebyshev, [plane, row, column], [plane, row + rows - 1, column + columns - 1]);
  if (patch) {
    const [x, y] = [positionIn(patch, 1, row), positionIn(patch, 2, column)];
    wasm.setSeries(patch.terms[1], x, stepIn(patch, 1), patch.terms[2], y, stepIn(patch, 2));
  }
  targets.forEach((target, k) => {
    if (patch) {
      sectionOf(patch, first + k, plane, f64, wasm.SERIES.value / 8);
      return wasm.fillFromSeries(target);
    }
    // Only a tile thousands of kilometres wide spans patches.
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) {
        f64[target / 8 + i * stride + j] = valueAt(chebyshev, first + k, [plane, row + i, column + j]);
      }
    }
  });
}

/** Where the tile's samples lie in (u, v), from the kernel's linear fit to them. */
export function frameRegion({ wasm }: Kernel, tile: Tile, originU: number, originV: number): SearchRegion {
  const halfRows = (tile.rows - 1) / 2;
  const halfColumns = (tile.columns - 1) / 2;
  const spans = [
    halfRows * wasm.rowU.value,
    halfRows * wasm.rowV.value,
    halfColumns * wasm.columnU.value,
    halfColumns * wasm.columnV.value,
  ];
  const u = originU + wasm.baseU.value + spans[0] + spans[2];
  return { u, v: originV + wasm.baseV.value + spans[1] + spans[3], spans, margin: wasm.margin.value };
}

/** What it costs to start a search, as a number of striations looked at. */
const LOOKUP_COST = 10;
/** Bounds the memory of one tile's list. */
const MAX_PER_TILE = 2 ** 20;
const nearby = new StriationList();

/** Adds one level to a tile. Where the grid is coarser than the level's bins, each sample looks up its own. */
export function addLevel(
  { kernel, placement }: SamplingContext,
  level: number,
  tile: Tile,
  region: SearchRegion,
  sampleRegion: (row: number, column: number) => SearchRegion,
  add: AddStriations,
): void {
  const samples = tile.rows * tile.columns;
  const cost = placement.cost(level, region);
  if (
    cost < samples ||
    cost < Math.min(MAX_PER_TILE, samples * (placement.cost(level, sampleRegion(0, 0)) + LOOKUP_COST))
  ) {
    placement.collect(level, region, nearby);
    return kernel.feed(nearby, add);
  }
  for (let i = 0; i < tile.rows; i++) {
    for (let j = 0; j < tile.columns; j++) {
      placement.collect(level, sampleRegion(i, j), nearby);
      kernel.wasm.focus(i, j);
      kernel.feed(nearby, add);
    }
  }
  kernel.wasm.focus(-1, 0);
}
