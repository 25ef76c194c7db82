// The striations drift at a constant rate in (u, v, s), so they stay on field lines for any duration.
import type { FieldGeometry } from '../geometry/field.js';
import { axesNormalTo } from '../geometry/projection.js';
import { rotate, rotateBack } from '../geometry/rotation.js';
import { addScaled, dot, norm, scaled, subtract, type Vector3 } from '../numerics/vector.js';
import type { Medium } from './medium.js';

/** Two speeds across B at the origin, m/s: to the magnetic east, and upward. */
export interface ZonalDrift {
  readonly zonal: number;
  readonly vertical: number;
}

/** Half the step of a central difference of the field's map, m. */
const HALF_STEP = 100;

/** Whether the striations are placed in a plane at the apex, so that their tubes are narrower at the origin. */
export const usesApex = ({ config: { field } }: Medium): boolean =>
  field.kind !== 'parallel' && field.referencePlane === 'apex';

/** The topocentric velocity at the origin that a config's drift stands for. A resolved config holds this vector. */
export function driftVector(field: FieldGeometry, drift: Vector3 | ZonalDrift): Vector3 {
  if (!('zonal' in drift)) return drift;
  // A θB outside 0° to 180° turns û down and v̂ to the magnetic west.
  const sign = field.rotation[0][0] > 0 ? -1 : 1;
  const [up, east] = [field.equator?.upward ?? [sign, 0], field.equator?.eastward ?? [0, sign]];
  const part = (k: number): number => drift.vertical * up[k] + drift.zonal * east[k];
  return rotateBack(field.rotation, [part(0), part(1), 0]);
}

/** The change of (u, v, s) for each metre along a unit vector. */
function slopeAlong(field: FieldGeometry, point: Vector3, direction: Vector3): Vector3 {
  const [ahead, behind] = [HALF_STEP, -HALF_STEP].map((step) => field.toField(addScaled(point, direction, step)));
  return scaled(subtract(ahead, behind), 1 / (2 * HALF_STEP));
}

/** The rates of u, v and s, m/s. A point's coordinates in the pattern at time t are `toField(point)` − t × these. */
export function driftInField(medium: Medium): Vector3 {
  const { field, config } = medium;
  const drift = config.drift ?? [0, 0, 0];
  if (!usesApex(medium) || norm(drift) === 0) return rotate(field.rotation, drift);
  const seconds = HALF_STEP / norm(drift);
  const [ahead, behind] = [seconds, -seconds].map((time) => field.toField(scaled(drift, time)));
  return scaled(subtract(ahead, behind), 1 / (2 * seconds));
}

/**
 * The topocentric velocity of the striations at a point, m/s. At the origin it is the config's drift. Elsewhere the
 * part across B grows and turns with the flux tubes, and the part along B keeps its speed.
 */
export function driftAt(medium: Medium, point: Vector3): Vector3 {
  const { field, config } = medium;
  const drift = config.drift ?? [0, 0, 0];
  if (field.kind === 'parallel' || norm(drift) === 0 || norm(point) === 0) return drift;
  const [rateU, rateV] = driftInField(medium);
  const along = field.directionAt(point);
  const [first, second] = axesNormalTo(along, field.rotation);
  const [a, b] = [first, second].map((axis) => slopeAlong(field, point, axis));
  const determinant = a[0] * b[1] - a[1] * b[0];
  const across = addScaled(scaled(first, rateU * b[1] - rateV * b[0]), second, rateV * a[0] - rateU * a[1]);
  return addScaled(scaled(across, 1 / determinant), along, dot(drift, field.rotation[2]));
}
