// Equations (7) and (3) as they are written, in float64, from a catalog. Every fast path is tested against these.
import { compute } from '../../src/index.js';

const raisedCosine = (rho) => (Math.abs(rho) < 0.5 ? (1 + Math.cos(2 * Math.PI * rho)) / 2 : 0);

/** Every striation that could touch these (u, v) points. */
export async function striationsAround(model, points) {
  const reach = model.structure.levels[0].scale / 2 + 1;
  const range = (k) => [Math.min(...points.map((p) => p[k])) - reach, Math.max(...points.map((p) => p[k])) + reach];
  const { u, v, scale, amplitude } = await compute(model, { kind: 'catalog', u: range(0), v: range(1) });
  return Array.from(u.values.data, (_, k) => ({
    u: u.values.data[k],
    v: v.values.data[k],
    scale: scale.values.data[k],
    amplitude: amplitude.values.data[k],
  }));
}

export function densityAt(striations, [u, v, s], length = Infinity) {
  let sum = 0;
  for (const striation of striations) {
    if (Math.abs(u - striation.u) > striation.scale) continue;
    sum += striation.amplitude * raisedCosine(Math.hypot(u - striation.u, v - striation.v) / striation.scale);
  }
  return raisedCosine(s / length) * sum;
}

/** Romberg's method, which shares nothing with the kernels' closed forms and Gauss rules. */
export function romberg(f, from, to, depth = 8) {
  let row = [((to - from) * (f(from) + f(to))) / 2];
  for (let level = 1; level <= depth; level++) {
    const step = (to - from) / 2 ** level;
    let sum = 0;
    for (let k = 1; k < 2 ** level; k += 2) sum += f(from + k * step);
    const next = [row[0] / 2 + step * sum];
    row.forEach((value, k) => next.push(next[k] + (next[k] - value) / (4 ** (k + 1) - 1)));
    row = next;
  }
  return row.at(-1);
}

/** The TEC of a ray of this length whose (u, v, s) runs straight from `start` to `end`. */
export function straightTec(striations, start, end, rayLength, length = Infinity) {
  const [du, dv, ds] = end.map((value, k) => value - start[k]);
  const squared = du * du + dv * dv;
  let sum = 0;
  for (const { u, v, scale, amplitude } of striations) {
    const [x, y] = [start[0] - u, start[1] - v];
    const nearest = squared && -(x * du + y * dv) / squared;
    const miss = Math.hypot(x + nearest * du, y + nearest * dv);
    if (miss >= scale / 2) continue;
    const half = Math.sqrt((scale ** 2 / 4 - miss ** 2) / squared);
    const ends = length < Infinity && ds !== 0 ? [-1, 1].map((side) => ((side * length) / 2 - start[2]) / ds) : [0, 1];
    const from = Math.max(0, nearest - half, Math.min(...ends));
    const to = Math.min(1, nearest + half, Math.max(...ends));
    const along = (t) =>
      raisedCosine(Math.hypot(x + t * du, y + t * dv) / scale) * raisedCosine((start[2] + t * ds) / length);
    if (from < to) sum += amplitude * rayLength * romberg(along, from, to);
  }
  return sum;
}

export const moved = (point, direction, distance) => point.map((value, k) => value + distance * direction[k]);

/** The contract's rule for where a sample lies. The product must have its centre and unit axes written out. */
export function positionOf({ center, axes, shape, spacing }, index) {
  return index.reduce((point, i, k) => moved(point, axes[k], (i - Math.floor(shape[k] / 2)) * spacing[k]), center);
}

export const peakOf = (values) => values.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0);

export const largestDifference = (a, b) => a.reduce((most, value, k) => Math.max(most, Math.abs(value - b[k])), 0);

/** The corners, and then scattered indices from a fixed sequence. */
export function someIndices(shape, count) {
  const strides = [0.8191725133961645, 0.6710436067037893, 0.5497004779019703];
  return Array.from({ length: count }, (_, n) =>
    shape.map((length, k) => (n < 8 ? ((n >> k) & 1) * (length - 1) : Math.floor(((n * strides[k]) % 1) * length))),
  );
}
