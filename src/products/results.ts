import type { Attributes, Quantity } from './quantity.js';

interface Result<Kind extends string> {
  readonly kind: Kind;
  /** What the product's HDF5 group would record, under the same names. */
  readonly attributes: Attributes;
  readonly warnings: readonly string[];
}

export interface DensityResult extends Result<'scan' | 'slice' | 'volume'> {
  /** ΔN, m-3: [time,] grid axes. */
  readonly density: Quantity;
  /** With a background. */
  readonly totalDensity?: Quantity;
}

export interface ScreenResult extends Result<'screen'> {
  /** m-2: [time,] layer, grid axes. */
  readonly tec: Quantity;
  /** Unwrapped, rad: [time,] frequency, layer, grid axes. Absent where the screen has no frequencies. */
  readonly phase?: Quantity;
  /** With a background. */
  readonly totalTec?: Quantity;
}

export interface CatalogResult extends Result<'catalog'> {
  readonly u: Quantity;
  readonly v: Quantity;
  /** The full width σ. */
  readonly scale: Quantity;
  /** Signed. */
  readonly amplitude: Quantity;
}

export type ProductResult = DensityResult | ScreenResult | CatalogResult;

/** The result that goes with a product as it was written. A screen that names frequencies surely has a phase. */
export type ResultOf<Product> = Product extends { kind: 'screen'; frequencies: unknown }
  ? ScreenResult & { readonly phase: Quantity }
  : Product extends { kind: infer Kind }
    ? Kind extends DensityResult['kind']
      ? DensityResult
      : Extract<ProductResult, { kind: Kind }>
    : ProductResult;
