// Random screens that are large enough to reach the coarse grids and the tables of stripes, and their errors.
import fc from 'fast-check';
import { fieldRotation } from '../../src/geometry/rotation.js';
import { compute, createModel } from '../../src/index.js';
import { backgroundProfile } from '../../src/medium/background.js';
import { Placement } from '../../src/medium/placement.js';
import { StriationList } from '../../src/medium/striation-list.js';
import { integrateRays } from '../../src/sampling/integrate-rays.js';
import { fitRayBundle } from '../../src/sampling/ray-bundle.js';
import { largestDifference, peakOf, romberg, someIndices } from './brute-force.js';

export const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((k) => low + ((high - low) * k) / 1e6);
export const logBetween = (low, high) => between(Math.log(low), Math.log(high)).map(Math.exp);
const pick = (...values) => fc.noBias(fc.constantFrom(...values));

const structures = fc.record({
  spectrum: fc.record({
    kind: pick('density'),
    Cs: pick(1, 1e18),
    eta1: between(0.5, 2.5),
    eta2: between(1, 3.5),
    breakScale: pick(1000),
  }),
  largestScale: pick(1500, 6000, 20_000, 50_000),
  // A single level leaves no larger striations for an error to hide behind.
  levels: pick(1, 1, 3, 6),
  count: pick(1, 16, 16, 64),
  sign: pick('random', 'random', 'positive'),
  length: fc.oneof(pick(undefined), pick(undefined), logBetween(3e4, 3e6)),
});

const common = {
  seed: fc.noBias(fc.integer({ min: 0, max: 1e9 })),
  structure: structures,
  shape: pick([256, 200], [130, 300], [301, 70], [70, 70], [9, 600], [600, 3], [1, 3000]),
  /** Samples across the largest striation, and the ratio of the two spacings. */
  resolution: logBetween(20, 3000),
  aspect: fc.oneof(pick(1), logBetween(0.1, 10)),
  axes: fc.tuple(between(0, 180), between(0, 180)).map(([theta, phi]) => fieldRotation(theta, phi)),
  /** The angle between the rays and B, in radians. */
  angle: fc.oneof(pick(0), logBetween(1e-3, 0.3), between(0.3, 1.5), between(0.3, 1.5), between(0.3, 1.5)),
  /** The path, in widths of the largest striation. */
  widths: logBetween(0.3, 40),
};

export const parallelScreens = fc.record(common);

/** The largest error of a float32 screen in parallel lines, on any ray, against float64, as a share of the peak. */
export async function parallelError({ seed, structure, shape, resolution, aspect, axes, angle, widths }) {
  const model = createModel({ seed, structure, field: { kind: 'parallel', theta: 50, phi: 20 } });
  const step = structure.largestScale / resolution;
  const direction = model.field.fromField([0.6 * Math.sin(angle), 0.8 * Math.sin(angle), Math.cos(angle)]);
  const length = widths * structure.largestScale;
  const screen: any = {
    kind: 'screen',
    shape,
    spacing: [step * aspect, step],
    axes: axes.slice(0, 2),
    direction,
    length,
  };
  const tecIn = async (precision) =>
    ((await compute(model, { ...screen, precision }, { threads: 1 })) as any).tec.values.data;
  const [fast, exact] = [await tecIn('float32'), await tecIn('float64')];
  return largestDifference(fast, exact) / (peakOf(exact) || 1);
}

const heights = Array.from({ length: 601 }, (_, k) => 1e4 * k - 2.6e6);
const CHAPMAN = { kind: 'chapman', mode: 'scale', peakDensity: 1e12, peakHeight: 3e5, scaleHeight: 4e4 };
const TABLE = {
  kind: 'table',
  mode: 'scale',
  heights,
  densities: heights.map((h) => 1e12 / (1 + ((h - 4e5) / 6e4) ** 2)),
};

export const curvedBundles = fc.record({
  ...common,
  background: pick(undefined, undefined, CHAPMAN, TABLE),
  /** The radius of the field lines' bend, the distance over which they twist by a radian, and a fan's range, m. */
  bend: logBetween(1e6, 1e7),
  twist: logBetween(1e6, 3e7),
  range: fc.oneof(pick(Infinity), logBetween(5e5, 2e7)),
});

/** Rays from a point, or parallel ones, through field lines that bend and twist. */
function raysOf({ structure, shape, resolution, aspect, axes, angle, widths, bend, twist, range }) {
  const step = structure.largestScale / resolution;
  const length = Math.min(4e5, widths * structure.largestScale);
  const direction = [0.6 * Math.sin(angle), 0.8 * Math.sin(angle), Math.cos(angle)];
  const largest = Math.max(shape[0] * aspect, shape[1]) * step;
  const scale = Math.min(1, 2e5 / largest) * step;
  return ([position, row, column]): any => {
    const [i, j] = [(row - shape[0] / 2) * aspect * scale, (column - shape[1] / 2) * scale];
    const offset = [0, 1, 2].map((k) => i * axes[0][k] + j * axes[1][k]);
    const path = offset.map((value, k) => length * (direction[k] + value / range));
    const [x, y, z] = offset.map((value, k) => value + position * path[k]);
    const [cos, sin] = [Math.cos(z / twist), Math.sin(z / twist)];
    const bent = x + (z * z) / (2 * bend);
    return [cos * bent - sin * y, sin * bent + cos * y, z, Math.hypot(...path), 3.5e5 + 0.7 * x + 0.7 * z];
  };
}

const raisedCosine = (rho) => (Math.abs(rho) < 0.5 ? Math.cos(Math.PI * rho) ** 2 : 0);

/** Equation (3) on one ray, by Romberg's method on pieces so short that each is nearly a parabola. */
function bruteForceTec(placement, pointAt, weightAt) {
  const { levels, length = Infinity } = placement.population;
  const [list, pieces] = [new StriationList(), 64];
  let sum = 0;
  for (let piece = 0; piece < pieces; piece++) {
    const [a, b, c] = [0, 0.5, 1].map((share) => pointAt((piece + share) / pieces - 0.5));
    const at = (k, t) => b[k] + (t * (c[k] - a[k])) / 2 + (t * t * (a[k] + c[k] - 2 * b[k])) / 2;
    const spans = [(c[0] - a[0]) / 2, (c[1] - a[1]) / 2];
    const sag = Math.hypot(a[0] + c[0] - 2 * b[0], a[1] + c[1] - 2 * b[1]);
    list.count = 0;
    levels.forEach((_, level) => placement.collect(level, { u: b[0], v: b[1], spans, margin: sag }, list));
    for (let k = 0; k < list.count; k++) {
      const [u, v, radius, amplitude] = list.values.subarray(4 * k, 4 * k + 4);
      const squared = spans[0] ** 2 + spans[1] ** 2 + 1e-30;
      const nearest = ((u - b[0]) * spans[0] + (v - b[1]) * spans[1]) / squared;
      const half = (radius + sag) / Math.sqrt(squared);
      const [from, to] = [Math.max(-1, nearest - half), Math.min(1, nearest + half)];
      const along = (t) =>
        raisedCosine(Math.hypot(at(0, t) - u, at(1, t) - v) / (2 * radius)) *
        raisedCosine(at(2, t) / length) *
        weightAt(at(4, t));
      if (from < to) sum += (amplitude * b[3] * romberg(along, from, to, half > 8 ? 2 : 5)) / (2 * pieces);
    }
  }
  return sum;
}

/**
 * The largest error of a curved bundle as a share of its peak: against brute force on `rays` rays, and on every ray of
 * `lines` rows against that row as a bundle of its own, which has no tables and no coarse rows.
 */
export function curvedError(sample, rays, lines) {
  const { seed, structure, shape, background } = sample;
  const population = createModel({ seed, structure }).structure;
  const pointAt = raysOf(sample);
  const densityAt = background ? backgroundProfile(background) : () => 1;
  const scaling = background && { config: background, weightPerDensity: 1 / densityAt(3.5e5) };
  const tecOf = (request) =>
    integrateRays({ population, seed, shift: [0, 0, 0] }, fitRayBundle(population, { layers: 1, scaling, ...request }));
  const tec = tecOf({ shape, pointAt });
  const placement = new Placement(population, seed);
  const errors = someIndices(shape, 4 + rays)
    .slice(4)
    .map(
      ([i, j]) =>
        tec[i * shape[1] + j] -
        bruteForceTec(
          placement,
          (t) => pointAt([t, i, j]),
          (h) => densityAt(h) / densityAt(3.5e5),
        ),
    );
  for (const [i] of someIndices(shape, 7 + lines).slice(7)) {
    const line = tecOf({ shape: [1, shape[1]], pointAt: ([t, , j]) => pointAt([t, i, j]) });
    errors.push(largestDifference(line, tec.subarray(i * shape[1])));
  }
  return peakOf(errors) / (peakOf(tec) || 1);
}
