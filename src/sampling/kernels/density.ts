// Float32 density on a 64 × 64 tile. A wide striation is smooth inside its rim, so there it is summed on a few nodes
// and interpolated: on the tile's nodes if it covers the tile, or else on those of each subtile that it covers. Only
// the subtiles that its rim cuts are summed sample by sample.
import { addDisc, depthAt } from './discs';
import { madd, pair } from './lanes';
import { addToSubtiles } from './subtile-sums';
import { fillSubtileTables, SUBTILE_SUM, spreadSubtiles, spreadToSubtiles } from './subtiles';
import { clearNodes, loadNodes, NODE_SUM, NODE_V, NODES, NODES_OF_64 } from './nodes';
import { profileOf } from './profile';
import {
  baseU,
  baseV,
  clear,
  columns,
  columnU,
  columnV,
  longestStep,
  margin,
  FLOAT32_SUM,
  originU,
  originV,
  rows,
  rowU,
  rowV,
  STRIATION_BYTES,
} from './tile';
import { focusRow, openWindow, orientWindows } from './window';

/** From this many steps of radius, interpolating the nodes errs by under 5e-7 of the amplitude. */
const SMOOTH_STEPS: f64 = 100;

let smoothRadius: f64 = 0;
/** The square of the longer diagonal of a grid cell. */
let diagonalSquared: f64 = 0;
/** Below this radius float32 cannot place a striation within a subtile. */
let subtileRadius: f64 = 0;
let usedNodes = false;
let usedSubtileNodes = false;

/** Call after the frame is set: once for straight lines, on a full tile, and for each tile of curved ones. */
export function prepareDensity(curved: bool): void {
  const step = longestStep();
  const lengths = rowU * rowU + rowV * rowV + columnU * columnU + columnV * columnV;
  diagonalSquared = lengths + 2 * abs(rowU * columnU + rowV * columnV);
  subtileRadius = (3.5 * sqrt(diagonalSquared) + margin) / 2;
  const nearlyLinear = rows === 64 && columns === 64 && margin <= step / 2;
  smoothRadius = nearlyLinear ? SMOOTH_STEPS * step : Infinity;
  fillSubtileTables(curved);
  if (nearlyLinear) loadNodes(NODES_OF_64);
}

export function beginDensity(): void {
  clear(FLOAT32_SUM, (<usize>((rows + 7) & ~7)) << 8);
  if (usedSubtileNodes) clear(SUBTILE_SUM, 4096);
  clearNodes();
  usedNodes = usedSubtileNodes = false;
}

export function endDensity(): void {
  if (usedNodes) spreadToSubtiles();
  if (usedSubtileNodes) spreadSubtiles();
}

function addToNodes(centreU: f64, centreV: f64, radius: f64, amplitude: f64): void {
  const curvature = pair(1 / (radius * radius));
  let at = NODES;
  do {
    const w = inline.always(depthAt(v128.load(at), v128.load(at + NODE_V), pair(centreU), pair(centreV), curvature));
    v128.store(at + NODE_SUM, madd(inline.always(profileOf(w, false)), pair(amplitude), v128.load(at + NODE_SUM)));
    at += 16;
  } while (at < NODES + 512);
  usedNodes = true;
}

function addTinyDisc(u: f64, v: f64, radius: f64, amplitude: f64): void {
  inline.always(addDisc(u, v, radius, amplitude, false));
}

export function addDensity(list: usize, count: usize): void {
  orientWindows(columnU, columnV);
  const middleU = originU + baseU + 31.5 * (rowU + columnU);
  const middleV = originV + baseV + 31.5 * (rowV + columnV);
  for (let at = list; at < list + count * STRIATION_BYTES; at += STRIATION_BYTES) {
    const du = middleU - load<f64>(at);
    const dv = middleV - load<f64>(at, 8);
    const radius = load<f64>(at, 16);
    const squared = du * du + dv * dv;
    const spread = 63 * (abs(du * rowU + dv * rowV) + abs(du * columnU + dv * columnV));
    if (squared - spread > (radius + margin) * (radius + margin)) continue;
    const u = load<f64>(at) - originU;
    const v = load<f64>(at, 8) - originV;
    const amplitude = load<f64>(at, 24);
    const smooth = radius >= smoothRadius && focusRow < 0;
    if (smooth) usedSubtileNodes = true;
    if (smooth && squared + spread + 31.5 * 31.5 * diagonalSquared < (radius - margin) * (radius - margin)) {
      addToNodes(u, v, radius, amplitude);
    } else if (openWindow(u, v, radius + margin, radius + margin)) {
      if (radius < subtileRadius || focusRow >= 0) addTinyDisc(u, v, radius, amplitude);
      else
        addToSubtiles(
          u,
          v,
          radius,
          amplitude,
          smooth ? (radius - margin) * (radius - margin) - 3.5 * 3.5 * diagonalSquared : -1,
        );
    }
  }
}
