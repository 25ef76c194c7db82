// A line of parallel rays that crosses B sweeps a long, slightly bent strip of the (u, v) plane. This is its inverse:
// for any point of the strip, the ray that passes through it. The strip's own coordinates are a along it, and b across.
import { valueAt } from '../numerics/piecewise-chebyshev.js';
import { COMPONENT, type RayBundle } from '../sampling/ray-bundle.js';

/** A rectangle in the (u, v) plane: its centre, the unit vector along it, and half its length and width, m. */
export interface Strip {
  readonly u: number;
  readonly v: number;
  readonly alongU: number;
  readonly alongV: number;
  readonly halfLength: number;
  readonly halfWidth: number;
}

/**
 * The numbers in a row of a chart, which is for one value of a. A point that lies d from the middle ray's `b` is on the
 * ray x = `linear` · d + `quadratic` · d², where x runs from −1 to 1 along the line. The height and s are linear in x.
 */
export const ENTRY = {
  b: 0,
  linear: 1,
  quadratic: 2,
  secant: 3,
  pathPerTrack: 4,
  height: 5,
  heightPerX: 6,
  s: 7,
  sPerX: 8,
};
export const ENTRIES = 9;

export interface LineChart {
  readonly strip: Strip;
  /** `intervals` + 1 rows, at equal steps of a over the whole strip. */
  readonly rows: Float64Array;
  readonly intervals: number;
  /** The a at which the rays x = −1, 0 and 1 start, and at which they end. */
  readonly starts: readonly number[];
  readonly ends: readonly number[];
}

/** The polynomial through these points, in Newton's form. */
function polynomialThrough(xs: readonly number[], ys: readonly number[]): (x: number) => number {
  const terms = [...ys];
  for (let order = 1; order < xs.length; order++) {
    for (let k = xs.length - 1; k >= order; k--) terms[k] = (terms[k] - terms[k - 1]) / (xs[k] - xs[k - order]);
  }
  return (x) => {
    let sum = 0;
    for (let k = xs.length - 1; k >= 0; k--) sum = sum * (x - xs[k]) + terms[k];
    return sum;
  };
}

/** The error of b from joining the rows by straight lines, m. */
const CHART_ERROR = 0.02;
const INTERVALS = { min: 16, max: 1024 };
/** A chart is refused if a ray's speed along the strip changes by more than this share, or its ends lie so far aside. */
const MAX_UNEVENNESS = 0.25;

/**
 * `nodes` points along each ray fix its course. The strip reaches `margin` metres beyond the rays all round.
 * Undefined where the rays bend or slant too much, as they do near B.
 */
export function chartOf({ map, shape }: RayBundle, nodes: number, margin: number): LineChart | undefined {
  const positions = Array.from({ length: nodes }, (_, k) => -Math.cos((Math.PI * k) / (nodes - 1)) / 2);
  const along = (component: number, ray: number): number[] =>
    positions.map((position) => valueAt(map, component, [position, 0, (ray * (shape[1] - 1)) / 2]));
  const [us, vs] = [COMPONENT.u, COMPONENT.v].map((component) => [0, 1, 2].map((ray) => along(component, ray)));
  const [du, dv] = [us, vs].map((rays) => rays[1][nodes - 1] - rays[1][0]);
  const [u, v, length] = [us[1][0] + du / 2, vs[1][0] + dv / 2, Math.sqrt(du * du + dv * dv)];
  const [alongU, alongV] = [du / length, dv / length];
  const as = us.map((ray, j) => ray.map((each, k) => (each - u) * alongU + (vs[j][k] - v) * alongV));
  const bs = us.map((ray, j) => ray.map((each, k) => (vs[j][k] - v) * alongU - (each - u) * alongV));
  const isEven = (ray: readonly number[]): boolean =>
    Math.abs(ray[0] - as[1][0]) < MAX_UNEVENNESS * length &&
    ray.every(
      (a, k) => k === 0 || Math.abs((a - ray[k - 1]) / (positions[k] - positions[k - 1]) / length - 1) < MAX_UNEVENNESS,
    );
  if (!as.every(isEven)) return undefined;

  const halfLength = Math.max(...as.map((ray) => Math.max(-ray[0], ray[nodes - 1]))) + margin;
  const sag = Math.max(...bs[1].map(Math.abs));
  const intervals = Math.min(INTERVALS.max, Math.max(INTERVALS.min, Math.ceil(Math.sqrt((2 * sag) / CHART_ERROR))));
  const [first, middle, last] = bs.map((ray, j) => polynomialThrough(as[j], ray));
  const [heights, arcs] = [COMPONENT.height, COMPONENT.s].map((component) =>
    [0, 1, 2].map((ray) => polynomialThrough(as[ray], along(component, ray))),
  );
  const layerLength = valueAt(map, COMPONENT.layerLength, [0, 0, 0]);
  const position = polynomialThrough(as[1], positions);
  const rows = new Float64Array(ENTRIES * (intervals + 1));
  let [low, high] = [Infinity, -Infinity];
  for (let at = 0; at < rows.length; at += ENTRIES) {
    const a = halfLength * ((2 * at) / (ENTRIES * intervals) - 1);
    const b = middle(a);
    const before = first(a) - b;
    const after = last(a) - b;
    if (!(before * after < 0)) return undefined;
    const quadratic = (1 / after + 1 / before) / (after - before);
    rows[at + ENTRY.b] = b;
    rows[at + ENTRY.linear] = 1 / after - quadratic * after;
    rows[at + ENTRY.quadratic] = quadratic;
    rows[at + ENTRY.secant] = Math.sqrt(1 + (middle(a + 1) - b) ** 2);
    rows[at + ENTRY.pathPerTrack] = (layerLength * (position(a + 1) - position(a))) / rows[at + ENTRY.secant];
    rows[at + ENTRY.height] = heights[1](a);
    rows[at + ENTRY.heightPerX] = (heights[2](a) - heights[0](a)) / 2;
    rows[at + ENTRY.s] = arcs[1](a);
    rows[at + ENTRY.sPerX] = (arcs[2](a) - arcs[0](a)) / 2;
    low = Math.min(low, b + before, b + after);
    high = Math.max(high, b + before, b + after);
  }
  const strip = { u, v, alongU, alongV, halfLength, halfWidth: Math.max(-low, high) + margin };
  return { strip, rows, intervals, starts: as.map((ray) => ray[0]), ends: as.map((ray) => ray[nodes - 1]) };
}
