import { formatCount, formatLength, formatNumber, quote } from '../../base/format.js';
import { InputError } from '../../base/input-error.js';
import type { Bin } from '../../medium/spectrum-fit/bins.js';
import { maximize, type Problem, type Solution } from '../../medium/spectrum-fit/likelihood.js';
import { bandOf, type Shape } from '../../medium/spectrum-fit/shape.js';
import { withBreak } from '../../medium/spectrum-fit/starts.js';
import { arrayOf, checkPositive, rowsOf, type Samples } from '../rows.js';
import { beforeCliff, prewhitened } from './binned-scan.js';
import { clumping } from './clumping.js';
import { chanceOfBreak, estimatesOf } from './estimates.js';
import { bridged, correctedForGaps } from './gaps.js';
import { periodOf } from './repeats.js';
import type { FitOptions, SpectrumFit } from './result.js';
import { chooseShape } from './search.js';

const MIN_SAMPLES = 64;
const MIN_BINS = 8;
/** Two components are chosen if one power law would fit as badly with less than this probability. */
const SIGNIFICANCE = 0.01;

/** The samples as one row, trimmed of missing values at its ends, and cut to one period if it repeats. */
function scanOf(samples: Samples, spacing: number): { scan: Float64Array; missing: number; warnings: string[] } {
  const { shape, size } = arrayOf(samples);
  if (size !== shape[shape.length - 1])
    throw new InputError(`a fit takes one scan, and these samples are ${shape.join(' × ')}. Pick one row.`);
  const whole = new Float64Array(size);
  if (size > 1) rowsOf(samples, { spacing }).copy(0, whole);
  const scan = whole.subarray(whole.findIndex(Number.isFinite), whole.findLastIndex(Number.isFinite) + 1);
  const present = scan.reduce((count, value) => count + (Number.isFinite(value) ? 1 : 0), 0);
  if (present < MIN_SAMPLES)
    throw new InputError(`the scan has ${present} values, and a fit needs ${MIN_SAMPLES}. Give a longer one.`);
  if (present < scan.length / 4) {
    throw new InputError(
      `only ${formatCount(present)} of the scan's ${formatCount(scan.length)} samples have values. Fit an unbroken part of it.`,
    );
  }
  const period = present === scan.length ? periodOf(scan, MIN_SAMPLES) : scan.length;
  const warnings =
    period < scan.length
      ? [`the scan repeats every ${formatCount(period)} samples, so only one period was fitted.`]
      : [];
  return { scan: scan.subarray(0, period), missing: scan.length - present, warnings };
}

function measure(scan: Float64Array, filled: Float64Array, spacing: number): Bin[] {
  const step = filled[1] - filled[0];
  const { bins, differences } = prewhitened(filled, spacing);
  const isStraight = filled.every(
    (value, k) => k === 0 || Math.abs(value - filled[k - 1] - step) <= 1e-9 * Math.abs(step),
  );
  if (isStraight || !bins.every(({ power }) => power > 0 && power < Infinity)) {
    throw new InputError(
      'the scan is constant or a straight line, so it has no spectrum. Check that it is the right column.',
    );
  }
  return filled === scan ? bins : correctedForGaps(bins, scan, spacing, differences);
}

function inBand(bins: readonly Bin[], { largestScale = Infinity, smallestScale = 0 }: FitOptions): Bin[] {
  const kept = bins.filter(
    ({ x }) => Math.exp(x) >= (2 * Math.PI) / largestScale && Math.exp(x) <= (2 * Math.PI) / smallestScale,
  );
  if (kept.length >= MIN_BINS) return kept;
  const [largest, smallest] = [bins[0].from, bins[bins.length - 1].to].map((q) => formatLength((2 * Math.PI) / q));
  throw new InputError(
    `the band is too narrow to fit. The scan shows scales from ${largest} to ${smallest}; take an octave or more of them.`,
  );
}

const LOW_ENDS: Record<Shape['lowEnd'], string> = {
  open: 'the length of the scan',
  flat: 'the spectrum levels off at larger scales',
  trend: 'a trend swamps larger scales',
};
const HIGH_ENDS: Record<Shape['highEnd'], string> = {
  open: 'the spacing',
  aliased: 'the spacing, with aliasing allowed for',
  smallest: 'the spectrum falls away at smaller scales',
  filtered: 'the spectrum falls away at smaller scales',
};

/** The fits with one and with two components. The band's ends are held where the search put them. */
function oneAndTwo(problem: Problem, { shape, values }: Solution): [Solution, Solution] {
  const first = shape.components === 2 ? (values.first + values.second) / 2 : values.first;
  const one = maximize(problem, { ...shape, components: 1 }, { ...values, first });
  const two = withBreak(problem, shape.components === 2 ? { shape, values, deviance: 0 } : one, 12);
  return [one, two];
}

function warningsFor({ eta1, eta2, standardErrors }: ReturnType<typeof estimatesOf>, { excess }: Problem): string[] {
  const warnings: string[] = [];
  const error = Math.max(standardErrors.eta1, standardErrors.eta2);
  if (!(error < 0.25))
    warnings.push(`an index is uncertain by ${formatNumber(error, 2)}; a longer scan would settle it.`);
  if (Math.max(eta1, eta2) < 0.3) warnings.push('the spectrum is flat: the scan may hold only noise.');
  if (excess > 2)
    warnings.push('the spectrum is far from one or two power laws. Look for spikes, tones or repeats in the scan.');
  return warnings;
}

function checkOptions({ spacing, largestScale, smallestScale, components }: Partial<FitOptions> = {}): void {
  checkPositive('spacing', spacing);
  if (largestScale !== undefined) checkPositive('largestScale', largestScale);
  if (smallestScale !== undefined) checkPositive('smallestScale', smallestScale);
  if (![undefined, 1, 2].includes(components))
    throw new InputError(`components: ${quote(components)} was given. Give 1 or 2.`);
}

/**
 * Maximum-likelihood estimates of the two-component spectrum (2) from evenly spaced samples, in which NaN marks a gap.
 * A mean or a trend does no harm, and the band is narrowed to where the power laws hold. Lengths are in m, and `Cs`
 * is in SI units if the samples are.
 *
 * @example
 * const { Cs, eta1, eta2, breakScale, intervals95 } = fitSpectrum(samples, { spacing: 50 });
 */
export function fitSpectrum(samples: Samples, options: FitOptions): SpectrumFit {
  checkOptions(options);
  const { spacing, noiseFloor, largestScale, smallestScale } = options;
  const { scan, missing, warnings } = scanOf(samples, spacing);
  const filled = missing > 0 ? bridged(scan, scan) : scan;
  const measured = measure(scan, filled, spacing);
  const usable = smallestScale === undefined ? beforeCliff(measured) : measured;
  const wanted = inBand(usable, options);
  const data = { bins: wanted, period: (2 * Math.PI) / spacing, excess: clumping(filled, spacing, wanted.at(-1)!.to) };
  const chosen = chooseShape(data, {
    noises: noiseFloor === undefined ? [false, true] : [noiseFloor],
    lowIsSet: largestScale !== undefined,
    highIsSet: smallestScale !== undefined,
  });
  const [lowest, highest] = bandOf(chosen.shape, chosen.values);
  const inside = data.bins.filter(({ x }) => x >= lowest && x <= highest);
  const bins = inside.length >= MIN_BINS ? inside : data.bins;
  // Noise that shows only beyond the band cannot be fitted again within it.
  const floorIsBeyond = bins.at(-1) !== data.bins.at(-1);
  const problem: Problem = {
    ...data,
    bins,
    excess: chosen.excess,
    held: ['low', 'high', 'steepness', ...(floorIsBeyond ? (['floor'] as const) : [])],
  };
  const [one, two] = oneAndTwo(problem, chosen);
  const statistic = Math.max(0, one.deviance - two.deviance);
  const pValue = chanceOfBreak(statistic, problem);
  const components = options.components ?? (pValue < SIGNIFICANCE ? 2 : 1);
  const estimates = estimatesOf(problem, components === 2 ? two : one);
  const reachesNyquist = bins[bins.length - 1].to > 0.45 * data.period;
  const highEnd = HIGH_ENDS[reachesNyquist ? (chosen.shape.highEnd === 'aliased' ? 'aliased' : 'open') : 'smallest'];
  const isLeakage = !reachesNyquist && bins.at(-1) === measured.at(-1);
  return {
    ...estimates,
    components,
    test: { statistic, pValue },
    band: {
      largestScale: (2 * Math.PI) / bins[0].from,
      smallestScale: (2 * Math.PI) / bins[bins.length - 1].to,
      largestSetBy: largestScale === undefined ? LOW_ENDS[chosen.shape.lowEnd] : 'as asked',
      smallestSetBy: smallestScale !== undefined ? 'as asked' : isLeakage ? 'the gaps hide smaller scales' : highEnd,
    },
    gaussian: chosen.excess === 0,
    samples: scan.length - missing,
    missing,
    measured: {
      wavenumbers: Float64Array.from(measured, ({ x }) => Math.exp(x)),
      values: Float64Array.from(measured, ({ power }) => power),
      counts: Float64Array.from(measured, ({ count }) => count),
    },
    warnings: [...warnings, ...warningsFor(estimates, problem)],
  };
}
