// Equation (4) of Rino, Carrano, Groves and Yokoyama (2018), doi:10.1029/2018RS006678, for striations of one size:
//
//   pathTransform(w, across, along) = ∫ sinc²((w · along + t · across) / 2) · P(√(w² + t²))² dt/2π
//
// It is the spectrum along a scan of the density's mean over a ray. Lengths are in striation widths, and w is the
// wavenumber times the width. Over its length the ray moves `across` the scan and `along` it, in the plane normal to B.
// The paper has along = 0. With no ray at all the integral is G(w) of (18).
//
// Every seed's amplitudes are fitted through this integral, so its panels for along = 0 must never change.
import { gaussLegendre, integrate } from '../numerics/gauss-legendre.js';
import { meanSquaredTransform, profileTransform } from './profile-transform.js';

export const sincSquared = (x: number): number => (x === 0 ? 1 : (Math.sin(x) / x) ** 2);

const exactSquaredTransform = (w: number): number => profileTransform(w) ** 2;

const RULE = gaussLegendre(5);
/** Both factors oscillate. Each is integrated for this many periods, and is replaced by its mean beyond them. */
const SINC_LOBES = 12;
const PROFILE_RIPPLES = 14;

/** The integral over t ≥ 0, where the argument of sinc is (offset + t · across) / 2 and across ≥ 0. */
function halfIntegral(w: number, across: number, offset: number, squaredTransform: (w: number) => number): number {
  const lobe = (2 * Math.PI) / across;
  const peak = across === 0 ? 0 : -offset / across;
  // The mean of sinc² cannot be used if its lobes are wide and its peak is offset, since P² may fit inside one lobe.
  const lobesReach = offset !== 0 && lobe >= Math.PI ? Infinity : SINC_LOBES * lobe;
  const [lobesStart, lobesEnd] = [peak - lobesReach, peak + lobesReach];
  const rippleRadius = Math.PI * (Math.ceil(w / Math.PI) + 2 * PROFILE_RIPPLES + 0.5);
  const ripplesEnd = Math.sqrt(rippleRadius ** 2 - w * w);

  const integrand = (t: number): number => {
    const radius = Math.sqrt(w * w + t * t);
    const phase = (offset + t * across) / 2;
    const path = phase === 0 ? 1 : (t > lobesStart && t < lobesEnd ? Math.sin(phase) ** 2 : 0.5) / (phase * phase);
    return path * (t < ripplesEnd ? squaredTransform(radius) : meanSquaredTransform(radius));
  };
  const sincPanelEnd = (t: number): number => {
    if (t < lobesStart) return Math.min((t + peak) / 2, lobesStart);
    return t < lobesEnd ? Math.min(t + lobe, lobesEnd) : 2 * t - peak;
  };
  const profilePanelEnd = (t: number): number =>
    t < ripplesEnd
      ? Math.min(Math.sqrt((Math.sqrt(w * w + t * t) + Math.PI) ** 2 - w * w), ripplesEnd)
      : t + rippleRadius / 2;

  let sum = 0;
  for (let t = 0; t < 4 * rippleRadius;) {
    const next = Math.min(sincPanelEnd(t), profilePanelEnd(t));
    sum += integrate(integrand, t, next, RULE);
    t = next;
  }
  return sum;
}

/** The error is near 1e-4. `squaredTransform` gives P², and may be a quicker form of it. */
export function pathTransform(w: number, across = 0, along = 0, squaredTransform = exactSquaredTransform): number {
  const half = (offset: number): number => halfIntegral(w, Math.abs(across), offset, squaredTransform);
  return along === 0 ? half(0) / Math.PI : (half(w * along) + half(-w * along)) / (2 * Math.PI);
}
