// The narrowest striations on a snapshot's line. They are nearly all that it meets, and each touches only a few rays.
// Over so short a chord a ray is straight and its weight constant, so each adds one tabulated shape.
import { backgroundProfile } from '../medium/background.js';
import { Placement } from '../medium/placement.js';
import { STRIATION_FIELDS, StriationList } from '../medium/striation-list.js';
import type { Population } from '../medium/population.js';
import { profile } from '../medium/profile.js';
import { gaussLegendre, integrate } from '../numerics/gauss-legendre.js';
import type { Scaling } from '../sampling/ray-bundle.js';
import { ENTRIES, ENTRY, type LineChart, type Strip } from './line-chart.js';

/** The chord through a striation of unit radius, for miss distances from −1 to 1 in steps of 1 / HALF_TABLE. */
const HALF_TABLE = 2048;
const FIXED_BITS = 17;
const FIXED_ONE = 2 ** FIXED_BITS;
let chords: Float32Array | undefined;

function chordTable(): Float32Array {
  const rule = gaussLegendre(6);
  return new Float32Array(2 * HALF_TABLE + 1).map((_, k) => {
    const miss = k / HALF_TABLE - 1;
    return 2 * integrate((t) => profile(Math.sqrt(miss * miss + t * t) / 2), 0, Math.sqrt(1 - miss * miss), rule);
  });
}

/** The share of a chord that lies before a point of it. The chord runs from −1 to 1. */
const shareBefore = (t: number): number => (t <= -1 ? 0 : t >= 1 ? 1 : (1 + t + Math.sin(Math.PI * t) / Math.PI) / 2);

const parabola = (values: readonly number[], x: number): number =>
  values[1] + (x * (values[2] - values[0] + x * (values[2] - 2 * values[1] + values[0]))) / 2;

/** Levels `from` up to `to` of one seed's population. */
export interface LevelRange {
  readonly population: Population;
  readonly seed: number;
  readonly from: number;
  readonly to: number;
}

function isInside(inner: Strip, outer: Strip): boolean {
  const cos = Math.abs(inner.alongU * outer.alongU + inner.alongV * outer.alongV);
  const sin = Math.abs(inner.alongU * outer.alongV - inner.alongV * outer.alongU);
  const [du, dv] = [inner.u - outer.u, inner.v - outer.v];
  return (
    Math.abs(du * outer.alongU + dv * outer.alongV) + cos * inner.halfLength + sin * inner.halfWidth <=
      outer.halfLength &&
    Math.abs(dv * outer.alongU - du * outer.alongV) + sin * inner.halfLength + cos * inner.halfWidth <= outer.halfWidth
  );
}

/** A strip is searched this share of its width further all round, so that the next few snapshots find theirs in it. */
const SPARE = 0.25;
let placement: Placement | undefined;
const found: { levels: LevelRange; strip: Strip; list: StriationList }[] = [];

/** A list that holds the strip's striations. Their order does not depend on what else it holds, so no sum does. */
function striationsIn(levels: LevelRange, layer: number, needed: Strip): StriationList {
  const { population, seed, from, to } = levels;
  const last = found[layer];
  const isSame = last?.levels.population === population && last.levels.seed === seed;
  if (isSame && last.levels.from === from && last.levels.to === to && isInside(needed, last.strip)) return last.list;
  if (placement?.population !== population || placement.seed !== seed) placement = new Placement(population, seed);
  const [halfLength, halfWidth] = [needed.halfLength, needed.halfWidth].map((half) => half + SPARE * needed.halfWidth);
  const { u, v, alongU, alongV } = needed;
  const spans = [halfLength * alongU, halfLength * alongV, -halfWidth * alongV, halfWidth * alongU];
  const list = last?.list ?? new StriationList();
  list.count = 0;
  for (let level = from; level < to; level++) placement.collect(level, { u, v, spans, margin: 0 }, list, 0);
  found[layer] = { levels, strip: { ...needed, halfLength, halfWidth }, list };
  return list;
}

const WEIGHT_STEP = 250;
const weightTables = new WeakMap<Scaling, { lowest: number; weights: Float64Array }>();

/** The background's weight at every WEIGHT_STEP metres, over at least the heights of a chart. */
function weightsFor(scaling: Scaling, { rows, strip }: LineChart): { lowest: number; weights: Float64Array } {
  let [low, high] = [Infinity, -Infinity];
  for (let at = 0; at < rows.length; at += ENTRIES) {
    const d = strip.halfWidth + Math.abs(rows[at + ENTRY.b]);
    const x = (Math.abs(rows[at + ENTRY.linear]) + Math.abs(rows[at + ENTRY.quadratic]) * d) * d;
    const spread = 2 * x * Math.abs(rows[at + ENTRY.heightPerX]) + WEIGHT_STEP;
    low = Math.min(low, rows[at + ENTRY.height] - spread);
    high = Math.max(high, rows[at + ENTRY.height] + spread);
  }
  const known = weightTables.get(scaling);
  const [from, to] = known ? [known.lowest, known.lowest + known.weights.length - 1] : [Infinity, -Infinity];
  const [lowest, highest] = [
    Math.min(from, Math.floor(low / WEIGHT_STEP)),
    Math.max(to, Math.ceil(high / WEIGHT_STEP)),
  ];
  if (known && lowest === from && highest === to) return known;
  const densityAt = backgroundProfile(scaling.config);
  const weights = new Float64Array(highest - lowest + 1).map(
    (_, k) => scaling.weightPerDensity * densityAt((lowest + k) * WEIGHT_STEP),
  );
  return weightTables.set(scaling, { lowest, weights }).get(scaling)!;
}

/** An entry of a chart, at a share of the way from one row to the next. */
const between = (rows: Float64Array, at: number, share: number): number =>
  rows[at] + share * (rows[at + ENTRIES] - rows[at]);

/** Adds the levels' TEC to a line of rays. The chart's x is −1 at sample `first`, and 1 at sample `last`. */
export function addNarrowStriations(
  levels: LevelRange,
  { chart, layer, scaling }: { chart: LineChart; layer: number; scaling?: Scaling },
  [first, last]: readonly [number, number],
  tec: Float64Array,
): void {
  const table = (chords ??= chordTable());
  const { strip, rows, intervals, starts, ends } = chart;
  const { u, v, alongU, alongV, halfLength, halfWidth } = strip;
  const { values, count } = striationsIn(levels, layer, strip);
  const background = scaling && weightsFor(scaling, chart);
  const { length } = levels.population;
  const middle = (first + last) / 2;
  const half = (last - first) / 2;
  const rowsPerMetre = intervals / (2 * halfLength);
  const latestStart = Math.max(...starts);
  const earliestEnd = Math.min(...ends);
  for (let at = 0; at < count * STRIATION_FIELDS; at += STRIATION_FIELDS) {
    const a = (values[at] - u) * alongU + (values[at + 1] - v) * alongV;
    const b = (values[at + 1] - v) * alongU - (values[at] - u) * alongV;
    if (!(Math.abs(a) < halfLength && Math.abs(b) < halfWidth)) continue;
    const place = (a + halfLength) * rowsPerMetre;
    const below = Math.min(intervals - 1, place | 0);
    const row = ENTRIES * below;
    const share = place - below;
    const d = b - between(rows, row + ENTRY.b, share);
    const linear = between(rows, row + ENTRY.linear, share);
    const bend = rows[row + ENTRY.quadratic] * d;
    const x = (linear + bend) * d;
    const radius = values[at + 2];
    const center = middle + half * x;
    const reach = half * radius * rows[row + ENTRY.secant] * Math.abs(linear + 2 * bend);
    const from = Math.max(0, Math.ceil(center - reach)) | 0;
    const to = Math.min(tec.length - 1, Math.floor(center + reach)) | 0;
    if (from > to) continue;

    let amplitude = values[at + 3] * radius * between(rows, row + ENTRY.pathPerTrack, share);
    if (length !== undefined)
      amplitude *= profile((between(rows, row + ENTRY.s, share) + x * rows[row + ENTRY.sPerX]) / length);
    if (background) {
      const steps = (between(rows, row + ENTRY.height, share) + x * rows[row + ENTRY.heightPerX]) * (1 / WEIGHT_STEP);
      const k = (Math.floor(steps) - background.lowest) | 0;
      amplitude *=
        background.weights[k] + (steps - Math.floor(steps)) * (background.weights[k + 1] - background.weights[k]);
    }
    // The table's index is kept in fixed point, so that no float is converted at each ray.
    const perRay = HALF_TABLE / reach;
    const step = (Math.min(2 * HALF_TABLE, perRay) * FIXED_ONE) | 0;
    let index = ((HALF_TABLE + 0.5 + (from - center) * perRay) * FIXED_ONE) | 0;
    if (a - radius > latestStart && a + radius < earliestEnd) {
      for (let k = from; k <= to; k++, index = (index + step) | 0) tec[k] += amplitude * table[index >> FIXED_BITS];
      continue;
    }
    for (let k = from; k <= to; k++, index = (index + step) | 0) {
      const halfChord = radius * Math.sqrt(Math.max(1e-12, 1 - ((k - center) / reach) ** 2));
      const ray = (k - middle) / half;
      const inside =
        shareBefore((parabola(ends, ray) - a) / halfChord) - shareBefore((parabola(starts, ray) - a) / halfChord);
      tec[k] += amplitude * table[index >> FIXED_BITS] * inside;
    }
  }
}
