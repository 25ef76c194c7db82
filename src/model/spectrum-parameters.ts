// One medium in the parameters of every field that uses it: in situ, GNSS, radar and radio astronomy.
import { fresnelScale, phasePerTec } from '../base/constants.js';
import { structureCurve } from '../medium/expected-spectra.js';
import { densityLaw, tecLaw } from '../medium/path-spectrum.js';
import { cklOf, type PowerLaw, powerLawAt, scaledLaw, universalForm } from '../medium/power-law.js';
import { type EquivalentPath, equivalentPath, rayPath } from '../medium/ray-path.js';
import { projectionOf } from '../medium/target.js';
import { firstTrue } from '../numerics/first-true.js';
import { rayTheory } from '../propagation/theory/solve-strength.js';
import type { Model } from './model.js';
import { type ReferencePath, referencePathOf } from './reference-path.js';
import { statedRay } from './stated-ray.js';

/** Equation (2) with an optional outer scale, in SI units. With one index there is no `breakScale`. */
interface Scales {
  readonly breakScale?: number;
  readonly outerScale?: number;
}

/** All in SI units. Spectra are two-sided. docs/parameters.md defines each. */
export interface SpectrumParameters {
  /** The path for which the phase is stated. */
  readonly path: ReferencePath;
  readonly density: Scales & { readonly Cs: number; readonly eta1: number; readonly eta2: number };
  readonly phase: Scales & { readonly Cp: number; readonly p1: number; readonly p2: number };
  readonly CkL: number;
  readonly U: number;
  readonly mu0: number;
  /** ρF, m. */
  readonly fresnelScale: number;
  /** The spectrum of phase in time at 1 Hz, rad²/Hz, for the path's effective velocity. Absent if that is 0. */
  readonly T?: number;
  /** The separation at which the phase structure function is 1 rad², m. Absent if it never gets there. */
  readonly diffractiveScale?: number;
  /** The slope of the structure function's logarithm at that separation. */
  readonly diffractiveSlope?: number;
  /** What a receiver sees. Unlike the rest, it includes a scaling background, `length`, flux tubes and sheets. */
  readonly expected: {
    readonly U: number;
    readonly mu0: number;
    readonly S4: number;
    /** s. Absent if nothing moves. */
    readonly decorrelationTime?: number;
  };
}

/** The spectra of density and of phase as a config would state them: for a uniform path in a parallel field. */
export function statedLaws(model: Model, path: ReferencePath): { density: PowerLaw; phase: PowerLaw; rhoF: number } {
  const rhoF = fresnelScale(path.distance, path.frequency);
  const uniform: EquivalentPath = { ...projectionOf(path, model.config.structure.sheets), narrowing: 1 };
  return { density: densityLaw(model, rhoF), phase: tecLaw(model, uniform, rhoF), rhoF };
}

function diffractiveOf(
  model: Model,
  path: ReferencePath,
): Pick<SpectrumParameters, 'diffractiveScale' | 'diffractiveSlope'> {
  const { levels } = model.structure;
  const D = structureCurve(levels, projectionOf(path, model.config.structure.sheets));
  const scale = firstTrue((separation) => D(separation) >= 1, 1e-6, levels[0].scale, 2);
  if (scale === undefined) return {};
  return { diffractiveScale: scale, diffractiveSlope: Math.log2(D(2 * scale) / D(scale / 2)) / 2 };
}

function expectedOf(model: Model, path: ReferencePath, rhoF: number): SpectrumParameters['expected'] {
  const ray = statedRay(model, path, model.link?.direction);
  const tec = tecLaw(model, equivalentPath(rayPath(model, ray), 2 * Math.PI * rhoF), rhoF);
  const theory = rayTheory(model, ray, path.frequency);
  const speed = path.effectiveVelocity;
  return {
    ...universalForm(scaledLaw(tec, phasePerTec(path.frequency) ** 2), rhoF),
    S4: theory?.s4(1) ?? 0,
    ...(theory && speed > 0 && { decorrelationTime: (theory.decorrelation(1) * rhoF) / speed }),
  };
}

/**
 * States a medium's strength in every form at once: Cs, Cp, CkL, U, T, the diffractive scale, and the S4 to expect.
 * `path` overrides any part of the ray for which they are stated, in Hz, m, degrees and m/s.
 *
 * @example
 * const model = createModel({ structure: { spectrum: { kind: 'ckl', CkL: 1e34, p: 3, thickness: '100 km' } } });
 * const { U, expected } = spectrumParameters(model, { frequency: 1575.42e6, distance: 350e3 });
 * console.log(U, expected.S4); // 0.0119, 0.077
 */
export function spectrumParameters(model: Model, path: Partial<ReferencePath> = {}): SpectrumParameters {
  const whole = referencePathOf(model, path);
  const { density, phase, rhoF } = statedLaws(model, whole);
  const scalesOf = ({ breakScale, outerScale }: PowerLaw): Scales => ({
    ...(breakScale !== undefined && { breakScale }),
    ...(outerScale !== undefined && { outerScale }),
  });
  const speed = whole.effectiveVelocity;
  return {
    path: whole,
    density: { Cs: density.strength, eta1: density.first, eta2: density.second, ...scalesOf(density) },
    phase: { Cp: phase.strength, p1: phase.first, p2: phase.second, ...scalesOf(phase) },
    CkL: cklOf(density, whole.thickness),
    ...universalForm(phase, rhoF),
    fresnelScale: rhoF,
    ...(speed > 0 && { T: powerLawAt({ ...phase, outerScale: undefined }, (2 * Math.PI) / speed) / speed }),
    ...diffractiveOf(model, whole),
    expected: expectedOf(model, whole, rhoF),
  };
}
