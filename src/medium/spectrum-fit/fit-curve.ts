// Equation (2) fitted to a known curve, by the same likelihood that fits a measured scan.
import type { PowerLaw } from '../power-law.js';
import type { Bin } from './bins.js';
import { maximize, type Problem, type Solution } from './likelihood.js';
import type { Shape } from './shape.js';
import { straightStart, withBreak } from './starts.js';

const POINTS_PER_OCTAVE = 3;
/** A known curve has no scatter, so each point counts as this many measurements. That sets how far the search goes. */
const CERTAINTY = 1000;
/** A given break this near an end of the band, in ln q, is left out. */
const BREAK_MARGIN = 0.4;
/** With fewer points than this there is no room to look for a break. */
const MIN_POINTS_FOR_BREAK = 8;

/** A `breakScale` fixes the break, and `Infinity` means that there is none. Without one, the fit searches for it. */
function solve(problem: Problem, breakScale?: number): Solution {
  const { bins } = problem;
  const shape: Shape = { components: 1, lowEnd: 'open', highEnd: 'open', noise: false };
  const straight = maximize(problem, shape, straightStart(bins));
  if (breakScale === undefined) return bins.length < MIN_POINTS_FOR_BREAK ? straight : withBreak(problem, straight);
  const corner = Math.log((2 * Math.PI) / breakScale);
  if (corner < bins[0].x + BREAK_MARGIN || corner > bins[bins.length - 1].x - BREAK_MARGIN) return straight;
  const { level, first, corner: middle } = straight.values;
  const start = { ...straight.values, second: first, corner, level: level - first * (corner - middle) };
  return maximize({ ...problem, held: ['corner'] }, { ...shape, components: 2 }, start);
}

/** The power law that best follows a positive curve over a band of wavenumbers, taken as an octave at least. */
export function fitPowerLaw(
  curve: (q: number) => number,
  band: readonly [number, number],
  breakScale?: number,
): PowerLaw {
  const length = Math.round(POINTS_PER_OCTAVE * Math.max(1, Math.log2(band[1] / band[0]))) + 1;
  const bins = Array.from({ length }, (_, k): Bin => {
    const q = band[0] * 2 ** (k / POINTS_PER_OCTAVE);
    return { x: Math.log(q), spread: 0, from: q, to: q, power: curve(q), count: CERTAINTY };
  });
  const { shape, values } = solve({ bins, period: Infinity, excess: 0 }, breakScale);
  const { level, first, second, corner } = values;
  const strength = Math.exp(level + first * corner);
  if (shape.components === 1) return { strength, first, second: first };
  return { strength, first, second, breakScale: breakScale ?? 2 * Math.PI * Math.exp(-corner) };
}
