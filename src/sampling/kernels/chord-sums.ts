// One striation's chords, on the samples of the open window or on the tile's nodes.
// (x, y) is its centre, along the track and across it, and `half` is half the track in radii.
import { chordIntegral } from './chord';
import { madd, pair } from './lanes';
import { NODE_SUM, NODE_V, NODES } from './nodes';
import { COORDINATES, stride, SUM, V_OFFSET } from './tile';
import { findColumns, firstColumn, firstRow, inLanes, lastColumn, lastRow } from './window';

// Vectors that stay the same over a striation.
const X: usize = memory.data(16, 16);
const Y: usize = memory.data(16, 16);
const PER_RADIUS: usize = memory.data(16, 16);
const HALF: usize = memory.data(16, 16);
const WEIGHT: usize = memory.data(16, 16);

function addRun(from: usize, to: usize, toV: usize, toSum: usize, ends: i32, isFloat64: bool): void {
  let at = from;
  do {
    const perRadius = v128.load(PER_RADIUS);
    const half = v128.load(HALF);
    const along = f64x2.mul(f64x2.sub(v128.load(at), v128.load(X)), perRadius);
    const across = f64x2.mul(f64x2.sub(v128.load(at + toV), v128.load(Y)), perRadius);
    const value = inline.always(
      chordIntegral<f64>(across, f64x2.sub(along, half), f64x2.add(along, half), ends, isFloat64),
    );
    v128.store(at + toSum, madd(value, v128.load(WEIGHT), v128.load(at + toSum)));
    at += 16;
  } while (at <= to);
}

function addRows(onNodes: bool, ends: i32, isFloat64: bool): void {
  if (onNodes) return inline.always(addRun(NODES, NODES + 496, NODE_V, NODE_SUM, ends, isFloat64));
  for (let i = firstRow; i <= lastRow; i++) {
    inline.always(findColumns(i, 1));
    if (lastColumn < firstColumn) continue;
    const row = COORDINATES + ((<usize>(i * stride)) << 3);
    inline.always(
      addRun(
        row + ((<usize>firstColumn) << 3),
        row + ((<usize>lastColumn) << 3),
        V_OFFSET,
        SUM - COORDINATES,
        ends,
        isFloat64,
      ),
    );
  }
}

export function addChord(
  x: f64,
  y: f64,
  perRadius: f64,
  half: f64,
  weight: f64,
  onNodes: bool,
  ends: i32,
  isFloat64: bool,
): void {
  v128.store(X, pair(x));
  v128.store(Y, pair(y));
  v128.store(PER_RADIUS, pair(perRadius));
  v128.store(HALF, pair(half));
  v128.store(WEIGHT, inLanes(weight));
  if (isFloat64 && ends === 0) inline.always(addRows(false, 0, true));
  else if (isFloat64) inline.always(addRows(false, 2, true));
  else if (ends === 0) inline.always(addRows(onNodes, 0, false));
  else if (ends === 1) inline.always(addRows(onNodes, 1, false));
  else inline.always(addRows(onNodes, 2, false));
}
