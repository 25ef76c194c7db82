// The envelope that the kernels work on, and its b at a point (u, v) of the striations' plane.
import { bubbleCover } from './bubble';
import { Bubble } from './bubble-section';
import { BUBBLES, GRID } from './constants';
import { Grid, gridValue, shareInCell } from './grid';
import { Patch, patchCover } from './patch';
import { Feature } from './walls';

/** The records of some bubbles, some patches or one grid follow this. ../envelope.ts writes it. */
@unmanaged
class Envelope {
  kind: f64;
  /** The chart's x and y, for a metre of u and for a metre of v, and y at the origin. */
  xu: f64;
  xv: f64;
  yu: f64;
  yv: f64;
  originY: f64;
  /** w far outside, w deep inside, and the thickness of a wall as a share of the width. */
  floor: f64;
  interior: f64;
  wall: f64;
}

export let envelope: Envelope = changetype<Envelope>(0);
export let firstRecord: usize = 0;
export let recordsEnd: usize = 0;
let perWall: f64 = 0;

/** Makes the envelope between two addresses the one that the other functions work out. */
export function selectEnvelope(start: usize, end: usize): void {
  envelope = changetype<Envelope>(start);
  firstRecord = start + offsetof<Envelope>();
  recordsEnd = end;
  perWall = 1 / envelope.wall;
}

/** The share of a straight step from (u, v) over which b has no corner. Only a grid has any. */
export function smoothShare(u: f64, v: f64, du: f64, dv: f64): f64 {
  if (envelope.kind !== GRID) return 1;
  const x = envelope.xu * u + envelope.xv * v;
  const y = envelope.originY + envelope.yu * u + envelope.yv * v;
  const dx = envelope.xu * du + envelope.xv * dv;
  return shareInCell(changetype<Grid>(firstRecord), x, y, dx, envelope.yu * du + envelope.yv * dv);
}

/** b. Depletions multiply, so that the density stays positive where they overlap. Enhancements add. */
export function changeAt(u: f64, v: f64): f64 {
  const x = envelope.xu * u + envelope.xv * v;
  const y = envelope.originY + envelope.yu * u + envelope.yv * v;
  if (envelope.kind === GRID) return max<f64>(-1, gridValue(changetype<Grid>(firstRecord), 0, x, y, 0));
  let left: f64 = 1;
  let added: f64 = 0;
  for (let at = firstRecord; at < recordsEnd; at += 8 * <usize>changetype<Feature>(at).size) {
    const cover =
      envelope.kind === BUBBLES
        ? bubbleCover(changetype<Bubble>(at), x, y, perWall)
        : patchCover(changetype<Patch>(at), x, y, envelope.wall, perWall);
    const change = changetype<Feature>(at).change * cover;
    if (change < 0) left *= 1 + change;
    else added += change;
  }
  return left - 1 + added;
}
