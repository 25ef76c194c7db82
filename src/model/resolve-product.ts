import type { ConfigPath } from '../base/input-error.js';
import { parseWith } from '../config/parse.js';
import {
  type ProductContext,
  type ProductInput,
  productNamed,
  productSchema,
  resolveProduct,
} from '../config/products.js';
import type { ProductConfig } from '../config/types.js';
import { axesNormalTo } from '../geometry/projection.js';
import type { Model } from './model.js';

/** Gives the config layer what it needs of the geometry to fill in a product's defaults. */
export function productContext({
  config,
  field,
  link,
}: Pick<ProductContext, 'config' | 'link'> & Pick<Model, 'field'>): ProductContext {
  return { config, link, axesNormalTo: (ray) => axesNormalTo(ray, field.rotation) };
}

/** The config key that is named in messages about this product. */
export const productPath = (product: ProductInput | string): ConfigPath =>
  typeof product === 'string' ? ['products', product] : ['product'];

/** One of the model's products by its name, or a product that is written out, with its defaults filled in. */
export function productOf(model: Model, product: ProductInput | string): ProductConfig {
  if (typeof product === 'string') return productNamed(model.config.products, product);
  const path = productPath(product);
  return resolveProduct(parseWith(productSchema, product, path), productContext(model), path);
}
