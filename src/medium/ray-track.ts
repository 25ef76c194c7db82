// Where a straight ray runs in field coordinates.
import { axesNormalTo } from '../geometry/projection.js';
import { addScaled, scaled, subtract, type Vector3 } from '../numerics/vector.js';
import type { Medium } from './medium.js';

/** The part of a straight ray that lies in the layer, in the medium's frame. */
export interface PathGeometry {
  /** The middle of the path, m. */
  readonly center: Vector3;
  /** The unit vector of propagation. */
  readonly direction: Vector3;
  /** m */
  readonly length: number;
}

/** The field coordinates of a point, and their change per metre along x, y and z. */
interface LocalMap {
  readonly value: Vector3;
  readonly columns: readonly Vector3[];
}

/** Short beside the bending of field lines, and long beside the error of tracing them, m. */
const DIFFERENCE_STEP = 100;

/** Along B only s changes, so two differences across B give the whole Jacobian. */
function localMap({ field }: Medium, point: Vector3): LocalMap {
  const value = field.toField(point);
  const alongField = field.directionAt(point);
  const axes = axesNormalTo(alongField, field.rotation);
  const [first, second] = axes.map((axis) =>
    scaled(subtract(field.toField(addScaled(point, axis, DIFFERENCE_STEP)), value), 1 / DIFFERENCE_STEP),
  );
  const column = (k: number): Vector3 =>
    addScaled(addScaled([0, 0, alongField[k]], first, axes[0][k]), second, axes[1][k]);
  return { value, columns: [0, 1, 2].map(column) };
}

const applyMap = ({ columns }: LocalMap, [x, y, z]: Vector3): Vector3 =>
  addScaled(addScaled(scaled(columns[0], x), columns[1], y), columns[2], z);

/** The field coordinates along a path, against the offset from its middle. */
export interface Track {
  coordinatesAt(offset: number): Vector3;
  /** The first and second derivatives of the coordinates. */
  derivativesAt(offset: number): [Vector3, Vector3];
  columnsAt(offset: number): Vector3[];
}

/** Tracing field lines is slow, so the map is traced at the path's two Gauss points and joined by a cubic. */
export function trackOf(medium: Medium, { center, direction, length }: PathGeometry): Track {
  const half = medium.field.kind === 'parallel' ? 0 : length / Math.sqrt(12);
  const before = localMap(medium, addScaled(center, direction, -half));
  if (half < DIFFERENCE_STEP) {
    const rate = applyMap(before, direction);
    return {
      coordinatesAt: (offset) => addScaled(before.value, rate, offset + half),
      derivativesAt: () => [rate, [0, 0, 0]],
      columnsAt: () => [...before.columns],
    };
  }
  const after = localMap(medium, addScaled(center, direction, half));
  const [rateBefore, rateAfter] = [before, after].map((map) => applyMap(map, direction));
  const chord = scaled(subtract(after.value, before.value), 1 / (2 * half));
  const c3 = scaled(subtract(scaled(addScaled(rateBefore, rateAfter, 1), 0.5), chord), 1 / (2 * half * half));
  const c2 = scaled(subtract(rateAfter, rateBefore), 1 / (4 * half));
  const c1 = addScaled(chord, c3, -half * half);
  const c0 = addScaled(addScaled(before.value, chord, half), c2, -half * half);
  return {
    coordinatesAt: (x) => addScaled(c0, addScaled(c1, addScaled(c2, c3, x), x), x),
    derivativesAt: (x) => [addScaled(addScaled(c1, c2, 2 * x), c3, 3 * x * x), addScaled(scaled(c2, 2), c3, 6 * x)],
    columnsAt: (x) =>
      before.columns.map((column, k) => addScaled(column, subtract(after.columns[k], column), (x + half) / (2 * half))),
  };
}
