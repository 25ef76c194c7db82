// The thinned samples of a product on a straight grid: read from an output, or computed from a config.
import { range } from 'd3-array';
import type { Output } from '../../formats/hdf5/output.js';
import { sizeOf } from '../../src/arrays/boxes.js';
import type { Config } from '../../src/config/types.js';
import type { Model } from '../../src/model/model.js';
import type { ComputeOptions } from '../../src/parallel/pool.js';
import type { PropagationConfig } from '../../src/propagation/parameters.js';
import { compute } from '../../src/run/compute.js';
import type { ProductResult } from '../../src/run/results.js';
import type { DensityConfig, ScreenConfig } from '../../src/sampling/parameters.js';
import { gridOf, type Raster, rasterFrom, rasterOf } from '../raster.js';
import { thinnedGrid } from './thinning.js';
import type { Frame } from './types.js';

export type GriddedProduct = DensityConfig | ScreenConfig;
export type RasterProduct = GriddedProduct | PropagationConfig;

export interface FrameChoice {
  /** Every `steps[k]`-th sample of the grid's axis k is kept. */
  readonly steps: readonly number[];
  /** This many of the first frequencies are kept. */
  readonly frequencies: number;
  /** This many times are kept: the first, and every `timeStep`-th after it. */
  readonly times: number;
  readonly timeStep: number;
}

/** The frames by time and then by frequency, for the first seed and with layers summed. None if they cost too much. */
export type FrameSource = (name: string, choice: FrameChoice) => Promise<Frame[][]>;

/** A wave cannot be thinned before it is propagated, so past this many samples that work is left to `run`. */
const MAX_PROPAGATED = 2 ** 25;

/** The product itself, or the screen that a propagation starts from. */
export function griddedBehind({ products }: Config, product: RasterProduct): GriddedProduct {
  if (product.kind !== 'propagation') return product;
  const { screen, frequencies, times } = product;
  return { ...(typeof screen === 'string' ? (products[screen] as ScreenConfig) : screen), frequencies, times };
}

export function storedFrames({ products }: Output): FrameSource {
  return async (name, { steps, times, timeStep, frequencies }) => {
    const { signal, variables, attributes } = products[name];
    const { axes, shape, read } = variables[signal];
    const leading = axes.slice(0, -steps.length);
    const grid = thinnedGrid(gridOf(attributes, shape.slice(leading.length)), steps);
    const layers = shape[leading.findIndex((axis) => axis.name === 'layer')] ?? 1;
    function frameAt(place: Record<string, number>): Frame {
      const readLayer = (layer: number): Raster => {
        const start = axes.map((axis) => (axis.name === 'layer' ? layer : (place[axis.name] ?? 0)));
        const box = { start, shape: shape.map((length, k) => (k < leading.length ? 1 : length)) };
        return rasterFrom(signal, read(box, [...leading.map(() => 1), ...steps]), grid);
      };
      const raster = readLayer(0);
      for (const layer of range(1, layers)) readLayer(layer).values.forEach((value, k) => (raster.values[k] += value));
      const start = variables.s4?.axes.map((axis) => place[axis.name] ?? 0);
      return { raster, s4: variables.s4?.read({ start, shape: start.map(() => 1) }).values.data[0] };
    }
    return range(times).map((k) => range(frequencies).map((frequency) => frameAt({ time: k * timeStep, frequency })));
  };
}

function everyNth(raster: Raster, steps: readonly number[]): Raster {
  const grid = thinnedGrid(raster, steps);
  const [width, wholeWidth, rowStep, step] = [grid.shape.at(-1)!, raster.shape.at(-1)!, steps[0], steps.at(-1)!];
  const pick = (_: unknown, k: number): number =>
    raster.values[Math.floor(k / width) * rowStep * wholeWidth + (k % width) * step];
  return { ...raster, ...grid, values: Float32Array.from({ length: sizeOf(grid.shape) }, pick) };
}

/** Computes a changed form of a product under the product's own name, so that an error names the user's key. */
export function computeAs(
  model: Model,
  name: string,
  changed: Config['products'][string],
  options: ComputeOptions,
): Promise<ProductResult> {
  const products = { ...model.config.products, [name]: changed };
  return compute({ ...model, config: { ...model.config, products } }, name, options);
}

/** Except for a propagation, only the samples that are kept are computed. */
export function computedFrames(model: Model, options: ComputeOptions = {}): FrameSource {
  return async (name, { steps, times: count, timeStep, frequencies }) => {
    const product = model.config.products[name] as RasterProduct;
    const grid = griddedBehind(model.config, product);
    const times = grid.times && { start: grid.times.start, step: grid.times.step * timeStep, count };
    const byFrame = (make: (index: { time: number; frequency: number }) => Frame): Frame[][] =>
      range(count).map((time) => range(frequencies).map((frequency) => make({ time, frequency })));
    if (product.kind !== 'propagation') {
      const path = product.kind === 'screen' && { layers: 1, frequencies: product.frequencies.slice(0, frequencies) };
      const result = await computeAs(model, name, { ...product, ...thinnedGrid(grid, steps), ...path, times }, options);
      return byFrame((index) => ({ raster: rasterOf(result, { index }) }));
    }
    // The guard band depends on all of the frequencies, so none is left out.
    const all = product.frequencies.length;
    if (sizeOf(grid.shape) * all * count * (grid as ScreenConfig).layers > MAX_PROPAGATED) return [];
    const result = await computeAs(model, name, { ...product, times, receiverTimes: undefined }, options);
    return byFrame((index) => ({
      raster: everyNth(rasterOf(result, { index }), steps),
      s4: result.kind === 'propagation' ? result.s4.values.data[index.time * all + index.frequency] : undefined,
    }));
  };
}
