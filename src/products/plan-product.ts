import { atKey } from '../config/files.js';
import type { ProductConfig } from '../config/types.js';
import type { Model } from '../create-model.js';
import type { ConfigPath } from '../input-error.js';
import { planPropagation } from '../propagation/propagation-plan.js';
import { planCatalog } from '../slicing/catalog-plan.js';
import { planGrid } from '../slicing/grid-plan.js';
import type { ProductPlan } from './plan.js';

/** `path` is the product's key, for messages. `seeds` are those that the plan will be asked for. */
export function planProduct(
  model: Model,
  product: ProductConfig,
  path: ConfigPath,
  seeds: readonly number[] = [model.config.seed],
): ProductPlan {
  return atKey(path, () => {
    switch (product.kind) {
      case 'catalog':
        return planCatalog(model.structure, product, seeds);
      case 'propagation':
        return planPropagation(model, product);
      default:
        return planGrid(model, product);
    }
  });
}
