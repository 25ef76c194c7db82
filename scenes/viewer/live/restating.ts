// Changes of the spectrum that need the model: stating it in other parameters, and scaling it to an S4.
import { formatNumber } from '../../../src/base/format.js';
import { InputError } from '../../../src/base/input-error.js';
import type { ConfigInput } from '../../../src/config/config.js';
import type { SpectrumConfig } from '../../../src/medium/parameters.js';
import { convertSpectrum } from '../../../src/model/convert-spectrum.js';
import { createModel } from '../../../src/model/create-model.js';
import type { Model } from '../../../src/model/model.js';
import { firstTrue } from '../../../src/numerics/first-true.js';
import { type RayTheory, rayTheory } from '../../../src/propagation/theory/solve-strength.js';
import type { Restatement, Subject } from './messages.js';
import { type Probes, rayDirection } from './probes.js';

/** The theory of the viewer's ray through the origin. An envelope counts as w = 1, where the stated spectrum holds. */
export function theoryOf(model: Model, probes: Probes): RayTheory | undefined {
  const { pathLength: length, distance, frequency } = probes;
  const medium = { ...model, structure: { ...model.structure, envelope: undefined } };
  return rayTheory(medium, { center: [0, 0, 0], direction: rayDirection(probes), length, distance }, frequency);
}

/** The spectrum with `factor` times the power at every wavenumber. */
function scaledSpectrum(spectrum: SpectrumConfig, factor: number): SpectrumConfig {
  const times = (value: number, by = factor): number => Number((value * by).toPrecision(4));
  switch (spectrum.kind) {
    case 'density':
      return { ...spectrum, Cs: times(spectrum.Cs) };
    case 'phase':
      return { ...spectrum, Cp: times(spectrum.Cp) };
    case 'scintillation':
      return { ...spectrum, U: times(spectrum.U) };
    case 'ckl':
      return { ...spectrum, CkL: times(spectrum.CkL) };
    case 'diffractive':
      return { ...spectrum, scale: times(spectrum.scale, factor ** (-1 / spectrum.slope)) };
    case 'table':
      return { ...spectrum, values: spectrum.values.map((value) => value * factor) };
  }
}

/** The search ends at this many times the strength that weak scatter would need. */
const MAX_EXCESS = 1000;

function scaledToS4(model: Model, probes: Probes, s4: number): SpectrumConfig {
  if (!(s4 > 0)) throw new InputError(`S4: ${formatNumber(s4)} is out of range. Give a number above 0.`);
  const theory = theoryOf(model, probes);
  const weak = theory ? s4 ** 2 / theory.weakS4Squared : NaN;
  const factor = theory && firstTrue((strength) => theory.s4(strength) >= s4, weak / 4, MAX_EXCESS * weak, 1.5);
  if (factor) return scaledSpectrum(model.config.structure.spectrum, factor);
  throw new InputError(`S4: no strength gives ${formatNumber(s4)} on this ray. S4 saturates near 1, so ask for less.`);
}

/** A spectrum that names no path of its own is stated for the viewer's frequency, path and distance. */
export async function restate({ config, probes }: Subject, wanted: Restatement): Promise<SpectrumConfig> {
  const model = createModel({ ...config, products: {} } as ConfigInput);
  if ('s4' in wanted) return scaledToS4(model, probes, wanted.s4);
  const { frequency, pathLength, distance } = { ...probes, ...config.structure.spectrum };
  return convertSpectrum(model, wanted.kind, { frequency, pathLength, distance });
}
