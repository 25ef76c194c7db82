// Interpolation of a complex field with 16 taps, one axis at a time. resampling.ts makes the table of weights.

const TAPS: i32 = 16;

/** The address of the weights for a position between two samples. The table has `positions` + 1 rows. */
function weightsAt(table: usize, positions: i32, position: f64): usize {
  return table + <usize>(4 * TAPS * <i32>nearest((position - floor(position)) * <f64>positions));
}

/** The index of the first sample that goes into the value at a position. */
function firstTap(position: f64): usize {
  return <usize>(<i32>floor(position) + 1 - TAPS / 2);
}

/** Fills `line` with `count` complex values, interpolated between the field's rows. It may write one value more. */
export function interpolateRow(
  line: usize,
  count: usize,
  field: usize,
  rowBytes: usize,
  row: f64,
  table: usize,
  positions: i32,
): void {
  const weights = weightsAt(table, positions, row);
  field += firstTap(row) * rowBytes;
  for (let at: usize = 0; at < 8 * count; at += 16) {
    let even = f32x4.splat(0);
    let odd = even;
    for (let tap: usize = 0, from = field + at; tap < <usize>(4 * TAPS); tap += 8, from += 2 * rowBytes) {
      even = f32x4.add(even, f32x4.mul(v128.load32_splat(weights + tap), v128.load(from)));
      odd = f32x4.add(odd, f32x4.mul(v128.load32_splat(weights + tap, 4), v128.load(from + rowBytes)));
    }
    v128.store(line + at, f32x4.add(even, odd));
  }
}

/** Writes a line's values at the positions start + k · step to `target`, `targetStride` bytes apart. */
export function interpolateLine(
  target: usize,
  targetStride: usize,
  count: i32,
  line: usize,
  start: f64,
  step: f64,
  table: usize,
  positions: i32,
): void {
  for (let k = 0; k < count; k++, target += targetStride) {
    const position = start + <f64>k * step;
    const weights = weightsAt(table, positions, position);
    const from = line + 8 * firstTap(position);
    let low = f32x4.splat(0);
    let high = low;
    for (let tap: usize = 0; tap < <usize>(4 * TAPS); tap += 16) {
      const four = v128.load(weights + tap);
      low = f32x4.add(low, f32x4.mul(v128.shuffle<f32>(four, four, 0, 0, 1, 1), v128.load(from + 2 * tap)));
      high = f32x4.add(high, f32x4.mul(v128.shuffle<f32>(four, four, 2, 2, 3, 3), v128.load(from + 2 * tap, 16)));
    }
    const pairs = f32x4.add(low, high);
    v128.store64_lane(target, f32x4.add(pairs, v128.shuffle<f32>(pairs, pairs, 2, 3, 0, 1)), 0);
  }
}
