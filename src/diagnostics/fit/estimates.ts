import { errorsAt, maximize, type Problem, type Solution } from '../../medium/spectrum-fit/likelihood.js';
import { type ShapeParameters, powerLawsAt } from '../../medium/spectrum-fit/shape.js';
import type { ByParameter, SpectrumFit } from './result.js';

const NORMAL_975 = 1.959964;

interface Estimate {
  readonly value: number;
  readonly error: number;
  readonly interval: readonly [number, number];
}

type Estimates = Pick<
  SpectrumFit,
  'Cs' | 'eta1' | 'eta2' | 'breakScale' | 'noiseFloor' | 'standardErrors' | 'intervals95'
>;

/**
 * The likelihood is not smooth in the break scale, so its interval comes from the profile likelihood, not the
 * curvature.
 */
function breakEstimate(problem: Problem, best: Solution, cornerError: number): Estimate {
  const { bins, held = [] } = problem;
  const { shape, values } = best;
  const profile: Problem = { ...problem, held: [...held, 'corner'] };
  const step = Math.max(1e-4, Math.min(0.25, cornerError / 2));
  const endToward = (sign: 1 | -1): number => {
    let [last, before, end] = [best, 0, values.corner];
    // The search goes on past the first crossing of the threshold, since the deviance may fall below it again.
    for (let k = 1; k <= 60 && before < 2 * NORMAL_975 ** 2; k++) {
      const corner = values.corner + sign * k * step;
      if (corner < bins[0].x || corner > bins[bins.length - 1].x) break;
      last = maximize(profile, shape, { ...last.values, corner, level: powerLawsAt(shape, last.values, corner) }, 4);
      const rise = last.deviance - best.deviance;
      if (rise < NORMAL_975 ** 2) end = corner;
      else if (before < NORMAL_975 ** 2) end += (sign * step * (NORMAL_975 ** 2 - before)) / (rise - before);
      before = rise;
    }
    return end;
  };
  const [value, min, max] = [values.corner, endToward(1), endToward(-1)].map((x) => 2 * Math.PI * Math.exp(-x));
  return { value, error: (value * Math.log(max / min)) / (2 * NORMAL_975), interval: [min, max] };
}

/** Strengths are estimated as logarithms, so their intervals are not symmetric about them. */
export function estimatesOf(problem: Problem, solution: Solution): Estimates {
  const { shape, values } = solution;
  const errorOf = errorsAt(problem, solution);
  const plain = (of: (values: ShapeParameters) => number): Estimate => {
    const [value, error] = [of(values), errorOf(of)];
    return { value, error, interval: [value - NORMAL_975 * error, value + NORMAL_975 * error] };
  };
  const exponential = (of: (values: ShapeParameters) => number): Estimate => {
    const { value, error, interval } = plain(of);
    return {
      value: Math.exp(value),
      error: Math.exp(value) * error,
      interval: [Math.exp(interval[0]), Math.exp(interval[1])],
    };
  };
  const estimates = {
    Cs: exponential(({ level, first, corner }) => level + first * corner),
    eta1: plain(({ first }) => first),
    eta2: plain(({ first, second }) => (shape.components === 2 ? second : first)),
    ...(shape.components === 2 && {
      breakScale: breakEstimate(
        problem,
        solution,
        errorOf(({ corner }) => corner),
      ),
    }),
    ...(shape.noise && { noiseFloor: exponential(({ floor }) => floor) }),
  };
  const each = <Key extends keyof Estimate>(key: Key): ByParameter<Estimate[Key]> =>
    Object.fromEntries(
      Object.entries(estimates).map(([name, estimate]) => [name, estimate[key]]),
    ) as unknown as ByParameter<Estimate[Key]>;
  const { Cs, eta1, eta2, breakScale, ...noise } = each('value');
  const middle = (2 * Math.PI) / Math.sqrt(problem.bins[0].from * problem.bins[problem.bins.length - 1].to);
  return {
    Cs,
    eta1,
    eta2,
    breakScale: breakScale ?? middle,
    ...noise,
    standardErrors: each('error'),
    intervals95: each('interval'),
  };
}

/**
 * The probability that one power law gives so large a statistic. The statistic is a maximum over all places of the
 * break, so it does not follow χ² with two degrees of freedom. Davies's formula gives its tail: that of one degree,
 * plus the expected number of threshold crossings as the break moves along the band. Simulation set `pathLength`.
 */
export function chanceOfBreak(statistic: number, { bins }: Problem): number {
  const pathLength = Math.max(1.5, 0.55 * (bins[bins.length - 1].x - bins[0].x));
  const tail = Math.sqrt(2 / (Math.PI * (statistic + 1)));
  return Math.min(1, (tail + pathLength / Math.PI) * Math.exp(-statistic / 2));
}
