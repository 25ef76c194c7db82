// How much each level may err on a box, from the TEC that the box is expected to have.
import { MEAN_SIGN } from '../../medium/population.js';
import { profile, PROFILE_AREA, SQUARED_PROFILE_AREA } from '../../medium/profile.js';
import { COMPONENT } from '../ray-bundle.js';
import type { RayContext } from './context.js';
import { V } from './cross-sections.js';
import type { GatheredLevel } from './gathering.js';
import type { Survey } from './survey.js';

/** As shares of a level's central chord. Even a faint level keeps its own shape, and float32 sets the other limit. */
const MIN_TOLERANCE = 1e-7;
export const MAX_TOLERANCE = 4e-3;
const MAX_SHARED_TOLERANCE = 3e-4;
/** Only the striations at the ends of a table's part of the path drift as fast as its bound, so that limit is looser. */
export const MAX_DRIFT_TOLERANCE = 8e-3;
/** The error of a cubic as a share of the central value, over (step / radius)^2.5, where chords graze the rim. */
export const GRAZING_ERROR = 0.2;

/** The mean and the RMS weight along the central ray. */
function typicalWeights({ kernel: { f64 }, placement, weights }: RayContext, { places }: Survey): [number, number] {
  let sum = 0;
  let squares = 0;
  for (const at of places) {
    const taper = profile(f64[at + V * COMPONENT.s] / (placement.population.length ?? Infinity));
    const weight = taper * (weights?.at(f64[at + V * COMPONENT.height]) ?? 1);
    sum += weight;
    squares += weight * weight;
  }
  return [sum / places.length, Math.sqrt(squares / places.length)];
}

/** The size of the TEC that these levels would give with one of their amplitudes: its mean plus a standard deviation. */
export function expectedTec(
  context: RayContext,
  survey: Survey,
  levels: readonly GatheredLevel[],
  amplitude: 'rmsAmplitude' | 'largestAmplitude' = 'rmsAmplitude',
): number {
  let mean = 0;
  let variance = 0;
  for (const level of levels) {
    const { plan } = level;
    const size = amplitude === 'rmsAmplitude' ? level.rmsAmplitude : level.largestAmplitude;
    const area = plan.level.numberDensity * plan.level.scale ** 2;
    mean += PROFILE_AREA * area * size;
    variance += (SQUARED_PROFILE_AREA * area * size ** 2 * plan.radius) / (plan.radius + survey.plane.perPath);
  }
  const [meanWeight, rmsWeight] = typicalWeights(context, survey);
  const sign = Math.abs(MEAN_SIGN[context.placement.population.sign]);
  return survey.length * (sign * mean * meanWeight + Math.sqrt(variance) * rmsWeight);
}

/** The largest TEC that one striation of a level can give on the box. */
export function strongestChord({ weights }: RayContext, { height }: Survey): (level: GatheredLevel) => number {
  const weight = weights?.largestBetween(height.least, height.most) ?? 1;
  return ({ plan, largestAmplitude }) => largestAmplitude * plan.chord * weight;
}

/** The shares of a level's central chord that two kinds of error may be. */
export interface Tolerances {
  /** For errors that arise only where a ray grazes a striation. */
  readonly grazing: number;
  /** For errors that all of a ray's chords have alike. */
  readonly shared: number;
}

/** The tolerances that keep a level's error in the TEC under `allowed`. */
export function tolerancesFor(
  { placement }: RayContext,
  { plane }: Survey,
  { plan }: GatheredLevel,
  chord: number,
  allowed: number,
): Tolerances {
  const chords = plan.level.numberDensity * plan.level.scale * (plane.perPath + 2 * plan.radius);
  const together = placement.population.sign === 'random' ? Math.sqrt(chords) : chords / 2;
  // A chord errs only within a step of the rim. Those errors add at random, over the chords of all the levels.
  const step = (Math.min(MAX_TOLERANCE, allowed / chord) / GRAZING_ERROR) ** 0.4;
  const grazes = chords * step * placement.population.levels.length;
  return {
    grazing: Math.max(MIN_TOLERANCE, allowed / (chord * Math.sqrt(1 + grazes))),
    shared: Math.max(MIN_TOLERANCE, Math.min(MAX_SHARED_TOLERANCE, allowed / (chord * (1 + together)))),
  };
}
