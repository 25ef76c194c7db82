// What sets the sizes and strengths of the striations. Numbers are SI, and angles are degrees.
import type { Sheets } from './sheets.js';

/** Where a power law bends. Each scale is 2π over a wavenumber, in m. */
export interface SpectrumScales {
  /** Where the first index gives way to the second. It may be absent if they are equal. */
  readonly breakScale?: number;
  /** Above this scale the spectrum levels off. */
  readonly outerScale?: number;
}

export interface DensitySpectrum extends SpectrumScales {
  readonly kind: 'density';
  readonly Cs: number;
  readonly eta1: number;
  readonly eta2: number;
}

/** The height-integrated strength of Rino (1979) at a scale of 1 km. The indices are those of phase. */
export interface CklSpectrum extends SpectrumScales {
  readonly kind: 'ckl';
  readonly CkL: number;
  readonly p1: number;
  readonly p2: number;
  readonly thickness: number;
  /** It changes nothing, since striations are the limit of a large ratio. It is kept for the warning that says so. */
  readonly axialRatio?: number;
}

/** The path for which a phase spectrum is stated. `angle` is between the ray and B. */
export interface SpectrumPath {
  readonly frequency: number;
  readonly pathLength: number;
  readonly angle: number;
}

export interface PhaseSpectrum extends SpectrumPath, SpectrumScales {
  readonly kind: 'phase';
  readonly Cp: number;
  readonly p1: number;
  readonly p2: number;
}

/** An `S4` or a `preset` in the input is resolved to U, p1, p2 and mu0. */
export interface ScintillationSpectrum extends SpectrumPath {
  readonly kind: 'scintillation';
  readonly U: number;
  readonly p1: number;
  readonly p2: number;
  readonly mu0: number;
  readonly distance: number;
  readonly outerScale?: number;
}

/** A phase structure function of (r / scale)^slope rad², for separations r within `range`. */
export interface DiffractiveSpectrum extends SpectrumPath {
  readonly kind: 'diffractive';
  readonly scale: number;
  readonly slope: number;
  readonly range: readonly [number, number];
}

/** A two-sided 1-D density spectrum (m-5) at rising wavenumbers (rad/m), joined by power laws. */
export interface TabulatedSpectrum {
  readonly kind: 'table';
  readonly wavenumbers: readonly number[];
  readonly values: readonly number[];
}

export type SpectrumConfig =
  DensitySpectrum | CklSpectrum | PhaseSpectrum | ScintillationSpectrum | DiffractiveSpectrum | TabulatedSpectrum;

export interface StructureConfig {
  readonly spectrum: SpectrumConfig;
  readonly largestScale: number;
  /** The number of sizes an octave apart. */
  readonly levels: number;
  /** Above 1, further sizes lie between those. Absent means 1. */
  readonly levelsPerOctave?: number;
  readonly count: number;
  readonly cell: readonly [number, number];
  readonly tiling: 'periodic' | 'unbounded';
  readonly sign: 'positive' | 'negative' | 'random';
  readonly amplitudes: 'fitted' | 'power-law';
  /** σs; absent for endless striations. */
  readonly length?: number;
  /** Absent for round striations. */
  readonly sheets?: Sheets;
}
