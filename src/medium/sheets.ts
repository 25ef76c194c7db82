// Sheets are round striations on a plane that has been stretched in one direction. Striations are placed and summed
// in contracted coordinates, where they are round; only the map from space needs to know about sheets.
import { cosDegrees, sinDegrees } from '../geometry/rotation.js';
import type { Vector3 } from '../numerics/vector.js';

export interface Sheets {
  /** How many times wider a cross-section is in its wide direction than in its narrow one. */
  readonly ratio: number;
  /** The wide direction, in degrees from v towards u. */
  readonly angle: number;
}

function scaleWideDirection([u, v, s]: Vector3, angle: number, factor: number): Vector3 {
  const [wideU, wideV] = [sinDegrees(angle), cosDegrees(angle)];
  const change = (factor - 1) * (u * wideU + v * wideV);
  return [u + change * wideU, v + change * wideV, s];
}

/** From field coordinates (u, v, s) to contracted ones. The map is linear, so it serves steps and velocities too. */
export function contract(sheets: Sheets | undefined, coordinates: Vector3): Vector3 {
  return sheets ? scaleWideDirection(coordinates, sheets.angle, 1 / sheets.ratio) : coordinates;
}

/** From contracted coordinates back to field coordinates. */
export function stretch(sheets: Sheets | undefined, contracted: Vector3): Vector3 {
  return sheets ? scaleWideDirection(contracted, sheets.angle, sheets.ratio) : contracted;
}
