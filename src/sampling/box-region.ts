import type { Box } from '../arrays/quantity.js';
import type { SearchRegion } from '../medium/search-region.js';
import { bendOf, patchOver, type Triple, valueAt } from '../numerics/piecewise-chebyshev.js';
import type { Vector3 } from '../numerics/vector.js';
import { type Lattice, latticePoint } from './job.js';
import type { SamplingContext } from './tile.js';

function centreAndHalf({ start, shape }: Box): [Triple, Triple] {
  const half: Triple = [(shape[1] - 1) / 2, (shape[2] - 1) / 2, (shape[3] - 1) / 2];
  return [[start[1] + half[0], start[2] + half[1], start[3] + half[2]], half];
}

/** Where a box of samples falls in the reference plane. */
function latticeRegion(lattice: Lattice, shift: Vector3, box: Box): SearchRegion {
  const [centre, half] = centreAndHalf(box);
  const [u, v] = latticePoint(lattice, centre);
  const spans: number[] = [];
  for (let axis = 0; axis < 3; axis++)
    spans.push(half[axis] * lattice.steps[axis][0], half[axis] * lattice.steps[axis][1]);
  return { u: u - shift[0], v: v - shift[1], spans, margin: 0 };
}

/** The same for any field; undefined where the box spans patches of a curved map. */
export function boxRegion({ job: { map }, shift }: SamplingContext, box: Box): SearchRegion | undefined {
  if (!map.chebyshev) return latticeRegion(map.lattice, shift, box);
  const [centre, half] = centreAndHalf(box);
  const moved = (by: (axis: number) => number): Triple => [centre[0] + by(0), centre[1] + by(1), centre[2] + by(2)];
  const patch = patchOver(
    map.chebyshev,
    moved((axis) => -half[axis]),
    moved((axis) => half[axis]),
  );
  if (!patch) return undefined;
  const [u, v] = [0, 1].map((component) => valueAt(patch, component, centre));
  const spans = [0, 1, 2].flatMap((axis) => {
    const face = moved((other) => (other === axis ? half[axis] : 0));
    return [valueAt(patch, 0, face) - u, valueAt(patch, 1, face) - v];
  });
  // The bend counts twice, because the spans are secants and the bound is on the distance from a tangent.
  const margin = 2 * Math.hypot(bendOf(patch, 0, half), bendOf(patch, 1, half));
  return { u: u - shift[0], v: v - shift[1], spans, margin };
}
