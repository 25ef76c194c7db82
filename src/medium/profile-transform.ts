// The spectra of one striation of unit width and height. w is the wavenumber times the width.
import bessel from 'bessel';
import { gaussLegendre, integrate } from '../numerics/gauss-legendre.js';

const TERMS = 14;

/** p = Σ aₙ (1 − 4ρ²)ⁿ, from the differential equation of cos π√t. */
const SERIES: readonly number[] = ((): number[] => {
  const cosine = [-1, 0];
  for (let n = 0; n + 2 < TERMS; n++) {
    cosine.push(((4 * n + 2) * (n + 1) * cosine[n + 1] - Math.PI ** 2 * cosine[n]) / (4 * (n + 2) * (n + 1)));
  }
  return cosine.map((value, n) => (n === 0 ? 0 : value / 2));
})();

/** P as a power series in z², z = w / 2: Sonine's integral for each term of the series, expanded. */
const TAYLOR: readonly number[] = Array.from({ length: 34 }, (_, k) =>
  SERIES.reduce((sum, a, n) => {
    let term = ((Math.PI / 4) * a) / (n + 1);
    for (let i = 1; i <= k; i++) term *= -1 / (4 * i * (n + 1 + i));
    return sum + term;
  }, 0),
);

/** P(w) = 2π ∫ p(ρ) J0(wρ) ρ dρ. */
export function profileTransform(w: number): number {
  const z = Math.abs(w) / 2;
  let sum = 0;
  if (z < 14) {
    for (let k = TAYLOR.length - 1; k >= 0; k--) sum = sum * z * z + TAYLOR[k];
    return sum;
  }
  // Σ aₙ 2ⁿ n! Jₙ₊₁(z) / zⁿ⁺¹; the upward recurrence is stable, since z exceeds every order.
  let previous = bessel.besselj(z, 0);
  let current = bessel.besselj(z, 1);
  let factor = Math.PI / (2 * z);
  for (let n = 1; n < TERMS; n++) {
    const next = ((2 * n) / z) * current - previous;
    previous = current;
    current = next;
    factor *= (2 * n) / z;
    sum += SERIES[n] * factor * current;
  }
  return sum;
}

/** P² for large w, averaged over its ripple: P → (π³/4) J3(z) / z³. */
const meanSquaredTransform = (w: number): number => Math.PI ** 5 / 16 / (w / 2) ** 7;

const RULE = gaussLegendre(5);
const SINC_LOBES = 12;
const RIPPLES = 14;

/**
 * ∫ sinc²(tλ/2) P(√(w² + t²))² dt/2π, the integral of (4) for a path that moves λ widths across the field.
 * With λ = 0 it is G(w). Both factors ripple. Panels follow each for a whole number of periods,
 * and its mean stands in from there on, which leaves an error near 1e-4.
 */
export function projectedTransform(w: number, lambda = 0): number {
  const lobe = (2 * Math.PI) / lambda;
  const lobesEnd = SINC_LOBES * lobe;
  const rippleRadius = Math.PI * (Math.ceil(w / Math.PI) + 2 * RIPPLES + 0.5);
  const ripplesEnd = Math.sqrt(rippleRadius ** 2 - w * w);
  const integrand = (t: number): number => {
    const radius = Math.sqrt(w * w + t * t);
    const phase = (t * lambda) / 2;
    const path = phase === 0 ? 1 : (t < lobesEnd ? Math.sin(phase) ** 2 : 0.5) / (phase * phase);
    return path * (t < ripplesEnd ? profileTransform(radius) ** 2 : meanSquaredTransform(radius));
  };
  let sum = 0;
  for (let t = 0; t < 4 * rippleRadius;) {
    let next = t < lobesEnd ? Math.min(t + lobe, lobesEnd) : 2 * t;
    if (t < ripplesEnd) {
      next = Math.min(next, Math.sqrt((Math.sqrt(w * w + t * t) + Math.PI) ** 2 - w * w), ripplesEnd);
    } else next = Math.min(next, t + rippleRadius / 2);
    sum += integrate(integrand, t, next, RULE);
    t = next;
  }
  return sum / Math.PI;
}
