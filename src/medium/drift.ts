import { rotate } from '../geometry/rotation.js';
import { norm, scaled, subtract, type Vector3 } from '../numerics/vector.js';
import type { Medium } from './medium.js';

export const usesApex = ({ config: { field } }: Medium): boolean =>
  field.kind !== 'parallel' && field.referencePlane === 'apex';

/**
 * The drift in (u, v, s). Striations move in the reference plane, and so stay on field lines for any duration.
 * At the origin they move with the config's velocity.
 */
export function driftInField(medium: Medium): Vector3 {
  const { field, config } = medium;
  const drift = config.drift ?? [0, 0, 0];
  if (!usesApex(medium) || norm(drift) === 0) return rotate(field.rotation, drift);
  const seconds = 100 / norm(drift);
  const [ahead, behind] = [seconds, -seconds].map((time) => field.toField(scaled(drift, time)));
  return scaled(subtract(ahead, behind), 1 / (2 * seconds));
}
