import { gaussLegendre } from './gauss-legendre.js';

export interface QuadratureLimits {
  /** How many equal panels to start with. There must be enough that no feature falls between their nodes. */
  readonly panels: number;
  /** The error allowed, as a share of the integral's size. */
  readonly tolerance: number;
  /** Values of the function smaller than this need not meet the relative tolerance. */
  readonly negligible: number;
}

/** Replaces each of the first `count` numbers by the function's value there. */
export type Integrand = (nodes: Float64Array, count: number) => void;

const ORDER = 6;
const MAX_DEPTH = 12;
/** The most panels whose nodes go to the integrand in one call. */
const BATCH = 40;
const nodes = new Float64Array(ORDER * BATCH);

/** The integral over each panel, from its start. All are equally wide. */
function integratePanels(f: Integrand, starts: readonly number[], width: number): number[] {
  const rule = gaussLegendre(ORDER);
  const integrals: number[] = [];
  for (let first = 0; first < starts.length; first += BATCH) {
    const count = Math.min(BATCH, starts.length - first);
    for (let k = 0; k < count; k++) {
      for (let n = 0; n < ORDER; n++) nodes[ORDER * k + n] = starts[first + k] + (width * (1 + rule.nodes[n])) / 2;
    }
    f(nodes, ORDER * count);
    for (let k = 0; k < count; k++) {
      let sum = 0;
      for (let n = 0; n < ORDER; n++) sum += rule.weights[n] * nodes[ORDER * k + n];
      integrals.push((sum * width) / 2);
    }
  }
  return integrals;
}

/** Gauss–Legendre quadrature that halves each panel until the halves agree with the whole. */
export function integrateAdaptively(
  f: Integrand,
  from: number,
  to: number,
  { panels, tolerance, negligible }: QuadratureLimits,
): number {
  let width = (to - from) / panels;
  let starts: number[] = [];
  for (let k = 0; k < panels; k++) starts.push(from + k * width);
  let wholes = integratePanels(f, starts, width);
  let size = 0;
  for (let k = 0; k < panels; k++) size += Math.abs(wholes[k]);
  // The difference is the error of the whole, and the halves are many times better.
  const allowed = (tolerance * Math.max(size, negligible * (to - from))) / Math.sqrt(panels);
  let integral = 0;
  for (let depth = 0; starts.length > 0; depth++) {
    width /= 2;
    const halfStarts: number[] = [];
    for (let k = 0; k < starts.length; k++) halfStarts.push(starts[k], starts[k] + width);
    const [halves, before] = [integratePanels(f, halfStarts, width), wholes];
    starts = [];
    wholes = [];
    for (let k = 0; k < halves.length; k += 2) {
      const sum = halves[k] + halves[k + 1];
      if (depth < MAX_DEPTH && Math.abs(sum - before[k / 2]) > allowed) {
        starts.push(halfStarts[k], halfStarts[k + 1]);
        wholes.push(halves[k], halves[k + 1]);
      } else integral += sum;
    }
  }
  return integral;
}
