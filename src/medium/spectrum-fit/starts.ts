// Where the search for the likelihood's maximum starts.
import { type Bin, indexOver } from './bins.js';
import { maximize, type Problem, type Solution } from './likelihood.js';
import { type ShapeParameters, powerLawsAt, type Shape } from './shape.js';

export const bestOf = (solutions: readonly Solution[], cost = ({ deviance }: Solution): number => deviance): Solution =>
  solutions.reduce((best, each) => (cost(each) < cost(best) ? each : best));

/** One power law through the bins, from which any search can start. */
export function straightStart(bins: readonly Bin[]): ShapeParameters {
  const index = indexOver(bins);
  const corner = (bins[0].x + bins[bins.length - 1].x) / 2;
  const level = bins.reduce((sum, { x, power }) => sum + Math.log(power) + index * (x - corner), 0) / bins.length;
  const top = bins[bins.length - 1];
  return {
    level,
    first: index,
    second: index,
    corner,
    low: bins[0].x,
    high: top.x,
    steepness: 6,
    floor: Math.log(top.power / 2),
  };
}

/** The likelihood has several maxima as a corner moves. Each start gets a few steps, and the best is then finished. */
export function fromStarts(problem: Problem, shape: Shape, starts: readonly ShapeParameters[]): Solution {
  return maximize(problem, shape, bestOf(starts.map((start) => maximize(problem, shape, start, 3))).values);
}

const spreadOver = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, k) => from + ((to - from) * (k + 0.5)) / count);

/** Fits two components, trying breaks all along the band. The solution to start from may have one or two. */
export function withBreak(problem: Problem, { shape, values }: Solution, places = 8): Solution {
  const { bins } = problem;
  const second = shape.components === 1 ? values.first : values.second;
  const starts = spreadOver(bins[0].x, bins[bins.length - 1].x, places).map((corner) => ({
    ...values,
    second,
    corner,
    level: powerLawsAt(shape, values, corner),
  }));
  return fromStarts(problem, { ...shape, components: 2 }, shape.components === 2 ? [values, ...starts] : starts);
}
