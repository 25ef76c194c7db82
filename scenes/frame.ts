import { formatVector } from '../src/base/format.js';
import { InputError } from '../src/base/input-error.js';
import type { Vector3 } from '../src/numerics/vector.js';

/**
 * Takes a point from the model's frame (x down, y east, z south) to three.js's (X east, Y up, Z south).
 * It is a rotation, so metres stay metres.
 *
 * @example
 * camera.position.set(...toScene([-5000, 0, 30_000])); // 5 km up and 30 km south
 */
export const toScene = ([x, y, z]: Vector3): [number, number, number] => [y, 0 - x, z];

export const fromScene = ({ x, y, z }: { x: number; y: number; z: number }): Vector3 => [0 - y, x, z];

/** A box along x (down), y (east) and z (south), in metres. */
export interface Region {
  /** Default: the origin. */
  readonly center?: Vector3;
  /** One value makes a cube. */
  readonly size: number | Vector3;
}

export interface Bounds {
  readonly center: Vector3;
  readonly size: Vector3;
}

export function boundsOf({ center = [0, 0, 0], size }: Region): Bounds {
  const sides: Vector3 = typeof size === 'number' ? [size, size, size] : size;
  if (sides?.length === 3 && sides.every((side) => side > 0) && [...sides, ...center].every(Number.isFinite)) {
    return { center, size: sides };
  }
  const found = Array.isArray(sides) ? formatVector(sides.map(Number)) : 'nothing';
  throw new InputError(`size: expected positive lengths in metres about a finite center, but found ${found}.`);
}

export const mapAxes = (value: (axis: number) => number): Vector3 => [value(0), value(1), value(2)];

export function boundsAround(points: readonly Vector3[]): Bounds {
  const [lower, upper] = [Math.min, Math.max].map((pick) => mapAxes((k) => pick(...points.map((point) => point[k]))));
  return { center: mapAxes((k) => (lower[k] + upper[k]) / 2), size: mapAxes((k) => upper[k] - lower[k]) };
}

/** The point at these shares of the box, each from −1/2 to 1/2. */
export const pointIn = ({ center, size }: Bounds, shares: Vector3): Vector3 =>
  mapAxes((k) => center[k] + shares[k] * size[k]);

export const cornersOf = (bounds: Bounds): Vector3[] =>
  Array.from({ length: 8 }, (_, corner) =>
    pointIn(
      bounds,
      mapAxes((k) => ((corner >> k) & 1) - 0.5),
    ),
  );

/** The points p with normal · p ≤ offset. */
export interface HalfSpace {
  readonly normal: Vector3;
  readonly offset: number;
}
