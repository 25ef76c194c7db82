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

// The helpers below serve either precision: T is f32 for four lanes, or f64 for two.

export function vectorOf<T>(value: f64): v128 {
  return sizeof<T>() === 4 ? f32x4.splat(<f32>value) : f64x2.splat(value);
}

/** a · b + c, which is one step of Horner's rule. */
export function step<T>(a: v128, b: v128, c: v128): v128 {
  return v128.add<T>(v128.mul<T>(a, b), c);
}

export function clamp<T>(value: v128, low: v128, high: v128): v128 {
  return v128.pmin<T>(v128.pmax<T>(value, low), high);
}

/** Each entry of such a table is 32 bytes: a vector of float64, and then one of float32. */
export function setEntry(table: usize, n: i32, value: f64): void {
  v128.store(table + ((<usize>n) << 5), f64x2.splat(value));
  v128.store(table + ((<usize>n) << 5), f32x4.splat(<f32>value), 16);
}

export function entry<T>(table: usize, n: i32): v128 {
  return v128.load(table + ((<usize>n) << 5) + (sizeof<T>() === 4 ? 16 : 0));
}

const CONSTANTS: usize = memory.data(3 * 32, 16);
setEntry(CONSTANTS, 0, 1);
v128.store(CONSTANTS, f64x2(0, 1), 32);
v128.store(CONSTANTS, f32x4(0, 1, 2, 3), 48);
setEntry(CONSTANTS, 2, 2);
v128.store(CONSTANTS, f32x4.splat(4), 80);

export function ones<T>(): v128 {
  return entry<T>(CONSTANTS, 0);
}

/** 0, 1, … in the lanes. */
export function laneIndices<T>(): v128 {
  return entry<T>(CONSTANTS, 1);
}

/** The number of lanes, in every lane. */
export function laneCount<T>(): v128 {
  return entry<T>(CONSTANTS, 2);
}

// WebAssembly's own scalar min and max are slow, because they must pass NaN on.
export function larger(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function smaller(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}
