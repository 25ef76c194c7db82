// What a user should know before trusting a propagation's values.
import { sizeOf } from '../arrays/boxes.js';
import { ALL_ZERO_HINT } from '../arrays/summary.js';
import { fresnelScale, phasePerTec } from '../base/constants.js';
import { formatFrequency, formatLength, formatNumber } from '../base/format.js';
import { throughPattern } from '../links/effective-velocity.js';
import type { Model } from '../model/model.js';
import { mean } from '../numerics/mean.js';
import { norm } from '../numerics/vector.js';
import type { PropagationConfig } from '../propagation/parameters.js';
import type { PropagationGrid } from '../propagation/propagation-grid.js';
import { FAIR_CROSSING, MIN_CROSSING } from '../propagation/ray-frame.js';
import type { ScreenConfig } from '../sampling/parameters.js';
import { planGrid } from './grid-plan.js';

const MIN_FRESNEL_SCALES = 10;
/** How far the striations' strength may depart from that at the centre: in the mean over the grid, and in any part. */
const STRENGTH_TOLERANCE = { mean: 0.05, local: 0.25 };

const stepsThroughPattern = ({ frame }: PropagationGrid): number[] =>
  frame.steps.map((step) => throughPattern(frame, step));

/** `steepest` is the phase's change from one sample to the next, in radians, at the lowest frequency. */
function gradientWarning(propagation: PropagationGrid, steepest: number, verb: string): string[] {
  if (!(steepest > Math.PI)) return [];
  return [
    `the sampling cannot hold the phase gradient: at ${formatFrequency(Math.min(...propagation.screen.frequencies))} the ` +
      `phase ${verb} by up to ${formatNumber(steepest, 3)} rad between samples, more than π, so the wave is aliased. ` +
      `Divide the screen's spacing by ${Math.ceil(steepest / 2)} or more.`,
  ];
}

const expectedGradientWarning = (propagation: PropagationGrid): string[] =>
  gradientWarning(
    propagation,
    3 * propagation.scattering.gradient * Math.max(...stepsThroughPattern(propagation)),
    'is expected to change',
  );

/** Warns of a realization whose phase is flat, or is too steep where the plan did not foresee that. */
export function measuredWarnings(propagation: PropagationGrid, steepestTec: number): string[] {
  // A line along the striations is flat too, and has a warning of its own.
  if (steepestTec === 0 && sizeOf(propagation.window.shape) > 1 && lineWarnings(propagation).length === 0) {
    return [`the screen is flat, so the wave is undisturbed. ${ALL_ZERO_HINT}`];
  }
  if (expectedGradientWarning(propagation).length > 0) return [];
  return gradientWarning(
    propagation,
    -phasePerTec(Math.min(...propagation.screen.frequencies)) * steepestTec,
    'changes',
  );
}

function fresnelWarnings(propagation: PropagationGrid): string[] {
  const { screen, frame, reducedDistance } = propagation;
  const [highest, lowest] = [Math.max(...screen.frequencies), Math.min(...screen.frequencies)];
  const [smallest, largest] = [highest, lowest].map((frequency) => fresnelScale(reducedDistance, frequency));
  const step = Math.max(...stepsThroughPattern(propagation));
  const span = Math.max(...frame.steps.map((each, k) => norm(each) * screen.shape[k]));
  const warnings: string[] = [];
  if (step > smallest) {
    warnings.push(
      `the sampling cannot hold the Fresnel scale: samples are ${formatLength(step)} apart, and it is ` +
        `${formatLength(smallest)} at ${formatFrequency(highest)}, so S4 comes out wrong. ` +
        `Keep them within ${formatLength(smallest / 2)}.`,
    );
  }
  if (span < MIN_FRESNEL_SCALES * largest) {
    warnings.push(
      `the grid spans ${formatLength(span)}, under ${MIN_FRESNEL_SCALES} times the Fresnel scale of ` +
        `${formatLength(largest)} at ${formatFrequency(lowest)}. The wave is right, but S4 and the other statistics ` +
        'need a longer grid.',
    );
  }
  return warnings;
}

function lineWarnings({ frame: { steps, isStriped, crossings } }: PropagationGrid): string[] {
  if (steps.length > 1 || (isStriped && crossings[0] >= FAIR_CROSSING)) return [];
  if (!isStriped) {
    return [
      'seen along this ray the striations are not drawn out, so the wave also diffracts across the line, which a 1-D ' +
        'screen leaves out. Use a 2-D screen.',
    ];
  }
  return [
    `the line runs ${crossings[0] < MIN_CROSSING ? '' : 'nearly '}along the striations, so a 1-D screen misses ` +
      'the diffraction across them. Give the screen orientation: normal, or two axes.',
  ];
}

function pathWarnings({ link }: Model, { screen }: PropagationGrid, { distance, wave }: PropagationConfig): string[] {
  const warnings: string[] = [];
  if (distance < screen.length / 2) {
    warnings.push(
      `the receiver, ${formatLength(distance)} from the screen's centre, is inside the path of ` +
        `${formatLength(screen.length)}, yet the wave is given the phase of all of it.`,
    );
  }
  if (wave === 'plane' && link?.sourceDistance !== undefined && link.sourceDistance < 10 * distance) {
    warnings.push(
      `the satellite is only ${formatLength(link.sourceDistance)} behind the layer, so a plane wave overstates the ` +
        'Fresnel scale. Use wave: spherical.',
    );
  }
  return warnings;
}

/** A grid that leaves a scaling layer, or runs towards the striations' ends, mixes places of different strength. */
function strengthWarnings({ config, structure }: Model, { paths }: PropagationGrid): string[] {
  const powers = paths.map(({ power }) => power);
  const central = powers[powers.length >> 1];
  const [overall, min, max] = [mean(powers), Math.min(...powers), Math.max(...powers)].map((power) =>
    Math.sqrt(power / central),
  );
  const isEven =
    Math.abs(overall - 1) <= STRENGTH_TOLERANCE.mean && Math.max(1 - min, max - 1) <= STRENGTH_TOLERANCE.local;
  if (isEven || Math.max(...powers) === 0) return [];
  const causes = [
    ...(config.background?.mode === 'scale' ? ["tilts out of the background's layer"] : []),
    ...(structure.length === undefined ? [] : ["runs towards the ends of the striations' length"]),
  ];
  const effect =
    max < 10
      ? `their strength is ${formatNumber(min, 2)} to ${formatNumber(max, 2)} of that at its centre, and in weak scatter ` +
        `the grid's S4 is about ${formatNumber(overall, 2)} of the centre's`
      : 'they are far stronger in some parts than at its centre';
  return [
    `the grid ${causes.join(', or ')}, so the striations are not alike all over it: ${effect}. The wave is right, but its ` +
      'statistics mix these places. Use a shorter grid, or axes that are level and run across B.',
  ];
}

/** The wave is faded out beyond the guard band, so any part of it that would come from there is lost. */
function guardWarnings({ bands }: PropagationGrid, { guard }: PropagationConfig): string[] {
  // The bulk is five standard deviations of the scatter, and the inner quarter of the taper is nearly clear.
  const narrow = bands.filter(({ clear, taper, bulkReach }) => clear + taper / 4 < 0.6 * bulkReach);
  if (guard === undefined || narrow.length === 0) return [];
  const reach = Math.max(...narrow.map(({ bulkReach, dual }) => bulkReach / norm(dual)));
  return [
    `the guard of ${formatLength(guard)} is narrower than the wave is scattered, about ${formatLength(reach)}, so ` +
      "values within that distance of the grid's edges are wrong. Remove guard, or widen it.",
  ];
}

/** The warnings of the screen itself. One that is a product too gives its own, unless the propagation adds times. */
function screenWarnings(model: Model, { screen }: PropagationGrid, product: PropagationConfig): readonly string[] {
  const stored =
    typeof product.screen === 'string' ? (model.config.products[product.screen] as ScreenConfig) : undefined;
  return stored && (stored.times || !screen.times) ? [] : planGrid(model, { ...screen, frequencies: [] }).warnings;
}

export function propagationWarnings(model: Model, propagation: PropagationGrid, product: PropagationConfig): string[] {
  return [
    ...expectedGradientWarning(propagation),
    ...fresnelWarnings(propagation),
    ...lineWarnings(propagation),
    ...strengthWarnings(model, propagation),
    ...guardWarnings(propagation, product),
    ...pathWarnings(model, propagation, product),
    ...screenWarnings(model, propagation, product),
  ];
}
