// How much each level may err on a box, and from that its kernel and the coarsest grid that it can be summed on.
import { MEAN_SIGN } from '../../medium/population.js';
import { profile, PROFILE_AREA, SQUARED_PROFILE_AREA } from '../../medium/profile.js';
import type { AddStriations } from '../kernel.js';
import { COMPONENT } from '../ray-bundle.js';
import type { RayContext } from './context.js';
import type { GatheredLevel } from './gathering.js';
import { HEIGHT_STEPS_PER_RULE, isClosedForm } from './level-plans.js';
import { quadratureOrder } from './quadrature-order.js';
import type { Survey } from './survey.js';

/** As shares of a level's central chord. Even a faint level keeps its own shape, and float32 sets the other limit. */
const [MIN_TOLERANCE, MAX_TOLERANCE] = [1e-7, 3e-4];
/** A cubic errs by these shares of the central value: times (step / radius)^2.5 where a chord grazes the rim, and
 * times (step / radius)² where a ray lies along it. */
const [GRAZING_ERROR, RIM_ERROR] = [0.2, 0.15];
/** Of this many chords on a ray, about one grazes its striation within a step. */
const CHORDS_PER_GRAZE = 30;
/** In samples. Coarser grids would save nothing. */
export const MAX_STEP = 16;

/** How one level is added to a box. */
export interface LevelMethod extends GatheredLevel {
  readonly add: AddStriations;
  readonly order: number;
  /** The largest steps from which the level can be interpolated: across its stripes in (u, v), and along s, m. */
  readonly stripeStep: number;
  readonly sStep: number;
  /** The same between rows and between columns of a grid of rays, in samples. */
  readonly rowStep: number;
  readonly columnStep: number;
}

/** The mean and the RMS weight along the central ray. */
function typicalWeights({ kernel: { f64 }, placement, weights }: RayContext, { places }: Survey): [number, number] {
  let [sum, squares] = [0, 0];
  for (const at of places) {
    const taper = profile(f64[at + 16 * COMPONENT.s] / (placement.population.length ?? Infinity));
    const weight = taper * (weights?.at(f64[at + 16 * COMPONENT.height]) ?? 1);
    sum += weight;
    squares += weight * weight;
  }
  return [sum / places.length, Math.sqrt(squares / places.length)];
}

/** The size of the TEC that these levels are expected to give: its mean plus `deviations` standard deviations. */
export function expectedTec(
  context: RayContext,
  survey: Survey,
  levels: readonly GatheredLevel[],
  deviations: number,
): number {
  let [mean, variance] = [0, 0];
  for (const { plan, rmsAmplitude } of levels) {
    const area = plan.level.numberDensity * plan.level.scale ** 2;
    mean += PROFILE_AREA * area * rmsAmplitude;
    variance += (SQUARED_PROFILE_AREA * area * rmsAmplitude ** 2 * plan.radius) / (plan.radius + survey.plane.perPath);
  }
  const [meanWeight, rmsWeight] = typicalWeights(context, survey);
  const sign = Math.abs(MEAN_SIGN[context.placement.population.sign]);
  return survey.length * (sign * mean * meanWeight + deviations * Math.sqrt(variance) * rmsWeight);
}

/** The largest TEC that one striation of a level can give on the box. */
export function strongestChord({ weights }: RayContext, { height }: Survey): (level: GatheredLevel) => number {
  const weight = weights?.largestBetween(height.least, height.most) ?? 1;
  return ({ plan, largestAmplitude }) => largestAmplitude * plan.chord * weight;
}

/** The share of a level's central chord that an error of `allowed` in the TEC is. */
export function toleranceFor({ plane }: Survey, { plan }: GatheredLevel, chord: number, allowed: number): number {
  const chords = plan.level.numberDensity * plan.level.scale * (plane.perPath + 2 * plan.radius);
  const tolerance = allowed / (chord * Math.sqrt(1 + chords / CHORDS_PER_GRAZE));
  return Math.max(MIN_TOLERANCE, Math.min(MAX_TOLERANCE, tolerance));
}

/** True if the rays are so straight and so evenly weighted across a striation that a whole chord has a closed form. */
function hasWholeChords(context: RayContext, survey: Survey, level: GatheredLevel, tolerance: number): boolean {
  const { radius } = level.plan;
  const share = radius / survey.speed;
  if (!survey.stripes || 3 * share * level.segments > 1) return false;
  // The mean square distance from the middle of a chord is a ninth of the squared radius.
  const curvature = (8 * survey.plane.sag) / survey.speed ** 2;
  const bendError = (curvature * (0.4 * radius + (1.3 * survey.plane.sag) / level.segments ** 2) ** 2) / (2 * radius);
  const taperError = 1.1 * ((share * survey.s.perPath) / (context.placement.population.length ?? 1)) ** 2;
  const isEven = (share * survey.height.perPath) / 3 <= (context.weights?.linearStep ?? Infinity);
  return isEven && bendError + 2 * taperError <= tolerance;
}

function kernelFor(context: RayContext, survey: Survey, level: GatheredLevel, tolerance: number): AddStriations {
  const { wasm } = context.kernel;
  if (isClosedForm(context, survey, level.plan.radius, false)) return wasm.addStraightFloat32;
  const isLinear = context.bundle.isLinear && !context.weights;
  if (hasWholeChords(context, survey, level, tolerance)) return isLinear ? wasm.addLinearWhole : wasm.addCurvedWhole;
  return isLinear ? wasm.addLinearQuadratureFloat32 : wasm.addCurvedQuadrature;
}

function orderFor(context: RayContext, { plane, s, height }: Survey, level: GatheredLevel, tolerance: number): number {
  const heightSpan = 2 * HEIGHT_STEPS_PER_RULE * (context.weights?.parabolicStep ?? Infinity);
  const periods = s.perPath / (context.placement.population.length ?? 1) + height.perPath / heightSpan;
  return quadratureOrder(plane.perPath / level.segments / level.plan.level.scale, periods / level.segments, tolerance);
}

/** The taper is a cosine, which parabolas follow well, except that its curvature jumps to 0 at its two tips. */
function sStepFor(length: number, { s }: Survey, tolerance: number): number {
  const smooth = (length / (2 * Math.PI)) * Math.cbrt(31 * tolerance);
  const reachesTip = Math.max(-s.least, s.most) + 3 * smooth > length / 2;
  return reachesTip ? (length / 2) * Math.sqrt(tolerance / RIM_ERROR) : smooth;
}

/** The steps of the weights that a ray passes when it moves so many rows and columns, and `across` metres in (u, v). */
export function weightSteps(
  { weights }: RayContext,
  { s, height, speed }: Survey,
  { radius, sStep }: { radius: number; sStep: number },
  [rows, columns, across]: readonly [number, number, number],
): number {
  // The place where it meets a striation moves along the ray too.
  const slide = across / Math.max(speed, radius);
  const inS = rows * s.perRow + columns * s.perColumn + slide * s.perPath;
  const inHeight = rows * height.perRow + columns * height.perColumn + slide * height.perPath;
  return inS / sStep + inHeight / (weights?.parabolicStep ?? Infinity);
}

export function float32Method(
  context: RayContext,
  survey: Survey,
  level: GatheredLevel,
  tolerance: number,
): LevelMethod {
  const { plane, speed } = survey;
  const { radius } = level.plan;
  const stripeStep = radius * (tolerance / GRAZING_ERROR) ** 0.4;
  const step = Math.max(
    radius * Math.sqrt(tolerance / RIM_ERROR),
    speed > 2 * radius ? stripeStep : stripeStep * (speed / (2 * radius)) ** 0.4,
  );
  const sStep = sStepFor(context.placement.population.length ?? Infinity, survey, tolerance);
  const samples = (rows: number, columns: number, across: number): number =>
    Math.min(MAX_STEP, step / across, 1 / weightSteps(context, survey, { radius, sStep }, [rows, columns, across]));
  return {
    ...level,
    add: kernelFor(context, survey, level, tolerance),
    // The errors of quadrature have one sign, and add up over a ray's chords.
    order: orderFor(context, survey, level, tolerance / 4),
    stripeStep,
    sStep,
    rowStep: samples(1, 0, plane.perRow),
    columnStep: samples(0, 1, plane.perColumn),
  };
}

/** Float64 takes every chord of every ray, and so needs a linear map. */
export function float64Method(context: RayContext, survey: Survey, level: GatheredLevel): LevelMethod {
  const { wasm } = context.kernel;
  const isClosed = isClosedForm(context, survey, level.plan.radius, true);
  return {
    ...level,
    add: isClosed ? wasm.addStraightFloat64 : wasm.addLinearQuadratureFloat64,
    order: orderFor(context, survey, level, context.precision === 'float64' ? 1e-13 : 1e-8),
    stripeStep: 0,
    sStep: 0,
    rowStep: 0,
    columnStep: 0,
  };
}
