// Whittle's likelihood for binned periodograms, whose means follow gamma laws, and its maximum by Fisher scoring.
import { solvePositive } from '../../numerics/cholesky.js';
import type { Bin } from './bins.js';
import { freeParameters, indexAt, type ShapeParameters, type Shape, shapeAt } from './shape.js';

export interface Problem {
  readonly bins: readonly Bin[];
  /** Twice the Nyquist wavenumber. */
  readonly period: number;
  /** The variance of ln power in a bin, beyond what a Gaussian scan would have. */
  readonly excess: number;
  /** Parameters that stay as they are. */
  readonly held?: readonly (keyof ShapeParameters)[];
}

export interface Solution {
  readonly shape: Shape;
  readonly values: ShapeParameters;
  /** −2 ln likelihood, less that of a perfect fit. */
  readonly deviance: number;
}

export const freeIn = ({ held = [] }: Problem, shape: Shape): (keyof ShapeParameters)[] =>
  freeParameters(shape).filter((name) => !held.includes(name));

const weightOf = ({ count }: Bin, excess: number): number => 1 / (1 / count + excess);

/** The mean over each bin, which for a power law is a little above the value at its middle. */
export function expectedPowers({ bins, period }: Problem, shape: Shape, values: ShapeParameters): number[] {
  return bins.map(
    ({ x, spread }) => shapeAt(shape, values, x, period) * (1 + (indexAt(shape, values, x) ** 2 * spread) / 2),
  );
}

export function devianceOf({ bins, excess }: Problem, powers: readonly number[]): number {
  let sum = 0;
  for (let k = 0; k < bins.length; k++) {
    const ratio = bins[k].power / powers[k];
    sum += 2 * weightOf(bins[k], excess) * (ratio - 1 - Math.log(ratio));
  }
  return Number.isNaN(sum) ? Infinity : sum;
}

const DIFFERENCE_STEP = 1e-5;

function scoreAndInformation(problem: Problem, { shape, values }: Solution): [number[], number[][]] {
  const { bins, excess } = problem;
  const powers = expectedPowers(problem, shape, values);
  const slopes = freeIn(problem, shape).map((name) =>
    expectedPowers(problem, shape, { ...values, [name]: values[name] + DIFFERENCE_STEP }).map(
      (power, k) => (power / powers[k] - 1) / DIFFERENCE_STEP,
    ),
  );
  const weights = bins.map((bin) => weightOf(bin, excess));
  const inner = (a: readonly number[], b: readonly number[]): number => {
    let sum = 0;
    for (let k = 0; k < weights.length; k++) sum += weights[k] * a[k] * b[k];
    return sum;
  };
  const residuals = bins.map(({ power }, k) => power / powers[k] - 1);
  return [slopes.map((slope) => inner(slope, residuals)), slopes.map((a) => slopes.map((b) => inner(a, b)))];
}

/** The diagonal is raised, so that a parameter which the data do not constrain leaves the matrix invertible. */
function solveDamped(information: readonly number[][], damping: number, right: readonly number[]): number[] {
  const raised = information.map((row, k) => row.with(k, row[k] * (1 + damping) + 1e-4));
  return solvePositive(raised, right);
}

const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));

/** Each power law spans at least this much of ln q, since less cannot show a slope. */
const MIN_COMPONENT = 0.7;

function withinBounds({ bins }: Problem, shape: Shape, values: ShapeParameters): ShapeParameters {
  const [bottom, top] = [bins[0].x, bins[bins.length - 1].x];
  const room = shape.components * MIN_COMPONENT;
  const high = clamp(values.high, bottom + 2 * room, top + 2);
  const end = shape.highEnd === 'smallest' || shape.highEnd === 'filtered' ? Math.min(top, high) : top;
  const low = Math.min(Math.max(values.low, bottom - 2), end - 2 * room);
  const start = Math.max(shape.lowEnd === 'open' ? bottom : low, bottom);
  const corner = clamp(values.corner, Math.max(start + MIN_COMPONENT, bins[3].x), end - MIN_COMPONENT);
  return {
    ...values,
    low,
    high,
    corner: shape.components === 2 ? corner : values.corner,
    steepness: clamp(values.steepness, 2, 40),
  };
}

/** Climbs to the nearest maximum of the likelihood. */
export function maximize(problem: Problem, shape: Shape, start: ShapeParameters, steps = 40): Solution {
  const names = freeIn(problem, shape);
  const solutionAt = (unbounded: ShapeParameters): Solution => {
    const values = {
      ...withinBounds(problem, shape, unbounded),
      ...Object.fromEntries((problem.held ?? []).map((name) => [name, start[name]])),
    };
    return { shape, values, deviance: devianceOf(problem, expectedPowers(problem, shape, values)) };
  };
  let best = solutionAt(start);
  for (let step = 0, damping = 1e-4; step < steps; step++, damping /= 10) {
    const [score, information] = scoreAndInformation(problem, best);
    const before = best;
    for (; best === before && damping < 1e3; damping *= best === before ? 10 : 1) {
      const move = solveDamped(information, damping, score);
      const shrink = Math.min(1, 2 / Math.max(...move.map(Math.abs)));
      const next = solutionAt({
        ...best.values,
        ...Object.fromEntries(names.map((name, k) => [name, best.values[name] + shrink * move[k]])),
      });
      if (next.deviance < best.deviance) best = next;
      else damping = Math.max(damping, 1e-3);
    }
    if (!(before.deviance - best.deviance > 1e-3)) break;
  }
  return best;
}

/** The standard error of a function of the parameters, from the inverse of Fisher's information. */
export function errorsAt(problem: Problem, solution: Solution): (of: (values: ShapeParameters) => number) => number {
  const { shape, values } = solution;
  const [, information] = scoreAndInformation(problem, solution);
  return (of) => {
    const gradient = freeIn(problem, shape).map(
      (name) => (of({ ...values, [name]: values[name] + DIFFERENCE_STEP }) - of(values)) / DIFFERENCE_STEP,
    );
    return Math.sqrt(solveDamped(information, 1e-12, gradient).reduce((sum, x, k) => sum + x * gradient[k], 0));
  };
}
