// S4 in weak scatter, for a 2-D screen at any angle to B. It is (4) under the Fresnel filter:
//   S4² = 4 (re λ L)² ∬ Φ(k) sinc²(k · crossing / 2) sin²(κ² ρF² / 2) d²k / (2π)²,
// where k is a wavenumber in (u, v) and κ is the same wave seen on the screen. In polar coordinates the radial
// integral of one level depends on two numbers only, so one table serves every level of every medium.
import { type Level, levelPower } from '../../medium/levels.js';
import { profileTransform } from '../../medium/profile-transform.js';
import type { PathSegment, RayPath } from '../../medium/ray-path.js';
import { gaussLegendre } from '../../numerics/gauss-legendre.js';
import { memoize } from '../../numerics/memoize.js';

/** The radial integral is a sum over wavenumbers w = k σ at equal steps of ln w. */
const LOG_STEP = 0.03;
const WAVENUMBERS = Float64Array.from({ length: 460 }, (_, k) => 1e-3 * Math.exp(k * LOG_STEP));

/** sin² x, fading to its mean of 1/2 before its ripple grows too fast for the sum to follow. */
const fadedSinSquared = (x: number): number =>
  x < 0.01 ? x * x * (1 - (x * x) / 3) : (1 - Math.cos(2 * x) * Math.exp(-((x / 20) ** 6))) / 2;

/** The table has this many nodes per unit of ln x and of ln a, from and to these logarithms. */
const NODES_PER_UNIT = 10;
const LOG_X = { min: -6, max: 5 };
const LOG_A = { min: -5, max: 9 };
const ROWS = (LOG_X.max - LOG_X.min) * NODES_PER_UNIT + 2;
const COLUMNS = (LOG_A.max - LOG_A.min) * NODES_PER_UNIT + 2;

let profileTerms: Float64Array | undefined;

const fresnelTerms = memoize((row) => {
  const x = Math.exp(LOG_X.min + row / NODES_PER_UNIT);
  profileTerms ??= WAVENUMBERS.map((w) => (w * profileTransform(w)) ** 2 * LOG_STEP);
  return profileTerms.map((term, k) => term * fadedSinSquared((WAVENUMBERS[k] * x) ** 2 / 2));
});

const pathTerms = memoize((column) => {
  const a = Math.exp(LOG_A.min + column / NODES_PER_UNIT);
  return WAVENUMBERS.map((w) => fadedSinSquared((w * a) / 2) / ((w * a) / 2) ** 2);
});

/** Logarithms of the radial integral. They are all negative, so 0 marks a node that is not yet computed. */
const table = new Float64Array(ROWS * COLUMNS);

function node(row: number, column: number): number {
  const at = row * COLUMNS + column;
  if (table[at] === 0) {
    const [fresnel, path] = [fresnelTerms(row), pathTerms(column)];
    let sum = 0;
    for (let k = 0; k < fresnel.length; k++) sum += fresnel[k] * path[k];
    table[at] = Math.log(sum);
  }
  return table[at];
}

/** ∫ P(w)² sinc²(w a / 2) sin²(w² x² / 2) w dw. Beyond the table it goes as x⁴ for small x, and as 1/a² for large a. */
function radialIntegral(logX: number, logA: number): number {
  const x = (Math.min(Math.max(logX, LOG_X.min), LOG_X.max) - LOG_X.min) * NODES_PER_UNIT;
  const a = (Math.min(Math.max(logA, LOG_A.min), LOG_A.max) - LOG_A.min) * NODES_PER_UNIT;
  const row = Math.floor(x);
  const column = Math.floor(a);
  const share = a - column;
  const low = (1 - share) * node(row, column) + share * node(row, column + 1);
  const high = (1 - share) * node(row + 1, column) + share * node(row + 1, column + 1);
  const beyond = 4 * Math.min(0, logX - LOG_X.min) - 2 * Math.max(0, logA - LOG_A.max);
  return Math.exp(low + (x - row) * (high - low) + beyond);
}

const RULE = gaussLegendre(8);

/**
 * Directions of k from across the track (θ = 0) to along it, for a crossing of λ widths. A long path passes only waves
 * within about 1/λ of θ = 0, so the nodes gather there. Each λ shares the nodes of a nearby one.
 */
const directions = memoize((halfOctave) => {
  const width = Math.min(2, 0.6 * 2 ** (-halfOctave / 2));
  const range = Math.atan(Math.PI / 2 / width);
  return RULE.nodes.map((x, k) => {
    const tangent = Math.tan((range * (1 + x)) / 2);
    const [sin, cos] = [Math.sin(width * tangent), Math.cos(width * tangent)];
    return { sin, cos, logSin: Math.log(sin), weight: (RULE.weights[k] * range * width * (1 + tangent ** 2)) / 2 };
  });
});

/** The integral over half the plane of k, for a Fresnel scale of x widths and a crossing of λ widths. */
function halfPlaneIntegral(x: number, lambda: number, { across, mixed, along }: PathSegment['metric']): number {
  const [logX, logLambda] = [Math.log(x), Math.log(lambda)];
  const isSheared = Math.abs(mixed) > 0.01 * across;
  let sum = 0;
  for (const { sin, cos, logSin, weight } of directions(Math.max(-4, Math.round((2 * logLambda) / Math.LN2)))) {
    const even = across * cos * cos + along * sin * sin;
    const odd = isSheared ? 2 * mixed * sin * cos : 0;
    const first = radialIntegral(logX + Math.log(Math.abs(even + odd)) / 2, logLambda + logSin);
    const second = isSheared ? radialIntegral(logX + Math.log(Math.abs(even - odd)) / 2, logLambda + logSin) : first;
    sum += weight * (first + second);
  }
  return sum;
}

/** What one segment adds to S4² in weak scatter, for a phase of 1 rad per unit of TEC. The Fresnel scale is in m. */
export function weakScatter(
  levels: readonly Level[],
  path: RayPath,
  segment: PathSegment,
  fresnelScale: number,
): number {
  if (!(segment.weight > 0 && fresnelScale > 0)) return 0;
  let sum = 0;
  for (const level of levels) {
    const { scale } = level;
    const lambda = segment.crossing / scale;
    sum += levelPower(level) * scale ** 2 * halfPlaneIntegral(fresnelScale / scale, lambda, segment.metric);
  }
  return (2 / Math.PI ** 2) * segment.weight * path.effectiveLength * sum;
}
