// Cubic interpolation of float32 sums, from coarse grids of rays onto a block's own rays.
// A coarse grid has two spare entries before its first sample and at least two after its last, and so has the result.
import { madd4 } from './lanes';

/** The weights of the near pair and of the far pair, halfway between two entries. */
const HALFWAY: usize = memory.data<f32>([0.5625, -0.0625]);

function halfway(at: usize, apart: usize, near: v128, far: v128): v128 {
  const outer = f32x4.mul(f32x4.add(v128.load(at), v128.load(at + 3 * apart)), far);
  return madd4(f32x4.add(v128.load(at + apart), v128.load(at + 2 * apart)), near, outer);
}

/** Halves the step between columns. The result has `columns` of them. */
export function refineColumns(source: usize, from: usize, target: usize, to: usize, rows: i32, columns: usize): void {
  const near = v128.load32_splat(HALFWAY);
  const far = v128.load32_splat(HALFWAY + 4);
  do {
    let k: usize = 0;
    do {
      const kept = v128.load(source + k, 4);
      const between = inline.always(halfway(source + k, 4, near, far));
      v128.store(target + 2 * k, v128.shuffle<f32>(kept, between, 0, 4, 1, 5));
      v128.store(target + 2 * k, v128.shuffle<f32>(kept, between, 2, 6, 3, 7), 16);
      k += 16;
    } while (k < columns << 1);
    source += from;
    target += to;
  } while (--rows > 0);
}

/** Halves the step between rows. The result has `rows` of them, and may be followed by one more. */
export function refineRows(source: usize, target: usize, rowBytes: usize, rows: i32): void {
  const near = v128.load32_splat(HALFWAY);
  const far = v128.load32_splat(HALFWAY + 4);
  do {
    const end = source + rowBytes;
    do {
      v128.store(target, v128.load(source + rowBytes));
      v128.store(target + rowBytes, inline.always(halfway(source, rowBytes, near, far)));
      target += 16;
      source += 16;
    } while (source < end);
    target += rowBytes;
    rows -= 2;
  } while (rows > 0);
}
