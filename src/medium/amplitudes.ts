// The amplitude F of each level. Spectra and structure functions are both linear in the F², called powers here.
import { memoize } from '../numerics/memoize.js';
import { nonNegativeLeastSquares } from '../numerics/non-negative-least-squares.js';
import { lineSpectrum, structureCurve } from './expected-spectra.js';
import { bifurcate, type Level } from './levels.js';
import type { DiffractiveSpectrum, StructureConfig } from './parameters.js';
import { pathTransform } from './path-transform.js';
import { type Target, targetOf } from './target.js';

const POINTS_PER_OCTAVE = 16;

/** A curve to follow, at a list of points. */
interface Problem {
  readonly wanted: readonly number[];
  /** What each level adds at each point, for F = 1. */
  readonly responses: readonly number[][];
  /** The powers of the paper's power-law method. */
  powerLaw(): number[];
}

const combine = (responses: readonly number[][], powers: readonly number[]): number[] =>
  responses[0].map((_, k) => responses.reduce((sum, response, j) => sum + powers[j] * response[k], 0));

/** Wavenumbers over the band. Each octave is exactly twice the last, so that levels share their values of q σ. */
function bandGrid({ largestScale, levels }: StructureConfig, perOctave: number): number[] {
  const lowest = (2 * Math.PI) / largestScale;
  return Array.from(
    { length: (levels - 1) * perOctave + 1 },
    (_, k) => lowest * 2 ** ((k % perOctave) / perOctave) * 2 ** Math.floor(k / perOctave),
  );
}

/** The mean of q φ over ln q by Simpson's rule. The integral of φ over the band is proportional to it. */
function bandMean(grid: readonly number[], values: readonly number[]): number {
  const weights = grid.map((_, k) => (k === 0 || k === grid.length - 1 ? 1 : k % 2 ? 4 : 2));
  return weights.reduce((sum, w, k) => sum + w * grid[k] * values[k], 0) / weights.reduce((sum, w) => sum + w, 0);
}

function spectrumProblem(config: StructureConfig, levels: readonly Level[], target: Target): Problem {
  const grid = bandGrid(config, POINTS_PER_OCTAVE);
  const transform = target.crossing === 0 ? memoize(pathTransform) : pathTransform;
  const responseOf = (level: Level, q: number): number =>
    target.gain * lineSpectrum([level], q, target.crossing, transform);
  const responses = levels.map((level) => grid.map((q) => responseOf(level, q)));
  return {
    wanted: grid.map(target.valueAt),
    responses,
    // Each level follows the target at its own wavenumber 2π/σ. For a density spectrum this is F ∝ σ^(η/2 − 1) of
    // (17) and (19). One factor then matches the integrals over the band.
    powerLaw() {
      const shape = levels.map((level) => {
        const q = (2 * Math.PI) / level.scale;
        return target.valueAt(q) / responseOf(level, q);
      });
      const fine = bandGrid(config, 16 * POINTS_PER_OCTAVE);
      const factor = bandMean(fine, fine.map(target.valueAt)) / bandMean(grid, combine(responses, shape));
      return shape.map((power) => factor * power);
    },
  };
}

function structureFunctionProblem(spectrum: DiffractiveSpectrum, levels: readonly Level[], target: Target): Problem {
  const { scale, slope, range } = spectrum;
  const steps = Math.ceil(POINTS_PER_OCTAVE * Math.log2(range[1] / range[0]) - 1e-9);
  const separations = Array.from({ length: steps + 1 }, (_, k) => range[0] * (range[1] / range[0]) ** (k / steps));
  const curves = levels.map((level) => structureCurve([level], target));
  const wanted = separations.map((r) => (r / scale) ** slope);
  const responses = curves.map((curve) => separations.map(curve));
  return {
    wanted,
    responses,
    powerLaw() {
      const shape = levels.map((level, j) => (level.scale / scale) ** slope / curves[j](level.scale));
      const logErrors = combine(responses, shape).map((value, k) => Math.log(value / wanted[k]));
      const factor = Math.exp(-logErrors.reduce((sum, error) => sum + error) / logErrors.length);
      return shape.map((power) => factor * power);
    },
  };
}

/** Least squares on weight · (model / wanted − 1). A `prior` adds a weak penalty on departing unevenly from it. */
function leastSquares(
  { wanted, responses }: Problem,
  weights: readonly number[],
  prior: readonly number[] = [],
): number[] {
  const steps = prior.slice(1);
  const columns = responses.map((response, j) => [
    ...response.map((value, k) => (weights[k] * value) / wanted[k]),
    ...steps.map((_, step) => (SMOOTHING * (Number(j === step) - Number(j === step + 1))) / prior[j]),
  ]);
  const peaks = columns.map((column) => Math.max(...column));
  const solution = nonNegativeLeastSquares(
    columns.map((column, j) => column.map((value) => value / peaks[j])),
    [...weights, ...steps.map(() => 0)],
  );
  return solution.map((x, j) => x / peaks[j]);
}

/** The weight of the penalty. It costs under 0.01 dB. */
const SMOOTHING = 0.003;
const REWEIGHTINGS = 4;
/** A misfit that is not worth improving, dB. */
const CLOSE_ENOUGH = 0.04;

const errorsOf = ({ wanted, responses }: Problem, powers: readonly number[]): number[] =>
  combine(responses, powers).map((value, k) => Math.abs(10 * Math.log10(value / wanted[k])));

/**
 * The fit for levels that overlap so much that many sets of powers fit almost equally well. The power law serves as a
 * prior. Over a few rounds, the worst points, which lie at the ends and at corners, are given more weight.
 */
function refinedPowers(problem: Problem): number[] {
  const prior = problem.powerLaw();
  let weights = problem.wanted.map(() => 1);
  for (let round = 0; ; round++) {
    const powers = leastSquares(problem, weights, prior);
    const errors = errorsOf(problem, powers);
    const worst = Math.max(...errors);
    if (round === REWEIGHTINGS || !(worst > CLOSE_ENOUGH)) return powers;
    weights = weights.map((weight, k) => weight * (1 + (errors[k] / worst) ** 2));
  }
}

/** Levels with their amplitudes. */
interface Fit {
  readonly levels: Level[];
  /** The largest departure from what was asked, dB. */
  readonly misfit: number;
}

function fitAmplitudes(config: StructureConfig, levels: readonly Level[]): Fit {
  const { spectrum, sheets, amplitudes, levelsPerOctave = 1 } = config;
  const target = targetOf(spectrum, sheets);
  const isDiffractive = spectrum.kind === 'diffractive';
  const problem = isDiffractive
    ? structureFunctionProblem(spectrum, levels, target)
    : spectrumProblem(config, levels, target);
  const fitted = (): number[] =>
    isDiffractive || levelsPerOctave > 1
      ? refinedPowers(problem)
      : leastSquares(
          problem,
          problem.wanted.map(() => 1),
        );
  const powers = amplitudes === 'fitted' ? fitted() : problem.powerLaw();
  return {
    // Eleven digits hide the last-bit differences between the exp and pow of JavaScript engines.
    levels: levels.map((level, j) => ({ ...level, amplitude: Number(Math.sqrt(powers[j]).toPrecision(11)) })),
    misfit: Math.max(...errorsOf(problem, powers)),
  };
}

/** The misfit that several levels per octave should reach, dB. */
const FINE_MISFIT = 0.1;

/**
 * At the small end of the band, the smallest striation's own spectrum falls faster than a shallow target, and no size
 * in between can mend that. So with several levels per octave, up to half an octave more is added where it helps.
 */
export function fitLevels(config: StructureConfig): Fit {
  const fit = fitAmplitudes(config, bifurcate(config));
  const extra = Math.floor((config.levelsPerOctave ?? 1) / 2);
  if (extra === 0 || fit.misfit <= FINE_MISFIT) return fit;
  const extended = fitAmplitudes(config, bifurcate(config, extra));
  return extended.misfit < fit.misfit / 2 ? extended : fit;
}
