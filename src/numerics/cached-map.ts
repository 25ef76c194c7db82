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
const termCount = (degree: number): number => ((degree + 1) * (degree + 2) * (degree + 3)) / 6;

/** The Newton basis on x, then on y, then on z. */
const basis = new Float64Array(3 * NODES.length);

/** (x − x0)(x − x1)…, doubled at each step so that every one is of order 1 on [−1, 1]. */
function fillBasis(axis: number, x: number): void {
  for (let n = 0, value = 1; n <= MAX_DEGREE; value *= 2 * (x - NODES[n++])) basis[axis * NODES.length + n] = value;
}

interface Polynomial {
  /** For each term, the places of its three factors in `basis`, and its coefficient in each of four components. */
  readonly factors: number[];
  readonly coefficients: number[];
}

function valueOf({ factors, coefficients }: Polynomial, x: number, y: number, z: number): number[] {
  fillBasis(0, x);
  fillBasis(1, y);
  fillBasis(2, z);
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (let n = 0, at = 0; n < factors.length; n += 3, at += 4) {
    const value = basis[factors[n]] * basis[factors[n + 1]] * basis[factors[n + 2]];
    a += value * coefficients[at];
    b += value * coefficients[at + 1];
    c += value * coefficients[at + 2];
    d += value * coefficients[at + 3];
  }
  return [a, b, c, d];
}

interface Cube {
  readonly center: Vector3;
  readonly halfSide: number;
  /** Absent where no polynomial fits; the eight children then take over. */
  readonly polynomial?: Polynomial;
  readonly children: Cube[];
}

/** A term that adds less than this share of the tolerance is not worth summing. */
const NEGLIGIBLE = 0.02;

/** Raises the degree until all the terms of one degree are within the tolerances. Each term costs one evaluation. */
function fitCube(map: PointMap, tolerances: readonly number[], center: Vector3, halfSide: number): Cube {
  const polynomial: Polynomial = { factors: [], coefficients: [] };
  try {
    for (let degree = 0; degree <= MAX_DEGREE; degree++) {
      let largest = 0;
      for (const term of TERMS.slice(termCount(degree - 1), termCount(degree))) {
        const [x, y, z] = term.map((k) => NODES[k]);
        const exact = map([center[0] + halfSide * x, center[1] + halfSide * y, center[2] + halfSide * z]);
        const misses = valueOf(polynomial, x, y, z).map((value, c) => exact[c] - value);
        const size = Math.max(...misses.map((miss, c) => Math.abs(miss) / tolerances[c]));
        largest = Math.max(largest, size);
        if (degree > 1 && size < NEGLIGIBLE) continue;
        const factors = term.map((k, axis) => axis * NODES.length + k);
        polynomial.factors.push(...factors);
        polynomial.coefficients.push(...misses.map((miss) => factors.reduce((rest, at) => rest / basis[at], miss)));
      }
      if (degree > 1 && largest <= 1) return { center, halfSide, polynomial, children: [] };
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
    for (let depth = 0; !cube.polynomial && depth < MAX_DEPTH; depth++) {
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
    const { center, halfSide, polynomial } = last;
    if (!polynomial) return map(point);
    return valueOf(
      polynomial,
      (point[0] - center[0]) / halfSide,
      (point[1] - center[1]) / halfSide,
      (point[2] - center[2]) / halfSide,
    );
  };
}
