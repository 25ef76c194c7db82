// Through curved lines a ray's track in the reference plane is a curve, and a background's weight varies along it.
// Both are followed by parabolas, whose number is found here by doubling until they fit.
import { InputError } from '../base/input-error.js';
import { backgroundProfile } from '../medium/background.js';
import type { Population } from '../medium/population.js';
import { type Triple, valueAt } from '../numerics/piecewise-chebyshev.js';
import { norm } from '../numerics/vector.js';
import { mappedPoint } from './field-map.js';
import type { Sampling } from './grid.js';
import type { FieldMap, JobBackground } from './job.js';

/** A track that is off by δ changes a chord by at most 2δ/σ of the central chord: 6e-4 here. */
const TRACK_TOLERANCE = 3e-4;
/** The kernel takes its limits from the parabola's chord. A gap of this share of σ between the two costs 1e-4. */
const SAG_TOLERANCE = 5e-3;
/** As a share of the largest weight on the path, and of the striations' length. */
const WEIGHT_TOLERANCE = 2e-4;
const ARC_TOLERANCE = 1e-4;
const MAX_SEGMENTS = 2 ** 16;

type AlongRay = (index: Triple) => readonly number[];

/** How far a function strays from a stretch's chord and from its parabola, and its largest value. */
interface Fit {
  readonly sag: number;
  readonly miss: number;
  readonly largest: number;
}

/** The worst fit on the central ray and the corner rays. */
function probe(valuesAt: AlongRay, { shape, upper }: Sampling, segments: number): Fit {
  const rays = [[0.5, 0.5], ...[0, 1].flatMap((i) => [0, 1].map((j) => [i, j]))];
  const count = shape[0] * segments;
  let [sag, miss, largest] = [0, 0, 0];
  for (const [i, j] of rays) {
    const at = (k: number): readonly number[] =>
      valuesAt([k / segments - 0.5, Math.round(i * upper[1]), Math.round(j * upper[2])]);
    // The fit changes slowly along the ray, so at most 64 stretches are tried, the two at the ends among them.
    const tried = Math.min(count, 64);
    for (let n = 0; n < tried; n++) {
      const k = Math.round((n * (count - 1)) / Math.max(1, tried - 1));
      const [start, middle, end] = [at(k), at(k + 0.5), at(k + 1)];
      const bend = middle.map((value, c) => 4 * value - 2 * (start[c] + end[c]));
      // A parabola misses a cubic most at 0.21 and 0.79.
      for (const t of [0.21, 0.5, 0.79]) {
        const offChord = (t === 0.5 ? middle : at(k + t)).map((value, c) => value - start[c] - t * (end[c] - start[c]));
        sag = Math.max(sag, Math.hypot(...offChord));
        miss = Math.max(miss, Math.hypot(...offChord.map((value, c) => value - bend[c] * t * (1 - t))));
      }
      largest = Math.max(largest, Math.abs(middle[0]));
    }
  }
  return { sag, miss, largest };
}

/** Returns a search for the fewest stretches, from `least` up, that fit well enough. */
function searchFor(valuesAt: AlongRay, sampling: Sampling): (least: number, isEnough: (fit: Fit) => boolean) => number {
  const fits = new Map<number, Fit>();
  return (least, isEnough) => {
    for (let segments = least; segments * sampling.shape[0] <= MAX_SEGMENTS; segments *= 2) {
      if (!fits.has(segments)) fits.set(segments, probe(valuesAt, sampling, segments));
      if (isEnough(fits.get(segments)!)) return segments;
    }
    throw new InputError(
      'the path is too long to follow to within its smallest striations. Shorten it, or use fewer levels.',
    );
  };
}

/** The shortest distance over which a background can change much, m. */
function finestHeight({ config }: JobBackground): number {
  if (config.kind === 'chapman') return 2 * config.scaleHeight;
  // With four rows to a stretch, its probes pass near every row and do not step over a thin layer.
  return (
    4 * config.heights.slice(1).reduce((least, height, k) => Math.min(least, height - config.heights[k]), Infinity)
  );
}

/** For each level, the stretches in a layer. */
export function segmentsFor(
  population: Population,
  sampling: Sampling,
  map: FieldMap,
  background?: JobBackground,
): number[] {
  let segments = 1;
  if (background?.weightPerDensity !== undefined) {
    const densityAt = backgroundProfile(background.config);
    const weight: AlongRay = (index) => [densityAt(valueAt(background.heights, 0, index))];
    const spanned = Math.min(64, norm(sampling.lattice.steps[0]) / finestHeight(background));
    const least = 2 ** Math.max(0, Math.ceil(Math.log2(spanned)));
    segments = searchFor(weight, sampling)(least, ({ miss, largest }) => miss <= WEIGHT_TOLERANCE * largest);
  }
  const { chebyshev } = map;
  if (!chebyshev) return population.levels.map(() => segments);
  const { length } = population;
  if (length !== undefined) {
    const arc: AlongRay = (index) => [valueAt(chebyshev, 2, index)];
    segments = searchFor(arc, sampling)(segments, ({ sag }) => sag <= ARC_TOLERANCE * length);
  }
  const search = searchFor((index) => mappedPoint(map, index), sampling);
  return population.levels.map(
    ({ scale }) =>
      (segments = search(segments, ({ sag, miss }) => sag <= SAG_TOLERANCE * scale && miss <= TRACK_TOLERANCE * scale)),
  );
}
