// The integral of an envelope's smooth term, N0(height) · b(u, v), along a line.
import { GRID, LINE_TERMS } from './constants';
import { changeAt, envelope, smoothShare } from './envelope';
import { intervalOf } from './grid';

/** The line's u, v and height, each as a Chebyshev series of LINE_TERMS places. */
export const LINE: usize = memory.data(3 * 8 * LINE_TERMS, 16);
let terms: usize = 0;

/** The background of ../background.ts. A table is its heights and then its densities. With no rows it is a Chapman layer. */
let table: usize = 0;
let tableRows: usize = 0;
let peakDensity: f64 = 0;
let peakHeight: f64 = 0;
let scaleHeight: f64 = 0;

export function setChapman(density: f64, height: f64, scale: f64): void {
  tableRows = 0;
  peakDensity = density;
  peakHeight = height;
  scaleHeight = scale;
}

export function setTable(address: usize, rows: usize): void {
  table = address;
  tableRows = rows;
}

function backgroundAt(height: f64): f64 {
  if (tableRows === 0) {
    const z = (height - peakHeight) / scaleHeight;
    return peakDensity * Math.exp((1 - z - Math.exp(-z)) / 2);
  }
  const at = intervalOf(table, tableRows, height);
  const share = (height - load<f64>(at)) / (load<f64>(at, 8) - load<f64>(at));
  const below = load<f64>(at + 8 * tableRows);
  return max<f64>(0, below + share * (load<f64>(at + 8 * tableRows, 8) - below));
}

let u: f64 = 0;
let v: f64 = 0;
let height: f64 = 0;

/** Sets u, v and the height to those at x, which runs from −1 to 1. */
function moveTo(x: f64): void {
  let sumU: f64 = 0;
  let sumV: f64 = 0;
  let sumHeight: f64 = 0;
  for (let at = LINE, previous = x, current: f64 = 1; at < LINE + 8 * terms; at += 8) {
    sumU += current * load<f64>(at);
    sumV += current * load<f64>(at + 8 * LINE_TERMS);
    sumHeight += current * load<f64>(at + 16 * LINE_TERMS);
    const next = 2 * x * current - previous;
    previous = current;
    current = next;
  }
  u = sumU;
  v = sumV;
  height = sumHeight;
}

/** The least b that has been met since this was last set. */
let leastChange: f64 = 0;

function termAt(x: f64): f64 {
  moveTo(x);
  const change = changeAt(u, v);
  if (change < leastChange) leastChange = change;
  return change === 0 ? 0 : change * backgroundAt(height);
}

const MAX_PANELS = 4096;
const SHORTEST_PANEL: f64 = 1e-7;

/**
 * The integral over a panel, and its first moment about the middle in units of the half-width, by the seven-point
 * Lobatto rule. Unlike Gauss's, that takes in the panel's ends, so no wall can hide just inside one.
 */
function integratePanel(start: f64, end: f64, atStart: f64, atMiddle: f64, atEnd: f64): v128 {
  const half = (end - start) / 2;
  let sum = (256 * atMiddle) / 525 + (atStart + atEnd) / 21;
  let moment = (atEnd - atStart) / 21;
  for (let k = 0; k < 2; k++) {
    const node: f64 = k ? 0.830223896278567 : 0.4688487934707142;
    const weight: f64 = k ? 0.27682604736156596 : 0.4317453812098626;
    const before = termAt(start + half * (1 - node));
    const after = termAt(start + half * (1 + node));
    sum += weight * (before + after);
    moment += weight * node * (after - before);
  }
  return f64x2(half * sum, half * moment);
}

/**
 * Halves a panel until the halves agree with the whole. The difference is the whole's error, and they are far better.
 * Among many rays, some integrals would agree by chance, so the moments must agree too.
 */
function refine(start: f64, end: f64, atStart: f64, atMiddle: f64, atEnd: f64, whole: v128, allowed: f64): f64 {
  const middle = (start + end) / 2;
  const early = termAt((start + middle) / 2);
  const late = termAt((middle + end) / 2);
  const first = integratePanel(start, middle, atStart, early, atMiddle);
  const second = integratePanel(middle, end, atMiddle, late, atEnd);
  const both = f64x2.add(first, second);
  const sum = f64x2.extract_lane(both, 0);
  const moment = (f64x2.extract_lane(both, 1) + f64x2.extract_lane(f64x2.sub(second, first), 0)) / 2;
  const error = abs(sum - f64x2.extract_lane(whole, 0)) + abs(moment - f64x2.extract_lane(whole, 1));
  if (end - start < SHORTEST_PANEL || !(error > allowed)) return sum;
  return (
    refine(start, middle, atStart, early, atMiddle, first, allowed) +
    refine(middle, end, atMiddle, late, atEnd, second, allowed)
  );
}

/** How many first panels it takes for none to be longer than these, in (u, v) and in height. */
function panelsFor(from: f64, to: f64, longestAcross: f64, longestUp: f64): i32 {
  moveTo((from + to) / 2);
  const middleU = u;
  const middleV = v;
  const middleHeight = height;
  let panels: f64 = 1;
  for (let end = 0; end < 2; end++) {
    moveTo(end ? to : from);
    const across = sqrt((u - middleU) * (u - middleU) + (v - middleV) * (v - middleV));
    panels = max(panels, 2 * max(across / longestAcross, abs(height - middleHeight) / longestUp));
  }
  return <i32>min<f64>(MAX_PANELS, ceil(panels));
}

@unmanaged
class Panel {
  whole: v128;
  atStart: f64;
  atMiddle: f64;
  atEnd: f64;
  start: f64;
  end: f64;
}

const PANEL_BYTES = 64;
/** There is room for as many panels again that end at corners. */
const PANELS: usize = memory.data(PANEL_BYTES * (2 * MAX_PANELS + 1), 16);

/** Where the line first meets a corner of b after `start`, or else `end`. It leaves the line at `start`. */
function firstCorner(start: f64, end: f64): f64 {
  moveTo(end);
  const endU = u;
  const endV = v;
  moveTo(start);
  const share = smoothShare(u, v, endU - u, endV - v);
  return share < 1 ? start + share * (end - start) : end;
}

/**
 * Along a straight line, b is a polynomial of degree 6 within a grid's cell, and the rule is exact to degree 11. So a
 * panel there needs no check if the Chapman layer changes little over it, and b is not cut off at −1.
 */
function isSettled(startHeight: f64, endHeight: f64): bool {
  if (envelope.kind !== GRID || tableRows > 0 || leastChange < -0.95) return false;
  const z = (min(startHeight, endHeight) - peakHeight) / scaleHeight;
  // Under the peak, ln N0 changes by about exp(−z) / 2 in a scale height.
  return abs(endHeight - startHeight) * (z > 0 ? 1 : Math.exp(-z)) < scaleHeight;
}

/**
 * ∫ N0 · b dx, to a share of its size. Values of N0 · b under `negligible` need not meet that relative tolerance.
 * A line that is straight in (u, v) can be cut at a grid's corners, which is quicker than closing in on each.
 */
export function integrateLine(
  lineTerms: usize,
  from: f64,
  to: f64,
  longestAcross: f64,
  longestUp: f64,
  tolerance: f64,
  negligible: f64,
  cutsAtCorners: bool,
): f64 {
  terms = lineTerms;
  const width = (to - from) / panelsFor(from, to, longestAcross, longestUp);
  let size: f64 = 0;
  let integral: f64 = 0;
  let last = PANELS;
  for (let start = from, atStart = termAt(from); start < to;) {
    const panel = changetype<Panel>(last);
    const isCut = cutsAtCorners && last < PANELS + PANEL_BYTES * MAX_PANELS;
    const end = start + 1.001 * width < to ? start + width : to;
    panel.start = start;
    panel.end = isCut ? firstCorner(start, end) : end;
    const startHeight = height;
    leastChange = 0;
    panel.atStart = atStart;
    panel.atEnd = atStart = termAt(panel.end);
    const endHeight = height;
    panel.atMiddle = termAt((start + panel.end) / 2);
    panel.whole = integratePanel(start, panel.end, panel.atStart, panel.atMiddle, panel.atEnd);
    size += abs(f64x2.extract_lane(panel.whole, 0));
    start = panel.end;
    if (isCut && isSettled(startHeight, endHeight)) integral += f64x2.extract_lane(panel.whole, 0);
    else last += PANEL_BYTES;
  }
  const allowed = (tolerance * max(size, negligible * (to - from))) / sqrt(<f64>((last - PANELS) / PANEL_BYTES));
  for (let at = PANELS; at < last; at += PANEL_BYTES) {
    const panel = changetype<Panel>(at);
    integral += refine(panel.start, panel.end, panel.atStart, panel.atMiddle, panel.atEnd, panel.whole, allowed);
  }
  return integral;
}
