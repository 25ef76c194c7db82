// Two-sided spectra of a population of levels: variance = ∫ φ dq/2π over all q. Wavenumbers are in rad/m.
import { type Level, sumOverLevels } from './levels.js';
import { profileTransform, projectedTransform } from './profile-transform.js';

const power = (level: Level): number => level.numberDensity * level.amplitude ** 2;

/** Φ(q) in the cross-field plane (13), m-4. */
export function planeSpectrum(levels: readonly Level[], q: number): number {
  return sumOverLevels(levels, (level) => power(level) * level.scale ** 4 * profileTransform(q * level.scale) ** 2);
}

/**
 * The 1-D spectrum of density averaged over a path that moves `crossing` metres across the field, m-5.
 * Without a crossing it is φ(q) of a cross-field scan (18); times L² it is the spectrum of TEC (4).
 */
export function lineSpectrum(
  levels: readonly Level[],
  q: number,
  crossing = 0,
  transform = projectedTransform,
): number {
  return sumOverLevels(
    levels,
    (level) => power(level) * level.scale ** 3 * transform(Math.abs(q) * level.scale, crossing / level.scale),
  );
}
