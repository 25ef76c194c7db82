// chord-sums.ts in float32, which is twice as fast where it is accurate enough.
import { chordIntegral } from './chord';
import { madd4 } from './lanes';
import { columnU, columnV, rowU, rowV } from './tile';
import { findColumns, firstColumn, firstRow, lastColumn, lastRow } from './window';

// Vectors that stay the same over a striation, in radii: the ray of sample (0, 0), and the steps from it.
const FROM: usize = memory.data(16, 16);
const TO: usize = memory.data(16, 16);
const ACROSS: usize = memory.data(16, 16);
const WEIGHT: usize = memory.data(16, 16);
const ALONG_PER_COLUMN: usize = memory.data(16, 16);
const ACROSS_PER_COLUMN: usize = memory.data(16, 16);
const ALONG_PER_ROW: usize = memory.data(16, 16);
const ACROSS_PER_ROW: usize = memory.data(16, 16);

/** The float32 sum of a 32 × 32 tile. */
export const CHORD_SUM: usize = memory.data(32 * 32 * 4, 64);
/** The indices 0 to 31, in float32. */
const INDICES: usize = memory.data(32 * 4, 64);
for (let k = 0; k < 32; k++) store<f32>(INDICES + ((<usize>k) << 2), <f32>k);

/** Strips of eight rows share their columns, which saves more in branches than it costs in samples. */
function addNarrowRows(ends: i32): void {
  for (let top = firstRow; top <= lastRow; top += 8) {
    const count = min(8, lastRow - top + 1);
    inline.always(findColumns(top, count));
    for (let j = firstColumn & ~3; j <= lastColumn; j += 4) {
      const column = v128.load(INDICES + ((<usize>j) << 2));
      const shift = f32x4.mul(column, v128.load(ALONG_PER_COLUMN));
      const offset = madd4(column, v128.load(ACROSS_PER_COLUMN), v128.load(ACROSS));
      let i = top;
      do {
        const row = v128.load32_splat(INDICES + ((<usize>i) << 2));
        const moved = madd4(row, v128.load(ALONG_PER_ROW), shift);
        const across = madd4(row, v128.load(ACROSS_PER_ROW), offset);
        const value = inline.always(
          chordIntegral<f32>(across, f32x4.add(moved, v128.load(FROM)), f32x4.add(moved, v128.load(TO)), ends, false),
        );
        const at = CHORD_SUM + <usize>((i << 7) + (j << 2));
        v128.store(at, madd4(value, v128.load(WEIGHT), v128.load(at)));
      } while (++i < top + count);
    }
  }
}

function hold(slot: usize, value: f64): void {
  v128.store(slot, f32x4.splat(<f32>value));
}

export function addNarrowChord(x: f64, y: f64, perRadius: f64, half: f64, weight: f64, ends: i32): void {
  hold(FROM, -x * perRadius - half);
  hold(TO, -x * perRadius + half);
  hold(ACROSS, -y * perRadius);
  hold(WEIGHT, weight);
  hold(ALONG_PER_COLUMN, columnU * perRadius);
  hold(ACROSS_PER_COLUMN, columnV * perRadius);
  hold(ALONG_PER_ROW, rowU * perRadius);
  hold(ACROSS_PER_ROW, rowV * perRadius);
  if (ends === 0) inline.always(addNarrowRows(0));
  else if (ends === 1) inline.always(addNarrowRows(1));
  else inline.always(addNarrowRows(2));
}
