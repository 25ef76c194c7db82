// Products and point densities for Python, under the names and attributes that an HDF5 output gives them.
import { SOFTWARE } from '../../../formats/hdf5/format.js';
import { type AxisLayout, materializeAxis } from '../../arrays/layout.js';
import type { FloatArray } from '../../arrays/quantity.js';
import { InputError } from '../../base/input-error.js';
import type { ProductInput } from '../../config/products.js';
import type { Model } from '../../model/model.js';
import { productOf, productPath } from '../../model/resolve-product.js';
import { checkFitsInMemory, computePlan } from '../../run/compute.js';
import { densityAt, type PointOptions } from '../../run/density-at.js';
import { planProduct } from '../../run/plan-product.js';
import { axesOf, planRun } from '../../run/run-plan.js';
import { type ModelRequest, withRequestedModel } from './models.js';
import { type Reply, Values, type WireAxis, type WireDataset } from './wire.js';

interface ComputeRequest extends ModelRequest {
  readonly product?: ProductInput | string;
  readonly threads?: number;
}

interface PointsRequest extends ModelRequest, PointOptions {
  readonly points: number[][];
}

function onlyProduct({ config }: Model): string {
  const names = Object.keys(config.products);
  if (names.length === 1) return names[0];
  throw new InputError(
    names.length === 0
      ? 'product: the config has no products. Add one to it, or pass one as a dict.'
      : `product: the config has ${names.length} products. Name one of them: ${names.join(', ')}.`,
  );
}

function wireAxis(axis: AxisLayout): WireAxis {
  const { name, units, direction, labels, attributes } = axis;
  const values = labels ?? new Values([materializeAxis(axis).values]);
  return { name, attributes: { ...attributes, units, ...(direction && { direction }) }, values };
}

export function computeDataset(request: ComputeRequest): Promise<Reply> {
  return withRequestedModel(request, async (model) => {
    const { product = onlyProduct(model), threads } = request;
    const path = productPath(product);
    // A run of this one product has the seeds and the seed axis that the command would give it.
    const alone = { ...model, config: { ...model.config, products: { product: productOf(model, product) } } };
    const { seeds, products } = planRun(alone, (_, config, __, seeds) => planProduct(model, config, path, seeds));
    const [{ plan, variables }] = products;
    checkFitsInMemory(variables, path);
    const bySeed: (readonly FloatArray[])[] = [];
    const warnings = new Set(model.warnings);
    for (const seed of seeds) {
      const made = await computePlan(plan, seed, { threads });
      bySeed.push(made.data);
      for (const warning of made.warnings) warnings.add(warning);
    }
    const { seed, ensemble } = model.config;
    const result: WireDataset = {
      attributes: { kind: plan.kind, signal: plan.signal, ...plan.attributes, software: SOFTWARE, ...(!ensemble && { seed }) },
      axes: axesOf(products[0]).map(wireAxis),
      variables: variables.map(({ name, axes, precision, attributes, units, label }, k) => ({
        name,
        dimensions: axes.map((axis) => axis.name),
        precision,
        attributes: { ...attributes, units, description: label },
        values: new Values(bySeed.map((data) => data[k])),
      })),
    };
    return { result, warnings: [...warnings] };
  });
}

export function densityDataset(request: PointsRequest): Promise<Reply> {
  return withRequestedModel(request, (model) => {
    const { density, totalDensity } = densityAt(model, request.points, { frame: request.frame, time: request.time });
    const columns = [
      ['density', 'electron density perturbation', density],
      ['total_density', 'electron density', totalDensity],
    ] as const;
    const result: WireDataset = {
      attributes: { software: SOFTWARE, seed: model.config.seed },
      axes: [],
      variables: columns.flatMap(([name, description, values]) => {
        const attributes = { units: 'm-3', description };
        return values ? { name, dimensions: ['point'], precision: 'float64', attributes, values: new Values([values]) } : [];
      }),
    };
    return { result, warnings: model.warnings };
  });
}
