import { formatCount, formatNumber } from '../base/format.js';
import type { FloatArray } from './quantity.js';

/** Running sums over values, which can be joined across parts. */
export interface Summary {
  readonly count: number;
  readonly sum: number;
  readonly sumOfSquares: number;
  readonly minimum: number;
  readonly maximum: number;
  readonly negatives: number;
}

/** NaN values, which stand for no value, are left out. */
export function summarize(values: FloatArray): Summary {
  let [count, sum, sumOfSquares, negatives] = [0, 0, 0, 0];
  let [minimum, maximum] = [Number.MAX_VALUE, -Number.MAX_VALUE];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isNaN(value)) continue;
    count++;
    sum += value;
    sumOfSquares += value * value;
    if (value < minimum) minimum = value;
    if (value > maximum) maximum = value;
    if (value < 0) negatives++;
  }
  return { count, sum, sumOfSquares, minimum, maximum, negatives };
}

export function joinSummaries(summaries: readonly Summary[]): Summary {
  return summaries.reduce(
    (a, b) => ({
      count: a.count + b.count,
      sum: a.sum + b.sum,
      sumOfSquares: a.sumOfSquares + b.sumOfSquares,
      minimum: Math.min(a.minimum, b.minimum),
      maximum: Math.max(a.maximum, b.maximum),
      negatives: a.negatives + b.negatives,
    }),
    summarize(new Float64Array()),
  );
}

export const meanOf = ({ sum, count }: Summary): number => sum / count;

/** The standard deviation. It is capped at half the range, since rounding in the sums can give a constant a spread. */
export function deviationOf(summary: Summary): number {
  const variance = Math.max(0, summary.sumOfSquares / summary.count - meanOf(summary) ** 2);
  return Math.min(Math.sqrt(variance), (summary.maximum - summary.minimum) / 2);
}

/** With Bessel's correction, for a few values such as the S4 of each seed. */
const sampleDeviationOf = (summary: Summary): number =>
  deviationOf(summary) * Math.sqrt(summary.count / (summary.count - 1));

/** Such as 0.307 ± 0.018. A single value has no spread. */
export function formatMeanAndSpread(summary: Summary, digits: number): string {
  const spread = summary.count > 1 ? ` ± ${formatNumber(sampleDeviationOf(summary), 2)}` : '';
  return formatNumber(meanOf(summary), digits) + spread;
}

/** A depletion deeper than the background gives a negative total. Such values are kept as they are, and counted. */
export function negativeDensityWarnings(summaries: Readonly<Record<string, Summary>>): string[] {
  return Object.entries(summaries)
    .filter(([name, { negatives }]) => name.startsWith('total_') && negatives > 0)
    .map(
      ([name, { negatives, count }]) =>
        `${name} is negative at ${formatCount(negatives)} of ${formatCount(count)} samples ` +
        `(${formatNumber((100 * negatives) / count, 2)}%). Weaken the spectrum, raise the background, or use mode: scale.`,
    );
}

/** The variables that hold the striations themselves. */
export const STRIATION_VARIABLES = ['density', 'tec'];

export const ALL_ZERO_HINT =
  'Check structure.length, the heights of a scaling background, the envelope, and that count puts striations there.';

export function allZeroWarnings(summaries: Readonly<Record<string, Summary>>): string[] {
  return STRIATION_VARIABLES.filter((name) => summaries[name]?.minimum === 0 && summaries[name].maximum === 0).map(
    (name) => `${name} is zero at every sample. ${ALL_ZERO_HINT}`,
  );
}
