// S4 behind a 1-D Gaussian phase screen, at any strength. Lengths are in Fresnel scales. With the structure function
// D, let γ(η, μ) = D(η) + D(μ) − D(η + μ)/2 − D(η − μ)/2. Then S4² = ∬ (exp(−γ) − 1) cos ημ dη dμ / 2π over the plane
// (Carrano and Rino 2016). With t = ημ and the symmetry of γ this is (4/π) ∫ cos t ∫ (exp(−γ) − 1) d ln η dt, for
// η from √t up, and the inner integral no longer ripples.
import { lineSpectrum } from '../medium/expected-spectra.js';
import type { Level } from '../medium/levels.js';
import type { Target } from '../medium/target.js';
import { gaussLegendre } from '../numerics/gauss-legendre.js';

export type StructureFunction = (separation: number) => number;

const TERMS = 24;

/** A level's covariance ends at its width σ, so a cosine series of period 2σ, read off its spectrum, is exact. */
export function structureFunction(
  levels: readonly Level[],
  target: Pick<Target, 'gain' | 'crossing'>,
  fresnelScale: number,
): StructureFunction {
  const series = levels.map((level) => {
    const terms = Float64Array.from(
      { length: TERMS },
      (_, k) =>
        (2 * target.gain * lineSpectrum([level], (Math.PI * (k + 1)) / level.scale, target.crossing)) / level.scale,
    );
    const plateau = terms.reduce((sum, term, k) => sum + (k % 2 === 0 ? 2 * term : 0), 0);
    return { width: level.scale / fresnelScale, terms, plateau };
  });
  return (separation) => {
    let sum = 0;
    for (const { width, terms, plateau } of series) {
      if (separation >= width) {
        sum += plateau;
        continue;
      }
      // The recurrence is for 1 − cos mθ itself, which keeps its digits at small θ.
      const first = 2 * Math.sin((Math.PI * separation) / (2 * width)) ** 2;
      for (let k = 0, value = first, rise = first; k < TERMS; k++) {
        sum += terms[k] * value;
        rise += 2 * first * (1 - value);
        value += rise;
      }
    }
    return sum;
  };
}

const RULE = gaussLegendre(4);

/** Nodes and weights over the panels between these edges. */
function nodesOver(edges: readonly number[]): [number, number][] {
  return edges.slice(1).flatMap((end, k) => {
    const half = (end - edges[k]) / 2;
    return RULE.nodes.map((x, i): [number, number] => [edges[k] + half * (1 + x), half * RULE.weights[i]]);
  });
}

/** cos t is faded out over this range, which replaces the Fresnel filter by its mean beyond μ ≈ 6. */
const FADE = { middle: 36, width: 3.5, end: 72 };

/** S4 against the factor by which the structure function is multiplied. */
export function s4Curve(D: StructureFunction): (strength: number) => number {
  const near = Array.from({ length: 11 }, (_, k) => 2 * 4 ** (k - 10));
  const far = Array.from({ length: FADE.end / 2 - 1 }, (_, k) => 2 * (k + 2));
  const logs = nodesOver([
    0,
    0.03,
    0.12,
    0.35,
    ...Array.from({ length: 8 }, (_, k) => 0.75 * (k + 1)),
    7.5,
    9,
    11,
    14,
    18,
  ]);
  const [gammas, weights]: number[][] = [[], []];
  for (const [t, weight] of nodesOver([0, ...near, ...far])) {
    const fade = 1 / (1 + Math.exp((t - FADE.middle) / FADE.width));
    for (const [log, logWeight] of logs) {
      const [eta, mu] = [Math.sqrt(t) * Math.exp(log), Math.sqrt(t) * Math.exp(-log)];
      // Far out, the second difference is lost in rounding, and no longer matters.
      const bend = log > 9 ? 0 : D(eta) - (D(eta + mu) + D(eta - mu)) / 2;
      gammas.push(Math.max(0, D(mu) + bend));
      weights.push((4 / Math.PI) * Math.cos(t) * fade * weight * logWeight);
    }
  }
  return (strength) => {
    let sum = 0;
    for (let k = 0; k < gammas.length; k++) sum += weights[k] * Math.expm1(-strength * gammas[k]);
    return Math.sqrt(Math.max(0, sum));
  };
}
