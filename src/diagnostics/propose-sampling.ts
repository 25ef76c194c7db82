import { formatLength } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import { levelsBetween, smallestScaleOf } from '../medium/levels.js';
import { nextPowerOfTwo } from './fourier.js';
import { checkPositive } from './rows.js';

/** The scales to cover, in m: both ends of a band, or a Fresnel scale, which supplies any end that is left out. */
export interface SamplingNeeds {
  readonly largestScale?: number;
  readonly smallestScale?: number;
  /** ρF = √(distance / k). */
  readonly fresnelScale?: number;
  /** How far a ray moves across the field: its length in the layer, times the sine of its angle to B. */
  readonly crossing?: number;
}

export interface SamplingProposal {
  /** To go beside `spectrum` in a config's `structure`, with the default cell. */
  readonly structure: { readonly largestScale: number; readonly levels: number; readonly count: number };
  /** Four samples across the smallest striation, in m. */
  readonly spacing: number;
  /** A power of two that spans four of the largest striations. */
  readonly samples: number;
}

/** A ray should meet this many striations of each size, or the phase is far from Gaussian. */
const MIN_MET = 8;

/**
 * Proposes levels, a count and a spacing for a band of scales. For scintillation, a Fresnel scale ρF gives striations
 * from 256 ρF down to ρF / 4. All lengths are in m.
 *
 * @example
 * const { structure, spacing, samples } = proposeSampling({ fresnelScale: 100, crossing: 20_000 });
 */
export function proposeSampling(needs: SamplingNeeds): SamplingProposal {
  for (const [name, value] of Object.entries(needs)) if (value !== undefined) checkPositive(name, value);
  const { fresnelScale = NaN, largestScale = 256 * fresnelScale, smallestScale = fresnelScale / 4, crossing } = needs;
  if (!(largestScale >= smallestScale)) {
    throw new InputError('give a fresnelScale, or a largestScale and a smallestScale that is no larger.');
  }
  const levels = levelsBetween(largestScale, smallestScale);
  if (levels > LIMITS.levels) {
    const band = `${formatLength(largestScale)} to ${formatLength(smallestScale)}`;
    throw new InputError(`scales from ${band} need ${levels} levels; the limit is ${LIMITS.levels}. Narrow the band.`);
  }
  const smallest = smallestScaleOf({ largestScale, levels });
  // A ray meets count / (4 σmax) striations of each level per metre, and a few more within the level's own width.
  const met = crossing === undefined ? Infinity : (crossing + (Math.PI / 4) * smallest) / (4 * largestScale);
  const count = Math.min(LIMITS.count, Math.max(16, nextPowerOfTwo(MIN_MET / met)));
  const spacing = smallest / 4;
  return { structure: { largestScale, levels, count }, spacing, samples: (4 * largestScale) / spacing };
}
