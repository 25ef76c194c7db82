// The cover of a polar cap patch, on a chart of distance to the east (x) and to the north (y).
// ../envelopes/patches.ts writes the records.
import { MAX_RAGGEDNESS } from './constants';
import { coverAt, Feature } from './walls';

/** Eight numbers follow this: the cosine and sine coefficients of harmonics 2 to 5 of the outline. */
@unmanaged
export class Patch extends Feature {
  /** The middle, m. */
  east: f64;
  north: f64;
  /** The long axis and the short one, each as a unit vector over its half-length. */
  alongX: f64;
  alongY: f64;
  acrossX: f64;
  acrossY: f64;
  /** The unit vector towards the edge on which w is 1, and w on the opposite edge. */
  roughX: f64;
  roughY: f64;
  smoothEdge: f64;
}

export function patchCover(patch: Patch, x: f64, y: f64, wall: f64, perWall: f64): f64 {
  const along = (x - patch.east) * patch.alongX + (y - patch.north) * patch.alongY;
  const across = (x - patch.east) * patch.acrossX + (y - patch.north) * patch.acrossY;
  const squared = along * along + across * across;
  const distance = sqrt(squared);
  if (distance > (1 + MAX_RAGGEDNESS) * (1 + wall)) return 0;
  if (distance < (1 - MAX_RAGGEDNESS) * (1 - wall)) return 1;
  const cosine = along / distance;
  const sine = across / distance;
  const waves = changetype<usize>(patch) + offsetof<Patch>();
  let radius: f64 = 1;
  for (let at = waves, c = cosine, s = sine; at < waves + 64; at += 16) {
    const next = c * cosine - s * sine;
    s = s * cosine + c * sine;
    c = next;
    radius += load<f64>(at) * c + load<f64>(at, 8) * s;
  }
  return coverAt(squared / (radius * radius), perWall);
}

/** w on the part of the outline that lies in a point's direction. */
export function edgeWeight(patch: Patch, x: f64, y: f64): f64 {
  const east = x - patch.east;
  const north = y - patch.north;
  const distance = sqrt(east * east + north * north);
  const towardsRough = distance > 0 ? (east * patch.roughX + north * patch.roughY) / distance : 0;
  return patch.smoothEdge + ((1 - patch.smoothEdge) * (1 + towardsRough)) / 2;
}
