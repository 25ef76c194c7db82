// Estimates of the wavenumbers that a screen puts into the wave. They set the guard band's width and spacing.
// Seen along the ray, the phase is mostly stripes. It changes along them for three reasons: striations enter and leave
// at the two ends of the path, curved field lines turn the stripes, and striations with a `length` fade out.
import { phasePerTec } from '../base/constants.js';
import type { Level } from '../medium/levels.js';
import type { Medium } from '../medium/medium.js';
import { SQUARED_PROFILE_AREA } from '../medium/profile.js';
import { addScaled, cross, dot, norm, type Vector3 } from '../numerics/vector.js';
import type { ScreenConfig } from '../sampling/parameters.js';
import { envelopeBounds } from './envelope-ramp.js';
import type { GridPath } from './grid-paths.js';
import { normalPart, type RayFrame } from './ray-frame.js';

/** Two bounds on the wave's spectrum in one direction, in rad/m, or in radians for each step of a grid. */
export interface Bandwidth {
  /** Nearly all of the wave's power lies within this. */
  readonly bulk: number;
  /** Beyond this lie only ripples too faint to matter. */
  readonly tail: number;
}

export interface Scattering {
  /** The standard deviation of the phase gradient across the stripes, rad/m. */
  readonly gradient: number;
  /** Across the stripes, rad/m. */
  readonly across: Bandwidth;
  /** In radians, over a step in the screen's plane. */
  over(step: Vector3): Bandwidth;
}

/** The root mean square of q σ over a striation's spectrum. */
const TYPICAL_WAVENUMBER = 4.3;
/** The share of a striation's phase variance that lies beyond q σ = w is about this over w⁶. */
const STRIPE_TAIL = 1500;
/** Seen along B a striation is a disc, and the share is about this over w⁵. */
const DISC_TAIL = 550;
/** The root mean square of the ripple that may be lost, rad. It changes the intensity by up to about 1e-3. */
const NEGLIGIBLE = 3e-4;
/** A ray's mean chord through a striation that it crosses squarely, as a share of σ. */
const CHORD = 0.65;

/** What one level adds to the phase: its variance, the peak of one striation, and the width over which that falls. */
interface Ripple {
  readonly variance: number;
  /** The share of that variance that looks like discs. */
  readonly discShare: number;
  readonly peak: number;
  readonly width: number;
}

const gradientOf = (ripples: readonly Ripple[]): number =>
  TYPICAL_WAVENUMBER * Math.sqrt(ripples.reduce((sum, { variance, width }) => sum + variance / width ** 2, 0));

/** `ramp` is a smooth gradient, in rad/m, that shifts the whole spectrum. */
function bandwidthOf(ripples: readonly Ripple[], ramp = 0): Bandwidth {
  const steepest = Math.max(...ripples.map(({ peak, width }) => (Math.PI * peak) / width));
  const bulk = 5 * gradientOf(ripples) + steepest;
  const tails = ripples.map(({ variance, discShare, width }) => {
    const excess = variance / NEGLIGIBLE ** 2;
    return excess > 1
      ? Math.max((STRIPE_TAIL * excess) ** (1 / 6), (DISC_TAIL * discShare * excess) ** (1 / 5)) / width
      : 0;
  });
  return { bulk: bulk + ramp, tail: Math.hypot(bulk, Math.max(...tails)) + ramp };
}

/** The sine of the largest angle by which the stripes turn from their direction at the screen's centre. */
function turningOf({ field }: Medium, screen: ScreenConfig, { across }: RayFrame, paths: readonly GridPath[]): number {
  if (field.kind === 'parallel') return 0;
  const { direction, length } = screen;
  const points = paths.flatMap(({ center }) => [-0.5, 0.5].map((end) => addScaled(center, direction, end * length)));
  const sines = points.map((point) => {
    const stripe = normalPart(field.directionAt(point), direction);
    return Math.abs(dot(stripe, across)) / Math.max(norm(stripe), 1e-12);
  });
  // The paths stop short of the grid's edges and of its guard band, hence the margin.
  return Math.min(1, 1.5 * Math.max(...sines) + 0.002);
}

/** For the worst of the paths, at a frequency in Hz. A spherical wave's last layer is sampled `magnified` times as coarsely. */
export function scatteringOf(
  medium: Medium,
  screen: ScreenConfig,
  frame: RayFrame,
  paths: readonly GridPath[],
  frequency: number,
  magnified: number,
): Scattering {
  const { levels, length } = medium.structure;
  const segments = paths.flatMap((path) => path.segments);
  const [envelope, perTec] = [envelopeBounds(medium, screen), Math.abs(phasePerTec(frequency))];
  const gain = perTec * envelope.weight * Math.sqrt(Math.max(...paths.map(({ power }) => power)));
  const sine = Math.min(...segments.map((segment) => segment.sine));
  const narrowing = magnified * Math.sqrt(Math.max(1, ...segments.map(({ metric }) => metric.across)));
  const chord = ({ scale }: Level): number => Math.min(screen.length, (CHORD * scale) / sine);
  const ripple = (level: Level, pathLength: number, width = level.scale / narrowing): Ripple => ({
    variance:
      SQUARED_PROFILE_AREA *
      level.numberDensity *
      (gain * level.amplitude * level.scale) ** 2 *
      chord(level) *
      pathLength,
    discShare: chord(level) / screen.length,
    peak: gain * level.amplitude * chord(level),
    width,
  });

  const stripes = levels.map((level) => ripple(level, screen.length));
  const across = bandwidthOf(stripes, perTec * narrowing * envelope.tecGradient);
  const endRamp = perTec * Math.min(narrowing * envelope.tecGradient, (2 * envelope.density) / Math.max(sine, 1e-9));
  // Every layer has two ends of its own.
  const ends = bandwidthOf(
    levels.map((level) => ripple(level, Math.min(screen.length, screen.layers * chord(level)))),
    endRamp,
  );
  const seenLength = ({ scale }: Level): number =>
    length === undefined ? Infinity : Math.hypot(length * frame.sine, scale * frame.cosine);
  const fading = bandwidthOf(levels.map((level) => ripple(level, screen.length, seenLength(level))));
  const turning = turningOf(medium, screen, frame, paths);
  // A step moves the ends of the path through the striations in this direction, as well as across the stripes.
  const track = cross(medium.field.directionAt(screen.center), frame.across);

  function boundOver(step: Vector3, bound: keyof Bandwidth): number {
    const [x, y] = [Math.abs(dot(step, frame.across)), Math.abs(dot(step, frame.along))];
    return Math.hypot(across[bound] * (x + turning * y), ends[bound] * dot(step, track), fading[bound] * y);
  }
  return {
    gradient: gradientOf(stripes),
    across,
    over: (step) => ({ bulk: boundOver(step, 'bulk'), tail: boundOver(step, 'tail') }),
  };
}
