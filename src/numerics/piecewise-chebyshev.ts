// A smooth function of three grid indices, as Chebyshev series on as few boxes as its tolerance allows.

export type Triple = readonly [number, number, number];

export interface Patch {
  readonly lower: Triple;
  readonly upper: Triple;
  readonly terms: Triple;
  /** [component][term 0][term 1][term 2] */
  readonly coefficients: Float64Array;
}

/** Plain data, so that it can go to a worker. Indices from `at` up belong to `high`. */
export type PiecewiseChebyshev =
  | Patch
  | { readonly axis: number; readonly at: number; readonly low: PiecewiseChebyshev; readonly high: PiecewiseChebyshev };

export function patchAt(chebyshev: PiecewiseChebyshev, point: Triple): Patch {
  while ('axis' in chebyshev) chebyshev = point[chebyshev.axis] < chebyshev.at ? chebyshev.low : chebyshev.high;
  return chebyshev;
}

/** The one patch that holds a whole box, if there is one. */
export function patchOver(chebyshev: PiecewiseChebyshev, lower: Triple, upper: Triple): Patch | undefined {
  const patch = patchAt(chebyshev, lower);
  return patch === patchAt(chebyshev, upper) ? patch : undefined;
}

/** How far an index step moves in the series' variable, which runs from −1 to 1 over the patch. */
export function stepIn({ lower, upper }: Patch, axis: number): number {
  return upper[axis] > lower[axis] ? 2 / (upper[axis] - lower[axis]) : 0;
}

export const positionIn = (patch: Patch, axis: number, index: number): number =>
  (index - (patch.lower[axis] + patch.upper[axis]) / 2) * stepIn(patch, axis);

/** Sums one component's series along axis 0, which leaves a series in the other two. */
export function sectionOf(patch: Patch, component: number, index: number, section: Float64Array, offset = 0): void {
  const { terms, coefficients } = patch;
  const size = terms[1] * terms[2];
  const x = positionIn(patch, 0, index);
  section.fill(0, offset, offset + size);
  for (let a = 0, previous = x, current = 1; a < terms[0]; a++) {
    const start = (component * terms[0] + a) * size;
    for (let k = 0; k < size; k++) section[offset + k] += current * coefficients[start + k];
    const next = 2 * x * current - previous;
    previous = current;
    current = next;
  }
}

/** Clenshaw's recurrence. */
function sumSeries(series: Float64Array, start: number, terms: number, x: number): number {
  let near = 0;
  let far = 0;
  for (let k = terms - 1; k > 0; k--) {
    const next = series[start + k] + 2 * x * near - far;
    far = near;
    near = next;
  }
  return series[start] + x * near - far;
}

export const MAX_TERMS = 20;
const section = new Float64Array(MAX_TERMS ** 2);

export function valueAt(chebyshev: PiecewiseChebyshev, component: number, point: Triple): number {
  const patch = patchAt(chebyshev, point);
  const [, rows, columns] = patch.terms;
  sectionOf(patch, component, point[0], section);
  const y = positionIn(patch, 2, point[2]);
  for (let b = 0; b < rows; b++) section[b] = sumSeries(section, b * columns, columns, y);
  return sumSeries(section, 0, rows, positionIn(patch, 1, point[1]));
}

/**
 * A bound on how far a component strays from its tangent plane, within `half` indices of any point of the patch.
 * It rests on Markov's inequality: |T′ₙ| ≤ n², and |T″ₙ| ≤ n² (n² − 1) / 3.
 */
export function bendOf(patch: Patch, component: number, half: Triple): number {
  const { terms, coefficients } = patch;
  const [x, y, z] = half.map((indices, axis) => indices * stepIn(patch, axis));
  const own = (n: number, h: number): number => (n * n * (n * n - 1) * h * h) / 6;
  let bound = 0;
  let k = component * terms[0] * terms[1] * terms[2];
  for (let a = 0; a < terms[0]; a++) {
    for (let b = 0; b < terms[1]; b++) {
      for (let c = 0; c < terms[2]; c++) {
        const mixed = a * a * x * (b * b * y + c * c * z) + b * b * y * c * c * z;
        bound += Math.abs(coefficients[k++]) * (own(a, x) + own(b, y) + own(c, z) + mixed);
      }
    }
  }
  return bound;
}

/** Bounds on the least and the greatest value of a component. */
export function rangeOf(chebyshev: PiecewiseChebyshev, component: number): [number, number] {
  if ('axis' in chebyshev) {
    const [low, high] = [rangeOf(chebyshev.low, component), rangeOf(chebyshev.high, component)];
    return [Math.min(low[0], high[0]), Math.max(low[1], high[1])];
  }
  const { terms, coefficients } = chebyshev;
  const size = terms[0] * terms[1] * terms[2];
  let swing = 0;
  for (let k = 1; k < size; k++) swing += Math.abs(coefficients[component * size + k]);
  return [coefficients[component * size] - swing, coefficients[component * size] + swing];
}
