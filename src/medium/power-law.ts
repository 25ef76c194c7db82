// The two-component power law (2), and the closed forms that turn one way of stating it into another.
import { gamma } from '../numerics/gamma.js';
import type { SpectrumScales } from './parameters.js';

/** strength · q^−first at scales above the break, continued as q^−second below it. q is in rad/m. */
export interface PowerLaw extends SpectrumScales {
  readonly strength: number;
  readonly first: number;
  readonly second: number;
}

const breakWavenumber = ({ breakScale = 0 }: SpectrumScales): number => (2 * Math.PI) / breakScale;

/** The one component that holds at a wavenumber, as strength · q^−index. */
export function componentAt(law: PowerLaw, q: number): { strength: number; index: number } {
  const { strength, first, second } = law;
  const q0 = breakWavenumber(law);
  return q <= q0 ? { strength, index: first } : { strength: strength * q0 ** (second - first), index: second };
}

/** The factor by which an outer scale lowers q^−index: it puts q² + (2π / outerScale)² in place of q². */
export function outerScaleFactor(q: number, index: number, outerScale?: number): number {
  return outerScale === undefined ? 1 : (1 + ((2 * Math.PI) / outerScale / q) ** 2) ** (-index / 2);
}

/** Equation (2). */
export function powerLawAt(law: PowerLaw, q: number): number {
  const { first, outerScale } = law;
  if (q === 0 && outerScale) return law.strength * ((2 * Math.PI) / outerScale) ** -first;
  const { strength, index } = componentAt(law, q);
  return strength * q ** -index * outerScaleFactor(q, first, outerScale);
}

/** The same law, times a factor. */
export const scaledLaw = (law: PowerLaw, factor: number): PowerLaw => ({ ...law, strength: law.strength * factor });

/** U / Cp, for a Fresnel scale ρF and μ0 = q0 ρF (Carrano and Rino 2016, doi:10.1002/2015RS005903). */
export function universalPerCp(p1: number, p2: number, mu0: number, rhoF: number): number {
  return rhoF ** (p1 - 1) * (mu0 < 1 ? mu0 ** (p2 - p1) : 1);
}

/** A scan's spectrum q^−η comes from a plane's spectrum of this factor times q^−(η + 1). */
const planePerLine = (eta: number): number => (2 * Math.sqrt(Math.PI) * gamma((eta + 1) / 2)) / gamma(eta / 2);

/** Multiplies each component by a factor of its own, and moves the break to where the two then meet. */
function rescaled(law: PowerLaw, shift: number, factorOf: (index: number) => number): PowerLaw {
  const { strength, first, second, breakScale, outerScale } = law;
  const [low, high] = [factorOf(first), factorOf(second)];
  const move = Math.abs(second - first) < 1e-9 ? 1 : (low / high) ** (1 / (second - first));
  return {
    strength: strength * low,
    first: first + shift,
    second: second + shift,
    breakScale: breakScale && breakScale * move,
    outerScale,
  };
}

/** Φ of the plane across B, from φ of a scan. Each component is exact far from the break. Indices must exceed 0. */
export const planeLawOf = (line: PowerLaw): PowerLaw => rescaled(line, 1, planePerLine);

/** The inverse of `planeLawOf`. Indices must exceed 1. */
export const lineLawOf = (plane: PowerLaw): PowerLaw => rescaled(plane, -1, (p) => 1 / planePerLine(p - 1));

/** CkL is the 3-D spectrum at this wavenumber, that of a scale of 1 km, times the layer's thickness. */
export const CKL_WAVENUMBER = (2 * Math.PI) / 1000;

/**
 * CkL of a density spectrum. Rino's (1979, doi:10.1029/RS014i006p01135) 3-D spectrum is Cs′ q^−(η + 2), and for
 * endless rods its integral over two wavenumbers is our Cs = Cs′ / (2π η).
 */
export function cklOf(density: PowerLaw, thickness: number): number {
  const { strength, index } = componentAt(density, CKL_WAVENUMBER);
  return 2 * Math.PI * index * strength * CKL_WAVENUMBER ** -(index + 2) * thickness;
}

/** Cp of the endless power law, of index slope + 1, whose structure function is (r / scale)^slope. */
export function cpOfDiffractiveScale(scale: number, slope: number): number {
  return gamma(slope + 1) * Math.sin((Math.PI * slope) / 2) * scale ** -slope;
}

/** A phase spectrum in units of the Fresnel scale. With no break, μ0 has no effect, and is given as 1. */
export function universalForm(phase: PowerLaw, rhoF: number): { U: number; mu0: number } {
  const mu0 = phase.breakScale === undefined ? 1 : (2 * Math.PI * rhoF) / phase.breakScale;
  return { U: phase.strength * universalPerCp(phase.first, phase.second, mu0, rhoF), mu0 };
}
