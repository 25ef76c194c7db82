import ndarray from 'ndarray';
import { parseWith } from '../config/parse.js';
import { type ProductInput, productSchema, resolveProduct } from '../config/products.js';
import type { ProductConfig } from '../config/types.js';
import { suggest } from '../config/values.js';
import type { Model } from '../create-model.js';
import { formatCount, quote } from '../format.js';
import { InputError } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { allocate, pasteBox, sizeOf, wholeBox } from './boxes.js';
import { type AxisLayout, type PartResult, type ProductPlan, shapeOf, valueCount } from './plan.js';
import { planProduct } from './plan-product.js';
import type { Axis, ComputeOptions, Quantity } from './quantity.js';
import type { ResultOf } from './results.js';
import { negativeDensityWarnings } from './summary.js';

export function productNamed<Product>(products: Readonly<Record<string, Product>>, name: string): Product {
  if (Object.hasOwn(products, name)) return products[name];
  const names = Object.keys(products);
  throw new InputError(
    `there is no product ${quote(name)}. ${names.length ? suggest(name, names) : 'There are none at all.'}`,
  );
}

async function assembleParts(plan: ProductPlan, seed: number, options: ComputeOptions): Promise<PartResult> {
  const data = plan.variables.map((variable) => allocate(variable.precision, sizeOf(shapeOf(variable))));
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

export function materializeAxis({ length, valueAt, ...rest }: AxisLayout): Axis {
  const values = new Float64Array(length);
  for (let index = 0; index < length; index++) values[index] = valueAt(index);
  return { ...rest, values };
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
  const { seed, products } = model.config;
  const path = typeof product === 'string' ? ['products', product] : ['product'];
  const config: ProductConfig =
    typeof product === 'string'
      ? productNamed(products, product)
      : resolveProduct(parseWith(productSchema, product, path), model, path);
  const plan = planProduct(model, config, path);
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
