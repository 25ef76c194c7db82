import type { Model } from '../../src/model/model.js';
import type { StoredProduct } from '../hdf5/output.js';
import { catalogReport } from './catalog-section.js';
import { geodeticReport } from './geodetic-section.js';
import { gridReport } from './grid-section.js';
import { observationReport } from './observation-section.js';
import { propagationReport } from './propagation-section.js';
import type { ProductReport } from './section.js';

/** The model is made only if a figure compares the product with theory. */
export function productReport(model: () => Model, product: StoredProduct): ProductReport {
  if (product.kind === 'catalog') return catalogReport(product);
  if (product.kind === 'propagation') return propagationReport(product);
  if (product.kind === 'observation') return observationReport(product);
  if (product.kind === 'geodetic') return geodeticReport(product);
  return gridReport(model, product);
}
