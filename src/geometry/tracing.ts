// Follows field lines in ECEF by fourth-order Runge–Kutta in arc length.
import { addScaled, dot, norm, subtract, type Vector3 } from '../numerics/vector.js';
import { type DirectionField, GEOMAGNETIC_RADIUS } from './spherical-harmonics.js';

/** The step as a fraction of the distance from the Earth's centre. The error is then a few microns per 100 km. */
const STEP_SHARE = 0.003;
/** A main-field model does not hold inside the Earth's core, nor outside the magnetosphere. */
const [INNER_RADIUS, OUTER_RADIUS] = [0.6 * GEOMAGNETIC_RADIUS, 30 * GEOMAGNETIC_RADIUS];
const MAX_STEPS = 8000;

export const isInModel = (position: Vector3): boolean => norm(position) > INNER_RADIUS && norm(position) < OUTER_RADIUS;

function advance(field: DirectionField, position: Vector3, slope: Vector3, step: number): Vector3 {
  const second = field(addScaled(position, slope, step / 2));
  const third = field(addScaled(position, second, step / 2));
  const fourth = field(addScaled(position, third, step));
  const moved = (k: number): number => position[k] + (step / 6) * (slope[k] + 2 * (second[k] + third[k]) + fourth[k]);
  return [moved(0), moved(1), moved(2)];
}

/** The position `distance` along B; undefined where the line leaves the model first. */
export function follow(field: DirectionField, position: Vector3, distance: number): Vector3 | undefined {
  for (let left = Math.abs(distance); left > 0;) {
    if (!isInModel(position)) return undefined;
    const step = Math.min(left, STEP_SHARE * norm(position));
    position = advance(field, position, field(position), Math.sign(distance) * step);
    left -= step;
  }
  return position;
}

export interface Plane {
  readonly point: Vector3;
  /** The unit normal on the side to which B points. */
  readonly normal: Vector3;
}

/**
 * Where the line pierces the plane, and the arc length from there to `position`.
 * Undefined if the line leaves the model, or if B · normal falls to `minApproach` on the way.
 */
export function traceToPlane(
  field: DirectionField,
  position: Vector3,
  plane: Plane,
  minApproach: number,
): { foot: Vector3; arc: number } | undefined {
  let arc = 0;
  for (let count = 0; count < MAX_STEPS && isInModel(position); count++) {
    const slope = field(position);
    const above = dot(subtract(position, plane.point), plane.normal);
    const approach = dot(slope, plane.normal);
    if (approach <= minApproach) return undefined;
    // This is Newton's method with a limit on the step. Under 0.1 m, the line is straight enough to finish at once.
    const remaining = -above / Math.max(approach, 1e-3);
    if (Math.abs(remaining) < 0.1) return { foot: addScaled(position, slope, remaining), arc: -(arc + remaining) };
    const step = Math.sign(remaining) * Math.min(Math.abs(remaining), STEP_SHARE * norm(position));
    position = advance(field, position, slope, step);
    arc += step;
  }
  return undefined;
}

/** The point of the line where `rise`, the slope of height along B, is zero; undefined if the line leaves the model. */
export function traceToApex(
  field: DirectionField,
  position: Vector3,
  rise: (position: Vector3) => number,
): Vector3 | undefined {
  const upwards = Math.sign(rise(position));
  let share = STEP_SHARE;
  for (let count = 0; count < MAX_STEPS && isInModel(position); count++) {
    if (share < 1e-13) return position;
    const next = advance(field, position, field(position), upwards * share * norm(position));
    if (upwards * rise(next) > 0) position = next;
    else share /= 2;
  }
  return undefined;
}
