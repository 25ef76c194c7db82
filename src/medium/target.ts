// What each kind of spectrum asks of the striations.
import { fresnelScale, phasePerTec, RADIANS_PER_DEGREE } from '../base/constants.js';
import { interpolateLinearly } from '../numerics/interpolation.js';
import type {
  CklSpectrum,
  DensitySpectrum,
  DiffractiveSpectrum,
  PhaseSpectrum,
  ScintillationSpectrum,
  SpectrumConfig,
  SpectrumPath,
} from './parameters.js';
import { cklOf, cpOfDiffractiveScale, type PowerLaw, powerLawAt, scaledLaw, universalPerCp } from './power-law.js';
import type { Sheets } from './sheets.js';

/** How striations add to a quantity that is summed along a path: its spectrum is gain · lineSpectrum(q, crossing). */
export interface Projection {
  readonly gain: number;
  /** How far the path moves across the field, m. It is 0 for the density itself. */
  readonly crossing: number;
}

/** The spectrum that the amplitudes aim at. */
export interface Target extends Projection {
  valueAt(q: number): number;
}

export function densityLawOf(spectrum: DensitySpectrum | CklSpectrum): PowerLaw {
  const { breakScale, outerScale } = spectrum;
  if (spectrum.kind === 'density') {
    return { strength: spectrum.Cs, first: spectrum.eta1, second: spectrum.eta2, breakScale, outerScale };
  }
  const shape = { strength: 1, first: spectrum.p1 - 1, second: spectrum.p2 - 1, breakScale, outerScale };
  return scaledLaw(shape, spectrum.CkL / cklOf(shape, spectrum.thickness));
}

/** A structure function of slope 2 has no power law of its own, so the nearest one stands in for it. */
const MAX_SLOPE = 1.99;

export function phaseLawOf(spectrum: PhaseSpectrum | ScintillationSpectrum | DiffractiveSpectrum): PowerLaw {
  if (spectrum.kind === 'diffractive') {
    const slope = Math.min(spectrum.slope, MAX_SLOPE);
    return { strength: cpOfDiffractiveScale(spectrum.scale, slope), first: slope + 1, second: slope + 1 };
  }
  const { p1, p2, outerScale } = spectrum;
  const shape = { first: p1, second: p2, outerScale };
  if (spectrum.kind === 'phase') return { ...shape, strength: spectrum.Cp, breakScale: spectrum.breakScale };
  const { U, mu0, distance, frequency } = spectrum;
  const rhoF = fresnelScale(distance, frequency);
  return { ...shape, strength: U / universalPerCp(p1, p2, mu0, rhoF), breakScale: (2 * Math.PI * rhoF) / mu0 };
}

/** For the phase on a stated path. Sheets are scanned across their narrow direction, so the ray runs in their plane. */
export function projectionOf({ frequency, pathLength, angle }: SpectrumPath, sheets?: Sheets): Projection {
  return {
    gain: (phasePerTec(frequency) * pathLength) ** 2,
    crossing: (pathLength * Math.sin(angle * RADIANS_PER_DEGREE)) / (sheets?.ratio ?? 1),
  };
}

export function targetOf(spectrum: SpectrumConfig, sheets?: Sheets): Target {
  if (spectrum.kind === 'table') {
    const [xs, ys] = [spectrum.wavenumbers.map(Math.log), spectrum.values.map(Math.log)];
    return { gain: 1, crossing: 0, valueAt: (q) => Math.exp(interpolateLinearly(xs, ys, Math.log(q))) };
  }
  const [law, projection] =
    'frequency' in spectrum
      ? [phaseLawOf(spectrum), projectionOf(spectrum, sheets)]
      : [densityLawOf(spectrum), { gain: 1, crossing: 0 }];
  return { ...projection, valueAt: (q) => powerLawAt(law, q) };
}
