// How much each level may err on a box, and from that its kernel and the coarsest grid that it can be summed on.
import { MEAN_SIGN } from '../../medium/population.js';
import { profile, PROFILE_AREA, SQUARED_PROFILE_AREA } from '../../medium/profile.js';
import type { AddStriations } from '../kernel.js';
import { COMPONENT } from '../ray-bundle.js';
import type { RayContext } from './context.js';
import { type CrossSections, V } from './cross-sections.js';
import type { Batch, GatheredLevel } from './gathering.js';
import { HEIGHT_STEPS_PER_RULE, isClosedForm } from './level-plans.js';
import { quadratureOrder } from './quadrature-order.js';
import type { Survey } from './survey.js';

/** As shares of a level's central chord. Even a faint level keeps its own shape, and float32 sets the other limit. */
const MIN_TOLERANCE = 1e-7;
const MAX_TOLERANCE = 1e-3;
const MAX_SHARED_TOLERANCE = 3e-4;
/** Only the striations at the ends of a table's part of the path drift as fast as its bound, so that limit is looser. */
const MAX_DRIFT_TOLERANCE = 3e-3;
/** The error of a cubic as a share of the central value, over (step / radius)^2.5, where chords graze the rim. */
const GRAZING_ERROR = 0.2;
/** The same over (step / radius)², where rays run along the rim; and over (step / radius)³, where their ends cross it. */
const RIM_ERROR = 0.15;
const END_ERROR = 0.1;
/** A coarse grid has at least this many steps on an axis, so that its padding costs less than it saves. */
const MIN_STEPS = 8;
/** In samples. Coarser grids would save nothing. */
export const MAX_STEP = 16;

/** How one level is added to a box. */
export interface LevelMethod extends Pick<GatheredLevel, 'plan' | 'segments' | 'batches'> {
  readonly add: AddStriations;
  readonly order: number;
  /** The largest changes of the miss distance between a table's entries and between its rows, and the same of s, m. */
  readonly stripeStep: number;
  readonly driftStep: number;
  readonly sStep: number;
  /** The steps of the coarsest grid of rays that the level can be summed on, in samples. They are powers of 2. */
  readonly rowStep: number;
  readonly columnStep: number;
  /** True if that grid saves too little to be used. */
  readonly isFine: boolean;
}

/** The same method for some of the level's striations. It is written out because a spread is ten times as slow. */
export function withBatches(method: LevelMethod, batches: readonly Batch[]): LevelMethod {
  const { plan, segments, add, order, stripeStep, driftStep, sStep, rowStep, columnStep, isFine } = method;
  return { plan, segments, batches, add, order, stripeStep, driftStep, sStep, rowStep, columnStep, isFine };
}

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

/** The size of the TEC that these levels are expected to give: its mean plus `deviations` standard deviations. */
export function expectedTec(
  context: RayContext,
  survey: Survey,
  levels: readonly GatheredLevel[],
  deviations: number,
): number {
  let mean = 0;
  let variance = 0;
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

/** True if the rays are so straight and so evenly weighted across a striation that its chords have a closed form. */
function isNearlyStraight(context: RayContext, survey: Survey, level: GatheredLevel, tolerance: number): boolean {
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
  if (isNearlyStraight(context, survey, level, tolerance))
    return isLinear ? wasm.addLinearClosedForm : wasm.addCurvedClosedForm;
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

/** How many of the steps from which weights can be interpolated lie between rays so many rows and columns apart. */
export function weightSteps(
  { weights }: RayContext,
  { plane, s, height, speed }: Survey,
  radius: number,
  sStep: number,
  rows: number,
  columns: number,
): number {
  // The place where a ray meets a striation moves along the ray too.
  const slide = (rows * plane.perRow + columns * plane.perColumn) / Math.max(speed, radius);
  const inS = rows * s.perRow + columns * s.perColumn + slide * s.perPath;
  const inHeight = rows * height.perRow + columns * height.perColumn + slide * height.perPath;
  return inS / sStep + inHeight / (weights?.parabolicStep ?? Infinity);
}

/** The largest power of 2 that is no more than a step, and that leaves enough steps on an axis. */
const gridStep = (step: number, samples: number): number =>
  1 << (31 - Math.clz32(Math.max(1, Math.min(MAX_STEP, step, samples / MIN_STEPS))));

export function float32Method(
  context: RayContext,
  sections: CrossSections,
  survey: Survey,
  level: GatheredLevel,
  { grazing, shared }: Tolerances,
): LevelMethod {
  const { plane, speed, stripes } = survey;
  const { plan, segments, batches } = level;
  const { radius } = plan;
  const tolerance = Math.min(grazing, MAX_TOLERANCE);
  const stripeStep = radius * (tolerance / GRAZING_ERROR) ** 0.4;
  const driftStep = radius * (Math.min(grazing, MAX_DRIFT_TOLERANCE) / GRAZING_ERROR) ** 0.4;
  const sStep = sStepFor(context.placement.population.length ?? Infinity, survey, shared);
  // A path shorter than the chord is the difference of two chords, and has both their errors.
  const shortness = Math.min(1, speed / (2 * radius));
  const acrossStep = Math.max(radius * Math.sqrt(tolerance / RIM_ERROR), stripeStep * shortness ** 0.4);
  const alongStep = stripes
    ? Math.max(acrossStep, radius * Math.cbrt((tolerance * shortness) / END_ERROR))
    : acrossStep;
  const samples = (perSample: number, missPerSample: number, rows: number): number =>
    1 /
    Math.max(
      perSample / alongStep,
      missPerSample / acrossStep,
      weightSteps(context, survey, radius, sStep, rows, 1 - rows),
    );
  const rowStep = gridStep(samples(plane.perRow, stripes?.missPerRow ?? 0, 1), sections.rows);
  const columnStep = gridStep(samples(plane.perColumn, stripes?.missPerColumn ?? 0, 0), sections.columns);
  const add = kernelFor(context, survey, level, shared);
  const order = orderFor(context, survey, level, shared);
  const isFine = rowStep * columnStep === 1;
  return { plan, segments, batches, add, order, stripeStep, driftStep, sStep, rowStep, columnStep, isFine };
}

/** Float64 takes every chord of every ray, and needs a linear map. */
export function float64Method(context: RayContext, survey: Survey, level: GatheredLevel): LevelMethod {
  const { wasm } = context.kernel;
  const { plan, segments, batches } = level;
  const add = isClosedForm(context, survey, plan.radius, true)
    ? wasm.addStraightFloat64
    : wasm.addLinearQuadratureFloat64;
  const order = orderFor(context, survey, level, context.precision === 'float64' ? 1e-13 : 1e-8);
  return {
    plan,
    segments,
    batches,
    add,
    order,
    stripeStep: 0,
    driftStep: 0,
    sStep: 0,
    rowStep: 1,
    columnStep: 1,
    isFine: true,
  };
}
