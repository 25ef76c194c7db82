// Screens through straight, endless striations. The sheet's u is measured along the ray's track in the reference
// plane and its v across the track, so that a ray is a horizontal line of it.
import { addChord } from './chord-sums';
import { addNarrowChord, CHORD_SUM } from './narrow-chords';
import { clearNodes, loadNodes, NODES_OF_32, spreadNodes } from './nodes';
import {
  clear,
  columns,
  columnU,
  columnV,
  longestStep,
  originU,
  originV,
  rows,
  rowU,
  rowV,
  stride,
  STRIATION_BYTES,
  SUM,
} from './tile';
import { focusRow, larger, openWindow, orientWindows } from './window';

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

/** Float32 errs by 2e-7 of a striation's central chord. It is used once the block has shown a TEC this share of that. */
const NARROW_SHARE: f64 = 0.125;
let largestSeen: f64 = 0;
/** Below this radius float32 cannot place a striation within the tile. */
let narrowRadius: f64 = 0;
let usedNarrow = false;

export function setTrack(u: f64, v: f64, rayLength: f64, isFloat64: bool): void {
  const length = sqrt(u * u + v * v);
  trackU = u / length;
  trackV = v / length;
  halfTrack = length / 2;
  stretch = rayLength / length;
  isPrecise = isFloat64;
  largestSeen = 0;
  clearNodes();
}

/** Call after the frame is set, on a full tile. */
export function prepareChords(): void {
  smoothRadius = isPrecise || stride !== 32 ? Infinity : SMOOTH_STEPS * longestStep();
  narrowRadius = (smoothRadius / SMOOTH_STEPS) * 2;
  if (stride === 32) loadNodes(NODES_OF_32);
}

export function endChords(): void {
  if (usedNodes) spreadNodes();
  for (let k: usize = 0; usedNarrow && k < (<usize>rows) << 7; k += 8) {
    const at = SUM + 2 * k;
    v128.store(at, f64x2.add(v128.load(at), f64x2.promote_low_f32x4(v128.load64_zero(CHORD_SUM + k))));
  }
  if (usedNarrow) clear(CHORD_SUM, 4096);
  clearNodes();
  usedNodes = usedNarrow = false;
  largestSeen = larger(largestSeen, abs(load<f64>(SUM)));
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
    const long = 8 * halfTrack > radius;
    const onNodes = smooth && radius >= smoothRadius && focusRow < 0 && (ends === 2 || long);
    if (!onNodes && !openWindow(x, y, halfTrack + radius, radius)) continue;
    // Turning the track round makes the one end that matters the upper one.
    const perRadius = (exit === PAST ? -1 : 1) / radius;
    const weight = load<f64>(at, 24) * radius * stretch;
    if (!onNodes && long && radius >= narrowRadius && focusRow < 0 && NARROW_SHARE * abs(weight) < largestSeen) {
      addNarrowChord(x, y, perRadius, halfTrack / radius, weight, ends);
      usedNarrow = true;
    } else {
      addChord(x, y, perRadius, halfTrack / radius, weight, onNodes, ends, isPrecise);
      usedNodes = usedNodes || onNodes;
    }
  }
}
