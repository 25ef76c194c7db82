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

/** The six-point Gauss–Legendre rule: each node to one side of the middle, and its weight. */
const RULE: usize = memory.data<f64>([
  0.2386191860831969, 0.46791393457269104, 0.6612093864662645, 0.3607615730481386, 0.932469514203152,
  0.17132449237917036,
]);

function integratePanel(start: f64, end: f64): f64 {
  const half = (end - start) / 2;
  let sum: f64 = 0;
  for (let at = RULE; at < RULE + 48; at += 16) {
    sum += load<f64>(at, 8) * (termAt(start + half * (1 - load<f64>(at))) + termAt(start + half * (1 + load<f64>(at))));
  }
  return sum * half;
}

const MAX_DEPTH = 12;
const MAX_PANELS = 4096;
const WHOLES: usize = memory.data(8 * MAX_PANELS, 16);

/** Halves a panel until the halves agree with the whole. That difference is the whole's error, and they are far better. */
function refine(start: f64, end: f64, whole: f64, allowed: f64, depth: i32): f64 {
  const middle = (start + end) / 2;
  const first = integratePanel(start, middle);
  const second = integratePanel(middle, end);
  if (depth === MAX_DEPTH || !(abs(first + second - whole) > allowed)) return first + second;
  return refine(start, middle, first, allowed, depth + 1) + refine(middle, end, second, allowed, depth + 1);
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
  for (let k = 0; k < panels; k++) {
    const whole = integratePanel(from + k * width, from + (k + 1) * width);
    store<f64>(WHOLES + 8 * k, whole);
    size += abs(whole);
  }
  const allowed = (tolerance * max(size, negligible * (to - from))) / sqrt(<f64>panels);
  let integral: f64 = 0;
  for (let k = 0; k < panels; k++) {
    integral += refine(from + k * width, from + (k + 1) * width, load<f64>(WHOLES + 8 * k), allowed, 0);
  }
  return integral;
}
