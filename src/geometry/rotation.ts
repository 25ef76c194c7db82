import { RADIANS_PER_DEGREE } from '../base/constants.js';
import { dot, type Vector3 } from '../numerics/vector.js';

/** Three orthonormal rows. */
export type Rotation = readonly [Vector3, Vector3, Vector3];

/** The sine of an angle in degrees. It is exact at multiples of 90°, so that a field along an axis has no stray components. */
export function sinDegrees(degrees: number): number {
  const sine = Math.sin(degrees * RADIANS_PER_DEGREE);
  return degrees % 90 === 0 ? Math.round(sine) + 0 : sine;
}

export const cosDegrees = (degrees: number): number => sinDegrees(degrees + 90);

/** The rotation C of (23), with rows û, v̂ and ŝ, for θB and φB in degrees. */
export function fieldRotation(theta: number, phi: number): Rotation {
  const [sinTheta, cosTheta, sinPhi, cosPhi] = [sinDegrees(theta), cosDegrees(theta), sinDegrees(phi), cosDegrees(phi)];
  return [
    [-sinTheta, cosTheta * cosPhi, cosTheta * sinPhi],
    [0, sinPhi, -cosPhi],
    [-cosTheta, -sinTheta * cosPhi, -sinTheta * sinPhi],
  ];
}

/** θB and φB in degrees of a vector along B: the inverse of (22). */
export function fieldAngles([x, y, z]: Vector3): { theta: number; phi: number } {
  return {
    theta: Math.atan2(Math.hypot(y, z), -x) / RADIANS_PER_DEGREE,
    phi: Math.atan2(0 - z, 0 - y) / RADIANS_PER_DEGREE,
  };
}

/** The components of a vector along the rows. */
export function rotate(rows: Rotation, vector: Vector3): Vector3 {
  return [dot(vector, rows[0]), dot(vector, rows[1]), dot(vector, rows[2])];
}

/** The vector that has these components along the rows. */
export function rotateBack(rows: Rotation, [a, b, c]: Vector3): Vector3 {
  const along = (k: number): number => a * rows[0][k] + b * rows[1][k] + c * rows[2][k];
  return [along(0), along(1), along(2)];
}
