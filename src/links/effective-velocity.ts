import { dot, type Vector3 } from '../numerics/vector.js';

/** How the phase pattern of the striations lies, as seen along a ray. */
export interface PatternAxes {
  /** A unit vector normal to both the ray and B. */
  readonly across: Vector3;
  /** The unit vector normal to the ray and to `across`, along which the striations appear to run. */
  readonly along: Vector3;
  /** True if the pattern is long stripes, as it is unless the ray nearly follows B. */
  readonly isStriped: boolean;
}

/**
 * The part of a step or a velocity that changes the pattern. For a velocity this is the effective velocity veff.
 * Motion along the ray changes nothing, and neither does motion along stripes.
 */
export function throughPattern({ across, along, isStriped }: PatternAxes, vector: Vector3): number {
  return Math.hypot(dot(vector, across), isStriped ? 0 : dot(vector, along));
}
