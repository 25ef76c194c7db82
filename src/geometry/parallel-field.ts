import { addScaled } from '../numerics/vector.js';
import type { FieldGeometry } from './field.js';
import { fieldRotation, rotate, rotateBack } from './rotation.js';

/** Straight field lines: (u, v, s) = C r. */
export function parallelField(theta: number, phi: number): FieldGeometry {
  const rotation = fieldRotation(theta, phi);
  return {
    kind: 'parallel',
    theta,
    phi,
    rotation,
    toField: (point) => rotate(rotation, point),
    fromField: (coordinates) => rotateBack(rotation, coordinates),
    directionAt: () => rotation[2],
    trace: (point, from, to, segments) =>
      Array.from({ length: segments + 1 }, (_, k) =>
        addScaled(point, rotation[2], from + ((to - from) * k) / segments),
      ),
  };
}
