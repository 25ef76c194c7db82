// Equation (3) on one box of rays: survey it, cut it if need be, gather its striations, and sum them.
import { MAX_SEGMENTS } from '../kernel.js';
import { boxShape, sumInFloat32, sumInFloat64 } from './box-sums.js';
import { isExact, type RayBox, type RayContext } from './context.js';
import { CrossSections, patchBorderIn } from './cross-sections.js';
import { gathered, type GatheredLevel, gatherLevel } from './gathering.js';
import { float32Method, float64Method } from './level-methods.js';
import { type LevelPlan, planLevels, segmentsFor } from './level-plans.js';
import { type RayGrid, selectOutline } from './ray-grid.js';
import { ALONG, COLUMNS, cutAt, halfExtents, halve, isWide, ROWS } from './splitting.js';
import { splitForCost, splitForMap, splitForWidth } from './splitting.js';
import { crossesStripesByRows } from './stripes.js';
import { type Survey, surveyOf } from './survey.js';
import { outerShape, stripesToTabulate, TABLE_REACH } from './table-plan.js';
import { expectedTec, strongestChord, tolerancesFor } from './tolerances.js';

/** The sums on a box's rays, in the kernel's memory. There is no grid where they are all 0. */
export interface BoxSums {
  readonly box: RayBox;
  readonly grid?: RayGrid;
  readonly isTransposed: boolean;
  readonly isFloat64: boolean;
}

/**
 * The error that one level may add, as a share of the peak that the box is expected to have; and the least share of
 * that peak which the box must then show, or else be summed again.
 */
const BUDGETS = { exact: { share: 1.5e-6, leastPeak: 0.5 }, curved: { share: 4e-5, leastPeak: 0.2 } };
/** Errors stay under this share of the faintest level's chords, so far as the exact budget reaches. */
const SHARE_OF_FAINTEST = 0.05;
/** Beside a far larger N0 · b, which has errors of its own, the exact budget is loosened by up to this factor. */
const MAX_LOOSENING = 16;
/** Where the peak is a smaller share than this of one striation's chord, float32's rounding would pass 1e-5 of it. */
const MIN_FLOAT32_PEAK = 0.05;
/** With fewer rays than this on a side, the longer side goes along the vectors. */
const MIN_SIDE = 8;
/** In layers. It ends the cutting where the map's own error is what looks like a bend. */
const MIN_PATH = 2 ** -12;

function sectionsOf(context: RayContext, box: RayBox): CrossSections {
  if (Math.min(box.rows, box.columns) < MIN_SIDE) return new CrossSections(context, box, box.rows > box.columns);
  const sections = new CrossSections(context, box, false);
  // A table's rows must cross the stripes.
  return crossesStripesByRows(context.kernel.f64, sections.at(0) / 8, sections.at(1) / 8)
    ? new CrossSections(context, box, true)
    : sections;
}

/** A TEC that the whole bundle is all but sure to pass somewhere, from the levels of which it crosses many. */
function surePeak(context: RayContext, sections: CrossSections, survey: Survey, levels: GatheredLevel[]): number {
  const { bundle, placement } = context;
  if (!isExact(bundle) || placement.population.length !== undefined || placement.envelope || !survey.stripes) return 0;
  const width = survey.stripes.missPerColumn * (bundle.shape[sections.isTransposed ? 0 : 1] - 1);
  const isCommon = ({ plan: { level } }: GatheredLevel): boolean =>
    width > 4 * level.scale &&
    level.scale > survey.stripes!.missPerColumn &&
    level.numberDensity * width * survey.speed > 30;
  return expectedTec(context, survey, levels.filter(isCommon));
}

/** The peak that a box's errors are measured against. Under an envelope, the layer's may be far above the box's own. */
function peakToAimAt(context: RayContext, survey: Survey, levels: GatheredLevel[]): number {
  const own = expectedTec(context, survey, levels);
  if (context.knownPeak <= own) return own;
  // Where w varies, the strongest striations set the steps. They need no finer ones than in an even medium of them.
  const even = expectedTec(context, survey, levels, 'largestAmplitude');
  return Math.min(context.knownPeak, isExact(context.bundle) ? MAX_LOOSENING * even : even);
}

/** Sums in float32, as coarsely as the box's peak allows. Undefined if that peak is too small for float32. */
function sumToPeak(
  context: RayContext,
  sections: CrossSections,
  survey: Survey,
  levels: GatheredLevel[],
): RayGrid | undefined {
  const exact = isExact(context.bundle);
  const { share, leastPeak } = BUDGETS[exact || context.precision === 'float64' ? 'exact' : 'curved'];
  const chords = levels.map(strongestChord(context, survey));
  const sure = Math.max(context.knownPeak, surePeak(context, sections, survey, levels));
  let peak = peakToAimAt(context, survey, levels);
  for (let isRepeat = false; ; isRepeat = true) {
    const allowed = Math.max(
      BUDGETS.exact.share * peak,
      Math.min(share * peak, SHARE_OF_FAINTEST * Math.min(...chords)),
    );
    const methods = levels.map((level, k) =>
      float32Method(context, sections, survey, level, tolerancesFor(context, survey, level, chords[k] || 1, allowed)),
    );
    const grid = sumInFloat32(context, sections, survey, methods);
    const peakOf = (rows: number): number =>
      Math.max(sure, context.kernel.wasm.peakOfRows(grid.sampleRow(0), grid.rowBytes, rows, sections.columns));
    const least = exact ? MIN_FLOAT32_PEAK * Math.max(...chords) : 0;
    // The first row mostly settles it.
    if (isRepeat || peakOf(1) >= Math.max(least, leastPeak * peak)) return grid;
    const found = peakOf(sections.rows);
    if (found < least) return undefined;
    if (found >= leastPeak * peak) return grid;
    peak = found;
  }
}

function gatherLevels(
  context: RayContext,
  sections: CrossSections,
  survey: Survey,
  plans: readonly LevelPlan[],
  segments: readonly number[],
): GatheredLevel[] {
  const stripes = stripesToTabulate(sections, survey);
  const levels: GatheredLevel[] = [];
  gathered.count = 0;
  plans.forEach((plan, k) => {
    // A table's rays reach beyond the box, and a stripe must not be cut short where it passes into another segment.
    const isPadded = stripes && segments[k] > 1;
    selectOutline(context.kernel, isPadded ? outerShape(sections, stripes, 0, sections.rows) : boxShape(sections));
    const level = gatherLevel(context, sections, plan, segments[k], plan.radius * (isPadded ? TABLE_REACH : 1));
    if (level) levels.push(level);
  });
  return levels;
}

/** Returns the sums on the box's rays, or the smaller boxes that must be integrated in its place. */
export function integrateBox(context: RayContext, box: RayBox): BoxSums | RayBox[] {
  const { bundle, placement } = context;
  const border = patchBorderIn(bundle.map, box);
  if (border) return cutAt(box, border.axis, border.at);
  const sections = sectionsOf(context, box);
  const { length } = placement.population;
  const survey = surveyOf(context, sections);
  const plans = planLevels(context, survey);
  const nothing = { box, isTransposed: sections.isTransposed, isFloat64: false };
  const isPastTips = length !== undefined && Math.max(survey.s.least, -survey.s.most) >= length / 2;
  if (plans.length === 0 || isPastTips || !(survey.length > 0)) return nothing;
  const parts =
    splitForWidth(sections, survey) ??
    splitForMap(context, sections, survey, plans) ??
    splitForCost(context, sections, survey, plans);
  if (parts) return parts;

  const [inRows, inColumns] = halfExtents(sections, survey);
  const excess = (inRows + inColumns) / plans.reduce((least, plan) => Math.min(least, plan.float32Reach), Infinity);
  const needed = plans.map((plan) => segmentsFor(context, survey, plan, MAX_SEGMENTS));
  const isTooLong = needed.some((count) => count > MAX_SEGMENTS);
  // A linear map has float64 to turn to, which is quicker than cutting a box into many.
  const isFloat64 = isExact(bundle) && (context.precision === 'float64' || (excess > 4 && !isWide(box)) || isTooLong);
  if (!isFloat64 && excess > 1) return halve(box, inRows > inColumns ? ROWS : COLUMNS);
  if (!isFloat64 && isTooLong && box.to - box.from > MIN_PATH) return halve(box, ALONG);

  const segments = needed.map((count) => (isFloat64 ? 1 : Math.min(count, MAX_SEGMENTS)));
  const levels = gatherLevels(context, sections, survey, plans, segments);
  if (levels.length === 0) return nothing;
  const grid = isFloat64 ? undefined : sumToPeak(context, sections, survey, levels);
  if (grid) return { ...nothing, grid };
  const methods = levels.map((level) => float64Method(context, survey, level));
  return { ...nothing, grid: sumInFloat64(context, sections, methods), isFloat64: true };
}
