// An envelope's w, at the centres of a batch of striations.
import { Bubble } from './bubble-section';
import { BATCH_STRIATIONS, BUBBLES, GRID, ROUGH_BAND } from './constants';
import { envelope, firstRecord, recordsEnd } from './envelope';
import { Grid, gridValue } from './grid';
import { edgeWeight, Patch, patchCover } from './patch';
import { uncoverByBubble } from './rough-bubble';
import { Feature } from './walls';

/** Striations as in a `StriationList`: u, v, radius and amplitude. */
export const STRIATIONS: usize = memory.data(32 * BATCH_STRIATIONS, 16);

/** A striation's centre on the chart. */
@unmanaged
class Point {
  x: f64;
  y: f64;
  /** The product, over the bubbles or patches, of one less the cover. */
  outside: f64;
  /** First w on the edge that is nearest, and in the end w itself. */
  weight: f64;
}

const POINTS: usize = memory.data(32 * BATCH_STRIATIONS, 16);

/** Where patches overlap, their edges count in proportion to their covers. */
function uncoverByPatches(point: Point, band: f64, perBand: f64): void {
  let covers: f64 = 0;
  let edges: f64 = 0;
  for (let at = firstRecord; at < recordsEnd; at += 8 * <usize>changetype<Feature>(at).size) {
    const cover = patchCover(changetype<Patch>(at), point.x, point.y, band, perBand);
    if (cover === 0) continue;
    point.outside *= 1 - cover;
    covers += cover;
    edges += cover * edgeWeight(changetype<Patch>(at), point.x, point.y);
  }
  if (covers > 0) point.weight = edges / covers;
}

/** w is that of the edge in the middle of a wall. It gives way to the floor outside, and to the interior's inside. */
function fillWeights(end: usize): void {
  const floor = envelope.floor;
  const interior = envelope.interior;
  const band = ROUGH_BAND * envelope.wall;
  if (envelope.kind === GRID) {
    for (let at = POINTS; at < end; at += 32) {
      const point = changetype<Point>(at);
      point.weight = max<f64>(0, gridValue(changetype<Grid>(firstRecord), 1, point.x, point.y, floor));
    }
    return;
  }
  if (envelope.kind === BUBBLES) {
    for (let at = firstRecord; at < recordsEnd; at += 8 * <usize>changetype<Feature>(at).size) {
      uncoverByBubble(changetype<Bubble>(at), POINTS, end, 1 / band);
    }
  } else {
    for (let at = POINTS, perBand = 1 / band; at < end; at += 32)
      uncoverByPatches(changetype<Point>(at), band, perBand);
  }
  for (let at = POINTS; at < end; at += 32) {
    const point = changetype<Point>(at);
    const offWall = (1 - 2 * point.outside) * (1 - 2 * point.outside);
    point.weight = (1 - offWall) * point.weight + offWall * select(floor, interior, point.outside > 0.5);
  }
}

/** Multiplies each amplitude by w, and drops the striations whose w is 0. Returns how many are left. */
export function weighStriations(count: usize): usize {
  const perU = f64x2(envelope.xu, envelope.yu);
  const perV = f64x2(envelope.xv, envelope.yv);
  const origin = f64x2(0, envelope.originY);
  const ones = f64x2.splat(1);
  for (let at: usize = 0; at < 32 * count; at += 32) {
    const fromU = f64x2.add(origin, f64x2.mul(perU, v128.load64_splat(STRIATIONS + at)));
    v128.store(POINTS + at, f64x2.add(fromU, f64x2.mul(perV, v128.load64_splat(STRIATIONS + at, 8))));
    v128.store(POINTS + at, ones, 16);
  }
  fillWeights(POINTS + 32 * count);
  let end = STRIATIONS;
  for (let at: usize = 0; at < 32 * count; at += 32) {
    const weight = changetype<Point>(POINTS + at).weight;
    if (weight === 0) continue;
    v128.store(end, v128.load(STRIATIONS + at));
    store<f64>(end, load<f64>(STRIATIONS + at, 16), 16);
    store<f64>(end, weight * load<f64>(STRIATIONS + at, 24), 24);
    end += 32;
  }
  return (end - STRIATIONS) / 32;
}

export function weightAt(u: f64, v: f64): f64 {
  store<f64>(STRIATIONS, u);
  store<f64>(STRIATIONS, v, 8);
  weighStriations(1);
  return changetype<Point>(POINTS).weight;
}
