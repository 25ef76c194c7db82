// The screen's layers over the whole guarded grid, one at a time: the guard band is more of the same structure.
import type { FloatArray } from '../arrays/quantity.js';
import type { Medium } from '../medium/medium.js';
import { addScaled } from '../numerics/vector.js';
import type { ComputeOptions } from '../parallel/pool.js';
import { fillGrid } from '../sampling/fill-grid.js';
import { layerAxis, samplingOf } from '../sampling/grid.js';
import { checkGrid } from '../sampling/grid-checks.js';
import { gridJob } from '../sampling/grid-job.js';
import type { GridJob } from '../sampling/job.js';
import type { ScreenConfig } from '../sampling/parameters.js';
import { magnification, type Path, type PropagationGrid } from './propagation-grid.js';

export interface LayerPlace {
  readonly seed: number;
  /** The indices of the time and of the layer. */
  readonly time: number;
  readonly layer: number;
}

/** Fills `tec`, which threads must be able to share. */
export type LayerSampler = (place: LayerPlace, tec: FloatArray, options: ComputeOptions) => Promise<unknown>;

/** A background that is only added has no structure, and is left out. One that scales needs room for its totals. */
function withoutAddedBackground(medium: Medium): Medium {
  const { background, ...config } = medium.config;
  return background?.mode === 'add' ? { ...medium, config } : medium;
}

/** With a source, each layer is sampled where the spreading rays cross it. */
export function layerSampler(
  whole: Medium,
  { screen, grid }: PropagationGrid,
  path: Path,
  allocateLayer: () => FloatArray,
): LayerSampler {
  const medium = withoutAddedBackground(whole);
  const guarded: ScreenConfig = { ...screen, shape: grid.shape.slice(-screen.shape.length), frequencies: [] };
  checkGrid(medium, guarded, samplingOf(guarded));
  const spreads = path.sourceDistance !== undefined;

  function layerAlone(layer: number): ScreenConfig {
    const offset = layerAxis(screen).valueAt(layer);
    return {
      ...guarded,
      layers: 1,
      length: screen.length / screen.layers,
      center: addScaled(screen.center, screen.direction, offset),
      spacing: screen.spacing.map((step) => step * magnification(path, offset)),
    };
  }

  const jobs: GridJob[] = [];
  const jobOf = (product: ScreenConfig): GridJob => gridJob(medium, product, samplingOf(product));
  let totals: FloatArray | undefined;
  return ({ seed, time, layer }, tec, { threads, signal, onProgress }) => {
    const job = spreads ? (jobs[layer] ??= jobOf(layerAlone(layer))) : (jobs[0] ??= jobOf(guarded));
    const box = { start: [time, spreads ? 0 : layer, 0, 0], shape: [1, 1, ...grid.shape] };
    const arrays = job.background ? [tec, (totals ??= allocateLayer())] : [tec];
    return fillGrid(job, seed, box, arrays, { threads, signal, onProgress });
  };
}
