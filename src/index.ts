// The core. It runs in Node and in browsers, and loads neither three.js nor HDF5.
export type { Attributes, Axis, Box, Quantity } from './arrays/quantity.js';
export { InputError } from './base/input-error.js';
export type { ConfigInput } from './config/config.js';
export type { ProductInput } from './config/products.js';
export type { Config } from './config/types.js';
export * from './diagnostics/index.js';
export type { FieldGeometry } from './geometry/field.js';
export type { Link } from './links/link.js';
export type { Level } from './medium/levels.js';
export type { Structure } from './medium/structure.js';
export { convertSpectrum } from './model/convert-spectrum.js';
export { createModel } from './model/create-model.js';
export type { Model } from './model/model.js';
export type { ReferencePath } from './model/reference-path.js';
export { type SpectrumParameters, spectrumParameters } from './model/spectrum-parameters.js';
export type { Vector3 } from './numerics/vector.js';
export type { ComputeOptions } from './parallel/pool.js';
export type { OutputArrays } from './run/output-arrays.js';
export { asKind } from './run/as-kind.js';
export { compute } from './run/compute.js';
export { densityAt, type PointDensities, type PointOptions } from './run/density-at.js';
export type {
  CatalogResult,
  DensityResult,
  GeodeticResult,
  ObservationResult,
  ProductResult,
  PropagationResult,
  ScreenResult,
} from './run/results.js';
