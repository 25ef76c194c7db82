// The intensity behind a 1-D Gaussian phase screen, at any strength (Carrano and Rino 2016, doi:10.1002/2015RS005903).
// Lengths are in Fresnel scales. With the phase structure function D, let
//   γ(η, μ) = D(η) + D(μ) − D(η + μ)/2 − D(η − μ)/2.
// The covariance of intensity at a lag x is then ∬ (exp(−γ) − 1) cos ημ cos μx dη dμ / 2π, and S4² is its value at 0.
// With t = ημ and the symmetry of γ, this is (2/π) ∫ cos t ∫ (exp(−γ) − 1) (cos μx + cos ηx) d ln η dt for η ≥ √t,
// in which cos ημ no longer ripples inside the inner integral.
import { type StructureCurve, structureCurve } from '../../medium/expected-spectra.js';
import type { Level } from '../../medium/levels.js';
import type { Projection } from '../../medium/target.js';
import { firstTrue } from '../../numerics/first-true.js';
import { accurateQuadrature, type Quadrature } from './fourth-moment-nodes.js';

/** The statistics of intensity, against the factor `strength` by which the phase spectrum is multiplied. */
export interface IntensityTheory {
  /** S4² per unit of strength in weak scatter. */
  readonly weakS4Squared: number;
  s4(strength: number): number;
  /** The lag at which the autocorrelation first falls to 1/e, in Fresnel scales. */
  decorrelation(strength: number): number;
}

/** Calls `visit` at each node of the double integral. The weights are those of S4². */
function forEachNode(
  D: StructureCurve,
  { outer, innerAt }: Quadrature,
  visit: (gamma: number, weight: number, eta: number, mu: number) => void,
): void {
  for (const [t, weight] of outer) {
    for (const [log, logWeight] of innerAt(t)) {
      const [eta, mu] = [Math.sqrt(t) * Math.exp(log), Math.sqrt(t) * Math.exp(-log)];
      // Far out, the second difference is lost in rounding, and no longer matters.
      const bend = log > 9 ? 0 : D(eta) - (D(eta + mu) + D(eta - mu)) / 2;
      visit(Math.max(0, D(mu) + bend), (4 / Math.PI) * weight * logWeight, eta, mu);
    }
  }
}

/** cos μx ripples, so the decorrelation needs more nodes in a panel than S4 does. */
const ORDERS = { s4: 3, decorrelation: 12 };
/** The spectrum of intensity is gathered in bins this wide in ln μ, from e^−LOG_REACH to e^LOG_REACH. */
const LOG_BIN = 0.005;
const LOG_REACH = 16;

/** cos x, fading to 0 before its ripple grows too fast for the nodes to follow. */
const fadedCosine = (x: number): number => (x > 60 ? 0 : Math.cos(x) * Math.exp(-((x / 22) ** 4)));

function decorrelationLag(D: StructureCurve, strength: number): number {
  const last = Math.round((2 * LOG_REACH) / LOG_BIN);
  const bins = new Float64Array(last + 2);
  // Large terms nearly cancel, so each is shared between two bins rather than rounded into one.
  const add = (wavenumber: number, term: number): void => {
    const place = Math.min(last, Math.max(0, (Math.log(wavenumber) + LOG_REACH) / LOG_BIN));
    const bin = Math.floor(place);
    bins[bin] += term * (bin + 1 - place);
    bins[bin + 1] += term * (place - bin);
  };
  forEachNode(D, accurateQuadrature(ORDERS.decorrelation), (gamma, weight, eta, mu) => {
    const term = weight * Math.expm1(-strength * gamma);
    add(eta, term);
    add(mu, term);
  });
  const wavenumbers = bins.map((_, k) => Math.exp(k * LOG_BIN - LOG_REACH));
  const covariance = (lag: number): number =>
    bins.reduce((sum, bin, k) => sum + bin * fadedCosine(wavenumbers[k] * lag), 0);
  const threshold = covariance(0) / Math.E;
  return firstTrue((lag) => covariance(lag) <= threshold, 1e-4, 1e4, 2) ?? NaN;
}

/** For the phase that these levels give on a path, and a Fresnel scale in m. */
export function intensityTheory(
  levels: readonly Level[],
  path: Projection,
  fresnelScale: number,
  quadrature = accurateQuadrature(ORDERS.s4),
): IntensityTheory {
  const curve = structureCurve(levels, path);
  const D: StructureCurve = (separation) => curve(separation * fresnelScale);
  const [gammas, weights]: number[][] = [[], []];
  forEachNode(D, quadrature, (gamma, weight) => {
    gammas.push(gamma);
    weights.push(weight);
  });
  return {
    weakS4Squared: gammas.reduce((sum, gamma, k) => sum - weights[k] * gamma, 0),
    s4(strength) {
      let sum = 0;
      for (let k = 0; k < gammas.length; k++) sum += weights[k] * Math.expm1(-strength * gammas[k]);
      return Math.sqrt(Math.max(0, sum));
    },
    decorrelation: (strength) => decorrelationLag(D, strength),
  };
}
