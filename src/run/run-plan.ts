// Every product of a config, for every seed, as one numbered list of parts.
import { type AxisLayout, checkSize, type VariableLayout } from '../arrays/layout.js';
import { atKey } from '../base/input-error.js';
import { seedsOf } from '../config/config.js';
import type { Model } from '../model/model.js';
import type { ProductPlan, Region } from '../products/plan.js';
import { planProduct } from './plan-product.js';

export interface RunProduct {
  readonly name: string;
  readonly plan: ProductPlan;
  /** The plan's variables. In an ensemble each has a seed axis in front. */
  readonly variables: readonly VariableLayout[];
  readonly firstPart: number;
}

export interface RunPart {
  readonly product: RunProduct;
  readonly seedIndex: number;
  /** Its number in the product's plan. */
  readonly index: number;
  readonly regions: readonly Region[];
}

export interface RunPlan {
  readonly model: Model;
  readonly seeds: readonly number[];
  readonly products: readonly RunProduct[];
  readonly partCount: number;
  readonly warnings: readonly string[];
  partAt(number: number): RunPart;
}

/** Each of a product's axes, once. */
export function axesOf({ variables }: RunProduct): AxisLayout[] {
  return [...new Map(variables.flatMap(({ axes }) => axes.map((axis) => [axis.name, axis]))).values()];
}

/** Plans each product of the model's config, unless `planOne` is given to stand in for that. */
export function planRun(model: Model, planOne = planProduct): RunPlan {
  const seeds = seedsOf(model.config);
  const isEnsemble = model.config.ensemble !== undefined;
  const seedAxis: AxisLayout = { name: 'seed', units: '1', length: seeds.length, valueAt: (k) => seeds[k] };
  let partCount = 0;
  const products = Object.entries(model.config.products).map(([name, config]): RunProduct => {
    const plan = planOne(model, config, ['products', name], seeds);
    const variables = plan.variables.map((variable) => ({
      ...variable,
      axes: [...(isEnsemble ? [seedAxis] : []), ...variable.axes],
    }));
    atKey(['products', name], () => checkSize(variables));
    const firstPart = partCount;
    partCount += seeds.length * plan.partCount;
    return { name, plan, variables, firstPart };
  });
  return {
    model,
    seeds,
    products,
    partCount,
    warnings: [
      ...model.warnings,
      ...products.flatMap(({ name, plan }) => plan.warnings.map((text) => `${name}: ${text}`)),
    ],
    partAt(number) {
      const product = products.findLast(({ firstPart }) => firstPart <= number)!;
      const index = (number - product.firstPart) % product.plan.partCount;
      const seedIndex = (number - product.firstPart - index) / product.plan.partCount;
      const regions = product.plan.regionsOf(index).map(({ variable, box }) => ({
        variable,
        box: isEnsemble ? { start: [seedIndex, ...box.start], shape: [1, ...box.shape] } : box,
      }));
      return { product, seedIndex, index, regions };
    },
  };
}
