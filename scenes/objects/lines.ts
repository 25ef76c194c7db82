import {
  BufferGeometry,
  type ColorRepresentation,
  Float32BufferAttribute,
  LineBasicMaterial,
  LineSegments,
} from 'three';
import type { Vector3 } from '../../src/numerics/vector.js';
import { toScene } from '../frame.js';

/** Polylines, given in the topocentric frame, as one object. */
export function createLines(
  lines: readonly (readonly Vector3[])[],
  color: ColorRepresentation,
  opacity = 1,
): LineSegments {
  const ends = lines.flatMap((line) => line.slice(1).flatMap((point, k) => [...toScene(line[k]), ...toScene(point)]));
  const geometry = new BufferGeometry().setAttribute('position', new Float32BufferAttribute(ends, 3));
  const material = new LineBasicMaterial({ color, opacity, transparent: true, depthWrite: false, toneMapped: false });
  return new LineSegments(geometry, material);
}
