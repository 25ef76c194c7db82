import type { Attributes, Quantity } from '../arrays/quantity.js';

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

export interface GeodeticResult extends Result<'geodetic'> {
  /** ΔN, m-3: [time,] height, latitude, longitude. */
  readonly density: Quantity;
  /** With a background. */
  readonly totalDensity?: Quantity;
  /** The vertical TEC of ΔN, m-2: [time,] latitude, longitude. Absent with one height and no `tecHeights`. */
  readonly tec?: Quantity;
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

/** The wave on the receiver's plane, which is parallel to the screen. The optional ones need motion. */
export interface PropagationResult extends Result<'propagation'> {
  /** Over the undisturbed intensity: [time,] frequency, grid axes. */
  readonly intensity: Quantity;
  /** Unwrapped, less that of the undisturbed wave, rad: [time,] frequency, grid axes. */
  readonly phase: Quantity;
  /** The standard deviation of intensity over its mean: [time,] frequency. */
  readonly s4: Quantity;
  /** The standard deviation of `phase`, not detrended, rad: [time,] frequency. */
  readonly sigmaPhi: Quantity;
  /** Where the autocorrelation of intensity along the axis `spectrum_axis` falls to 1/e, m: [time,] frequency. */
  readonly decorrelationLength: Quantity;
  /** Two-sided, of intensity over its mean along that axis, m: [time,] frequency, wavenumber. */
  readonly intensitySpectrum: Quantity;
  /** s: [time,] frequency. */
  readonly decorrelationTime?: Quantity;
  /** At the grid's centre: frequency, receiver_time. */
  readonly receiverIntensity?: Quantity;
  /** Unwrapped, rad: frequency, receiver_time. */
  readonly receiverPhase?: Quantity;
  /** σφ above 0.1 Hz, rad: frequency. Needs two minutes of a series, at a step of a second or less. */
  readonly receiverSigmaPhi?: Quantity;
}

/** Every link between the receivers and the sources. Values are NaN while a source is out of view. */
export interface ObservationResult extends Result<'observation'> {
  /** Over the undisturbed intensity: receiver, source, frequency, time. The first two axes have `labels`. */
  readonly intensity: Quantity;
  /** Unwrapped, less that of the undisturbed wave, rad: receiver, source, frequency, time. */
  readonly phase: Quantity;
  /** The integral of ΔN along the path through the layer, m-2: receiver, source, time. */
  readonly tec: Quantity;
  /** With a background. */
  readonly totalTec?: Quantity;
  /** From north through east, degrees: receiver, source, epoch. The next six have the same axes. */
  readonly azimuth: Quantity;
  /** Degrees. */
  readonly elevation: Quantity;
  /** m; NaN for a celestial source. */
  readonly range: Quantity;
  /** Where the ray is at the layer's height, degrees. */
  readonly pierceLatitude: Quantity;
  readonly pierceLongitude: Quantity;
  /** Between the direction of propagation and B at the pierce point, degrees. */
  readonly angleToField: Quantity;
  /** How fast the ray moves through the striations, across both itself and B, m/s. */
  readonly veff: Quantity;
  /** Measured in each whole minute: receiver, source, frequency, minute. The next three have the same axes. */
  readonly s4: Quantity;
  /** From theory. */
  readonly expectedS4: Quantity;
  /** σφ above 0.1 Hz, rad. */
  readonly sigmaPhi: Quantity;
  /** Where the autocorrelation of intensity falls to 1/e, s. */
  readonly decorrelationTime: Quantity;
  /** The standard deviation of the rate of TEC, TECU/min: receiver, source, minute. */
  readonly roti: Quantity;
  /** WGS84, in degrees and metres: receiver, epoch. */
  readonly receiverLatitude: Quantity;
  readonly receiverLongitude: Quantity;
  readonly receiverHeight: Quantity;
}

export type ProductResult =
  DensityResult | ScreenResult | GeodeticResult | CatalogResult | PropagationResult | ObservationResult;

/** The result of a product of this kind. */
export type ResultOfKind<Kind> = Kind extends DensityResult['kind']
  ? DensityResult
  : Extract<ProductResult, { kind: Kind }>;

type ScreenWithPhase = ScreenResult & { readonly phase: Quantity };

/** A screen that does not mention frequencies takes the spectrum's. Its type trusts that the spectrum states one. */
type ScreenResultOf<Screen> = Screen extends { frequencies: readonly [] }
  ? ScreenResult
  : Screen extends { frequencies: unknown }
    ? ScreenWithPhase
    : 'frequencies' extends keyof Screen
      ? ScreenResult
      : ScreenWithPhase;

/** The result that goes with a product as it was written. For a product that is named, `asKind` tells which it is. */
export type ResultOf<Product> = Product extends { kind: 'screen' }
  ? ScreenResultOf<Product>
  : Product extends { kind: infer Kind }
    ? ResultOfKind<Kind>
    : ProductResult;
