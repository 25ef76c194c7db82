// What each shortcut of a snapshot costs in accuracy. The screen's TEC is taken as a sum of independent Gaussian terms,
// one for each size of striation at each node of the path. Propagation conserves power, so the mean square error of
// the field at the receiver is that of exp(i phase) at the screen, in strong scatter too.
import { fresnelScale, phasePerTec } from '../base/constants.js';
import { pointOnPath, type Ray } from '../links/ray.js';
import { levelPower } from '../medium/levels.js';
import { SQUARED_PROFILE_AREA } from '../medium/profile.js';
import { rayPath } from '../medium/ray-path.js';
import { strengthOf } from '../medium/strength.js';
import type { MappedMedium } from './mapped-medium.js';
import { layerOfNode, NODE_SHARES, SEGMENTS } from './path-nodes.js';
import { thinScreen } from './thin-screens.js';

export interface Term {
  readonly node: number;
  readonly level: number;
  /** Of the TEC, m-4. */
  readonly variance: number;
  /** The RMS wavenumbers in (u, v) across the ray's track and along it, rad/m. */
  readonly across: number;
  readonly along: number;
  /** The length of ray over which the density stays correlated, m. */
  readonly chord: number;
  /** The reduced distance to the receiver, m. */
  readonly distance: number;
}

/** A striation's covariance is close to a Gaussian whose standard deviation is this share of its width. */
const CORRELATION_SHARE = 0.33;

/** The terms of a ray's screens, as strong as an envelope can make them. They do not depend on the seed. */
export function termsOf(medium: MappedMedium, ray: Ray, time: number, layers: number): Term[] {
  if (ray.length === 0) return [];
  const path = rayPath(medium, ray, { time }, SEGMENTS);
  const strengthAt = strengthOf(medium);
  return NODE_SHARES.flatMap((share, node) => {
    const segment = path.segments[Math.min(SEGMENTS - 1, Math.floor(share * SEGMENTS))];
    const endStrength = node < SEGMENTS ? 0 : strengthAt(pointOnPath(ray, share), time);
    const { distance } = thinScreen(ray, layerOfNode(node, layers), layers);
    return medium.structure.levels.map((level, index): Term => {
      const density = SQUARED_PROFILE_AREA * levelPower(level) * (medium.maxWeight * level.scale) ** 2;
      const width = CORRELATION_SHARE * level.scale;
      const widths = segment.crossing / width;
      const chord = path.effectiveLength / Math.sqrt(1 + widths ** 2 / (2 * Math.PI));
      if (node < SEGMENTS) {
        const along = 1 / (width * Math.sqrt(1 + widths ** 2 / 9));
        return {
          node,
          level: index,
          chord,
          distance,
          variance: density * segment.weight * chord,
          across: 1 / width,
          along,
        };
      }
      // Striations that an end of the path cuts through are round on the screen. Along B the segments hold them all.
      const cut = (endStrength * path.effectiveLength * widths) / (widths ** 2 + 6);
      return { node, level: index, chord, distance, variance: density * cut ** 2, across: 1 / width, along: 1 / width };
    });
  }).filter(({ variance }) => variance > 0);
}

/** The terms at one frequency: their variances of phase in rad², and their squared Fresnel scales in m². */
export interface PhaseTerms {
  readonly variances: readonly number[];
  readonly areas: readonly number[];
}

export const phaseTerms = (terms: readonly Term[], frequency: number): PhaseTerms => ({
  variances: terms.map(({ variance }) => variance * phasePerTec(frequency) ** 2),
  areas: terms.map(({ distance }) => fresnelScale(distance, frequency) ** 2),
});

/** Each term's mean square rate of change of phase, per unit of its variance, from rates in its node's directions. */
export const squaredRates = (terms: readonly Term[], rates: readonly number[]): number[] =>
  terms.map(({ node, across, along }) => (across * rates[2 * node]) ** 2 + (along * rates[2 * node + 1]) ** 2);

export function weightedSum(variances: readonly number[], valueOf: (term: number) => number): number {
  let sum = 0;
  for (let k = 0; k < variances.length; k++) sum += variances[k] * valueOf(k);
  return sum;
}

/** The mean of 1 − cos(a x² / 2) for a standard normal x. */
function meanVersine(a: number): number {
  const r = Math.sqrt(1 + a * a);
  return a < 1e-3 ? (3 * a * a) / 8 : 1 - Math.sqrt((r + 1) / 2) / r;
}

/** S4 in weak scatter, for these squared wavenumbers. */
export const weakS4 = ({ variances, areas }: PhaseTerms, squares: readonly number[]): number =>
  Math.sqrt(2 * weightedSum(variances, (k) => meanVersine(2 * squares[k] * areas[k])));

/** The RMS error from leaving out diffraction and refraction along an axis with these squared wavenumbers. */
export function omittedAxisError({ variances, areas }: PhaseTerms, squares: readonly number[]): number {
  const diffraction = 2 * weightedSum(variances, (k) => meanVersine(squares[k] * areas[k]));
  const refraction = 0.75 * weightedSum(variances, (k) => squares[k] * areas[k]) ** 2;
  return Math.sqrt(diffraction + refraction);
}

/** The x at which a rising function of it reaches `limit`, to 5%, within a factor of 10⁶ of `guess`. */
function solveRising(rising: (x: number) => number, limit: number, guess: number): number {
  let x = guess;
  for (let factor = 1000; factor > 1.04; factor = Math.sqrt(factor)) x = rising(x) > limit ? x / factor : x * factor;
  return x;
}

/** The share of a term's variance beyond x times its RMS wavenumber: a Gaussian, and the raised cosine's x⁻⁶ tail. */
function tail(squared: number): number {
  const core = squared > 50 ? 0 : Math.exp(-squared / 2) / (1 + 0.8 * Math.sqrt(squared));
  return core + 1.9 / (squared * squared * squared + 400);
}

/**
 * The wavenumber beyond which the wave holds only `error` of its RMS. Strong scatter adds the spread of the phase's
 * gradient. With squared displacements in place of squared wavenumbers, it gives how far the wave is scattered.
 */
export function bandwidth(variances: readonly number[], squares: readonly number[], error: number): number {
  const spread = Math.sqrt(weightedSum(variances, (k) => squares[k]));
  if (!(spread > 0)) return 0;
  const beyond = (x: number): number => weightedSum(variances, (k) => tail(1 / (x * x * squares[k])));
  const linear = 1 / solveRising(beyond, error ** 2, 1 / Math.sqrt(Math.max(...squares)));
  return Math.hypot(linear, (Math.sqrt(-4 * Math.log(error)) - 0.4) * spread);
}

/**
 * The longest interval between two snapshots for which their mean has this RMS error midway, s. `drifts` are the terms'
 * squared rates in time after the snapshots are carried. `shares` are how much of each term is not common to the window.
 */
export function blendingInterval(
  variances: readonly number[],
  drifts: readonly number[],
  shares: readonly number[],
  error: number,
): number {
  if (!(weightedSum(variances, (k) => drifts[k]) > 0)) return Infinity;
  const squaredError = (interval: number): number => {
    let [curvature, difference] = [0, 0];
    for (let k = 0; k < variances.length; k++) {
      const x = (drifts[k] * interval * interval) / 8;
      const kept = Math.exp(-x);
      curvature += variances[k] * (x < 1e-3 ? 3 * x * x : 1.5 - 2 * kept + 0.5 * kept * kept * kept * kept);
      difference += variances[k] * shares[k] * 2 * (1 - kept);
    }
    // Two fields whose phases differ by ±δ have a mean that is weaker by δ²/2.
    return curvature + 0.75 * difference ** 2;
  };
  return solveRising(squaredError, error ** 2, 1 / Math.sqrt(Math.max(...drifts)));
}
