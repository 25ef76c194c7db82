// The orientation of planes and rays with respect to the magnetic field.
import { cross, dot, norm, normalized, scaled, type Vector3 } from '../numerics/vector.js';
import type { Rotation } from './rotation.js';

/** The coefficients of q² = A κ1² + B κ1 κ2 + C κ2² in equation (1), for wavenumbers κ along a plane's two axes. */
export interface PlaneCoefficients {
  readonly A: number;
  readonly B: number;
  readonly C: number;
  /** |det M|, the cosine between the plane's normal and B. The plane's spectrum is Φ(q) / determinant. */
  readonly determinant: number;
}

/** q² = |M⁻ᵀκ|², where M takes the plane to (u, v). Undefined for a plane that holds B, where M has no inverse. */
export function planeCoefficients([u, v]: Rotation, first: Vector3, second: Vector3): PlaneCoefficients | undefined {
  const [a, b, c, d] = [dot(first, u), dot(second, u), dot(first, v), dot(second, v)];
  const squared = (a * d - b * c) ** 2;
  if (squared < 1e-18) return undefined;
  return {
    A: (b * b + d * d) / squared,
    B: (-2 * (a * b + c * d)) / squared + 0,
    C: (a * a + c * c) / squared,
    determinant: Math.sqrt(squared),
  };
}

/**
 * Two unit vectors normal to a ray. The first is also normal to B, and points east rather than west. For a ray along
 * B it is v̂. The ray and the two vectors form a right-handed frame, as x, y and z do.
 */
export function axesNormalTo(ray: Vector3, [, v, s]: Rotation): [Vector3, Vector3] {
  const across = cross(ray, s);
  const either = normalized(norm(across) > 1e-7 ? across : cross(cross(ray, v), ray));
  const first = scaled(either, either[1] < 0 ? -1 : 1);
  return [first, normalized(cross(ray, first))];
}
