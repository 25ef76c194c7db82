// The resolved config: SI numbers (degrees for angles), defaults filled in, unit vectors, and files read in.
import type { Vector3 } from '../geometry/vector.js';
import type { Precision } from '../products/quantity.js';

export interface DensitySpectrum {
  readonly kind: 'density';
  readonly Cs: number;
  readonly eta1: number;
  readonly eta2: number;
  readonly breakScale: number;
}

/** The path for which a phase spectrum is stated. `angle` is between the ray and B. */
export interface SpectrumPath {
  readonly frequency: number;
  readonly pathLength: number;
  readonly angle: number;
}

export interface PhaseSpectrum extends SpectrumPath {
  readonly kind: 'phase';
  readonly Cp: number;
  readonly p1: number;
  readonly p2: number;
  readonly breakScale: number;
}

/** An `S4` or a `preset` in the input is resolved to U, p1, p2 and mu0. */
export interface ScintillationSpectrum extends SpectrumPath {
  readonly kind: 'scintillation';
  readonly U: number;
  readonly p1: number;
  readonly p2: number;
  readonly mu0: number;
  readonly distance: number;
}

/** A two-sided 1-D density spectrum (m-5) at rising wavenumbers (rad/m), joined by power laws. */
export interface TabulatedSpectrum {
  readonly kind: 'table';
  readonly wavenumbers: readonly number[];
  readonly values: readonly number[];
}

export type SpectrumConfig = DensitySpectrum | PhaseSpectrum | ScintillationSpectrum | TabulatedSpectrum;

export interface StructureConfig {
  readonly spectrum: SpectrumConfig;
  readonly largestScale: number;
  readonly levels: number;
  readonly count: number;
  readonly cell: readonly [number, number];
  readonly tiling: 'periodic' | 'unbounded';
  readonly sign: 'positive' | 'negative' | 'random';
  readonly amplitudes: 'fitted' | 'power-law';
  /** σs; absent for endless striations. */
  readonly length?: number;
}

/** WGS84. */
export interface Place {
  readonly latitude: number;
  readonly longitude: number;
  readonly height: number;
}

export interface SiteConfig extends Place {
  /** ISO 8601, UTC. */
  readonly date: string;
}

/** Schmidt semi-normalised coefficients in nT on one date; degree n and order m are at n (n + 1) / 2 + m. */
export interface GaussCoefficients {
  readonly source: string;
  readonly date: string;
  readonly g: readonly number[];
  readonly h: readonly number[];
}

export interface ParallelFieldConfig {
  readonly kind: 'parallel';
  readonly theta: number;
  readonly phi: number;
}

export interface CurvedFieldConfig {
  readonly kind: 'dipole' | 'geomagnetic';
  readonly coefficients: GaussCoefficients;
  readonly referencePlane: 'origin' | 'apex';
}

export type FieldConfig = ParallelFieldConfig | CurvedFieldConfig;

export interface LinkConfig {
  readonly receiver: Place & { readonly velocityEnu?: Vector3 };
  readonly date: string;
  readonly azimuth?: number;
  readonly elevation?: number;
  /** From the receiver to the satellite. */
  readonly range?: number;
  readonly satellite?: Partial<Place> & { readonly ecef?: Vector3; readonly velocityEcef?: Vector3 };
  readonly layer: { readonly height: number; readonly thickness: number };
}

/** `originHeight` stands in for a site: height is then originHeight − x. */
export type BackgroundConfig = { readonly mode: 'add' | 'scale'; readonly originHeight?: number } & (
  | {
      readonly kind: 'chapman';
      readonly peakDensity: number;
      readonly peakHeight: number;
      readonly scaleHeight: number;
    }
  | { readonly kind: 'table'; readonly heights: readonly number[]; readonly densities: readonly number[] }
);

export interface Times {
  readonly start: number;
  readonly step: number;
  readonly count: number;
}

/** Sample i on an axis lies at center + (i − floor(n/2)) · spacing · axis. */
export interface Grid {
  readonly center: Vector3;
  readonly axes: readonly Vector3[];
  readonly shape: readonly number[];
  readonly spacing: readonly number[];
}

interface GriddedConfig extends Grid {
  readonly precision: Precision;
  readonly times?: Times;
}

export interface DensityConfig extends GriddedConfig {
  readonly kind: 'scan' | 'slice' | 'volume';
}

export interface ScreenConfig extends GriddedConfig {
  readonly kind: 'screen';
  readonly direction: Vector3;
  readonly length: number;
  readonly layers: number;
  /** May be empty: the screen then holds TEC alone. */
  readonly frequencies: readonly number[];
  /** From the screen's centre to the receiver, for the Fresnel scale. */
  readonly distance?: number;
}

export interface CatalogConfig {
  readonly kind: 'catalog';
  readonly u: readonly [number, number];
  readonly v: readonly [number, number];
}

export interface PropagationConfig {
  readonly kind: 'propagation';
  /** The name of one of the config's screens, or a screen of its own. */
  readonly screen: string | ScreenConfig;
  /** Along the ray, from the screen's centre to the receiver. */
  readonly distance: number;
  readonly wave: 'plane' | 'spherical';
  /** From a spherical wave's source to the screen's centre. */
  readonly sourceDistance?: number;
  readonly frequencies: readonly number[];
  readonly times?: Times;
  readonly receiverTimes?: Times;
  /** The width of the guard band normal to the ray, where the default is not wanted. */
  readonly guard?: number;
}

export type ProductConfig = DensityConfig | ScreenConfig | CatalogConfig | PropagationConfig;

export interface Config {
  readonly title?: string;
  readonly seed: number;
  /** The number of realizations, with seeds `seed`, `seed + 1` and so on. Adds a leading `seed` axis in files. */
  readonly ensemble?: number;
  readonly structure: StructureConfig;
  readonly site?: SiteConfig;
  readonly link?: LinkConfig;
  readonly field: FieldConfig;
  readonly background?: BackgroundConfig;
  readonly drift?: Vector3;
  readonly products: Readonly<Record<string, ProductConfig>>;
}
