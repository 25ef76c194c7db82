// A slow, smooth function of position, replaced by polynomials on cubes that are fitted when first visited.
// The cubes are fixed in space, so a value does not depend on which other points were asked for.
import { InputError } from '../base/input-error.js';
import type { Vector3 } from './vector.js';

export type PointMap = (point: Vector3) => readonly number[];

/** Chebyshev–Lobatto points in Leja's order, which keeps every first few of them well spread. */
const NODES = [8, 0, 16, 5, 11, 3, 13, 7, 1, 15, 10].map((k) => Math.cos((Math.PI * k) / 16));
const MAX_DEGREE = NODES.length - 1;

/** The degrees (i, j, k) of the Newton basis, in order of their sum. */
const TERMS = NODES.flatMap((_, degree) =>
  NODES.slice(0, degree + 1).flatMap((_, i) => NODES.slice(0, degree - i + 1).map((_, j) => [i, j, degree - i - j])),
);
const FLAT_TERMS = Int32Array.from(TERMS.flat());
const termCount = (degree: number): number => ((degree + 1) * (degree + 2) * (degree + 3)) / 6;

/** (x − x0)(x − x1)…, doubled at each step so that every one is of order 1 on [−1, 1]. */
function fillBasis(basis: Float64Array, x: number): void {
  basis[0] = 1;
  for (let n = 0; n < MAX_DEGREE; n++) basis[n + 1] = 2 * basis[n] * (x - NODES[n]);
}

const [basisX, basisY, basisZ] = [0, 1, 2].map(() => new Float64Array(NODES.length));

/** Sums the first `count` terms. Each term has four coefficients, one for each component. */
function sumTerms(coefficients: Float64Array, count: number, x: number, y: number, z: number): number[] {
  fillBasis(basisX, x);
  fillBasis(basisY, y);
  fillBasis(basisZ, z);
  let [a, b, c, d] = [0, 0, 0, 0];
  for (let n = 0; n < count; n++) {
    const value = basisX[FLAT_TERMS[3 * n]] * basisY[FLAT_TERMS[3 * n + 1]] * basisZ[FLAT_TERMS[3 * n + 2]];
    a += value * coefficients[4 * n];
    b += value * coefficients[4 * n + 1];
    c += value * coefficients[4 * n + 2];
    d += value * coefficients[4 * n + 3];
  }
  return [a, b, c, d];
}

interface Cube {
  readonly center: Vector3;
  readonly halfSide: number;
  /** Absent where no polynomial fits; the eight children then take over. */
  readonly coefficients?: Float64Array;
  readonly children: Cube[];
}

/** Raises the degree until all the terms of one degree are within the tolerances. Each term costs one evaluation. */
function fitCube(map: PointMap, tolerances: readonly number[], center: Vector3, halfSide: number): Cube {
  const coefficients = new Float64Array(4 * TERMS.length);
  try {
    for (let degree = 0; degree <= MAX_DEGREE; degree++) {
      let isConverged = degree >= 2;
      for (let n = termCount(degree - 1); n < termCount(degree); n++) {
        const [i, j, k] = TERMS[n];
        const [x, y, z] = [NODES[i], NODES[j], NODES[k]];
        const exact = map([center[0] + halfSide * x, center[1] + halfSide * y, center[2] + halfSide * z]);
        const sofar = sumTerms(coefficients, n, x, y, z);
        for (let c = 0; c < 4; c++) {
          coefficients[4 * n + c] = (exact[c] - sofar[c]) / (basisX[i] * basisY[j] * basisZ[k]);
          isConverged &&= Math.abs(exact[c] - sofar[c]) <= tolerances[c];
        }
      }
      if (isConverged)
        return { center, halfSide, coefficients: coefficients.slice(0, 4 * termCount(degree)), children: [] };
    }
  } catch (error) {
    // A corner of the cube may lie where the function is undefined, although no point that is asked for does.
    if (!(error instanceof InputError)) throw error;
  }
  return { center, halfSide, children: [] };
}

const MAX_DEPTH = 6;
/** Past this many cubes the cache starts afresh, so that a long run takes no more memory than a short one. */
const MAX_CUBES = 2048;

/**
 * `map` has four components, each with a tolerance. The largest cubes have this `side`, and one is centred on the
 * origin. Where even the smallest cube cannot be fitted, `map` itself is called.
 */
export function cachedMap(map: PointMap, tolerances: readonly number[], side: number): PointMap {
  const roots = new Map<string, Cube>();
  let fitted = 0;
  let last: Cube | undefined;

  function fit(center: Vector3, halfSide: number): Cube {
    fitted++;
    return fitCube(map, tolerances, center, halfSide);
  }

  function cubeAt(point: Vector3): Cube {
    if (fitted > MAX_CUBES) {
      roots.clear();
      fitted = 0;
    }
    const [x, y, z] = point.map((value) => side * Math.round(value / side));
    const key = `${x} ${y} ${z}`;
    let cube = roots.get(key) ?? roots.set(key, fit([x, y, z], side / 2)).get(key)!;
    for (let depth = 0; !cube.coefficients && depth < MAX_DEPTH; depth++) {
      const { center, halfSide, children } = cube;
      const signs = point.map((value, axis) => (value < center[axis] ? -1 : 1));
      const [cx, cy, cz] = signs.map((sign, axis) => center[axis] + (sign * halfSide) / 2);
      cube = children[(4 * signs[0] + 2 * signs[1] + signs[2] + 7) / 2] ??= fit([cx, cy, cz], halfSide / 2);
    }
    return cube;
  }

  const holds = ({ center, halfSide }: Cube, point: Vector3): boolean =>
    Math.max(Math.abs(point[0] - center[0]), Math.abs(point[1] - center[1]), Math.abs(point[2] - center[2])) <
    halfSide * (1 - 1e-9);

  return (point) => {
    if (!last || !holds(last, point)) last = cubeAt(point);
    const { center, halfSide, coefficients } = last;
    if (!coefficients) return map(point);
    return sumTerms(
      coefficients,
      coefficients.length / 4,
      (point[0] - center[0]) / halfSide,
      (point[1] - center[1]) / halfSide,
      (point[2] - center[2]) / halfSide,
    );
  };
}
