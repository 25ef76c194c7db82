import { errorsAt, type Problem, type Solution } from './likelihood.js';
import type { ByParameter, SpectrumFit } from './result.js';
import type { Parameters } from './shape.js';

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

/** Strengths and scales are estimated as logarithms, so their intervals are factors either way. */
export function estimatesOf(problem: Problem, solution: Solution): Estimates {
  const { shape, values } = solution;
  const errorOf = errorsAt(problem, solution);
  const plain = (of: (values: Parameters) => number): Estimate => {
    const [value, error] = [of(values), errorOf(of)];
    return { value, error, interval: [value - NORMAL_975 * error, value + NORMAL_975 * error] };
  };
  const exponential = (of: (values: Parameters) => number): Estimate => {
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
    ...(shape.components === 2 && { breakScale: exponential(({ corner }) => Math.log(2 * Math.PI) - corner) }),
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
 * One power law has no break, so the statistic is the greatest of many, and no χ² of two degrees. Its tail is that of
 * one degree, plus the expected number of crossings as the break moves along the band (Davies's bound).
 */
export function chanceOfBreak(statistic: number, { bins }: Problem): number {
  const pathLength = Math.max(2, 0.9 * (bins[bins.length - 1].x - bins[0].x));
  const tail = Math.sqrt(2 / (Math.PI * (statistic + 1)));
  return Math.min(1, (tail + pathLength / Math.PI) * Math.exp(-statistic / 2));
}
