import * as z from 'zod';
import { atKey, ConfigError, required } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import type { Link } from '../links/link.js';
import type { ScintillationSpectrum, SpectrumConfig, SpectrumPath } from '../medium/parameters.js';
import { checkCurve, type ConfigFiles } from './files.js';
import { byKind, choice, extent, frequency, list, mapping, measure, positiveNumber, text } from './values.js';

const index = measure('number', 0, 10);

const path = {
  frequency: frequency.describe('The radio frequency at which the phase is stated.'),
  pathLength: extent.optional().describe("The length of the ray inside the layer. Default: the link's."),
  angle: measure('angle', 0, 180).optional().describe("Between the ray and B. Default: the link's, or 90."),
};

export const spectrumSchema = byKind([
  mapping({
    kind: z.literal('density'),
    Cs: positiveNumber.describe('The strength of the two-sided 1-D density spectrum, in SI units.'),
    eta1: index.describe('The index at scales above the break.'),
    eta2: index.describe('The index at scales below the break.'),
    breakScale: extent.describe('2π over the break wavenumber.'),
  }),
  mapping({
    kind: z.literal('phase'),
    Cp: positiveNumber.describe('The strength of the two-sided 1-D phase spectrum, in SI units.'),
    p1: index,
    p2: index,
    breakScale: extent,
    ...path,
  }),
  mapping({
    kind: z.literal('scintillation'),
    preset: choice('weak', 'moderate', 'strong')
      .optional()
      .describe('Supplies whichever of U, p1, p2 and mu0 are absent.'),
    U: positiveNumber.optional().describe('The universal strength.'),
    S4: measure('number', 1e-4, 10)
      .optional()
      .describe('In place of U: the S4 to expect of a plane wave on this path.'),
    p1: index.optional(),
    p2: index.optional(),
    mu0: positiveNumber.optional().describe('The break wavenumber times the Fresnel scale.'),
    distance: extent.optional().describe("From the layer to the receiver. Default: the link's."),
    ...path,
  }),
  mapping({
    kind: z.literal('table'),
    file: text('a path').optional().describe('A table of wavenumber and two-sided 1-D density spectrum.'),
    wavenumbers: list(measure('wavenumber', Number.MIN_VALUE, 1e9), 2, LIMITS.tableRows).optional(),
    values: list(positiveNumber, 2, LIMITS.tableRows).optional(),
  }),
]);

export type ParsedSpectrum = z.output<typeof spectrumSchema>;

/** The path for which a phase spectrum is stated, where its own keys do not say. */
export type DefaultPath = Pick<Link, 'pathLength' | 'angleToField' | 'distance'>;

const KEY = ['structure', 'spectrum'];

function resolvePath(spectrum: Extract<ParsedSpectrum, { frequency: number }>, link?: DefaultPath): SpectrumPath {
  return {
    frequency: spectrum.frequency,
    pathLength: required(spectrum.pathLength ?? link?.pathLength, [...KEY, 'pathLength'], 'Give a length, or a link.'),
    angle: spectrum.angle ?? link?.angleToField ?? 90,
  };
}

function resolveTable(spectrum: Extract<ParsedSpectrum, { kind: 'table' }>, files: ConfigFiles): SpectrumConfig {
  const { file, ...inline } = spectrum;
  if (file !== undefined && (inline.wavenumbers || inline.values)) {
    throw new ConfigError([...KEY, 'file'], 'the table is given twice. Keep the file, or wavenumbers and values.');
  }
  const table = file === undefined ? inline : atKey([...KEY, 'file'], () => files.spectrum(file));
  const hint = 'Give a file, or wavenumbers and values.';
  const wavenumbers = required(table.wavenumbers, [...KEY, 'wavenumbers'], hint);
  const values = required(table.values, [...KEY, 'values'], hint);
  checkCurve(wavenumbers, values, [...KEY, 'wavenumbers']);
  return { kind: 'table', wavenumbers, values };
}

/** Those of the ITA GNSS scintillation simulator. */
const PRESETS = {
  weak: { U: 0.05, p1: 3, p2: 3, mu0: 1 },
  moderate: { U: 0.6, p1: 2.7, p2: 3.3, mu0: 0.7 },
  strong: { U: 10, p1: 2.45, p2: 3.7, mu0: 0.55 },
} as const;

/** With an S4, U is 1 until `withStrength` has solved for it. */
function resolveScintillation(
  given: Extract<ParsedSpectrum, { kind: 'scintillation' }>,
  link?: DefaultPath,
): ScintillationSpectrum {
  if (given.U !== undefined && given.S4 !== undefined) {
    throw new ConfigError([...KEY, 'S4'], 'U is given too, and each fixes the other. Remove one of the two.');
  }
  const value = (key: 'U' | 'p1' | 'p2' | 'mu0', hint = 'Give a number'): number =>
    required(
      given[key] ?? (given.preset && PRESETS[given.preset][key]),
      [...KEY, key],
      `${hint}, or a preset: weak, moderate or strong.`,
    );
  return {
    kind: given.kind,
    U: given.S4 === undefined ? value('U', 'Give U or S4') : 1,
    p1: value('p1'),
    p2: value('p2'),
    mu0: value('mu0'),
    distance: required(given.distance ?? link?.distance, [...KEY, 'distance'], 'Give a length, or a link.'),
    ...resolvePath(given, link),
  };
}

export function resolveSpectrum(spectrum: ParsedSpectrum, files: ConfigFiles, link?: DefaultPath): SpectrumConfig {
  switch (spectrum.kind) {
    case 'density':
      return spectrum;
    case 'table':
      return resolveTable(spectrum, files);
    case 'phase':
      return { ...spectrum, ...resolvePath(spectrum, link) };
    case 'scintillation':
      return resolveScintillation(spectrum, link);
  }
}
