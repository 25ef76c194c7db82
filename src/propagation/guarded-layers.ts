// Samples a screen's layers, one at a time, over the wave's whole grid. The guard band holds more of the same striations.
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

/** Fills `tec`, which must be in shared memory. */
export type LayerSampler = (place: LayerPlace, tec: FloatArray, options: ComputeOptions) => Promise<unknown>;

/** A background that is only added to the striations has no structure, so it is left out, unless an envelope shapes it. */
function withoutAddedBackground(medium: Medium): Medium {
  const { background, ...config } = medium.config;
  return background?.mode === 'add' && !medium.structure.envelope ? { ...medium, config } : medium;
}

/** For a spherical wave, each layer's spacing is magnified to where the spreading rays cross its middle. */
export function layerSampler(
  whole: Medium,
  { screen, guarded, grid }: PropagationGrid,
  path: Path,
  allocateLayer: () => FloatArray,
): LayerSampler {
  const medium = withoutAddedBackground(whole);
  checkGrid(medium, guarded, samplingOf(guarded));
  const spreads = path.sourceDistance !== undefined;

  function layerAlone(layer: number): ScreenConfig {
    const offset = layerAxis(screen).valueAt(layer);
    return {
      ...guarded,
      layers: 1,
      length: screen.length / screen.layers,
      center: addScaled(screen.center, screen.direction, offset),
      spacing: guarded.spacing.map((step) => step * magnification(path, offset)),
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
