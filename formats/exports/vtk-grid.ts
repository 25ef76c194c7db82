// Where the samples of a flat grid lie, in the terms of VTK: an origin and three axes, topocentric and in metres.
import { InputError } from '../../src/base/input-error.js';
import { addScaled, cross, dot, norm, normalized, type Vector3 } from '../../src/numerics/vector.js';
import { firstValue, type Source, type SourceAxis } from './source.js';

/** One of VTK's three axes. If the product has fewer, the others have no name and one point. */
export interface ImageAxis {
  readonly name?: string;
  readonly direction: Vector3;
  readonly length: number;
  readonly spacing: number;
}

export const FRAME: readonly Vector3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The position of the first sample. The axes x, y and z hold coordinates, and all others hold distances from the centre. */
function originOf(axes: readonly SourceAxis[], { attributes }: Source): Vector3 {
  const center = attributes.center as Vector3;
  return axes.reduce((point, axis) => {
    const direction = axis.name === 'layer' ? (attributes.direction as Vector3) : axis.direction;
    const atCenter = ['x', 'y', 'z'].includes(axis.name) ? center['xyz'.indexOf(axis.name)] : 0;
    return direction ? addScaled(point, direction, firstValue(axis) - atCenter) : point;
  }, center);
}

function imageAxis({ name, length, direction }: SourceAxis, { attributes }: Source): ImageAxis {
  if (!direction) {
    return {
      name,
      length,
      direction: attributes.direction as Vector3,
      spacing: (attributes.length as number) / length,
    };
  }
  const k = (attributes.axis_vectors as Vector3[]).findIndex((vector) => dot(vector, direction) > 0.5);
  return { name, length, direction, spacing: (attributes.spacing as number[])[k] };
}

/** Adds axes until there are three. A grid along x, y and z gets them in that order, so that it needs no rotation. */
function withThreeAxes(axes: readonly ImageAxis[]): ImageAxis[] {
  const spare = (direction: Vector3): ImageAxis => ({ direction, length: 1, spacing: 1 });
  const aligned = FRAME.map((unit) => axes.find(({ direction }) => dot(direction, unit) === 1) ?? spare(unit));
  if (axes.every((axis) => aligned.includes(axis))) return aligned;
  const [first] = axes;
  const leastAlike = FRAME.find((unit) => Math.abs(dot(unit, first.direction)) < 0.6)!;
  const second = axes[1] ?? spare(normalized(cross(first.direction, leastAlike)));
  const normal = cross(first.direction, second.direction);
  if ((axes[2] ? Math.abs(dot(normal, axes[2].direction)) : norm(normal)) < 1e-6) {
    throw new InputError('VTK cannot stack layers whose ray runs along the screen. Pick one with --index layer=0.');
  }
  return [first, second, axes[2] ?? spare(normalized(normal))];
}

export interface FlatGrid {
  readonly origin: Vector3;
  /** From the fastest in the file to the slowest. */
  readonly axes: readonly ImageAxis[];
}

/** `own` are the axes of the arrays. */
export function flatGridOf(own: readonly SourceAxis[], source: Source): FlatGrid {
  const layersLast = own.toSorted((a, b) => Number(!a.direction) - Number(!b.direction));
  return {
    origin: originOf([...own, ...(source.fixed ?? [])], source),
    axes: withThreeAxes(layersLast.map((axis) => imageAxis(axis, source))),
  };
}
