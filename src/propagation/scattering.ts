// Rough closed forms for how sharply a screen bends the wave. They size the guard band and give early warnings.
import { phasePerTec } from '../base/constants.js';
import { type Level, sumOverLevels } from '../medium/levels.js';
import type { Medium } from '../medium/medium.js';
import { SQUARED_PROFILE_AREA } from '../medium/profile.js';
import type { ScreenConfig } from '../sampling/parameters.js';
import { meanSquareWeight } from './path-weight.js';
import type { RayFrame } from './ray-frame.js';

/** Wavenumbers normal to the ray, rad/m. */
export interface Scattering {
  /** The standard deviation of the phase gradient. */
  readonly gradient: number;
  /** Beyond this the wave has next to no power. */
  readonly widest: number;
}

/** The root mean square of q σ over a striation's spectrum. */
const TYPICAL_WAVENUMBER = 4.3;
/** A striation's share of variance beyond q σ = w is about this over w⁶. */
const TAIL = 1500;
/** In radians, the ripple that may be lost. */
const NEGLIGIBLE = 3e-4;

/** Across the stripes and along them, at one frequency. */
export function scatteringOf(
  medium: Medium,
  screen: ScreenConfig,
  { sine, cosine }: RayFrame,
  frequency: number,
): { across: Scattering; along: Scattering } {
  const { levels, length: ends } = medium.structure;
  const gain = Math.abs(phasePerTec(frequency)) * Math.sqrt(meanSquareWeight(medium, screen));
  const chord = ({ scale }: Level): number => Math.min(screen.length, (0.65 * scale) / sine);
  const peak = Math.max(...levels.map((level) => (gain * level.amplitude * chord(level) * Math.PI) / level.scale));

  function through(path: (level: Level) => number, stretch: number): Scattering {
    const variance = (level: Level): number =>
      SQUARED_PROFILE_AREA *
      level.numberDensity *
      (gain * level.amplitude * level.scale) ** 2 *
      chord(level) *
      path(level);
    const gradient = Math.sqrt(
      sumOverLevels(levels, (level) => variance(level) * (TYPICAL_WAVENUMBER / level.scale) ** 2),
    );
    const tails = levels.map((level) =>
      variance(level) > NEGLIGIBLE ** 2 ? ((TAIL * variance(level)) / NEGLIGIBLE ** 2) ** (1 / 6) / level.scale : 0,
    );
    return { gradient: stretch * gradient, widest: stretch * (5 * gradient + peak + Math.max(...tails)) };
  }

  const across = through(() => screen.length, 1);
  // Along endless stripes the phase changes only by what enters and leaves at the two ends of the path.
  return { across, along: ends === undefined ? through(chord, cosine) : across };
}
