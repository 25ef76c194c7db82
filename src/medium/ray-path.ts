// How a straight ray meets the striations: the one description of a path that all the theory shares.
import { axesNormalTo } from '../geometry/projection.js';
import { addScaled, dot, scaled, subtract, type Vector3 } from '../numerics/vector.js';
import type { Medium } from './medium.js';
import { contract } from './sheets.js';
import { isUniform, strengthOf } from './strength.js';

/** The part of a straight ray that lies in the layer, in the medium's frame. */
export interface PathGeometry {
  /** The middle of the path, m. */
  readonly center: Vector3;
  /** The unit vector of propagation. */
  readonly direction: Vector3;
  /** m */
  readonly length: number;
}

/** When a path is looked at, and through which realization. */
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
  /** The speed of (u, v) per metre of ray. For rods in a parallel field it is the sine of the angle to B. */
  readonly sine: number;
  /** How fast the velocity of (u, v) changes per metre of ray, m-1. It is 0 in a parallel field. */
  readonly curvature: number;
  /**
   * A wave in (u, v), with wavenumbers a across the ray's track and b along it, appears on a screen normal to the ray
   * with a squared wavenumber of across · a² + 2 · mixed · a b + along · b². `across` exceeds 1 where tubes narrow.
   */
  readonly metric: { readonly across: number; readonly mixed: number; readonly along: number };
}

export interface RayPath {
  readonly segments: readonly PathSegment[];
  /** (∫ w dl)² / ∫ w² dl for the strength w: the length of a uniform path that would act alike, m. */
  readonly effectiveLength: number;
}

/** The field coordinates of a point, and their change per metre along x, y and z. */
interface LocalMap {
  readonly value: Vector3;
  readonly columns: readonly Vector3[];
}

/** Short beside the bending of field lines, and long beside the error of tracing them, m. */
const DIFFERENCE_STEP = 100;

/** Along B only s changes, so two differences across B give the whole Jacobian. */
function localMap({ field }: Medium, point: Vector3): LocalMap {
  const value = field.toField(point);
  const alongField = field.directionAt(point);
  const axes = axesNormalTo(alongField, field.rotation);
  const [first, second] = axes.map((axis) =>
    scaled(subtract(field.toField(addScaled(point, axis, DIFFERENCE_STEP)), value), 1 / DIFFERENCE_STEP),
  );
  const column = (k: number): Vector3 =>
    addScaled(addScaled([0, 0, alongField[k]], first, axes[0][k]), second, axes[1][k]);
  return { value, columns: [0, 1, 2].map(column) };
}

const applyMap = ({ columns }: LocalMap, [x, y, z]: Vector3): Vector3 =>
  addScaled(addScaled(scaled(columns[0], x), columns[1], y), columns[2], z);

/** The field coordinates along a path, against the offset from its middle. */
interface Track {
  coordinatesAt(offset: number): Vector3;
  /** The first and second derivatives of the coordinates. */
  derivativesAt(offset: number): [Vector3, Vector3];
  columnsAt(offset: number): Vector3[];
}

/** Tracing field lines is slow, so the map is traced at the path's two Gauss points and joined by a cubic. */
function trackOf(medium: Medium, { center, direction, length }: PathGeometry): Track {
  const half = medium.field.kind === 'parallel' ? 0 : length / Math.sqrt(12);
  const before = localMap(medium, addScaled(center, direction, -half));
  if (half < DIFFERENCE_STEP) {
    const rate = applyMap(before, direction);
    return {
      coordinatesAt: (offset) => addScaled(before.value, rate, offset + half),
      derivativesAt: () => [rate, [0, 0, 0]],
      columnsAt: () => [...before.columns],
    };
  }
  const after = localMap(medium, addScaled(center, direction, half));
  const [rateBefore, rateAfter] = [before, after].map((map) => applyMap(map, direction));
  const chord = scaled(subtract(after.value, before.value), 1 / (2 * half));
  const c3 = scaled(subtract(scaled(addScaled(rateBefore, rateAfter, 1), 0.5), chord), 1 / (2 * half * half));
  const c2 = scaled(subtract(rateAfter, rateBefore), 1 / (4 * half));
  const c1 = addScaled(chord, c3, -half * half);
  const c0 = addScaled(addScaled(before.value, chord, half), c2, -half * half);
  return {
    coordinatesAt: (x) => addScaled(c0, addScaled(c1, addScaled(c2, c3, x), x), x),
    derivativesAt: (x) => [addScaled(addScaled(c1, c2, 2 * x), c3, 3 * x * x), addScaled(scaled(c2, 2), c3, 6 * x)],
    columnsAt: (x) =>
      before.columns.map((column, k) => addScaled(column, subtract(after.columns[k], column), (x + half) / (2 * half))),
  };
}

function geometryAt({ config }: Medium, track: Track, direction: Vector3, offset: number): Omit<PathSegment, 'weight'> {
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
    offset,
    sine,
    curvature: Math.hypot(bend[0], bend[1]),
    metric: { across: dot(across, across), mixed: dot(across, along), along: dot(along, along) },
  };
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
  const segments = Array.from({ length: count }, (_, k): PathSegment => {
    let weight = 0;
    for (let sample = 0; sample < samples; sample++) {
      const offset = (k * samples + sample + 0.5) * step - length / 2;
      const strength = strengthAt(addScaled(center, direction, offset), time, track.coordinatesAt(offset));
      sum += strength * step;
      weight += strength ** 2 * step;
    }
    sumOfSquares += weight;
    return { weight, ...geometryAt(medium, track, direction, length * ((k + 0.5) / count - 0.5)) };
  });
  return { segments, effectiveLength: sumOfSquares > 0 ? sum ** 2 / sumOfSquares : length };
}

/** A fit to the exact integral over a parabolic track. */
const BENDING = 0.06;

/**
 * How far (u, v) would move over the whole path at a segment's rate, as striations of this width feel it, m. A track
 * that bends leaves a striation even where it is momentarily at rest.
 */
export function crossingOf({ effectiveLength }: RayPath, { sine, curvature }: PathSegment, scale: number): number {
  return effectiveLength * Math.sqrt(sine ** 2 + BENDING * scale * curvature);
}

/** A uniform path in a parallel field, which stands for a true one. */
export interface EquivalentPath {
  /** The spectrum of TEC is gain · lineSpectrum(q / narrowing, crossing) / narrowing. In m². */
  readonly gain: number;
  /** How far (u, v) moves over the path, m. */
  readonly crossing: number;
  /** How many times narrower the striations look on the screen than their stated size. */
  readonly narrowing: number;
}

/** Each segment counts by the phase variance that it adds at the width `scale`. */
export function equivalentPath(path: RayPath, scale: number): EquivalentPath {
  const { segments, effectiveLength } = path;
  const total = segments.reduce((sum, { weight }) => sum + weight, 0);
  const weights = segments.map(({ weight }) => (total > 0 ? weight / total : 1 / segments.length));
  const shares = segments.map((segment, k) => weights[k] / (crossingOf(path, segment, scale) + scale));
  const sum = shares.reduce((a, b) => a + b);
  const meanSquare = segments.reduce((mean, { metric }, k) => mean + (shares[k] / sum) * metric.across, 0);
  return { gain: total * effectiveLength, crossing: Math.max(0, 1 / sum - scale), narrowing: Math.sqrt(meanSquare) };
}
