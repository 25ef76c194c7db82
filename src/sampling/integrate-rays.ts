import { cellCount, cellOf, wholeBox } from '../arrays/boxes.js';
import type { Population } from '../medium/population.js';
import { type PiecewiseChebyshev, valueAt } from '../numerics/piecewise-chebyshev.js';
import type { Vector3 } from '../numerics/vector.js';
import { placementFor, samplePlane } from './fill-blocks.js';
import type { Sampling } from './grid.js';
import type { GridJob } from './job.js';
import { threadKernel } from './kernel.js';
import { blockFor, tileFor } from './partition.js';
import { COMPONENT, type RayBundle } from './ray-bundle.js';
import { segmentsFor } from './ray-segments.js';
import { ScreenSampler } from './screen-sampler.js';

/** One seed's striations at one time. */
export interface Realization {
  readonly population: Population;
  readonly seed: number;
  /** How far the striations have drifted, in u, v and s, m. */
  readonly shift: Vector3;
}

function heightsOf(map: PiecewiseChebyshev): PiecewiseChebyshev {
  if ('axis' in map) return { ...map, low: heightsOf(map.low), high: heightsOf(map.high) };
  return { ...map, coefficients: map.coefficients.subarray((COMPONENT.height * map.coefficients.length) / 5) };
}

/**
 * The striations' TEC (m-2) along every ray of a bundle, as [layer][row][column]: equation (3). It runs on the calling
 * thread, and overwrites `tec` if that is given.
 */
export function integrateRays(
  { population, seed, shift }: Realization,
  { shape: [rows, columns], layers, map, scaling }: RayBundle,
  tec: Float64Array = new Float64Array(layers * rows * columns),
): Float64Array {
  const shape = [layers, rows, columns] as const;
  const step: Vector3 = [valueAt(map, COMPONENT.layerLength, [0, 0, 0]), 0, 0];
  const sampling: Sampling = {
    shape,
    lower: [-0.5, 0, 0],
    upper: [layers - 0.5, rows - 1, columns - 1],
    lattice: { center: step, middle: step, steps: [step, step, step] },
  };
  const background = scaling && { ...scaling, heights: heightsOf(map) };
  const segments = segmentsFor(population, sampling, { chebyshev: map }, background);
  const job: GridJob = {
    population,
    precision: 'float32',
    arithmetic: 'float32',
    tile: tileFor(true, shape),
    block: blockFor(true, shape),
    map: { chebyshev: map },
    drift: shift,
    background,
    screen: { layerLength: 1, phasePerTec: [], segments },
    typical: 1,
  };
  const kernel = threadKernel();
  const context = { job, kernel, placement: placementFor(job, seed), shift };
  const whole = wholeBox([1, ...shape]);
  for (let number = 0; number < cellCount(whole, job.block); number++) {
    const block = cellOf(whole, job.block, number);
    const [[, layer, top, left], [, , height, width]] = [block.start, block.shape];
    samplePlane(context, new ScreenSampler(context, block), block, layer);
    for (let i = 0; i < height; i++) {
      for (let j = 0; j < width; j++) {
        const length = valueAt(map, COMPONENT.layerLength, [layer, top + i, left + j]);
        tec[(layer * rows + top + i) * columns + left + j] = length * kernel.f64[kernel.values / 8 + i * width + j];
      }
    }
  }
  return tec;
}
