// Chooses what lies at the two ends of the spectrum, and so the band in which the power laws hold.
import {
  devianceOf,
  expectedPowers,
  freeIn,
  maximize,
  type Problem,
  type Solution,
} from '../../medium/spectrum-fit/likelihood.js';
import type { ShapeParameters, Shape } from '../../medium/spectrum-fit/shape.js';
import { bestOf, fromStarts, straightStart, withBreak } from '../../medium/spectrum-fit/starts.js';

function withLowEnds(problem: Problem, solution: Solution): Solution[] {
  const { shape, values } = solution;
  const bottom = problem.bins[0].x;
  const inside = (shifts: readonly number[]): ShapeParameters[] =>
    shifts.map((shift) => ({ ...values, low: bottom + shift }));
  return [
    solution,
    fromStarts(problem, { ...shape, lowEnd: 'flat' }, inside([1, 2.5, 4.5])),
    fromStarts(problem, { ...shape, lowEnd: 'trend' }, inside([1, 2.5])),
  ];
}

/** All the fits for one kind of high end: with one and with two components, and with each kind of low end. */
function family(problem: Problem, highEnd: Shape['highEnd'], noise: boolean): Solution[] {
  const start = straightStart(problem.bins);
  const shifts = highEnd === 'smallest' || highEnd === 'filtered' ? [-0.2, 0.1, 0.6, 1.5, 2.5] : [0];
  const starts = shifts.map((shift) => ({ ...start, high: start.high - shift }));
  const singles = withLowEnds(problem, fromStarts(problem, { components: 1, lowEnd: 'open', highEnd, noise }, starts));
  const [open, flat, trend] = withLowEnds(problem, withBreak(problem, singles[0]));
  return [...singles, open, bestOf([flat, withBreak(problem, singles[1], 4)]), trend];
}

/** A feature is accepted only if it lowers the deviance by this much, which chance seldom does. */
const COSTS = {
  components: { 1: 0, 2: 12 },
  lowEnd: { open: 0, flat: 9, trend: 12 },
  highEnd: { open: 0, aliased: 4, smallest: 6, filtered: 22 },
  noise: 9,
};

/** A break that steepens past this index is the edge of the band, not a second component. */
const STEEPEST_INDEX = 6.5;

function costOf({ bins, excess }: Problem, { shape, values, deviance }: Solution): number {
  // Discrete structures must have a largest size, so little evidence is needed that their spectrum levels off.
  const isDiscrete = excess > 0 || (shape.highEnd === 'smallest' && values.high < bins[bins.length - 1].x);
  const lowEnd = shape.lowEnd === 'flat' && isDiscrete ? 1 : COSTS.lowEnd[shape.lowEnd];
  const features = COSTS.components[shape.components] + lowEnd + COSTS.highEnd[shape.highEnd];
  const isOdd = shape.components === 2 && Math.max(values.first, values.second) > STEEPEST_INDEX;
  return deviance + features + (shape.noise ? COSTS.noise : 0) + (isOdd ? 30 : 0);
}

/** The mean deviance of a Gaussian scan, and the limit that one such scan in a thousand exceeds. */
function devianceLimit(problem: Problem, { shape }: Solution): { mean: number; limit: number } {
  const mean = problem.bins.reduce((sum, { count }) => sum + 1 + 1 / (6 * count), -freeIn(problem, shape).length);
  return { mean, limit: mean + 3.3 * Math.sqrt(2 * Math.max(1, mean)) };
}

/**
 * If each octave has only a few structures, its bins rise and fall together, and the fit absorbs most of that scatter.
 * To allow for both effects, the variance left between bins is multiplied by this factor, found by simulation.
 */
const EXCESS_FACTOR = 20;

/** The excess variance of ln power. It is 0 if the scan scatters as a Gaussian one does, which is Whittle's case. */
function excessOf(problem: Problem, solution: Solution): number {
  const { mean, limit } = devianceLimit(problem, solution);
  let { shape, values } = maximize({ ...problem, excess: 0 }, solution.shape, solution.values);
  const devianceAt = (excess: number): number =>
    devianceOf({ ...problem, excess }, expectedPowers(problem, shape, values));
  if (devianceAt(0) < limit) return 0;
  ({ shape, values } = solution);
  let excess = 1e-6;
  while (excess < 10 && devianceAt(excess) > mean) excess *= 1.25;
  return EXCESS_FACTOR * excess;
}

/** A quick test for aliases, a filter or noise. A scan that shows none needs no full search. */
function hintsAtHighEnd(problem: Problem, { shape, values, deviance }: Solution, noises: readonly boolean[]): boolean {
  const top = problem.bins[problem.bins.length - 1];
  const start = { ...values, high: top.x + 0.3, steepness: 6, floor: Math.log(top.power / 10) };
  const changes: Partial<Shape>[] = [
    { highEnd: 'aliased' },
    { highEnd: 'filtered' },
    ...noises.slice(1).map((noise) => ({ noise })),
  ];
  return changes.some((change) => maximize(problem, { ...shape, ...change }, start, 6).deviance < deviance - 6);
}

export interface Choices {
  readonly noises: readonly boolean[];
  /** The user has set this end of the band. */
  readonly lowIsSet: boolean;
  readonly highIsSet: boolean;
}

/** The excess variance of the first round. It is large enough for every shape to converge, however badly it fits. */
const FIRST_EXCESS = 0.02;

/** `data.excess` is a lower bound on the excess variance. The residuals of the best shapes may raise it. */
export function chooseShape(data: Problem, { noises, lowIsSet, highIsSet }: Choices): Solution & { excess: number } {
  const cost = (solution: Solution): number => costOf(data, solution);
  const allowed = (solutions: Solution[]): Solution[] =>
    solutions.filter(({ shape }) => !lowIsSet || shape.lowEnd === 'open');

  const plain = bestOf(allowed(family(data, 'open', noises[0])), cost);
  // A second component near the top of the band may yet be an edge, aliases or noise.
  const { first, second, corner } = plain.values;
  const isClear =
    plain.shape.components === 1 || (second > first && (second < 4 || corner < data.bins.at(-1)!.x - 1.5));
  const fitsWell = data.excess === 0 && plain.deviance < devianceLimit(data, plain).limit;
  if (isClear && fitsWell && !hintsAtHighEnd(data, plain, noises)) return { ...plain, excess: 0 };

  let problem = { ...data, excess: Math.max(data.excess, FIRST_EXCESS) };
  const highEnds = highIsSet ? (['open', 'aliased'] as const) : (['open', 'aliased', 'smallest', 'filtered'] as const);
  let solutions = allowed(highEnds.flatMap((highEnd) => noises.flatMap((noise) => family(problem, highEnd, noise))));
  for (let round = 0; round < 2; round++) {
    const leaders = solutions.toSorted((a, b) => cost(a) - cost(b)).slice(0, 6);
    const excess = Math.max(data.excess, Math.min(...leaders.map((leader) => excessOf(problem, leader))));
    if (excess === problem.excess) break;
    problem = { ...data, excess };
    solutions = solutions.map(({ shape, values }) => maximize(problem, shape, values, 12));
  }
  return { ...bestOf([...solutions, maximize(problem, plain.shape, plain.values)], cost), excess: problem.excess };
}
