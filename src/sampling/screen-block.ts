// The shape of a large screen's blocks. A striation is set up once for each row of rays that crosses its stripe, and a
// box is planned once, so a block that is wide across the stripes costs less for each ray.
import { sizeOf } from '../arrays/boxes.js';
import { type Triple, valueAt } from '../numerics/piecewise-chebyshev.js';
import { BLOCK_SAMPLES } from './kernel.js';
import { COMPONENT, type RayBundle } from './ray-bundle.js';

/** A layer keeps at least this many blocks, for the threads to share. */
const MIN_BLOCKS = 16;
/** A block is not widened beyond this time, s, or beyond this many values in all its outputs. */
const MAX_SECONDS = 0.05;
const MAX_VALUES = 6 * BLOCK_SAMPLES;

/** True if the miss distance of the middle ray changes faster from row to row than from column to column. */
function stripesFollowRows({ map, shape, layers }: RayBundle): boolean {
  const middle = [(layers - 1) / 2, (shape[0] - 1) / 2, (shape[1] - 1) / 2];
  const [path, row, column] = [0, 1, 2].map((axis) => {
    const at = (move: number): Triple => middle.with(axis, middle[axis] + move) as unknown as Triple;
    return [COMPONENT.u, COMPONENT.v].map((k) => valueAt(map, k, at(0.5)) - valueAt(map, k, at(-0.5)));
  });
  const across = ([u, v]: number[]): number => Math.abs(path[0] * v - path[1] * u);
  return across(row) > across(column);
}

/** Widens a block of [time, plane, row, column], which takes `seconds` and has `outputs` values for each ray. */
export function widenBlock(bundle: RayBundle, block: readonly number[], seconds: number, outputs: number): number[] {
  const axis = stripesFollowRows(bundle) ? 2 : 3;
  const factor = [4, 2].find((factor) => {
    const rays = factor * sizeOf(block);
    return (
      block[2] > 1 &&
      factor * block[axis] <= bundle.shape[axis - 2] &&
      factor * seconds <= MAX_SECONDS &&
      rays * MIN_BLOCKS <= sizeOf(bundle.shape) &&
      rays * outputs <= MAX_VALUES
    );
  });
  return block.with(axis, (factor ?? 1) * block[axis]);
}
