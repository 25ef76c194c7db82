// The controls of the spectrum. Each parameter's control is shown only for the kinds of spectrum that have it.
import type { SpectrumConfig, SpectrumScales } from '../../src/medium/parameters.js';
import { type Fields, inStructure, kilometres, ofConfig } from './control-makers.js';
import type { Control, Widget } from './control-panel.js';

const INDEX: Widget = { min: 0.5, max: 5, step: 0.05 };

/** Two indices that differ need a break, so a spectrum that had one index is given one. */
function withParameter(spectrum: SpectrumConfig, key: string, value: number): Fields {
  const needsBreak = /^(eta|p)[12]$/.test(key) && spectrum.kind !== 'scintillation';
  return {
    ...spectrum,
    ...(needsBreak && { breakScale: (spectrum as SpectrumScales).breakScale ?? 1000 }),
    [key]: value,
  };
}

const ofSpectrum = (key: string, label: string, widget: Widget): Control =>
  ofConfig(
    `spectrum-${key}`,
    label,
    widget,
    ({ structure }) => (structure.spectrum as unknown as Fields)[key],
    (config, value) => inStructure(config, { spectrum: withParameter(config.structure.spectrum, key, value) }),
  );

export const SPECTRUM_CONTROLS: readonly Control[] = [
  {
    id: 'spectrum-kind',
    label: 'Stated as',
    widget: { choices: ['density', 'phase', 'scintillation', 'ckl', 'diffractive'] },
    get: ({ config }) => config.structure.spectrum.kind,
    restatement: (kind) => ({ kind: kind as SpectrumConfig['kind'] }),
  },
  {
    id: 's4',
    label: 'S4',
    widget: { min: 0.02, max: 1, step: 0.01 },
    get: (_, info) => Number((info?.expectedS4 ?? 0).toPrecision(2)),
    restatement: (s4) => ({ s4: s4 as number }),
  },
  ofSpectrum('Cs', 'Cs', { min: 1e17, max: 1e23 }),
  ofSpectrum('Cp', 'Cp', { min: 1e-7, max: 1e-1 }),
  ofSpectrum('U', 'U', { min: 0.01, max: 20 }),
  ofSpectrum('CkL', 'CkL', { min: 1e31, max: 1e37 }),
  ofSpectrum('scale', 'Scale', kilometres(0.02, 100)),
  ofSpectrum('slope', 'Slope', { min: 0.2, max: 2, step: 0.01 }),
  ofSpectrum('eta1', 'η₁, large', INDEX),
  ofSpectrum('eta2', 'η₂, small', INDEX),
  ofSpectrum('p1', 'p₁, large', INDEX),
  ofSpectrum('p2', 'p₂, small', INDEX),
  ofSpectrum('breakScale', 'Break', kilometres(0.05, 100)),
  ofSpectrum('outerScale', 'Outer scale', kilometres(0.5, 500)),
  ofSpectrum('mu0', 'μ₀, break', { min: 0.05, max: 20 }),
];
