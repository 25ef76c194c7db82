// Which sizes of striation a snapshot needs, and which of them can be added in the quick way.
import type { Ray } from '../links/ray.js';
import { type Term, weightedSum } from './error-model.js';
import type { OpenLink } from './link-job.js';
import type { GridDesign } from './snapshot-grid.js';

/** Levels are counted from the largest. */
export interface LevelChoice {
  /** The finer levels are left out. */
  readonly needed: number;
  /** On a line: so many levels are wide, and are sampled at every `stride`th ray. The rest are narrow. */
  readonly split?: { readonly wide: number; readonly stride: number };
}

/** A screen's terms, with their variances of phase and squared wavenumbers, and the RMS error allowed for sampling. */
interface Screen {
  readonly terms: readonly Term[];
  readonly variances: readonly number[];
  readonly squares: readonly number[];
  readonly error: number;
}

/** The levels that are left out may take this share of the sampling's mean square error. */
const LEFT_OUT = 0.5;

/** The finest striations are by far the most numerous, so those that the wave would hardly feel are left out. */
function levelsNeeded({ medium }: OpenLink, { terms, variances, error }: Screen): number {
  const { levels, sign, tiling } = medium.population;
  // Striations of one sign have a mean, however fine they are. A periodic cell would have to be drawn again.
  if (sign !== 'random' || tiling === 'periodic') return levels.length;
  const varianceFrom = (level: number): number => weightedSum(variances, (k) => Number(terms[k].level >= level));
  let count = levels.length;
  while (count > 1 && varianceFrom(count - 1) < LEFT_OUT * error ** 2) count--;
  return count;
}

/** A narrow striation's chord is under this many metres, and under this share of a layer or of the striations' length. */
const NARROW = { chord: 1000, share: 1 / 40 };
/** The quick way is good to about 0.1%, for a line up to this long in metres, with up to this many striations. */
const QUICK = { error: 2e-3, width: 40e3, striations: 2 ** 20 };
/** The RMS error of a cubic through samples h apart is about this times (q h)^3.5 of a term's RMS. */
const CUBIC_ERROR = 0.4;
const MAX_STRIDE = 16;

export function chooseLevels(link: OpenLink, ray: Ray, { axes }: GridDesign, screen: Screen): LevelChoice {
  const needed = levelsNeeded(link, screen);
  const { terms, variances, squares, error } = screen;
  const { levels, length = Infinity } = link.medium.population;
  const [{ guard, spacing }] = axes;
  const layerLength = ray.length / link.layers;
  const longest = Math.min(NARROW.chord, NARROW.share * Math.min(layerLength, length));
  const wide = terms.reduce((count, { level, chord }) => (chord > longest ? Math.max(count, level + 1) : count), 1);
  const striations = 4 * guard * layerLength * levels[needed - 1].numberDensity;
  const isQuick = axes.length === 1 && 2 * guard <= QUICK.width && striations <= QUICK.striations;
  if (!isQuick || wide >= needed || link.accuracy.line.sampling < QUICK.error) return { needed };
  const errorPerStep =
    CUBIC_ERROR *
    Math.sqrt(weightedSum(variances, (k) => (terms[k].level < wide ? (squares[k] * spacing ** 2) ** 3.5 : 0)));
  const stride = Math.floor((error / 4 / errorPerStep) ** (1 / 3.5));
  return { needed, split: { wide, stride: Math.max(1, Math.min(MAX_STRIDE, stride)) } };
}
