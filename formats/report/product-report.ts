import { InputError } from '../../src/base/input-error.js';
import type { Model } from '../../src/model/model.js';
import type { StoredProduct } from '../hdf5/output.js';
import { catalogReport } from './catalog-section.js';
import { geodeticReport } from './geodetic-section.js';
import { gridReport } from './grid-section.js';
import { observationReport } from './observation-section.js';
import { propagationReport } from './propagation-section.js';
import type { ProductReport } from './section.js';

/** A file that was edited on purpose may have lost one of these. */
const NEEDED: Readonly<Record<string, readonly string[]>> = {
  catalog: ['u', 'v', 'scale', 'amplitude'],
  propagation: ['intensity', 'phase', 's4'],
  observation: ['intensity', 'phase', 'tec', 'azimuth', 'elevation', 's4', 'expected_s4', 'sigma_phi', 'roti'],
};

/** The model is made only if a figure compares the product with theory. */
export function productReport(model: () => Model, product: StoredProduct): ProductReport {
  const missing = NEEDED[product.kind]?.find((name) => !product.variables[name]);
  if (missing) throw new InputError(`${product.name} cannot be drawn without its ${missing}. Run the config again.`);
  if (product.kind === 'catalog') return catalogReport(product);
  if (product.kind === 'propagation') return propagationReport(product);
  if (product.kind === 'observation') return observationReport(product);
  if (product.kind === 'geodetic') return geodeticReport(product);
  return gridReport(model, product);
}
