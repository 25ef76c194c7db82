import { fresnelScale } from '../base/constants.js';
import { formatLength } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import { setAmplitudes } from '../medium/amplitudes.js';
import { bifurcate } from '../medium/levels.js';
import type { ScintillationSpectrum, StructureConfig } from '../medium/parameters.js';
import { targetOf } from '../medium/target.js';
import { s4Curve, structureFunction } from './s4-theory.js';

/** The strongest screen that is tried. */
const LARGEST_U = 1e4;
const RATIO = 1.25;

/** S4 against U for the striations themselves, with their band and their misfit, and not for an endless power law. */
export function s4OfStrength(structure: StructureConfig, spectrum: ScintillationSpectrum): (U: number) => number {
  const target = targetOf({ ...spectrum, U: 1 });
  const { levels } = setAmplitudes(bifurcate(structure), target, structure.amplitudes);
  return s4Curve(structureFunction(levels, target, fresnelScale(spectrum.distance, spectrum.frequency)));
}

function refuse(S4: number, most: number, structure: StructureConfig, spectrum: ScintillationSpectrum): never {
  const scale = fresnelScale(spectrum.distance, spectrum.frequency);
  const smallest = structure.largestScale / 2 ** (structure.levels - 1);
  const hint =
    most > 0.95
      ? 'Ask for less: S4 saturates near 1, and only steep spectra focus beyond it.'
      : `Ask for less, or set largestScale and levels so that the striations, now ${formatLength(structure.largestScale)} ` +
        `to ${formatLength(smallest)} wide, take in the Fresnel scale of ${formatLength(scale)}.`;
  throw new InputError(
    `${S4} cannot be reached: with these indices and sizes no U up to ${LARGEST_U} gives more than ` +
      `${Math.floor(1000 * most) / 1000}. ${hint}`,
  );
}

/** The least U that gives this S4. Past the peak of focusing, a larger one would give it again. */
export function solveStrength(S4: number, structure: StructureConfig, spectrum: ScintillationSpectrum): number {
  const s4At = s4OfStrength(structure, spectrum);
  // In weak scatter S4² is proportional to U; the search starts well below that estimate.
  const weak = 1e-12 * (S4 / s4At(1e-12)) ** 2;
  let [low, high, most] = [0, Math.min(weak / 16, LARGEST_U), 0];
  while ((most = Math.max(most, s4At(high))) < S4 || Number.isNaN(most)) {
    if (!(high < LARGEST_U)) refuse(S4, most || 0, structure, spectrum);
    [low, high] = [high, Math.min(RATIO * high, LARGEST_U)];
  }
  while (high - low > 1e-7 * high) {
    const middle = (low + high) / 2;
    if (s4At(middle) < S4) low = middle;
    else high = middle;
  }
  // Four digits are more than the theory is good for, and hide the last-bit differences of JavaScript engines.
  return Number(high.toPrecision(4));
}
