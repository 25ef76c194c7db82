// The sizes that a spectrum gets when its config gives none. Sizes decide where a seed puts its striations, and a seed
// must give the same ones in every release. So this rule must never change.
import { fresnelScale } from '../base/constants.js';
import { LIMITS } from '../base/limits.js';
import { levelsBetween } from './levels.js';
import type { SpectrumConfig, StructureConfig } from './parameters.js';
import { phaseLawOf } from './target.js';

/** The distance from the F layer to the ground, m. It is used where no distance is known. */
export const USUAL_DISTANCE = 350e3;
/** The Fresnel scale for a spectrum that has no frequency, m. It is about that of GPS L1 at the usual distance. */
const USUAL_FRESNEL_SCALE = 100;

const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** The range of widths to span, in m: the largest width, and an upper bound on the smallest. */
function wantedScales(spectrum: SpectrumConfig): [number, number] {
  if (spectrum.kind === 'diffractive') return [10 * spectrum.range[1], spectrum.range[0] / 2];
  if (spectrum.kind === 'table') {
    // A table says nothing beyond its ends, so the smallest striation stays within it.
    const { wavenumbers } = spectrum;
    return [(2 * Math.PI) / wavenumbers[0], (0.995 * 4 * Math.PI) / wavenumbers[wavenumbers.length - 1]];
  }
  const distance = 'distance' in spectrum ? spectrum.distance : USUAL_DISTANCE;
  const rhoF = 'frequency' in spectrum ? rounded(fresnelScale(distance, spectrum.frequency), 2) : USUAL_FRESNEL_SCALE;
  const [first, second] = spectrum.kind === 'density' ? [spectrum.eta1, spectrum.eta2] : [spectrum.p1, spectrum.p2];
  const { breakScale, outerScale } = spectrum.kind === 'scintillation' ? phaseLawOf(spectrum) : spectrum;
  const bend = first === second ? undefined : breakScale;
  return [
    outerScale === undefined ? Math.max(256 * rhoF, 16 * (bend ?? 0)) : 4 * outerScale,
    Math.min(rhoF / 4, (bend ?? Infinity) / 4, (outerScale ?? Infinity) / 16),
  ];
}

type Sizes = Pick<StructureConfig, 'largestScale' | 'levels'>;

/** Fills in whichever of `largestScale` and `levels` is absent. */
export function defaultSizes(spectrum: SpectrumConfig, given: Partial<Sizes>): Sizes {
  const [largest, smallest] = wantedScales(spectrum);
  const largestScale = given.largestScale ?? rounded(Math.min(largest, LIMITS.length / 4), 3);
  const finest = Math.max(smallest, 2 * LIMITS.smallestScale);
  return { largestScale, levels: given.levels ?? Math.min(LIMITS.levels, levelsBetween(largestScale, finest)) };
}
