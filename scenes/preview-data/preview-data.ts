import type { Output } from '../../formats/hdf5/output.js';
import type { Model } from '../../src/model/model.js';
import type { ComputeOptions } from '../../src/parallel/pool.js';
import { layOutEarth } from '../earth-layout.js';
import { DEFAULT_TUBE_BUDGET } from '../tube-layout.js';
import { summaryOf } from './describe.js';
import { computedFrames, storedFrames } from './frame-sources.js';
import { geodeticPreview } from './geodetic-preview.js';
import { gridPreview, tubePreview } from './grid-preview.js';
import { envelopePreview, observationPreview } from './sky-preview.js';
import type { PreviewData, ProductPreview } from './types.js';

export interface PreviewOptions extends ComputeOptions {
  /** The number of samples for all products together. */
  readonly samples: number;
  /** The model's output, to read the samples from. Without it they are computed. */
  readonly output?: Output;
}

/** Up to this many products get the full number of tubes each. More than that share the same total. */
const FULL_PRODUCTS = 3;

/** Every product of a model, thinned to fit a page. A model without products shows its striations. */
export async function previewDataOf(model: Model, fileName: string, options: PreviewOptions): Promise<PreviewData> {
  const { samples, output, ...computeOptions } = options;
  const { config } = model;
  const entries = Object.entries(config.products).filter(([name]) => !output || Object.hasOwn(output.products, name));
  const budget = {
    samples: Math.max(1, Math.floor(samples / entries.filter(([, { kind }]) => kind !== 'catalog').length)),
    tubes: Math.ceil(DEFAULT_TUBE_BUDGET * Math.min(1, FULL_PRODUCTS / entries.length)),
  };
  const frames = output ? storedFrames(output) : computedFrames(model, computeOptions);
  const products: ProductPreview[] = [];
  for (const [name, product] of entries) {
    const source = { ...computeOptions, samples: budget.samples, stored: output?.products[name] };
    if (product.kind === 'catalog') products.push(tubePreview(model, name, budget, product));
    else if (product.kind === 'observation') products.push(await observationPreview(model, name, product, source));
    else if (product.kind === 'geodetic') products.push(await geodeticPreview(model, name, product, source));
    else products.push(await gridPreview(model, name, product, frames, budget));
  }
  if (products.length === 0) products.push(tubePreview(model, 'striations', budget));
  if (config.envelope && model.site && !products.some((product) => 'links' in product))
    products.push(envelopePreview(model));
  return {
    title: config.title || fileName,
    fileName,
    summary: summaryOf(model) + (config.ensemble ? `, the first of ${config.ensemble}` : ''),
    products,
    earth: model.site && layOutEarth(model),
    warnings: model.warnings,
  };
}
