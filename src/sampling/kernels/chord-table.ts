// Striations that every ray of a block crosses whole add up to a function of the distance across the track alone.
// It is tabulated once for the block, wide striations first, and the table is refined as they get narrower.
import { chordIntegral } from './chord';
import { stretch, trackU, trackV } from './chords';
import { madd, pair } from './lanes';
import { clear, columns, originU, originV, rows, COORDINATES, stride, STRIATION_BYTES, SUM, V_OFFSET } from './tile';
import { larger, smaller } from './window';

export const MAX_INTERVALS: i32 = 1 << 16;
/** Entries beyond each end, which cubic interpolation reads. */
const PADDING: i32 = 3;

let table: usize = memory.data(((1 << 16) + 16) * 8, 64);
let spare: usize = memory.data(((1 << 16) + 16) * 8, 64);
let intervals: i32 = 0;
let step: f64 = 0;
let centreU: f64 = 0;
let centreV: f64 = 0;

function entryAt(u: f64, v: f64): f64 {
  return (trackU * (v - centreV) - trackV * (u - centreU)) / step + <f64>(intervals / 2 + PADDING);
}

export function beginTable(u: f64, v: f64, width: f64, count: i32): void {
  centreU = u;
  centreV = v;
  intervals = count;
  step = width / <f64>count;
  clear(table, (<usize>(count + 16)) << 3);
}

/** Halves the step, by cubic interpolation. */
export function refineTable(): void {
  const coarse = table;
  for (let k: usize = 0; k <= <usize>(intervals + PADDING); k++) {
    const at = coarse + (k << 3);
    const middle = (9 * (load<f64>(at, 8) + load<f64>(at, 16)) - load<f64>(at) - load<f64>(at, 24)) / 16;
    store<f64>(spare + (k << 4), middle);
    store<f64>(spare + (k << 4), load<f64>(at, 16), 8);
  }
  table = spare;
  spare = coarse;
  intervals *= 2;
  step /= 2;
}

export function addToTable(list: usize, count: usize): void {
  for (let at = list; at < list + count * STRIATION_BYTES; at += STRIATION_BYTES) {
    const radius = load<f64>(at, 16);
    const middle = entryAt(load<f64>(at), load<f64>(at, 8));
    const first = <i32>ceil(larger(0, middle - radius / step));
    const last = <i32>floor(smaller(<f64>(intervals + 2 * PADDING), middle + radius / step));
    const weight = pair(load<f64>(at, 24) * radius * stretch);
    const perEntry = pair(step / radius);
    let offset = f64x2(<f64>first - middle, <f64>(first + 1) - middle);
    if (first > last) continue;
    let k = first;
    do {
      const entry = table + ((<usize>k) << 3);
      const y = f64x2.mul(offset, perEntry);
      v128.store(entry, madd(inline.always(chordIntegral<f64>(y, y, y, 0, false)), weight, v128.load(entry)));
      offset = f64x2.add(offset, pair(2));
      k += 2;
    } while (k <= last);
  }
}

export function tablePeak(): f64 {
  let peak: f64 = 0;
  for (let k = PADDING; k <= intervals + PADDING; k += 4)
    peak = larger(peak, abs(load<f64>(table + ((<usize>k) << 3))));
  return peak;
}

/** Adds the table to the tile's sum. */
export function readTable(): void {
  const start = pair(entryAt(originU, originV));
  const perMetre = pair(1 / step);
  // The cubic through entries k − 1 to k + 2 starts one entry back.
  const entries = table - 8;
  let i = 0;
  do {
    let at = (<usize>(i * stride)) << 3;
    const end = at + ((<usize>columns) << 3);
    do {
      // An odd row's spare lane may point past the table.
      const position = f64x2.pmin(
        f64x2.pmax(madd(v128.load(COORDINATES + V_OFFSET + at), perMetre, start), pair(1)),
        pair(<f64>(intervals + 4)),
      );
      const whole = f64x2.floor(position);
      const t = f64x2.sub(position, whole);
      // Adding 2⁵² leaves a whole number in the low bits.
      const bits = f64x2.add(whole, pair(4503599627370496.0));
      const left = entries + ((<usize>i32x4.extract_lane(bits, 0)) << 3);
      const right = entries + ((<usize>i32x4.extract_lane(bits, 2)) << 3);
      const a = v128.load64_lane(right, v128.load64_zero(left), 1);
      const b = v128.load64_lane(right + 8, v128.load64_zero(left + 8), 1);
      const c = v128.load64_lane(right + 16, v128.load64_zero(left + 16), 1);
      const d = v128.load64_lane(right + 24, v128.load64_zero(left + 24), 1);
      const slope = f64x2.sub(c, b);
      const bend = f64x2.sub(slope, f64x2.sub(b, a));
      const twist = f64x2.sub(f64x2.sub(f64x2.sub(d, c), slope), bend);
      const curve = madd(f64x2.mul(twist, f64x2.add(t, pair(1))), pair(1.0 / 6), f64x2.mul(bend, pair(0.5)));
      const value = madd(madd(curve, f64x2.sub(t, pair(1)), slope), t, b);
      v128.store(SUM + at, f64x2.add(v128.load(SUM + at), value));
      at += 16;
    } while (at < end);
  } while (++i < rows);
}
