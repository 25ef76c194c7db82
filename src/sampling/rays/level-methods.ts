// How a level is added to a box within its tolerances: its kernel, and the coarsest steps that it can be summed at.
import type { AddStriations } from '../kernel.js';
import type { RayContext } from './context.js';
import type { CrossSections } from './cross-sections.js';
import type { Batch, GatheredLevel } from './gathering.js';
import { HEIGHT_STEPS_PER_RULE, isClosedForm } from './level-plans.js';
import { quadratureOrder } from './quadrature-order.js';
import type { Survey } from './survey.js';
import { GRAZING_ERROR, MAX_DRIFT_TOLERANCE, MAX_TOLERANCE, type Tolerances } from './tolerances.js';

/**
 * The error of a cubic as a share of the central value: over (step / radius)² where rays run along the rim, and over
 * (step / radius)³ where their ends cross it.
 */
const RIM_ERROR = 0.15;
const END_ERROR = 0.1;
/** A coarse grid has at least this many steps on an axis, so that its padding costs less than it saves. */
const MIN_STEPS = 8;
/** In samples. Coarser grids would save nothing. */
export const MAX_STEP = 32;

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
