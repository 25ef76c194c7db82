// What each level of striations needs of a box's geometry: how many segments, and how small a box float32 can hold.
import type { Level } from '../../medium/levels.js';
import { isExact, type RayContext } from './context.js';
import type { Survey } from './survey.js';

/** The error that the geometry may add to a level: as a share of its own chords, and of those of the strongest level. */
const OWN_TOLERANCE = 5e-4;
const SHARED_TOLERANCE = { exact: 3e-6, curved: 5e-5 };
/** A ray that is off by one radius changes a chord by at most this share of the central one. */
const STEEPEST_SLOPE = 1.6;
/** The error of a chord, for each radius that a float32 coordinate holds. */
const FLOAT32_ERROR = 1.4e-7;
/** Quadrature takes its limits from a tangent. A ray may leave that by this many radii, at a cost of 2e-4 of a chord. */
const MAX_BEND = 0.02;
/** As shares of the striations' length: the error of s, and the sag in s that the limits of a taper can bear. */
export const S_TOLERANCE = 2e-5;
const MAX_S_SAG = 5e-3;
/** As a share of a weight table's `linearStep`. */
export const HEIGHT_TOLERANCE = 2e-3;
/** One quadrature may span this many of a weight table's `parabolicStep`. */
export const HEIGHT_STEPS_PER_RULE = 4;
/** On a path that crosses fewer radii than these, the closed form is a difference that rounding would spoil. */
const MIN_CROSSING = { float32: 0.5, float64: 2e-3 };

export interface LevelPlan {
  readonly index: number;
  readonly level: Level;
  readonly radius: number;
  /** The TEC of a central chord for each unit of amplitude and of weight, m. */
  readonly chord: number;
  /** How far the rays may be off in (u, v), and the largest coordinate that float32 holds so well, m. */
  readonly allowedError: number;
  readonly float32Reach: number;
}

/** True if a level's chords all have a closed form. */
export function isClosedForm(context: RayContext, { speed }: Survey, radius: number, isFloat64: boolean): boolean {
  const isPlain = isExact(context.bundle) && context.placement.population.length === undefined;
  return isPlain && speed > MIN_CROSSING[isFloat64 ? 'float64' : 'float32'] * radius;
}

export function planLevels(context: RayContext, survey: Survey): LevelPlan[] {
  const { levels } = context.placement.population;
  const chordOf = ({ scale }: Level): number => survey.length * Math.min(1, scale / 2 / survey.speed);
  const strongest = levels.reduce((most, level) => Math.max(most, level.amplitude * chordOf(level)), 0);
  const shared = SHARED_TOLERANCE[isExact(context.bundle) ? 'exact' : 'curved'];
  const plans: LevelPlan[] = [];
  levels.forEach((level, index) => {
    if (level.amplitude === 0) return;
    const radius = level.scale / 2;
    const chord = chordOf(level);
    const error = radius * Math.min(OWN_TOLERANCE, (shared * strongest) / (level.amplitude * chord));
    // The closed form takes each row's start from float64.
    const float32Reach = isClosedForm(context, survey, radius, false) ? Infinity : error / FLOAT32_ERROR;
    plans.push({ index, level, radius, chord, allowedError: error / STEEPEST_SLOPE, float32Reach });
  });
  return plans;
}

/** The fewest segments, a power of 2, whose parabolas follow the rays well enough; or else more than `limit`. */
export function segmentsFor(context: RayContext, survey: Survey, plan: LevelPlan, limit: number): number {
  const { plane, s, height, speed } = survey;
  const { weights } = context;
  const length = context.placement.population.length ?? Infinity;
  let count = 1;
  for (; count <= limit; count *= 2) {
    const square = count * count;
    const sag = plane.sag / square;
    // The share of a segment that one chord can take.
    const share = Math.min(1, (2 * count * (plan.radius + sag)) / speed);
    const isEnough =
      plane.miss <= plan.allowedError * square * count &&
      sag * share * share <= MAX_BEND * plan.radius &&
      plane.perPath <= 2 * count * plan.float32Reach &&
      s.miss <= S_TOLERANCE * length * square * count &&
      s.sag <= MAX_S_SAG * length * square &&
      (!weights ||
        (height.miss <= HEIGHT_TOLERANCE * weights.linearStep * square * count &&
          share * height.perPath <= HEIGHT_STEPS_PER_RULE * weights.parabolicStep * count));
    if (isEnough) break;
  }
  return count;
}
