import ndarray from 'ndarray';
import { allocate, pasteBox, sizeOf, wholeBox } from '../arrays/boxes.js';
import { materializeAxis, shapeOf, valueCount } from '../arrays/layout.js';
import type { Quantity } from '../arrays/quantity.js';
import { negativeDensityWarnings } from '../arrays/summary.js';
import { formatCount } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import type { ProductInput } from '../config/products.js';
import type { Model } from '../model/model.js';
import { productOf, productPath } from '../model/resolve-product.js';
import type { ComputeOptions } from '../parallel/pool.js';
import type { PartResult, ProductPlan } from '../products/plan.js';
import { planProduct } from './plan-product.js';
import type { ResultOf } from './results.js';

async function assembleParts(plan: ProductPlan, seed: number, options: ComputeOptions): Promise<PartResult> {
  const data = plan.variables.map((variable) => allocate(variable.precision, sizeOf(shapeOf(variable))));
  plan.variables.forEach(({ isSparse }, k) => isSparse && data[k].fill(NaN));
  const warnings: string[] = [];
  for (let part = 0; part < plan.partCount; part++) {
    options.signal?.throwIfAborted();
    const onProgress = (fraction: number): void => options.onProgress?.((part + fraction) / plan.partCount);
    const result = await plan.computePart(part, seed, { ...options, onProgress });
    plan.regionsOf(part).forEach(({ variable, box }, region) => {
      const k = plan.variables.findIndex(({ name }) => name === variable);
      pasteBox(result.data[region], box, data[k], wholeBox(shapeOf(plan.variables[k])));
    });
    warnings.push(...(result.warnings ?? []));
    result.release?.();
    onProgress(1);
  }
  return { data, warnings };
}

const camelCase = (name: string): string => name.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase());

/**
 * Makes one product in memory, on all cores: one that is written out here, or one of the config's, by its name.
 * For a product too large for memory, use `writeOutput` of striations/formats.
 */
export async function compute<const Product extends ProductInput | string>(
  model: Model,
  product: Product,
  options: ComputeOptions = {},
): Promise<ResultOf<Product>> {
  const { seed } = model.config;
  const path = productPath(product);
  const plan = planProduct(model, productOf(model, product), path);
  if (valueCount(plan.variables) > LIMITS.inMemoryValues) {
    throw new InputError(
      `${path.join('.')}: ${formatCount(valueCount(plan.variables))} values are too many to hold in memory; the limit ` +
        `is ${formatCount(LIMITS.inMemoryValues)}. Stream them to a file with writeOutput, or compute a window.`,
    );
  }
  const result = await (plan.computeWhole?.(seed, options) ?? assembleParts(plan, seed, options));
  const quantities = plan.variables.map((variable, k): [string, Quantity] => [
    camelCase(variable.name),
    {
      values: ndarray(result.data[k], shapeOf(variable)),
      units: variable.units,
      axes: variable.axes.map(materializeAxis),
    },
  ]);
  const warnings = [
    ...new Set([...plan.warnings, ...(result.warnings ?? []), ...negativeDensityWarnings(result.summaries ?? {})]),
  ];
  const record = { kind: plan.kind, attributes: plan.attributes, warnings, ...Object.fromEntries(quantities) };
  return record as unknown as ResultOf<Product>;
}
