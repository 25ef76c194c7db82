// Small steps on SIMD lanes.
//
// V8 moves a computation down to where it is used, even into an inner loop, unless that loop is sure to run; and it
// builds a vector constant anew in three instructions. So hot loops here are do-while, and read constants from memory.

export function pair(value: f64): v128 {
  return f64x2.splat(value);
}

/** a · b + c */
export function madd(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

/** a · b + c, on four float32 lanes */
export function madd4(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

export function positivePart(value: v128): v128 {
  return f64x2.pmax(value, pair(0));
}

export function clampLanes(value: v128, low: v128, high: v128): v128 {
  return f64x2.pmin(f64x2.pmax(value, low), high);
}

/** Fills a table with each value twice. */
export function storePair(table: usize, index: i32, value: f64): void {
  v128.store(table + ((<usize>index) << 4), pair(value));
}

export function pairAt(table: usize, index: i32): v128 {
  return v128.load(table + ((<usize>index) << 4));
}
