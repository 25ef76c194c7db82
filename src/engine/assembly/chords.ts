// Screens through straight, endless striations. The sheet's u is measured along the ray's track in the reference
// plane and its v across the track, so that a ray is a horizontal line of it.
import { chordIntegral } from './chord';
import { clearNodes, loadNodes, NODE_SUM, NODE_V, NODES, NODES_OF_32, spreadNodes } from './nodes';
import { madd, pair } from './profile';
import { columns, columnU, columnV, longestStep, originU, originV, rows, rowU, rowV, SHEETS, stride, STRIATION_BYTES, SUM, V_OFFSET } from './tile';
import { findColumns, firstColumn, firstRow, focusRow, inLanes, larger, lastColumn, lastRow, openWindow, orientWindows } from './window';

/** The unit vector along the track, the track's half-length, and metres of ray for each metre of track. */
export let trackU: f64 = 0;
export let trackV: f64 = 0;
let halfTrack: f64 = 0;
export let stretch: f64 = 0;
let isPrecise = false;

/** From this many steps of radius, interpolating the nodes errs by under 2e-7 of a whole chord. */
const SMOOTH_STEPS: f64 = 48;
/** A whole chord is not smooth where it grazes the rim. Nodes keep this many half-widths of the tile away from that. */
const GRAZING_DISTANCE: f64 = 1.4;

let smoothRadius: f64 = 0;
let usedNodes = false;

export function setTrack(u: f64, v: f64, rayLength: f64, precise: bool): void {
  const length = sqrt(u * u + v * v);
  trackU = u / length;
  trackV = v / length;
  halfTrack = length / 2;
  stretch = rayLength / length;
  isPrecise = precise;
}

/** Call after the frame is set, on a full tile. */
export function prepareChords(): void {
  smoothRadius = isPrecise || stride !== 32 ? Infinity : SMOOTH_STEPS * longestStep();
  if (stride === 32) loadNodes(NODES_OF_32);
}

export function endChords(): void {
  if (usedNodes) spreadNodes();
  clearNodes();
  usedNodes = false;
}

/** `perRadius` is negative to turn the track round, so that the one end that matters is the upper one. */
function addRun(from: usize, to: usize, toV: usize, toSum: usize, x: v128, y: v128, perRadius: v128, half: v128, weight: v128, ends: i32, precise: bool): void {
  for (let at = from; at <= to; at += 16) {
    const along = f64x2.mul(f64x2.sub(v128.load(at), x), perRadius);
    const across = f64x2.mul(f64x2.sub(v128.load(at + toV), y), perRadius);
    const value = inline.always(chordIntegral(across, f64x2.sub(along, half), f64x2.add(along, half), ends, precise));
    v128.store(at + toSum, madd(value, weight, v128.load(at + toSum)));
  }
}

function addOne(x: f64, y: f64, perRadius: f64, weight: f64, onNodes: bool, ends: i32, precise: bool): void {
  const half = pair(halfTrack * abs(perRadius));
  const lanes = inLanes(weight);
  const toV = onNodes ? NODE_V : V_OFFSET;
  const toSum = onNodes ? NODE_SUM : SUM - SHEETS;
  for (let i = onNodes ? 0 : firstRow, end = onNodes ? 0 : lastRow; i <= end; i++) {
    if (!onNodes) inline.always(findColumns(i, 1));
    const from = onNodes ? NODES : SHEETS + <usize>((i * stride + firstColumn) << 3);
    const to = onNodes ? NODES + 496 : SHEETS + <usize>((i * stride + lastColumn) << 3);
    inline.always(addRun(from, to, toV, toSum, pair(x), pair(y), pair(perRadius), half, lanes, ends, precise));
  }
}

function addWithEnds(x: f64, y: f64, perRadius: f64, weight: f64, onNodes: bool, ends: i32): void {
  if (isPrecise) {
    if (ends === 0) inline.always(addOne(x, y, perRadius, weight, false, 0, true));
    else inline.always(addOne(x, y, perRadius, weight, false, 2, true));
  } else if (ends === 0) inline.always(addOne(x, y, perRadius, weight, onNodes, 0, false));
  else if (ends === 1) inline.always(addOne(x, y, perRadius, weight, onNodes, 1, false));
  else inline.always(addOne(x, y, perRadius, weight, onNodes, 2, false));
}

const BEFORE = -2;
const ON_RIM = 0;
const INSIDE = 1;
const PAST = 2;

/** Where a box of ray ends lies to a striation at the origin. `near` and `far` are squared distances across. */
function placeEnds(x: f64, halfX: f64, near: f64, far: f64, squaredRadius: f64): i32 {
  const gap = abs(x) - halfX;
  if (gap > 0 && gap * gap + near >= squaredRadius) return x < 0 ? BEFORE : PAST;
  const reach = abs(x) + halfX;
  return reach * reach + far < squaredRadius ? INSIDE : ON_RIM;
}

export function addChords(list: usize, count: usize): void {
  orientWindows(1, 0);
  // Nodes lie all over a full tile, even where the grid ends short of it.
  const halfRows = <f64>(stride === 32 ? 31 : rows - 1) / 2;
  const halfColumns = <f64>(stride === 32 ? 31 : columns - 1) / 2;
  const middleX = halfRows * rowU + halfColumns * columnU;
  const middleY = halfRows * rowV + halfColumns * columnV;
  const halfX = halfRows * abs(rowU) + halfColumns * abs(columnU);
  const halfY = halfRows * abs(rowV) + halfColumns * abs(columnV);
  for (let at = list; at < list + count * STRIATION_BYTES; at += STRIATION_BYTES) {
    const u = load<f64>(at) - originU;
    const v = load<f64>(at, 8) - originV;
    const radius = load<f64>(at, 16);
    const y = trackU * v - trackV * u;
    const across = abs(middleY - y);
    if (across - halfY >= radius) continue;
    const x = trackU * u + trackV * v;
    const near = larger(0, across - halfY) * larger(0, across - halfY);
    const far = (across + halfY) * (across + halfY);
    const entry = inline.always(placeEnds(middleX - halfTrack - x, halfX, near, far, radius * radius));
    const exit = inline.always(placeEnds(middleX + halfTrack - x, halfX, near, far, radius * radius));
    if (entry === PAST || exit === BEFORE) continue;
    const ends = <i32>(entry !== BEFORE) + <i32>(exit !== PAST);
    const smooth = entry !== ON_RIM && exit !== ON_RIM && (ends === 2 || across + GRAZING_DISTANCE * halfY < radius);
    // On a short track the closed form's two halves nearly cancel, and only samples keep what is left.
    const onNodes = smooth && radius >= smoothRadius && focusRow < 0 && (ends === 2 || 8 * halfTrack > radius);
    if (onNodes) usedNodes = true;
    else if (!openWindow(x, y, halfTrack + radius, radius)) continue;
    addWithEnds(x, y, (exit === PAST ? -1 : 1) / radius, load<f64>(at, 24) * radius * stretch, onNodes, ends);
  }
}
