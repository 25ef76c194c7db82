import * as z from 'zod';
import type { Link } from '../geometry/link.js';
import { ConfigError } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { atKey, checkCurve, type ConfigFiles, required } from './files.js';
import type { SpectrumConfig, SpectrumPath } from './types.js';
import { byKind, extent, frequency, list, mapping, measure, positiveNumber, text } from './values.js';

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
    U: positiveNumber.describe('The universal strength.'),
    p1: index,
    p2: index,
    mu0: positiveNumber.describe('The break wavenumber times the Fresnel scale.'),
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

type ParsedSpectrum = z.output<typeof spectrumSchema>;

const KEY = ['structure', 'spectrum'];

function resolvePath(spectrum: Extract<ParsedSpectrum, { frequency: number }>, link?: Link): SpectrumPath {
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
  const cure = 'Give a file, or wavenumbers and values.';
  const wavenumbers = required(table.wavenumbers, [...KEY, 'wavenumbers'], cure);
  const values = required(table.values, [...KEY, 'values'], cure);
  checkCurve(wavenumbers, values, [...KEY, 'wavenumbers']);
  return { kind: 'table', wavenumbers, values };
}

export function resolveSpectrum(spectrum: ParsedSpectrum, files: ConfigFiles, link?: Link): SpectrumConfig {
  switch (spectrum.kind) {
    case 'density':
      return spectrum;
    case 'table':
      return resolveTable(spectrum, files);
    case 'phase':
      return { ...spectrum, ...resolvePath(spectrum, link) };
    case 'scintillation': {
      const distance = required(spectrum.distance ?? link?.distance, [...KEY, 'distance'], 'Give a length, or a link.');
      return { ...spectrum, ...resolvePath(spectrum, link), distance };
    }
  }
}
