import { type ColorRepresentation, ConeGeometry, CylinderGeometry, Group, Mesh, Vector3 as Point } from 'three';
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import type { Model } from '../../src/model/model.js';
import { norm, normalized, type Vector3 } from '../../src/numerics/vector.js';
import { toScene } from '../frame.js';
import { disposable } from './disposal.js';
import { createLabel } from './label.js';
import { shadedMaterial } from './shading.js';

export interface ArrowOptions {
  /** The middle of the arrow. Default: the origin. */
  readonly center?: Vector3;
  /** In metres. */
  readonly length?: number;
  readonly color?: ColorRepresentation;
  /** The text at the arrow's end. An empty text gives no label. */
  readonly label?: string;
}

export interface RayOptions extends ArrowOptions {
  /** The direction in which the wave travels. It need not be a unit vector. */
  readonly direction: Vector3;
  readonly length: number;
}

export const RAY_COLOR = '#ffc247';
export const FIELD_COLOR = '#4ade9b';

/** The group's Y runs along the arrow. `width` is the shaft's radius as a share of the length. */
function arrow(name: string, options: Required<RayOptions>, width: number, labelAt: number): Group {
  const { center, direction, length, color, label } = options;
  if (!(norm(direction) > 0 && length > 0 && Number.isFinite(length + norm(direction)))) {
    throw new InputError(
      `an arrow cannot run ${quote(length)} m along ${quote(direction)}. Give a length and a direction.`,
    );
  }
  const [radius, head] = [width * length, 10 * width * length];
  const material = shadedMaterial(color);
  const group = new Group().add(
    new Mesh(new CylinderGeometry(radius, radius, length - head, 12).translate(0, -head / 2, 0), material),
    new Mesh(new ConeGeometry(3.2 * radius, head, 20).translate(0, (length - head) / 2, 0), material),
  );
  if (label) group.add(createLabel(label, [-labelAt * (length / 2 + 0.9 * head), 0, 0], color, 15));
  group.name = name;
  group.position.set(...toScene(center));
  group.quaternion.setFromUnitVectors(new Point(0, 1, 0), new Point(...toScene(normalized(direction))));
  return disposable(group);
}

/**
 * An arrow along a ray. Its `center` and `length` are in metres. A screen's config has the right keys.
 *
 * @example
 * scene.add(createRay({ direction: [1, 0.3, 0], length: 20_000 }));
 */
export function createRay({
  center = [0, 0, 0],
  direction,
  length,
  color = RAY_COLOR,
  label = 'ray',
}: RayOptions): Group {
  return arrow('ray', { center, direction, length, color, label }, 0.0032, -1);
}

export function fieldArrowFrom(options: RayOptions): Group {
  const { center = [0, 0, 0], direction, length, color = FIELD_COLOR, label = 'B' } = options;
  return arrow('field', { center, direction, length, color, label }, 0.016, 1);
}

/**
 * An arrow along the magnetic field at its `center`. Its `length`, in metres, is by default half the width of the
 * largest striation.
 *
 * @example
 * scene.add(createFieldArrow(model, { center: [-6000, 0, 0], length: 4000 }));
 */
export function createFieldArrow({ field, config }: Model, options: ArrowOptions = {}): Group {
  const { center = [0, 0, 0], length = config.structure.largestScale / 2 } = options;
  return fieldArrowFrom({ ...options, center, length, direction: field.directionAt(center) });
}
