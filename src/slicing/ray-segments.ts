// Through curved lines a ray's track in the reference plane is a curve, and a background's weight varies along it.
// Both are followed by straight stretches, whose number is found here by doubling until the midpoints agree.
import type { FieldMap, JobBackground } from '../engine/job.js';
import { InputError } from '../input-error.js';
import { backgroundProfile } from '../model/background.js';
import type { Population } from '../model/population.js';
import { type Triple, valueAt } from '../numerics/atlas.js';
import { mappedPoint } from './field-map.js';
import type { Sampling } from './grid.js';

/** A track that is off by δ changes a chord by at most 2δ/σ of the central chord: 6e-4 here. */
const TRACK_TOLERANCE = 3e-4;
/** As a share of the largest weight on the path. */
const WEIGHT_TOLERANCE = 2e-4;
const MOST_SEGMENTS = 2 ** 16;

type AlongRay = (index: Triple) => readonly number[];

/** The largest miss at the midpoints of stretches, and the largest value, on the central ray and the corner rays. */
function probe(valuesAt: AlongRay, { shape, upper }: Sampling, segments: number): { miss: number; largest: number } {
  const rays = [[0.5, 0.5], ...[0, 1].flatMap((i) => [0, 1].map((j) => [i, j]))];
  const count = shape[0] * segments;
  let [miss, largest] = [0, 0];
  for (const [i, j] of rays) {
    const at = (k: number): readonly number[] =>
      valuesAt([k / segments - 0.5, Math.round(i * upper[1]), Math.round(j * upper[2])]);
    // The miss changes slowly along the ray, so at most 64 stretches are tried, the two at the ends among them.
    const tried = Math.min(count, 64);
    for (let n = 0; n < tried; n++) {
      const k = Math.round((n * (count - 1)) / Math.max(1, tried - 1));
      const [start, middle, end] = [at(k), at(k + 0.5), at(k + 1)];
      miss = Math.max(miss, Math.hypot(...middle.map((value, c) => value - (start[c] + end[c]) / 2)));
      largest = Math.max(largest, Math.abs(middle[0]));
    }
  }
  return { miss, largest };
}

function doubleUntil(least: number, sampling: Sampling, isEnough: (segments: number) => boolean): number {
  for (let segments = least; segments * sampling.shape[0] <= MOST_SEGMENTS; segments *= 2) {
    if (isEnough(segments)) return segments;
  }
  throw new InputError(
    'the path is too long to follow to within its smallest striations. Shorten it, or use fewer levels.',
  );
}

/** For each level, the stretches in a layer. */
export function segmentsFor(
  population: Population,
  sampling: Sampling,
  map: FieldMap,
  background?: JobBackground,
): number[] {
  // One midpoint can agree by chance, as at an inflection, so the next doubling must agree too.
  const follows = (valuesAt: AlongRay, tolerance: (largest: number) => number) => (segments: number) =>
    [1, 2].every((factor) => {
      const { miss, largest } = probe(valuesAt, sampling, factor * segments);
      return miss * factor ** 2 <= tolerance(largest) * factor;
    });
  let segments = 1;
  if (background?.weightPerDensity !== undefined) {
    const densityAt = backgroundProfile(background.config);
    const weight: AlongRay = (index) => [densityAt(valueAt(background.heights, 0, index))];
    segments = doubleUntil(
      4,
      sampling,
      follows(weight, (largest) => WEIGHT_TOLERANCE * largest),
    );
  }
  const { atlas } = map;
  if (!atlas) return population.levels.map(() => segments);
  const { length } = population;
  if (length !== undefined) {
    const arc: AlongRay = (index) => [valueAt(atlas, 2, index)];
    segments = doubleUntil(
      segments,
      sampling,
      follows(arc, () => (TRACK_TOLERANCE / 3) * length),
    );
  }
  const track: AlongRay = (index) => mappedPoint(map, index);
  return population.levels.map(
    ({ scale }) =>
      (segments = doubleUntil(
        segments,
        sampling,
        follows(track, () => TRACK_TOLERANCE * scale),
      )),
  );
}
