// The integral of an envelope's smooth term, N0(height) · b(u, v), along a line.
import { LINE_TERMS } from './constants';
import { changeAt } from './envelope';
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

function termAt(x: f64): f64 {
  moveTo(x);
  const change = changeAt(u, v);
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
}

const PANELS: usize = memory.data(48 * MAX_PANELS, 16);

/** ∫ N0 · b dx, to a share of its size. Values of N0 · b under `negligible` need not meet that relative tolerance. */
export function integrateLine(
  lineTerms: usize,
  from: f64,
  to: f64,
  longestAcross: f64,
  longestUp: f64,
  tolerance: f64,
  negligible: f64,
): f64 {
  terms = lineTerms;
  const panels = panelsFor(from, to, longestAcross, longestUp);
  const width = (to - from) / panels;
  let size: f64 = 0;
  let atStart = termAt(from);
  for (let k = 0, at = PANELS; k < panels; k++, at += 48) {
    const panel = changetype<Panel>(at);
    panel.atStart = atStart;
    panel.atMiddle = termAt(from + (<f64>k + 0.5) * width);
    panel.atEnd = atStart = termAt(from + (k + 1) * width);
    panel.whole = integratePanel(from + k * width, from + (k + 1) * width, panel.atStart, panel.atMiddle, panel.atEnd);
    size += abs(f64x2.extract_lane(panel.whole, 0));
  }
  const allowed = (tolerance * max(size, negligible * (to - from))) / sqrt(<f64>panels);
  let integral: f64 = 0;
  for (let k = 0, at = PANELS; k < panels; k++, at += 48) {
    const panel = changetype<Panel>(at);
    const start = from + k * width;
    integral += refine(start, start + width, panel.atStart, panel.atMiddle, panel.atEnd, panel.whole, allowed);
  }
  return integral;
}
