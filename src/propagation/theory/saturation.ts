// How S4 saturates. The ratio of S4 to its weak-scatter value depends on the shape of the phase spectrum round the
// Fresnel scale, which changes slowly from ray to ray. So it is tabulated from 1-D theory, and interpolated.
import type { Level } from '../../medium/levels.js';
import { memoize } from '../../numerics/memoize.js';
import { intensityTheory } from './fourth-moment.js';

/** Joins a function's values at whole numbers by straight lines. */
function between(place: number, valueAt: (node: number) => number): number {
  const node = Math.floor(place);
  const low = valueAt(node);
  return place === node ? low : low + (place - node) * (valueAt(node + 1) - low);
}

const NODES_PER_OCTAVE = 3;
/** The range of the weak-scatter S4². Below it nothing saturates, and above it S4 has settled. */
const WEAK_RANGE = [2 ** -10, 2 ** 20];

/** ln (S4 / its weak-scatter value) at the nodes of log2 of the weak-scatter S4². */
function saturationCurve(levels: readonly Level[], fresnelScale: number, crossing: number): (node: number) => number {
  const theory = intensityTheory(levels, { gain: 1, crossing }, fresnelScale);
  return memoize((node) => {
    const weak = 2 ** (node / NODES_PER_OCTAVE);
    return Math.log(theory.s4(weak / theory.weakS4Squared) / Math.sqrt(weak));
  });
}

/** S4, from the S4² that weak-scatter theory gives and from the path's Fresnel scale and crossing in (u, v), in m. */
export type Saturation = (weak: number, fresnelScale: number, crossing: number) => number;

export function saturationOf(levels: readonly Level[]): Saturation {
  const [largest, smallest] = [levels[0].scale, levels[levels.length - 1].scale];
  const curves = memoize((fresnelNode) =>
    memoize((crossingNode) => saturationCurve(levels, largest * 2 ** fresnelNode, largest * 4 ** crossingNode)),
  );
  const octaves = (length: number, min: number, max: number): number =>
    Math.log2(Math.min(Math.max(length, min), max) / largest);
  return (weak, fresnelScale, crossing) => {
    if (!(weak > WEAK_RANGE[0])) return Math.sqrt(weak);
    const strength = Math.min(weak, WEAK_RANGE[1]);
    const logRatio = between(octaves(fresnelScale, smallest / 256, 16 * largest), (fresnelNode) =>
      between(octaves(crossing, smallest / 4, largest) / 2, (crossingNode) =>
        between(NODES_PER_OCTAVE * Math.log2(strength), curves(fresnelNode)(crossingNode)),
      ),
    );
    return Math.sqrt(strength) * Math.exp(logRatio);
  };
}
