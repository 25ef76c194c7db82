// The width of the guard band on each axis. A ripple of wavenumber q lands ρF² q to one side of where it started, so
// the band must hold all the structure that can reach the window, and then a taper in which the wave fades out.
import { addScaled, dot, norm, scaled, type Vector3 } from '../numerics/vector.js';
import { dualsOf, normalPart, type RayFrame } from './ray-frame.js';
import type { Scattering } from './scattering.js';

/** All that sets a guard band, besides the grid. */
export interface Spreading {
  readonly ray: Vector3;
  readonly frame: RayFrame;
  readonly scattering: Scattering;
  /** ρF from the first layer to the receiver, at the lowest frequency, m. */
  readonly fresnelScale: number;
  /** The width that the user asked for, m. */
  readonly guard?: number;
}

/** On one axis, in samples. */
export interface GuardBand {
  /** The dual of the axis's step normal to the ray, 1/m. */
  readonly dual: Vector3;
  /** Between the window and the taper. */
  readonly clear: number;
  readonly taper: number;
  /** How far the bulk of the wave is scattered. */
  readonly bulkReach: number;
  /** True if aliasing sends ripples much further on this axis than diffraction does. */
  readonly isWidenedByAliasing: boolean;
}

/** In Fresnel scales: the taper, and the room that its own fringes need. */
const TAPER = 8;
const CLEARANCE = 3;
/** The taper's inner part is so nearly 1 that the faintest ripples may start there. In Fresnel scales. */
const OVERLAP = 2;
/** Leaving a ripple out does less harm than aliasing it, so the band holds only this share of the spectrum's tail. */
const TAIL_SHARE = 0.9;
/** Grids coarser than the Fresnel scale still get this many samples of taper and of clearance. */
const MIN_SAMPLES = 8;
/** A tail that passes the Nyquist wavenumber by less than this factor is as faint as the other errors. */
const ALIASING = 1.1 * Math.PI;
const ALIAS_PROBES = 128;

export const isAliased = ({ scattering }: Spreading, step: Vector3): boolean => scattering.over(step).tail > ALIASING;

/** The largest |Σ weight · κ| of the stripes' ripples, once the grid has folded each κ to within π a sample. */
function foldedSpread({ frame, scattering }: Spreading, steps: readonly Vector3[], weights: readonly number[]): number {
  let widest = 0;
  for (let probe = 1; probe <= ALIAS_PROBES; probe++) {
    const cycles = (scattering.across.tail * probe) / ALIAS_PROBES / (2 * Math.PI);
    const folded = steps.map((step) => cycles * dot(step, frame.across)).map((turns) => turns - Math.round(turns));
    widest = Math.max(widest, 2 * Math.PI * Math.abs(folded.reduce((sum, turns, k) => sum + turns * weights[k], 0)));
  }
  return widest;
}

/** For a line or a plane with these steps, which lie in the screen's plane. */
export function guardBands(spreading: Spreading, steps: readonly Vector3[]): GuardBand[] {
  const { ray, frame, scattering, fresnelScale, guard } = spreading;
  const duals = dualsOf(steps.length === 1 ? frame.steps : steps.map((step) => normalPart(step, ray)));
  const aliases = steps.some((step) => isAliased(spreading, step));
  return duals.map((dual) => {
    // A ripple of κ radians a sample on each axis lands Σ weight · κ samples away on this one.
    const weights = duals.map((other) => fresnelScale ** 2 * dot(dual, other));
    const { bulk, tail } = scattering.over(
      steps.reduce((sum, step, k) => addScaled(sum, step, weights[k]), scaled(ray, 0)),
    );
    const nyquist = Math.PI * weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
    const folded = aliases ? foldedSpread(spreading, steps, weights) : 0;
    const fresnel = fresnelScale * norm(dual);
    const clearance = Math.max(MIN_SAMPLES, CLEARANCE * fresnel);
    const diffracted = Math.max(bulk + clearance, TAIL_SHARE * tail - OVERLAP * fresnel);
    const needed = Math.min(nyquist + clearance, Math.max(diffracted, folded));
    return {
      dual,
      clear: Math.ceil(guard === undefined ? needed : guard * norm(dual)),
      taper: Math.ceil(Math.max(MIN_SAMPLES, TAPER * fresnel)),
      bulkReach: Math.min(nyquist, bulk),
      isWidenedByAliasing: folded > 1.5 * (tail + clearance),
    };
  });
}
