// What sets the sizes and strengths of the striations. Numbers are SI, and angles are degrees.
import type { Sheets } from './sheets.js';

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
