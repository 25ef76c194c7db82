import { fresnelScale, phasePerTec } from '../base/constants.js';
import { formatFrequency, formatLength, formatNumber } from '../base/format.js';
import { throughPattern } from '../links/effective-velocity.js';
import type { Model } from '../model/model.js';
import { norm } from '../numerics/vector.js';
import type { PropagationConfig } from '../propagation/parameters.js';
import type { PropagationGrid } from '../propagation/propagation-grid.js';
import { FAIR_CROSSING, MIN_CROSSING } from '../propagation/ray-frame.js';
import type { ScreenConfig } from '../sampling/parameters.js';
import { planGrid } from './grid-plan.js';

const MIN_FRESNEL_SCALES = 10;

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

/** For a realization that is steeper than was foreseen. */
export function measuredGradientWarning(propagation: PropagationGrid, steepestTec: number): string[] {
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

/** A stored screen speaks for itself, but one that is written out, or given times here, does not. */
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
    ...pathWarnings(model, propagation, product),
    ...screenWarnings(model, propagation, product),
  ];
}
