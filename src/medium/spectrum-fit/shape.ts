// The curve that is fitted: equation (2), with what a real scan adds at its two ends. x is ln q.
import { interpolateLinearly } from '../../numerics/interpolation.js';
import { pathTransform } from '../path-transform.js';
import { BINS_PER_OCTAVE } from './bins.js';

export interface ShapeParameters {
  /** ln φ at the break; with one component, at the fixed `corner`. */
  readonly level: number;
  readonly first: number;
  readonly second: number;
  /** x at the break, and at the two ends of the power laws. */
  readonly corner: number;
  readonly low: number;
  readonly high: number;
  /** The index that a filter adds beyond `high`. */
  readonly steepness: number;
  /** ln of white noise. */
  readonly floor: number;
}

export interface Shape {
  readonly components: 1 | 2;
  /** Below `low`, the spectrum levels off past the largest structure, or a background's trend swamps it. */
  readonly lowEnd: 'open' | 'flat' | 'trend';
  /** Above `high`, it falls away past the smallest structure or through a filter. Point samples show aliases. */
  readonly highEnd: 'open' | 'aliased' | 'smallest' | 'filtered';
  readonly noise: boolean;
}

export function freeParameters({ components, lowEnd, highEnd, noise }: Shape): (keyof ShapeParameters)[] {
  const names: (keyof ShapeParameters)[] = ['level', 'first'];
  if (components === 2) names.push('second', 'corner');
  if (lowEnd !== 'open') names.push('low');
  if (highEnd === 'smallest' || highEnd === 'filtered') names.push('high');
  if (highEnd === 'filtered') names.push('steepness');
  if (noise) names.push('floor');
  return names;
}

let falloffTable: [number[], number[]] | undefined;

/** ln of the spectrum of the smallest striations, relative to its value at 2π/σ, against ln(qσ/2π). */
function falloff(beyond: number): number {
  if (!falloffTable) {
    const xs = [...Array.from({ length: 15 }, (_, k) => 0.05 * k), 1.5, 3];
    falloffTable = [xs, xs.map((x) => Math.log(pathTransform(2 * Math.PI * Math.exp(x)) / pathTransform(2 * Math.PI)))];
  }
  return interpolateLinearly(falloffTable[0], falloffTable[1], beyond);
}

/** The index of the leakage from a smooth trend. It is steeper than the large scales of any irregularity spectrum. */
const TREND_INDEX = 4;

export const indexAt = ({ components }: Shape, { first, second, corner }: ShapeParameters, x: number): number =>
  components === 1 || x <= corner ? first : second;

const BIN_WIDTH = Math.LN2 / BINS_PER_OCTAVE;

/** ln φ, with the corner rounded as the mean over a bin rounds it. That also keeps the likelihood smooth. */
export function powerLawsAt(
  { components }: Shape,
  { level, first, second, corner }: ShapeParameters,
  x: number,
): number {
  const past = x - corner;
  if (components === 1 || past <= -BIN_WIDTH / 2) return level - first * past;
  const bend = past < BIN_WIDTH / 2 ? (past + BIN_WIDTH / 2) ** 2 / (2 * BIN_WIDTH) : past;
  return level - first * past - (second - first) * bend;
}

function structureAt(shape: Shape, values: ShapeParameters, x: number): number {
  const { low, high, first, steepness } = values;
  if (shape.highEnd === 'smallest' && x > high) return Math.exp(powerLawsAt(shape, values, high) + falloff(x - high));
  if (shape.lowEnd === 'flat' && x < low) {
    return Math.exp(powerLawsAt(shape, values, low) + (first * (1 - Math.exp(2 * (x - low)))) / 2);
  }
  let power = Math.exp(powerLawsAt(shape, values, x));
  if (shape.lowEnd === 'trend') power *= 1 + Math.exp(TREND_INDEX * (low - x));
  if (shape.highEnd === 'filtered') power /= 1 + Math.exp(steepness * (x - high));
  return power;
}

/** The expected periodogram at x. `period` is twice the Nyquist wavenumber. */
export function shapeAt(shape: Shape, values: ShapeParameters, x: number, period: number): number {
  let power = structureAt(shape, values, x) + (shape.noise ? Math.exp(values.floor) : 0);
  if (shape.highEnd === 'open' || shape.highEnd === 'filtered') return power;
  const q = Math.exp(x);
  power += structureAt(shape, values, Math.log(period - q)) + structureAt(shape, values, Math.log(period + q));
  // The farther aliases of a power law add up to an integral, which has a limit only for an index above 1.
  const far = Math.log(1.5 * period);
  const index = shape.highEnd === 'aliased' ? Math.max(1.1, indexAt(shape, values, far)) : 6;
  return power + (3 * structureAt(shape, values, far)) / (index - 1);
}

/** The range of x in which the power laws themselves show. */
export function bandOf({ lowEnd, highEnd }: Shape, { low, high, steepness }: ShapeParameters): [number, number] {
  return [
    { open: -Infinity, flat: low, trend: low + 3 / TREND_INDEX }[lowEnd],
    { open: Infinity, aliased: Infinity, smallest: high, filtered: high - 2.5 / steepness }[highEnd],
  ];
}
