// From the sums on a grid of rays to their place in a block.

/** The largest absolute value in rows of float32. */
export function peakOfRows(source: usize, rowBytes: usize, rows: i32, columns: usize): f32 {
  let peaks = f32x4.splat(0);
  let peak: f32 = 0;
  for (let row = 0; row < rows; row++, source += rowBytes) {
    let at = source;
    for (; at + 16 <= source + (columns << 2); at += 16) peaks = f32x4.pmax(peaks, f32x4.abs(v128.load(at)));
    for (; at < source + (columns << 2); at += 4) peak = max(peak, abs(load<f32>(at)));
  }
  peaks = f32x4.pmax(peaks, v128.shuffle<f32>(peaks, peaks, 2, 3, 0, 1));
  return max(peak, max(f32x4.extract_lane(peaks, 0), f32x4.extract_lane(peaks, 1)));
}

/** Copies rows of float32. The columns are a multiple of 4. */
export function copyRows(source: usize, rowBytes: usize, rows: i32, columns: usize, target: usize, to: usize): void {
  for (let row = 0; row < rows; row++, source += rowBytes, target += to) {
    for (let k: usize = 0; k < columns << 2; k += 16) v128.store(target + k, v128.load(source + k));
  }
}

/** Copies rows of float32 into columns. Both counts are multiples of 4. */
export function transposeRows(
  source: usize,
  rowBytes: usize,
  rows: i32,
  columns: usize,
  target: usize,
  to: usize,
): void {
  // The target is written in order. The source's cache lines are few enough to stay for the next columns.
  for (let column: usize = 0; column < columns; column += 4) {
    for (let row = 0; row < rows; row += 4) {
      const from = source + <usize>row * rowBytes + (column << 2);
      const at = target + column * to + ((<usize>row) << 2);
      const a = v128.load(from);
      const b = v128.load(from + rowBytes);
      const c = v128.load(from + 2 * rowBytes);
      const d = v128.load(from + 3 * rowBytes);
      const lowAB = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
      const lowCD = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
      const highAB = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
      const highCD = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
      v128.store(at, v128.shuffle<f64>(lowAB, lowCD, 0, 2));
      v128.store(at + to, v128.shuffle<f64>(lowAB, lowCD, 1, 3));
      v128.store(at + 2 * to, v128.shuffle<f64>(highAB, highCD, 0, 2));
      v128.store(at + 3 * to, v128.shuffle<f64>(highAB, highCD, 1, 3));
    }
  }
}
