// Where the double integral of fourth-moment.ts is sampled: over t, and for each t over ln(η / √t).
import { gaussLegendre } from '../../numerics/gauss-legendre.js';

/** Pairs of a node and its weight. */
type Nodes = readonly (readonly [number, number])[];

export interface Quadrature {
  /** The weights include cos t, faded out near t = 40. That replaces the Fresnel filter by its mean beyond μ ≈ 6. */
  readonly outer: Nodes;
  innerAt(t: number): Nodes;
}

function nodesOver(edges: readonly number[], order: number): Nodes {
  const { nodes, weights } = gaussLegendre(order);
  return edges.slice(1).flatMap((end, k) => {
    const half = (end - edges[k]) / 2;
    return nodes.map((x, i) => [edges[k] + half * (1 + x), half * weights[i]] as const);
  });
}

function outerNodes(end: number, fade: (t: number) => number): Nodes {
  const near = Array.from({ length: 11 }, (_, k) => 2 * 4 ** (k - 10));
  const far = Array.from({ length: end / 2 - 1 }, (_, k) => 2 * (k + 2));
  return nodesOver([0, ...near, ...far], 4).map(([t, weight]) => [t, Math.cos(t) * fade(t) * weight]);
}

/** The chance that a Poisson count of mean t is under 40. It falls from 1 to 0 very smoothly. */
function poissonFade(t: number): number {
  let sum = 0;
  for (let k = 1, term = Math.exp(-t); k <= 40; term *= t / k++) sum += term;
  return sum;
}

const FIRST_EDGES = [0, 0.03, 0.12, 0.35];
const LOG_ETA_EDGES = [...Array.from({ length: 24 }, (_, k) => 0.6 * (k - 12)), 7.5, 9, 11, 14];

/**
 * Large striations add terms that grow as t², which cos t must cancel. The panels in η do not move as t changes, so
 * that their errors have the same form and cancel too. `order` is the number of nodes in each panel.
 */
export function accurateQuadrature(order: number): Quadrature {
  return {
    outer: outerNodes(86, poissonFade),
    innerAt(t) {
      const fixed = LOG_ETA_EDGES.map((logEta) => logEta - Math.log(t) / 2);
      return nodesOver([...FIRST_EDGES, ...fixed.filter((log) => log > 0.45)], order);
    },
  };
}

/** Gives S4 to 1%, or to 3% at p = 4. It fixes the U of configs that ask for an S4, so it must never change. */
export function coarseQuadrature(): Quadrature {
  const inner = nodesOver(
    [...FIRST_EDGES, ...Array.from({ length: 8 }, (_, k) => 0.75 * (k + 1)), 7.5, 9, 11, 14, 18],
    4,
  );
  return { outer: outerNodes(72, (t) => 1 / (1 + Math.exp((t - 36) / 3.5))), innerAt: () => inner };
}
