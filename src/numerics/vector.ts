import { vec3 } from 'gl-matrix';

/** In the topocentric frame unless said otherwise: x down, y east, z south. */
export type Vector3 = readonly [number, number, number];

// gl-matrix writes float32 into vectors that it allocates, so every call gets a plain array to fill.
export function filled(fill: (out: vec3) => unknown): Vector3 {
  const out: [number, number, number] = [0, 0, 0];
  fill(out);
  return out;
}

export const dot = (a: Vector3, b: Vector3): number => vec3.dot(a, b);
export const norm = (a: Vector3): number => Math.sqrt(dot(a, a));
// These three run millions of times, so they skip `filled`. V8 stores an array that starts with a fraction as doubles.
export const cross = (a: Vector3, b: Vector3): Vector3 => vec3.cross([0.5, 0, 0], a, b) as unknown as Vector3;
export const scaled = (a: Vector3, factor: number): Vector3 => vec3.scale([0.5, 0, 0], a, factor) as unknown as Vector3;
/** a + factor · b */
export const addScaled = (a: Vector3, b: Vector3, factor: number): Vector3 =>
  vec3.scaleAndAdd([0.5, 0, 0], a, b, factor) as unknown as Vector3;
export const subtract = (a: Vector3, b: Vector3): Vector3 => addScaled(a, b, -1);

/** A vector that is of unit length already stays as it is, so that a stored config reads back bit for bit. */
export function normalized(a: Vector3): Vector3 {
  const length = Math.hypot(...a);
  return Math.abs(length - 1) < 1e-15 ? a : [a[0] / length, a[1] / length, a[2] / length];
}

/** Radians, 0 to π; accurate near both ends. */
export const angleBetween = (a: Vector3, b: Vector3): number => Math.atan2(norm(cross(a, b)), dot(a, b));
