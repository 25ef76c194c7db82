import { InputError } from '../base/input-error.js';
import { MAX_TERMS, type Patch, type PiecewiseChebyshev, type Triple } from './piecewise-chebyshev.js';

type ValuesAt = (point: Triple) => readonly number[];

export interface ChebyshevRequest {
  readonly lower: Triple;
  readonly upper: Triple;
  /** Boxes are split at multiples of these where they can be. 0 marks an axis that is read between its indices. */
  readonly grain: Triple;
  /** The largest error of each component. */
  readonly tolerances: readonly number[];
  /** Values beyond the number of tolerances are ignored. */
  readonly valuesAt: ValuesAt;
  /** Past this many evaluations the fit gives up, with the message. */
  readonly budget: number;
  readonly message: string;
}

type Bounds = Pick<Patch, 'lower' | 'upper'>;

const AXES = [0, 1, 2];
const PROBE_TERMS = MAX_TERMS - 3;
const each = (value: (axis: number) => number): Triple => [value(0), value(1), value(2)];
const replaced = (triple: Triple, axis: number, value: number): Triple => each((k) => (k === axis ? value : triple[k]));
const stridesOf = (terms: Triple): Triple => [terms[1] * terms[2], terms[2], 1];

const cosineMatrices: Float64Array[] = [];

function cosineMatrix(count: number): Float64Array {
  const last = count - 1;
  const end = (k: number): number => (k === 0 || k === last ? 0.5 : 1);
  return (cosineMatrices[count] ??= Float64Array.from({ length: count * count }, (_, at) => {
    const [term, k] = [Math.floor(at / count), at % count];
    return (2 / last) * end(term) * end(k) * Math.cos((Math.PI * term * k) / last);
  }));
}

/** The discrete cosine transform along one axis: from values at the Lobatto points to coefficients. */
function transform(values: Float64Array, count: number, stride: number): Float64Array {
  if (count === 1) return values;
  const matrix = cosineMatrix(count);
  const result = new Float64Array(values.length);
  for (let start = 0; start < values.length; start += count * stride) {
    for (let first = start; first < start + stride; first++) {
      for (let term = 0; term < count; term++) {
        let sum = 0;
        for (let k = 0; k < count; k++) sum += matrix[term * count + k] * values[first + k * stride];
        result[first + term * stride] = sum;
      }
    }
  }
  return result;
}

/** From values at the Lobatto points, which run from the upper end of each axis to the lower, to coefficients. */
export function coefficientsOf(values: Float64Array, terms: Triple): Float64Array {
  const strides = stridesOf(terms);
  return AXES.reduce((done, axis) => transform(done, terms[axis], strides[axis]), values);
}

/** One Chebyshev series through a function's values at the Lobatto points of a box, `terms` of them on each axis. */
export function interpolateChebyshev(valuesAt: ValuesAt, { lower, upper }: Bounds, terms: Triple): Patch {
  const size = terms[0] * terms[1] * terms[2];
  const [planes, rows, columns] = AXES.map((axis) =>
    Array.from({ length: terms[axis] }, (_, k) => {
      const angle = (Math.PI * k) / Math.max(1, terms[axis] - 1);
      return lower[axis] + ((upper[axis] - lower[axis]) * (1 + Math.cos(angle))) / 2;
    }),
  );
  let coefficients: Float64Array | undefined;
  let at = 0;
  for (const plane of planes) {
    for (const row of rows) {
      for (const column of columns) {
        const values = valuesAt([plane, row, column]);
        coefficients ??= new Float64Array(size * values.length);
        for (let component = 0; component < values.length; component++) {
          coefficients[component * size + at] = values[component];
        }
        at++;
      }
    }
  }
  return { lower, upper, terms, coefficients: coefficientsOf(coefficients!, terms) };
}

/** The number of terms along an axis, after which every term is under a sixth of the tolerance. */
function termsNeeded({ terms, coefficients }: Patch, axis: number, tolerances: readonly number[]): number {
  const [size, stride] = [terms[0] * terms[1] * terms[2], stridesOf(terms)[axis]];
  const weights = new Float64Array(tolerances.length * terms[axis]);
  coefficients.forEach((value, at) => {
    const component = Math.floor(at / size);
    weights[(Math.floor(at / stride) % terms[axis]) * tolerances.length + component] +=
      Math.abs(value) / tolerances[component];
  });
  return Math.max(0, Math.floor(weights.findLastIndex((weight) => weight > 1 / 6) / tolerances.length)) + 1;
}

/** The series without its terms beyond these. */
export function truncated({ lower, upper, terms: all, coefficients: given }: Patch, terms: Triple): Patch {
  const components = given.length / (all[0] * all[1] * all[2]);
  const coefficients = new Float64Array(components * terms[0] * terms[1] * terms[2]);
  for (let plane = 0, at = 0; plane < components * all[0]; plane++) {
    for (let row = 0; plane % all[0] < terms[0] && row < terms[1]; row++, at += terms[2]) {
      const start = (plane * all[1] + row) * all[2];
      coefficients.set(given.subarray(start, start + terms[2]), at);
    }
  }
  return { lower, upper, terms, coefficients };
}

function split(request: ChebyshevRequest, { lower, upper }: Bounds, axis: number): PiecewiseChebyshev {
  const middle = (lower[axis] + upper[axis]) / 2;
  const grain = request.grain[axis];
  const aligned = grain * Math.round(middle / grain);
  const at = grain === 0 ? middle : aligned > lower[axis] && aligned <= upper[axis] ? aligned : Math.ceil(middle);
  return {
    axis,
    at,
    low: fit(request, { lower, upper: replaced(upper, axis, grain === 0 ? at : at - 1) }),
    high: fit(request, { lower: replaced(lower, axis, at), upper }),
  };
}

function fit(request: ChebyshevRequest, bounds: Bounds): PiecewiseChebyshev {
  const { lower, upper } = bounds;
  // Up to three samples are Lobatto points themselves, so a series through them is exact.
  const exact = AXES.map((axis) => request.grain[axis] > 0 && upper[axis] - lower[axis] <= 2);
  const probe = (axis: number, corner: Triple): number => {
    const edge = { lower: replaced(corner, axis, lower[axis]), upper: replaced(corner, axis, upper[axis]) };
    return termsNeeded(
      interpolateChebyshev(request.valuesAt, edge, replaced([1, 1, 1], axis, PROBE_TERMS)),
      axis,
      request.tolerances,
    );
  };
  // Two opposite edges say cheaply how many terms an axis needs. One spare term then shows whether they were right.
  let terms = each((axis) =>
    exact[axis] ? upper[axis] - lower[axis] + 1 : Math.max(2, probe(axis, lower), probe(axis, upper)) + 1,
  );
  for (;;) {
    const worst = terms.indexOf(Math.max(...terms));
    if (terms[worst] >= PROBE_TERMS) return split(request, bounds, worst);
    const patch = interpolateChebyshev(request.valuesAt, bounds, terms);
    const needed = each((axis) => (exact[axis] ? terms[axis] : termsNeeded(patch, axis, request.tolerances)));
    const short = AXES.map((axis) => !exact[axis] && needed[axis] === terms[axis]);
    if (!short.includes(true)) return truncated(patch, needed);
    terms = each((axis) => patch.terms[axis] + (short[axis] ? 2 : 0));
  }
}

export function fitPiecewiseChebyshev(request: ChebyshevRequest): PiecewiseChebyshev {
  let evaluations = 0;
  const valuesAt = (point: Triple): readonly number[] => {
    if (++evaluations > request.budget) throw new InputError(request.message);
    return request.valuesAt(point).slice(0, request.tolerances.length);
  };
  return fit({ ...request, valuesAt }, request);
}
