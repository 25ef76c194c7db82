// The strength U that gives a wanted S4, and the decorrelation length that goes with it.
import { fresnelScale, phasePerTec } from '../../base/constants.js';
import { formatLength } from '../../base/format.js';
import { InputError } from '../../base/input-error.js';
import type { Medium } from '../../medium/medium.js';
import type { ScintillationSpectrum } from '../../medium/parameters.js';
import { smallestScale } from '../../medium/population.js';
import { projectionOf } from '../../medium/target.js';
import { firstTrue } from '../../numerics/first-true.js';
import { type Ray, screenedPath, weakScatterOn } from './expected-s4.js';
import { coarseQuadrature } from './fourth-moment-nodes.js';
import { type IntensityTheory, intensityTheory } from './fourth-moment.js';

/** The theory of one ray. Its `strength` is a factor that multiplies the medium's own spectrum. */
export interface RayTheory extends IntensityTheory {
  /** At the receiver, m. */
  readonly fresnelScale: number;
  /** S4² over that of the most similar 1-D screen, in weak scatter. It rises to about 2 as the ray nears B. */
  readonly excessOver1d: number;
}

/** On the true path of a ray; undefined if the ray meets no structure. */
export function rayTheory(medium: Medium, ray: Ray, frequency: number): RayTheory | undefined {
  const { levels } = medium.structure;
  const weak = weakScatterOn(levels, screenedPath(medium, ray), frequency);
  if (!weak) return undefined;
  const { gain, crossing, narrowing } = weak.equivalent;
  const line = intensityTheory(levels, { gain, crossing }, weak.fresnelScale * narrowing);
  const factor = weak.s4Squared / line.weakS4Squared;
  return {
    weakS4Squared: weak.s4Squared,
    s4: (strength) => line.s4(factor * strength),
    decorrelation: (strength) => line.decorrelation(factor * strength),
    fresnelScale: weak.fresnelScale,
    excessOver1d: factor / phasePerTec(frequency) ** 2,
  };
}

/** A first estimate, for a 1-D screen on the uniform path that the spectrum states. */
function statedTheory({ structure, config }: Medium, spectrum: ScintillationSpectrum): IntensityTheory {
  const scale = fresnelScale(spectrum.distance, spectrum.frequency);
  return intensityTheory(structure.levels, projectionOf(spectrum, config.structure.sheets), scale, coarseQuadrature());
}

/** The strongest screen that is tried, as the U of a uniform path. */
const MAX_U = 1e4;
const SEARCH_RATIO = 1.25;
/** The first estimate is kept if its S4 is within this fraction. So the U of a plain path never changes. */
const TOLERANCE = 0.012;

function unreachable(S4: number, peak: number, { structure }: Medium, spectrum: ScintillationSpectrum): InputError {
  const sizes = `${formatLength(structure.levels[0].scale)} to ${formatLength(smallestScale(structure))}`;
  const hint =
    peak > 0.95
      ? 'Ask for less: S4 saturates near 1, and only steep spectra focus beyond it.'
      : `Ask for less, or set largestScale and levels so that the striations, now ${sizes} wide, take in the Fresnel ` +
        `scale of ${formatLength(fresnelScale(spectrum.distance, spectrum.frequency))}.`;
  return new InputError(
    `${S4} cannot be reached: with these indices and sizes no U up to ${MAX_U} gives more than ` +
      `${Math.floor(1000 * peak) / 1000}. ${hint}`,
  );
}

/** The least strength that gives this S4, up to `limit`; past the peak of focusing, a larger one would give it again. */
function search(S4: number, theory: IntensityTheory, limit: number): { U?: number; peak: number } {
  let peak = 0;
  const reaches = (U: number): boolean => {
    const s4 = theory.s4(U);
    peak = Math.max(peak, s4 || 0);
    return s4 >= S4;
  };
  // In weak scatter S4² is proportional to U. The search starts well below that estimate.
  const U = firstTrue(reaches, S4 ** 2 / theory.weakS4Squared / 16, limit, SEARCH_RATIO);
  // Four digits are more than the theory is good for, and hide the last-bit differences of JavaScript engines.
  return { U: U && Number(U.toPrecision(4)), peak };
}

/**
 * The U that gives this S4 on the true path, for a medium whose own spectrum has U = 1. Without a theory of the true
 * path, as when the ray meets no structure, it is the U of the stated path.
 */
export function solveStrength(S4: number, medium: Medium, spectrum: ScintillationSpectrum, truth?: RayTheory): number {
  const stated = statedTheory(medium, spectrum);
  let found = search(S4, stated, MAX_U);
  if (truth && !(found.U && Math.abs(truth.s4(found.U) / S4 - 1) < TOLERANCE)) {
    found = search(S4, truth, MAX_U * Math.abs(stated.weakS4Squared / truth.weakS4Squared));
  }
  if (found.U === undefined) throw unreachable(S4, found.peak, medium, spectrum);
  return found.U;
}
