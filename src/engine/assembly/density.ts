// Float32 density on a 64 × 64 tile. A wide striation costs little but its rim: where it covers the tile it is summed
// on the tile's nodes, where it covers a leaf on the leaf's, and only in the leaves that its rim cuts on every sample.
import { addDisc, depthAt } from './discs';
import { ENTRY_BYTES, fillLeafTables, LEAF_SUM, LEAF_TABLES, NODE_ENTRIES, spreadLeaves, spreadToLeaves, tableStride } from './leaves';
import { clearNodes, loadNodes, NODE_SUM, NODE_V, NODES, NODES_OF_64 } from './nodes';
import { madd, madd4, pair, profileOf, S0, S1, S2, S3, S4 } from './profile';
import { baseU, baseV, clear, columns, columnU, columnV, longestStep, margin, NARROW_SUM, originU, originV, rows, rowU, rowV, STRIATION_BYTES } from './tile';
import { findColumns, firstColumn, firstRow, focusRow, lastColumn, lastRow, openWindow, orientWindows } from './window';

/** From this many steps of radius, interpolating the nodes errs by under 5e-7 of the amplitude. */
const SMOOTH_STEPS: f64 = 100;

let smoothRadius: f64 = 0;
/** The square of the longer diagonal of a grid cell. */
let diagonalSquared: f64 = 0;
/** Below this radius float32 cannot place a striation within a leaf. */
let leafRadius: f64 = 0;
let usedNodes = false;
let usedLeafNodes = false;

/** Call after the frame is set: once for straight lines, on a full tile, and for each tile of curved ones. */
export function prepareDensity(curved: bool): void {
  const step = longestStep();
  const lengths = rowU * rowU + rowV * rowV + columnU * columnU + columnV * columnV;
  diagonalSquared = lengths + 2 * abs(rowU * columnU + rowV * columnV);
  leafRadius = (3.5 * sqrt(diagonalSquared) + margin) / 2;
  const nearlyLinear = rows === 64 && columns === 64 && margin <= step / 2;
  smoothRadius = nearlyLinear ? SMOOTH_STEPS * step : Infinity;
  fillLeafTables(curved);
  if (nearlyLinear) loadNodes(NODES_OF_64);
}

export function beginDensity(): void {
  clear(NARROW_SUM, <usize>((rows + 7) & ~7) << 8);
  if (usedLeafNodes) clear(LEAF_SUM, 4096);
  clearNodes();
  usedNodes = usedLeafNodes = false;
}

export function endDensity(): void {
  if (usedNodes) spreadToLeaves();
  if (usedLeafNodes) spreadLeaves();
}

function addToNodes(centreU: f64, centreV: f64, radius: f64, amplitude: f64): void {
  const curvature = pair(1 / (radius * radius));
  for (let at = NODES; at < NODES + 512; at += 16) {
    const w = inline.always(depthAt(v128.load(at), v128.load(at + NODE_V), pair(centreU), pair(centreV), curvature));
    v128.store(at + NODE_SUM, madd(inline.always(profileOf(w, false)), pair(amplitude), v128.load(at + NODE_SUM)));
  }
  usedNodes = true;
}

/** Adds four samples of a striation. g0 to g4 carry its amplitude. */
function addFour(target: usize, entry: usize, w0: v128, perU: v128, perV: v128, curvature: v128, g0: v128, g1: v128, g2: v128, g3: v128, g4: v128): void {
  const linear = madd4(v128.load(entry), perU, madd4(v128.load(entry, 16), perV, w0));
  const w = f32x4.pmax(f32x4.sub(linear, f32x4.mul(v128.load(entry, 32), curvature)), f32x4.splat(0));
  const squared = f32x4.mul(w, w);
  const g = madd4(madd4(squared, g4, madd4(w, g3, g2)), squared, madd4(w, g1, g0));
  v128.store(target, madd4(g, squared, v128.load(target)));
}

function addToLeaves(centreU: f64, centreV: f64, radius: f64, amplitude: f64): void {
  const inverse = 1 / (radius * radius);
  const outer = (radius + margin) * (radius + margin);
  const inner = radius >= smoothRadius ? (radius - margin) * (radius - margin) - 3.5 * 3.5 * diagonalSquared : -1;
  const curvature = f32x4.splat(<f32>inverse);
  const g0 = f32x4.splat(<f32>(amplitude * S0));
  const g1 = f32x4.splat(<f32>(amplitude * S1));
  const g2 = f32x4.splat(<f32>(amplitude * S2));
  const g3 = f32x4.splat(<f32>(amplitude * S3));
  const g4 = f32x4.splat(<f32>(amplitude * S4));
  for (let top = firstRow; top <= lastRow; top = (top | 7) + 1) {
    const bottom = min(top | 7, lastRow);
    inline.always(findColumns(top, bottom - top + 1));
    const i = <f64>(top & ~7) + 3.5;
    for (let left = firstColumn & ~7; left <= lastColumn; left += 8) {
      const du = baseU + i * rowU + (<f64>left + 3.5) * columnU - centreU;
      const dv = baseV + i * rowV + (<f64>left + 3.5) * columnV - centreV;
      const squared = du * du + dv * dv;
      // The most that r² changes over the leaf, to first order.
      const spread = 7 * (abs(du * rowU + dv * rowV) + abs(du * columnU + dv * columnV));
      if (squared - spread > outer) continue;
      const w0 = f32x4.splat(<f32>(1 - squared * inverse));
      const perU = f32x4.splat(<f32>(-2 * du * inverse));
      const perV = f32x4.splat(<f32>(-2 * dv * inverse));
      const table = LEAF_TABLES + <usize>((top & ~7) + (left >> 3)) * tableStride;
      const covered = squared + spread < inner;
      // A covered leaf is four vectors of nodes, taken two at a time; any other is two vectors for each row.
      let target = covered ? LEAF_SUM + <usize>(((top & ~7) << 6) + (left << 1)) : NARROW_SUM + (<usize>((top << 6) + left) << 2);
      let entry = table + (covered ? NODE_ENTRIES : <usize>(top & 7) * 2 * ENTRY_BYTES);
      const end = entry + <usize>(covered ? 2 : bottom - top + 1) * 2 * ENTRY_BYTES;
      const second: usize = covered ? 128 : 16;
      for (; entry < end; entry += 2 * ENTRY_BYTES, target += 256) {
        inline.always(addFour(target, entry, w0, perU, perV, curvature, g0, g1, g2, g3, g4));
        inline.always(addFour(target + second, entry + ENTRY_BYTES, w0, perU, perV, curvature, g0, g1, g2, g3, g4));
      }
    }
  }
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
    if (smooth) usedLeafNodes = true;
    if (smooth && squared + spread + 31.5 * 31.5 * diagonalSquared < (radius - margin) * (radius - margin)) {
      addToNodes(u, v, radius, amplitude);
    } else if (openWindow(u, v, radius + margin, radius + margin)) {
      if (radius < leafRadius || focusRow >= 0) addTinyDisc(u, v, radius, amplitude);
      else addToLeaves(u, v, radius, amplitude);
    }
  }
}
