import { gaussLegendre, integrate } from './gauss-legendre.js';

export interface QuadratureLimits {
  /** How many equal panels to start with. There must be enough that no feature falls between their nodes. */
  readonly panels: number;
  /** The error allowed, as a share of the integral's size. */
  readonly tolerance: number;
  /** Values of the function smaller than this need not meet the relative tolerance. */
  readonly negligible: number;
}

const ORDER = 6;
const MAX_DEPTH = 12;

/** Gauss–Legendre quadrature that halves each panel until the halves agree with the whole. */
export function integrateAdaptively(
  f: (x: number) => number,
  from: number,
  to: number,
  { panels, tolerance, negligible }: QuadratureLimits,
): number {
  const rule = gaussLegendre(ORDER);
  const width = (to - from) / panels;
  const wholes: number[] = [];
  let size = 0;
  for (let k = 0; k < panels; k++) {
    wholes.push(integrate(f, from + k * width, from + (k + 1) * width, rule));
    size += Math.abs(wholes[k]);
  }
  // The difference is the error of the whole, and the halves are many times better.
  const allowed = (tolerance * Math.max(size, negligible * (to - from))) / Math.sqrt(panels);
  function refine(start: number, end: number, whole: number, depth: number): number {
    const middle = (start + end) / 2;
    const first = integrate(f, start, middle, rule);
    const second = integrate(f, middle, end, rule);
    if (depth === MAX_DEPTH || !(Math.abs(first + second - whole) > allowed)) return first + second;
    return refine(start, middle, first, depth + 1) + refine(middle, end, second, depth + 1);
  }
  return wholes.reduce((sum, whole, k) => sum + refine(from + k * width, from + (k + 1) * width, whole, 0), 0);
}
