import { fitLevels } from './amplitudes.js';
import { lineSpectrum, planeSpectrum } from './expected-spectra.js';
import { smallestScaleOf, sumOverLevels } from './levels.js';
import type { StructureConfig } from './parameters.js';
import { MEAN_SIGN, type Population, populationOf } from './population.js';
import { PROFILE_AREA, SQUARED_PROFILE_AREA } from './profile.js';
import { targetOf } from './target.js';

/** A population of striations and its statistics. Spectra are two-sided, and q is in rad/m. */
export interface Structure extends Population {
  readonly striationsPerCell: number;
  /** The wavenumbers 2π/σmax and 2π/σmin, between which the target is followed. */
  readonly band: readonly [number, number];
  /** The largest departure from the target, dB: over the band, or over the range of a `diffractive` spectrum. */
  readonly misfit: number;
  /** The mean of ΔN in the reference plane, m-3. */
  readonly mean: number;
  /** The variance of ΔN in the reference plane, m-6. */
  readonly variance: number;
  /** φ(q) of a scan across the field, m-5. With sheets, the scan runs in their narrow direction. */
  spectrum1d(q: number): number;
  /** Φ(q) in the plane across the field, m-4. With sheets, q lies in their narrow direction. */
  spectrum2d(q: number): number;
  /** The config's spectrum: of density (m-5), or of phase (rad² m) for the kinds that have a frequency. */
  target(q: number): number;
  /** The spectrum that the striations really have, of the same quantity as `target`. */
  achieved(q: number): number;
}

/** Fitting the amplitudes takes time, so a caller that has the `fitted` levels already may pass them. */
export function buildStructure(
  config: StructureConfig,
  fitted: Pick<Structure, 'levels' | 'misfit'> = fitLevels(config),
): Structure {
  const target = targetOf(config.spectrum, config.sheets);
  const { levels, misfit } = fitted;
  const moment = (order: number): number =>
    sumOverLevels(levels, (level) => level.numberDensity * level.amplitude ** order * level.scale ** 2);
  return {
    ...populationOf({ ...config, levels }),
    misfit,
    striationsPerCell: sumOverLevels(levels, (level) => level.count),
    band: [(2 * Math.PI) / levels[0].scale, (2 * Math.PI) / smallestScaleOf(config)],
    mean: MEAN_SIGN[config.sign] * PROFILE_AREA * moment(1),
    variance: SQUARED_PROFILE_AREA * moment(2),
    spectrum1d: (q) => lineSpectrum(levels, q),
    spectrum2d: (q) => (config.sheets?.ratio ?? 1) * planeSpectrum(levels, q),
    target: (q) => target.valueAt(Math.abs(q)),
    achieved: (q) => target.gain * lineSpectrum(levels, q, target.crossing),
  };
}
