// A striation that is smooth over a whole tile is summed on 8 × 8 of its samples, and the sum is interpolated once.
import { clear, COORDINATES, stride, V_OFFSET } from './tile';

/** u, v and the sum, 64 values each. */
export const NODES: usize = memory.data(3 * 512, 64);
export const NODE_V: usize = 512;
export const NODE_SUM: usize = 1024;

/** The samples nearest to the Chebyshev points, on a side of 64. */
export const NODES_OF_64: usize = memory.data<i32>([0, 5, 14, 25, 38, 49, 58, 63]);

/** Lagrange's weight of node k at position x. */
export function nodeWeight(positions: usize, count: i32, k: i32, x: i32): f64 {
  let weight: f64 = 1;
  const own = load<i32>(positions + ((<usize>k) << 2));
  for (let other = 0; other < count; other++) {
    const position = load<i32>(positions + ((<usize>other) << 2));
    if (other !== k) weight *= <f64>(x - position) / <f64>(own - position);
  }
  return weight;
}

export function loadNodes(positions: usize): void {
  for (let k: usize = 0; k < 64; k++) {
    const sample = load<i32>(positions + ((k >> 3) << 2)) * stride + load<i32>(positions + ((k & 7) << 2));
    store<f64>(NODES + (k << 3), load<f64>(COORDINATES + ((<usize>sample) << 3)));
    store<f64>(NODES + NODE_V + (k << 3), load<f64>(COORDINATES + V_OFFSET + ((<usize>sample) << 3)));
  }
}

export function clearNodes(): void {
  clear(NODES + NODE_SUM, 512);
}
