import { fresnelScale, phasePerTec, RADIANS_PER_DEGREE } from '../base/constants.js';
import { interpolateLinearly } from '../numerics/interpolation.js';
import type { PhaseSpectrum, ScintillationSpectrum, SpectrumConfig } from './parameters.js';

/** The spectrum that the amplitudes aim at, and how striations add to it. */
export interface Target {
  valueAt(q: number): number;
  /** The model's counterpart is gain · lineSpectrum(q, crossing). */
  readonly gain: number;
  readonly crossing: number;
}

/** Equation (2): strength · q^−low up to the break, and q^−high above it. */
export function twoComponent(q: number, strength: number, low: number, high: number, breakScale: number): number {
  const q0 = (2 * Math.PI) / breakScale;
  return q <= q0 ? strength * q ** -low : strength * q0 ** (high - low) * q ** -high;
}

/** U / Cp, for a Fresnel scale ρF and μ0 = q0 ρF. */
export function universalPerCp(p1: number, p2: number, mu0: number, rhoF: number): number {
  return rhoF ** (p1 - 1) * (mu0 < 1 ? mu0 ** (p2 - p1) : 1);
}

export function asPhaseSpectrum(spectrum: PhaseSpectrum | ScintillationSpectrum): PhaseSpectrum {
  if (spectrum.kind === 'phase') return spectrum;
  const { U, mu0, distance, ...shared } = spectrum;
  const rhoF = fresnelScale(distance, spectrum.frequency);
  const Cp = U / universalPerCp(spectrum.p1, spectrum.p2, mu0, rhoF);
  return { ...shared, kind: 'phase', Cp, breakScale: (2 * Math.PI * rhoF) / mu0 };
}

export function targetOf(spectrum: SpectrumConfig): Target {
  if (spectrum.kind === 'density') {
    const { Cs, eta1, eta2, breakScale } = spectrum;
    return { gain: 1, crossing: 0, valueAt: (q) => twoComponent(q, Cs, eta1, eta2, breakScale) };
  }
  if (spectrum.kind === 'table') {
    const [xs, ys] = [spectrum.wavenumbers.map(Math.log), spectrum.values.map(Math.log)];
    return { gain: 1, crossing: 0, valueAt: (q) => Math.exp(interpolateLinearly(xs, ys, Math.log(q))) };
  }
  const { Cp, p1, p2, breakScale, frequency, pathLength, angle } = asPhaseSpectrum(spectrum);
  return {
    gain: (phasePerTec(frequency) * pathLength) ** 2,
    crossing: pathLength * Math.sin(angle * RADIANS_PER_DEGREE),
    valueAt: (q) => twoComponent(q, Cp, p1, p2, breakScale),
  };
}
