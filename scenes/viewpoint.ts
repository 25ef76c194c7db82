import { cosDegrees, sinDegrees } from '../src/geometry/rotation.js';
import { dot, type Vector3 } from '../src/numerics/vector.js';

/** Degrees east of south, degrees above the horizon, and the size of the subject against one that just fits. */
export type Viewpoint = readonly [turn: number, elevation: number, zoom: number];

/** In order of preference, starting from the south-east. */
const CANDIDATES = [15, 34].flatMap((elevation) => [44, 136, -44, -136].map((turn): Viewpoint => [turn, elevation, 1]));
/** A plane is seen well enough once the cosine between its normal and the line of sight reaches this. */
const GOOD_COSINE = 0.5;

/** A place above one of the box's corners from which a plane with this normal is not seen edge on. */
export function viewpointFacing(normal: Vector3): Viewpoint {
  const cosines = CANDIDATES.map(([turn, elevation]) => {
    const level = cosDegrees(elevation);
    const toCamera: Vector3 = [-sinDegrees(elevation), level * sinDegrees(turn), level * cosDegrees(turn)];
    return Math.min(GOOD_COSINE, Math.abs(dot(normal, toCamera)));
  });
  return CANDIDATES[cosines.indexOf(Math.max(...cosines))];
}
