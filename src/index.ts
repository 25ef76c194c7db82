// The core. It runs in Node and in browsers, and loads neither three.js nor HDF5.
export type { ConfigInput } from './config/config.js';
export type { ProductInput } from './config/products.js';
export type { Config } from './config/types.js';
export { createModel, type Model } from './create-model.js';
export type { FieldGeometry } from './geometry/field.js';
export type { Link } from './geometry/link.js';
export type { Vector3 } from './geometry/vector.js';
export { InputError } from './input-error.js';
export type { Level } from './model/levels.js';
export type { Structure } from './model/structure.js';
export { compute } from './products/compute.js';
export type { Attributes, Axis, Box, ComputeOptions, Quantity } from './products/quantity.js';
export type {
  CatalogResult,
  DensityResult,
  ProductResult,
  PropagationResult,
  ScreenResult,
} from './products/results.js';
export * from './diagnostics/index.js';
