import { atKey, type ConfigPath } from '../base/input-error.js';
import type { ProductConfig } from '../config/types.js';
import type { Model } from '../model/model.js';
import { planCatalog } from '../products/catalog-plan.js';
import { planGeodetic } from '../products/geodetic-plan.js';
import { planGrid } from '../products/grid-plan.js';
import { mediumWarnings } from '../products/medium-warnings.js';
import { planObservation } from '../products/observation-plan.js';
import type { ProductPlan } from '../products/plan.js';
import { planPropagation } from '../products/propagation-plan.js';
import { planResolved } from '../products/unresolved.js';
import { samplingOf } from '../sampling/grid.js';

/** `path` is the product's key, for messages. `seeds` are those that the plan will be asked for. */
export function planProduct(
  model: Model,
  product: ProductConfig,
  path: ConfigPath,
  seeds: readonly number[] = [model.config.seed],
): ProductPlan {
  const plan = atKey(path, () => {
    switch (product.kind) {
      case 'catalog':
        return planCatalog(model.structure, product, seeds);
      case 'propagation':
        return planPropagation(model, product);
      case 'geodetic':
        return planGeodetic(model, product);
      case 'observation':
        return planObservation(model, product);
      default:
        return planResolved(model, product, samplingOf(product), (seen) => planGrid(seen, product));
    }
  });
  return { ...plan, warnings: [...mediumWarnings(model, product), ...plan.warnings] };
}
