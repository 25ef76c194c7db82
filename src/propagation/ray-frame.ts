// How a screen's grid and the striations look from along the ray.
import { axesNormalTo } from '../geometry/projection.js';
import { type PatternAxes, throughPattern } from '../links/effective-velocity.js';
import type { Link } from '../links/link.js';
import { driftAt } from '../medium/drift.js';
import type { Medium } from '../medium/medium.js';
import { addScaled, cross, dot, norm, scaled, subtract, type Vector3 } from '../numerics/vector.js';
import type { ScreenConfig } from '../sampling/parameters.js';

export interface RayFrame extends PatternAxes {
  /** The sine and cosine of the angle between the ray and B. Neither is negative. */
  readonly sine: number;
  readonly cosine: number;
  /** For each axis, the cosine between `across` and the axis as it is seen along the ray. */
  readonly crossings: readonly number[];
  /** The part of each axis's step that is normal to the ray, m. A line keeps only the part that crosses the stripes. */
  readonly steps: readonly Vector3[];
}

const STRIPE_LENGTH_IN_FRESNEL_SCALES = 30;
/** A line within about a degree of the stripes tells nothing of what lies across them. */
export const MIN_CROSSING = 0.02;
/** Below this, the ends of the path put ripples on a line that are mistaken for narrow stripes. */
export const FAIR_CROSSING = 0.25;

export const normalPart = (vector: Vector3, ray: Vector3): Vector3 => addScaled(vector, ray, -dot(vector, ray));

export function rayFrame({ field, structure }: Medium, screen: ScreenConfig, fresnelScale: number): RayFrame {
  const ray = screen.direction;
  const alongField = field.directionAt(screen.center);
  const [across, along] = axesNormalTo(ray, [field.rotation[0], field.rotation[1], alongField]);
  const [sine, cosine] = [norm(cross(ray, alongField)), Math.abs(dot(ray, alongField))];
  const stripe = Math.min((screen.length * sine) / cosine, structure.length ? structure.length * sine : Infinity);
  const isStriped = stripe > STRIPE_LENGTH_IN_FRESNEL_SCALES * fresnelScale;
  const steps = screen.axes.map((axis, k) => normalPart(scaled(axis, screen.spacing[k]), ray));
  const crossings = steps.map((step) => Math.abs(dot(step, across)) / (norm(step) || 1));
  const cutsStripes = steps.length === 1 && isStriped && crossings[0] >= MIN_CROSSING;
  return {
    across,
    along,
    sine,
    cosine,
    isStriped,
    crossings,
    steps: cutsStripes ? [scaled(across, dot(steps[0], across))] : steps,
  };
}

/** The dual (reciprocal) basis: each vector's dot product is 1 with its own step, and 0 with the other step. */
export function dualsOf(steps: readonly Vector3[]): Vector3[] {
  return steps.map((step, k) => {
    const other = steps[1 - k];
    const own = other ? addScaled(step, other, -dot(step, other) / dot(other, other)) : step;
    return scaled(own, 1 / dot(own, own));
  });
}

/**
 * The ray's velocity through the structure. A link's own motion counts where the screen looks along the link.
 * The pierce point stays at the layer's height, and so does a scaling background. Their velocities are therefore made
 * horizontal by adding motion along the ray.
 */
export function scanVelocity(medium: Medium, { center, direction }: ScreenConfig, link?: Link): Vector3 {
  const followsLink = link !== undefined && dot(link.direction, direction) > 1 - 1e-6;
  const level = (velocity: Vector3): Vector3 =>
    Math.abs(direction[0]) < 0.05 ? velocity : addScaled(velocity, direction, -velocity[0] / direction[0]);
  const drift = driftAt(medium, center);
  return subtract(
    followsLink ? level(link.rayVelocity) : [0, 0, 0],
    medium.config.background?.mode === 'scale' ? level(drift) : drift,
  );
}

/** veff, m/s; 0 where the motion is along the ray or the stripes. */
export function scanSpeed(medium: Medium, screen: ScreenConfig, frame: RayFrame, link?: Link): number {
  const velocity = scanVelocity(medium, screen, link);
  const speed = throughPattern(frame, velocity);
  return speed > 1e-9 * norm(velocity) ? speed : 0;
}
