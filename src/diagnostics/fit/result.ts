import type { Spectrum } from '../periodogram.js';

export interface FitOptions {
  /** Between samples, in m. For a scan at an angle β to B, give the spacing across the field: times sin β. */
  readonly spacing: number;
  /** The ends of the band to fit, in m. Default: as far as the power laws hold. */
  readonly largestScale?: number;
  readonly smallestScale?: number;
  /** Default: two if the test favours them, else one. */
  readonly components?: 1 | 2;
  /** Whether to fit white noise too. Default: if the scan shows it. */
  readonly noiseFloor?: boolean;
}

/** A value for each parameter of equation (2). `breakScale` needs two components, and `noiseFloor` a fit of noise. */
export interface ByParameter<Value> {
  readonly Cs: Value;
  readonly eta1: Value;
  readonly eta2: Value;
  readonly breakScale?: Value;
  readonly noiseFloor?: Value;
}

/** Equation (2) for a scan, in SI. For a scan of phase, read Cp, p1 and p2 for `Cs`, `eta1` and `eta2`. */
export interface SpectrumFit {
  readonly Cs: number;
  readonly eta1: number;
  /** With one component, `eta1` again. */
  readonly eta2: number;
  /** m. With one component it has no effect, and is the middle of the band. */
  readonly breakScale: number;
  /** The two-sided spectrum of white noise, where it was fitted. */
  readonly noiseFloor?: number;
  readonly standardErrors: ByParameter<number>;
  readonly intervals95: ByParameter<readonly [number, number]>;
  readonly components: 1 | 2;
  /** Twice the log-likelihood ratio of two components to one, and its p-value under a single power law. */
  readonly test: { readonly statistic: number; readonly pValue: number };
  /** The scales that were fitted, in m, and in words what set each end. */
  readonly band: {
    readonly largestScale: number;
    readonly smallestScale: number;
    readonly largestSetBy: string;
    readonly smallestSetBy: string;
  };
  /** Whether the periodogram scattered as a Gaussian scan's does. If not, the errors have been widened to match. */
  readonly gaussian: boolean;
  readonly samples: number;
  readonly missing: number;
  /** The binned periodogram, in and beyond the band. */
  readonly measured: Spectrum;
  readonly warnings: readonly string[];
}
