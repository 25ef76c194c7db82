// A product's thinned samples: read from an output, or computed from a config.
import type { Output } from '../../formats/hdf5/output.js';
import { sizeOf } from '../../src/arrays/boxes.js';
import type { Quantity } from '../../src/arrays/quantity.js';
import { formatLength } from '../../src/base/format.js';
import type { Config, ProductConfig } from '../../src/config/types.js';
import type { Model } from '../../src/model/model.js';
import type { ComputeOptions } from '../../src/parallel/pool.js';
import { compute } from '../../src/run/compute.js';
import type { ProductResult } from '../../src/run/results.js';
import type { CatalogConfig, DensityConfig, ScreenConfig } from '../../src/sampling/parameters.js';
import { gridOf, type Raster, rasterFrom, rasterOf } from '../raster.js';
import { thinnedGrid } from './thinning.js';

export type GriddedProduct = DensityConfig | ScreenConfig;

/** `steps` thin the product's grid axes. Of any other axis the first entry is taken, but layers are summed. */
export type RasterSource = (name: string, steps: readonly number[]) => Promise<{ raster?: Raster; remarks: string[] }>;

/** A wave cannot be thinned before it is propagated. Past this many samples, that is left to `run`. */
const MAX_PROPAGATED = 2 ** 25;

/** The product itself, or the screen that a propagation starts from. */
export function griddedBehind({ products }: Config, product: Exclude<ProductConfig, CatalogConfig>): GriddedProduct {
  if (product.kind !== 'propagation') return product;
  const { screen, frequencies, times } = product;
  return { ...(typeof screen === 'string' ? (products[screen] as ScreenConfig) : screen), frequencies, times };
}

function receiverRemark(s4: Quantity, distance: unknown): string {
  const place = `The receiver's plane is ${formatLength(Number(distance))} along the ray, and is drawn nearer.`;
  return `S4 is ${s4.values.data[0].toFixed(2)}. ${place}`;
}

export function storedRasters({ products }: Output): RasterSource {
  return async (name, steps) => {
    const { signal, variables, attributes } = products[name];
    const { axes, shape, read } = variables[signal];
    const leading = axes.slice(0, -steps.length);
    const grid = thinnedGrid(gridOf(attributes, shape.slice(leading.length)), steps);
    const readLayer = (layer: number): Raster => {
      const start = axes.map((axis) => (axis.name === 'layer' ? layer : 0));
      const box = { start, shape: shape.map((length, k) => (k < leading.length ? 1 : length)) };
      return rasterFrom(signal, read(box, [...leading.map(() => 1), ...steps]), grid);
    };
    const raster = readLayer(0);
    const layers = shape[leading.findIndex((axis) => axis.name === 'layer')] ?? 1;
    for (let layer = 1; layer < layers; layer++)
      readLayer(layer).values.forEach((value, k) => (raster.values[k] += value));
    return { raster, remarks: variables.s4 ? [receiverRemark(variables.s4.read(), attributes.distance)] : [] };
  };
}

function everyNth(raster: Raster, steps: readonly number[]): Raster {
  const grid = thinnedGrid(raster, steps);
  const [width, wholeWidth, rowStep, step] = [grid.shape.at(-1)!, raster.shape.at(-1)!, steps[0], steps.at(-1)!];
  const pick = (_: unknown, k: number): number =>
    raster.values[Math.floor(k / width) * rowStep * wholeWidth + (k % width) * step];
  return { ...raster, ...grid, values: Float32Array.from({ length: sizeOf(grid.shape) }, pick) };
}

/** Only the samples that are kept are computed. */
export function computedRasters(model: Model, options: ComputeOptions = {}): RasterSource {
  return async (name, steps) => {
    const product = model.config.products[name] as Exclude<ProductConfig, CatalogConfig>;
    const grid = griddedBehind(model.config, product);
    const times = grid.times && { ...grid.times, count: 1 };
    // By name, so that a problem is laid at the product's key.
    const computeAs = (changed: ProductConfig): Promise<ProductResult> =>
      compute(
        { ...model, config: { ...model.config, products: { ...model.config.products, [name]: changed } } },
        name,
        options,
      );
    if (product.kind !== 'propagation') {
      const path = product.kind === 'screen' && { layers: 1, frequencies: product.frequencies.slice(0, 1) };
      return {
        raster: rasterOf(await computeAs({ ...product, ...thinnedGrid(grid, steps), ...path, times })),
        remarks: [],
      };
    }
    if (sizeOf(grid.shape) * product.frequencies.length * (grid as ScreenConfig).layers > MAX_PROPAGATED) {
      return {
        remarks: ['This wave is too large to propagate for a preview. Run the config, and preview its output.'],
      };
    }
    const result = await computeAs({ ...product, times, receiverTimes: undefined });
    const remarks = result.kind === 'propagation' ? [receiverRemark(result.s4, product.distance)] : [];
    return { raster: everyNth(rasterOf(result), steps), remarks };
  };
}
