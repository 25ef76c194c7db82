// A striation that is smooth over a whole tile is summed on 8 × 8 of its samples, and the sum is interpolated once.
import { madd, pair } from './lanes';
import { clear, columns, rows, COORDINATES, stride, SUM, V_OFFSET } from './tile';

/** u, v and the sum, 64 values each. */
export const NODES: usize = memory.data(3 * 512, 64);
export const NODE_V: usize = 512;
export const NODE_SUM: usize = 1024;

/** The samples nearest to the Chebyshev points, on sides of 64 and of 32. */
export const NODES_OF_64: usize = memory.data<i32>([0, 5, 14, 25, 38, 49, 58, 63]);
export const NODES_OF_32: usize = memory.data<i32>([0, 3, 7, 12, 19, 24, 28, 31]);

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

/** [node][sample] for a side of 32. */
const WEIGHTS: usize = memory.data(8 * 32 * 8, 64);
for (let k = 0; k < 256; k++) store<f64>(WEIGHTS + ((<usize>k) << 3), nodeWeight(NODES_OF_32, 8, k >> 5, k & 31));

const NODE_ROWS: usize = memory.data(8 * 32 * 8, 64);

/** Adds Σ factor[k] · row k of `source` to a row of 32. The eight factors lie `apart` bytes from each other. */
function addCombination(target: usize, source: usize, factors: usize, apart: usize): void {
  const f0 = pair(load<f64>(factors));
  const f1 = pair(load<f64>(factors + apart));
  const f2 = pair(load<f64>(factors + 2 * apart));
  const f3 = pair(load<f64>(factors + 3 * apart));
  const f4 = pair(load<f64>(factors + 4 * apart));
  const f5 = pair(load<f64>(factors + 5 * apart));
  const f6 = pair(load<f64>(factors + 6 * apart));
  const f7 = pair(load<f64>(factors + 7 * apart));
  let j: usize = 0;
  do {
    const at = source + j;
    const low = madd(
      f3,
      v128.load(at, 768),
      madd(f2, v128.load(at, 512), madd(f1, v128.load(at, 256), madd(f0, v128.load(at), v128.load(target + j)))),
    );
    v128.store(
      target + j,
      madd(
        f7,
        v128.load(at, 1792),
        madd(f6, v128.load(at, 1536), madd(f5, v128.load(at, 1280), madd(f4, v128.load(at, 1024), low))),
      ),
    );
    j += 16;
  } while (j < (<usize>columns) << 3);
}

/** Adds the nodes' interpolant to the float64 sum of a 32 × 32 tile. */
export function spreadNodes(): void {
  clear(NODE_ROWS, 2048);
  for (let k: usize = 0; k < 8; k++) addCombination(NODE_ROWS + (k << 8), WEIGHTS, NODES + NODE_SUM + (k << 6), 8);
  for (let i: usize = 0; i < <usize>rows; i++) addCombination(SUM + (i << 8), NODE_ROWS, WEIGHTS + (i << 3), 256);
}
