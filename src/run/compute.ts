import ndarray from 'ndarray';
import { allocate, pasteBox, sizeOf, wholeBox } from '../arrays/boxes.js';
import { materializeAxis, shapeOf, valueCount, type VariableLayout } from '../arrays/layout.js';
import type { FloatArray, Quantity } from '../arrays/quantity.js';
import { allZeroWarnings, negativeDensityWarnings, STRIATION_VARIABLES, summarize } from '../arrays/summary.js';
import { formatCount } from '../base/format.js';
import { type ConfigPath, InputError } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import type { ProductInput } from '../config/products.js';
import type { Model } from '../model/model.js';
import { productOf, productPath } from '../model/resolve-product.js';
import type { ComputeOptions } from '../parallel/pool.js';
import type { PartResult, ProductPlan } from '../products/plan.js';
import { checkControl } from './check-control.js';
import { camelCase, type OutputArrays, outputArraysOf } from './output-arrays.js';
import { planProduct } from './plan-product.js';
import type { ResultOf } from './results.js';

/** The caller's array for each variable, where there is one. */
type Given = readonly (FloatArray | undefined)[];

async function assembleParts(
  plan: ProductPlan,
  seed: number,
  options: ComputeOptions,
  given: Given,
): Promise<PartResult> {
  const data = plan.variables.map((variable, k) => given[k] ?? allocate(variable.precision, sizeOf(shapeOf(variable))));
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

/** A plan may fill the caller's arrays itself. Whatever it leaves in arrays of its own is copied to them. */
async function computeAll(plan: ProductPlan, seed: number, options: ComputeOptions, given: Given): Promise<PartResult> {
  const result = await (plan.computeWhole?.(seed, options, given) ?? assembleParts(plan, seed, options, given));
  const data = result.data.map((values, k) => {
    if (given[k] && given[k].buffer !== values.buffer) given[k].set(values);
    return given[k] ?? values;
  });
  return { ...result, data };
}

export function checkFitsInMemory(variables: readonly VariableLayout[], path: ConfigPath): void {
  if (valueCount(variables) > LIMITS.inMemoryValues) {
    throw new InputError(
      `${path.join('.')}: ${formatCount(valueCount(variables))} values are too many to hold in memory; the limit ` +
        `is ${formatCount(LIMITS.inMemoryValues)}. Stream them to a file with writeOutput, or compute a window.`,
    );
  }
}

/** The values of each of a plan's variables for one seed, with the plan's warnings and those that the values raise. */
export async function computePlan(
  plan: ProductPlan,
  seed: number,
  options: ComputeOptions,
  given: Given = [],
): Promise<Required<Pick<PartResult, 'data' | 'warnings'>>> {
  const result = await computeAll(plan, seed, options, given);
  const summaries = { ...result.summaries };
  plan.variables.forEach(({ name }, k) => {
    if (STRIATION_VARIABLES.includes(name)) summaries[name] ??= summarize(result.data[k]);
  });
  const found = [...(result.warnings ?? []), ...negativeDensityWarnings(summaries), ...allZeroWarnings(summaries)];
  const warnings = [...new Set([...plan.warnings, ...found])];
  return { data: result.data, warnings };
}

/**
 * Makes one product in memory, on all cores: one that is written out here, or one of the config's, by its name.
 * Lengths are in metres, density in m-3, TEC in m-2 and phase in radians; each quantity also names its own units.
 * For a product too large for memory, use `writeOutput` of striations/formats.
 *
 * `into` gives arrays to overwrite in place of new ones, which saves the cost of fresh memory in a loop: an earlier
 * result of the same shape, or typed arrays such as `{ tec: array }`. Threads write straight to an array on a
 * SharedArrayBuffer, as those of a result are; any other is filled by copying.
 *
 * @example
 * const screen = { kind: 'screen', shape: [512, 512], spacing: '40 m', length: '100 km', frequencies: ['L1'] } as const;
 * const first = await compute(model, screen);
 * const moved = await compute(model, { ...screen, center: [0, 5000, 0] }, { into: first }); // overwrites `first`
 */
export async function compute<const Product extends ProductInput | string>(
  model: Model,
  product: Product,
  options: ComputeOptions & { readonly into?: OutputArrays } = {},
): Promise<ResultOf<Product>> {
  checkControl(options);
  const { into, ...control } = options;
  const { seed } = model.config;
  const path = productPath(product);
  const plan = planProduct(model, productOf(model, product), path);
  checkFitsInMemory(plan.variables, path);
  const { data, warnings } = await computePlan(plan, seed, control, outputArraysOf(into, plan.variables));
  const quantities = plan.variables.map((variable, k): [string, Quantity] => [
    camelCase(variable.name),
    {
      values: ndarray(data[k], shapeOf(variable)),
      units: variable.units,
      axes: variable.axes.map(materializeAxis),
    },
  ]);
  const record = { kind: plan.kind, attributes: plan.attributes, warnings, ...Object.fromEntries(quantities) };
  return record as unknown as ResultOf<Product>;
}
