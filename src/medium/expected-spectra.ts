// Two-sided spectra of a population of levels: variance = ∫ φ dq/2π over all q. Wavenumbers are in rad/m.
import { type Level, levelPower, sumOverLevels } from './levels.js';
import { pathTransform } from './path-transform.js';
import { profileTransform, tabulatedSquaredTransform } from './profile-transform.js';
import type { Projection } from './target.js';

/** Φ(q) in the cross-field plane (13), m-4. */
export function planeSpectrum(levels: readonly Level[], q: number): number {
  return sumOverLevels(
    levels,
    (level) => levelPower(level) * level.scale ** 4 * profileTransform(q * level.scale) ** 2,
  );
}

type Transform = (w: number, across: number) => number;

/** Good to about four digits, which is enough for anything but amplitudes. */
export const quickTransform: Transform = (w, across) => pathTransform(w, across, 0, tabulatedSquaredTransform);

/**
 * The 1-D spectrum of density averaged over a path that moves `crossing` metres across the field, m-5.
 * Without a crossing it is φ(q) of a cross-field scan (18); times L² it is the spectrum of TEC (4).
 */
export function lineSpectrum(
  levels: readonly Level[],
  q: number,
  crossing = 0,
  transform: Transform = pathTransform,
): number {
  return sumOverLevels(
    levels,
    (level) => levelPower(level) * level.scale ** 3 * transform(Math.abs(q) * level.scale, crossing / level.scale),
  );
}

/** The mean square difference between two points, against their separation in m. */
export type StructureCurve = (separation: number) => number;

const TERMS = 24;

/** A level's covariance ends at its width σ, so a cosine series of period 2σ, read off its spectrum, is exact. */
export function structureCurve(levels: readonly Level[], { gain, crossing }: Projection): StructureCurve {
  const series = levels.map((level) => {
    const { scale } = level;
    const terms = Float64Array.from(
      { length: TERMS },
      (_, k) => (2 * gain * lineSpectrum([level], (Math.PI * (k + 1)) / scale, crossing)) / scale,
    );
    return { scale, terms, plateau: terms.reduce((sum, term, k) => sum + (k % 2 === 0 ? 2 * term : 0), 0) };
  });
  return (separation) => {
    let sum = 0;
    for (const { scale, terms, plateau } of series) {
      if (separation >= scale) {
        sum += plateau;
        continue;
      }
      // The recurrence is for 1 − cos mθ itself, which keeps its digits at small θ.
      const first = 2 * Math.sin((Math.PI * separation) / (2 * scale)) ** 2;
      for (let k = 0, value = first, rise = first; k < TERMS; k++) {
        sum += terms[k] * value;
        rise += 2 * first * (1 - value);
        value += rise;
      }
    }
    return sum;
  };
}
