// The striation that is being added to a grid of rays, as vectors that the row kernels read.
import { vectorOf } from './lanes';

/** Its centre in the segment's (x, y), one over its radius, and its amplitude. */
export const CENTRE_X: usize = memory.data(16, 16);
export const CENTRE_Y: usize = memory.data(16, 16);
export const PER_RADIUS: usize = memory.data(16, 16);
export const AMPLITUDE: usize = memory.data(16, 16);

export function setStriation<T>(x: f64, y: f64, perRadius: f64, amplitude: f64): void {
  v128.store(CENTRE_X, vectorOf<T>(x));
  v128.store(CENTRE_Y, vectorOf<T>(y));
  v128.store(PER_RADIUS, vectorOf<T>(perRadius));
  v128.store(AMPLITUDE, vectorOf<T>(amplitude));
}
