// How a straight ray meets the striations: the one description of a path that all the theory shares.
import { addScaled, dot, type Vector3 } from '../numerics/vector.js';
import type { Medium } from './medium.js';
import { type PathGeometry, type Track, trackOf } from './ray-track.js';
import { contract } from './sheets.js';
import { isUniform, strengthOf } from './strength.js';

export type { PathGeometry };

/** The time and the seed for which a path is described. */
export interface Occasion {
  /** Seconds since the medium's time 0. Default: 0. */
  readonly time?: number;
  /** An envelope may be drawn from the seed. Without a seed the envelope is left out. */
  readonly seed?: number;
}

/** A piece of a path. (u, v) are contracted coordinates here, in which striations are round and of their stated size. */
export interface PathSegment {
  /** From the middle of the path to the middle of this piece, in the direction of propagation, m. */
  readonly offset: number;
  /** The integral of the squared strength along this piece, m. */
  readonly weight: number;
  /** How far (u, v) moves per metre of ray. For rods in a parallel field it is the sine of the angle to B. */
  readonly sine: number;
  /** `sine` times the path's effective length, in m. It is reduced if the projected ray folds back on itself. */
  readonly crossing: number;
  /**
   * Take a wave in (u, v) with wavenumbers a across the projected ray and b along it. On a screen normal to the ray,
   * its squared wavenumber is across · a² + 2 · mixed · a b + along · b². `across` exceeds 1 where tubes narrow.
   */
  readonly metric: { readonly across: number; readonly mixed: number; readonly along: number };
}

export interface RayPath {
  readonly segments: readonly PathSegment[];
  /** (∫ w dl)² / ∫ w² dl for the strength w: the length of a uniform path that would act alike, m. */
  readonly effectiveLength: number;
}

/** At the middle of a segment. `speed` is that of (u, v) per metre of ray, as a root mean square over its length. */
function geometryAt(
  { config }: Medium,
  track: Track,
  direction: Vector3,
  offset: number,
  length: number,
): { speed: number; metric: PathSegment['metric'] } {
  const { sheets } = config.structure;
  const [rate, bend] = track.derivativesAt(offset).map((vector) => contract(sheets, vector));
  const sine = Math.hypot(rate[0], rate[1]);
  const [alongU, alongV] = sine > 1e-12 ? [rate[0] / sine, rate[1] / sine] : [1, 0];
  const columns = track.columnsAt(offset).map((column) => contract(sheets, column));
  const gradientOnScreen = (inU: number, inV: number): Vector3 => {
    const [x, y, z] = columns.map(([u, v]) => inU * u + inV * v);
    return addScaled([x, y, z], direction, -dot([x, y, z], direction));
  };
  const [across, along] = [gradientOnScreen(-alongV, alongU), gradientOnScreen(alongU, alongV)];
  return {
    speed: Math.hypot(sine, (Math.hypot(bend[0], bend[1]) * length) / Math.sqrt(12)),
    metric: { across: dot(across, across), mixed: dot(across, along), along: dot(along, along) },
  };
}

/** The weighted variance of some values. */
function varianceOf(values: readonly number[], weights: readonly number[]): number {
  const total = weights.reduce((sum, weight) => sum + weight);
  const mean = values.reduce((sum, value, k) => sum + value * weights[k], 0) / total;
  return values.reduce((sum, value, k) => sum + (value - mean) ** 2 * weights[k], 0) / total;
}

/**
 * A ray that touches a curved field line turns back in (u, v), and meets the same striations twice. This is the spread
 * of its points, divided by their spread if the projected ray were unfolded: 1 if straight, and 1/2 if folded in two.
 */
function foldingOf(points: readonly Vector3[], weights: readonly number[]): number {
  const arcs = [0];
  points.slice(1).forEach(([u, v], k) => arcs.push(arcs[k] + Math.hypot(u - points[k][0], v - points[k][1])));
  const [inU, inV] = [0, 1].map((axis) =>
    varianceOf(
      points.map((point) => point[axis] - points[0][axis]),
      weights,
    ),
  );
  const folding = Math.sqrt((inU + inV) / varianceOf(arcs, weights));
  return folding < 1 ? folding : 1;
}

const MIN_STRENGTH_SAMPLES = 32;
const MAX_STRENGTH_SAMPLES = 4096;

/** Enough samples of the strength to put eight within a striation's length. */
function strengthSamples(medium: Medium, track: Track, length: number): number {
  const alongField = Math.abs(track.derivativesAt(0)[0][2]) * length;
  const wanted = (8 * alongField) / (medium.structure.length ?? Infinity);
  return Math.min(MAX_STRENGTH_SAMPLES, Math.max(MIN_STRENGTH_SAMPLES, wanted));
}

/** Cuts a path into `count` equal segments, and describes each. The first is nearest the source. */
export function rayPath(medium: Medium, path: PathGeometry, { time = 0, seed }: Occasion = {}, count = 8): RayPath {
  const { center, direction, length } = path;
  const track = trackOf(medium, path);
  const strengthAt = strengthOf(medium, seed);
  const samples = isUniform(medium, seed) ? 1 : Math.ceil(strengthSamples(medium, track, length) / count);
  const step = length / (count * samples);
  let [sum, sumOfSquares] = [0, 0];
  const weights = Array.from({ length: count }, (_, k) => {
    let weight = 0;
    for (let sample = 0; sample < samples; sample++) {
      const offset = (k * samples + sample + 0.5) * step - length / 2;
      const strength = strengthAt(addScaled(center, direction, offset), time, track.coordinatesAt(offset));
      sum += strength * step;
      weight += strength ** 2 * step;
    }
    sumOfSquares += weight;
    return weight;
  });
  const effectiveLength = sumOfSquares > 0 ? sum ** 2 / sumOfSquares : length;
  const offsets = weights.map((_, k) => length * ((k + 0.5) / count - 0.5));
  const points = offsets.map((offset) => contract(medium.config.structure.sheets, track.coordinatesAt(offset)));
  const folding = medium.field.kind === 'parallel' ? 1 : foldingOf(points, weights);
  const segments = offsets.map((offset, k): PathSegment => {
    const { speed, metric } = geometryAt(medium, track, direction, offset, length / count);
    return { offset, weight: weights[k], sine: speed, crossing: folding * effectiveLength * speed, metric };
  });
  return { segments, effectiveLength };
}

/** A uniform path in a parallel field that has about the same spectrum as a true path. */
export interface EquivalentPath {
  /** The spectrum of TEC is gain · lineSpectrum(q / narrowing, crossing) / narrowing. In m². */
  readonly gain: number;
  /** How far (u, v) moves over the path, m. */
  readonly crossing: number;
  /** How many times narrower the striations look on the screen than their stated size. */
  readonly narrowing: number;
}

/** Each segment is weighted by the phase variance that it adds at the width `scale`. */
export function equivalentPath(path: RayPath, scale: number): EquivalentPath {
  const { segments, effectiveLength } = path;
  const total = segments.reduce((sum, { weight }) => sum + weight, 0);
  const weights = segments.map(({ weight }) => (total > 0 ? weight / total : 1 / segments.length));
  const shares = segments.map(({ crossing }, k) => weights[k] / (crossing + scale));
  const sum = shares.reduce((a, b) => a + b);
  const meanSquare = segments.reduce((mean, { metric }, k) => mean + (shares[k] / sum) * metric.across, 0);
  return { gain: total * effectiveLength, crossing: Math.max(0, 1 / sum - scale), narrowing: Math.sqrt(meanSquare) };
}
