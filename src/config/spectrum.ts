// The keys of `structure.spectrum`, for each kind.
import * as z from 'zod';
import { LIMITS } from '../base/limits.js';
import { byKind, choice, extent, frequency, list, mapping, measure, pair, positiveNumber, text } from './values.js';

const index = measure('number', 0, 10);

const outerScale = extent.optional().describe('The scale above which the spectrum levels off. Default: none.');

const scales = {
  breakScale: extent.optional().describe('Where the first index gives way to the second: 2π over that wavenumber.'),
  outerScale,
};

const phaseIndices = (range = index): Record<'p' | 'p1' | 'p2', z.ZodOptional<typeof index>> => ({
  p: range.optional().describe('The index of the 1-D phase spectrum, in place of p1 and p2.'),
  p1: range.optional().describe('The phase index at scales above the break.'),
  p2: range.optional().describe('The phase index at scales below the break.'),
});

const path = {
  frequency: frequency.describe('The radio frequency at which the phase is stated.'),
  pathLength: extent.optional().describe("The length of the ray inside the layer. Default: the link's or the layer's."),
  angle: measure('angle', 0, 180).optional().describe("Between the ray and B. Default: the link's or layer's, or 90."),
};

export const spectrumSchema = byKind([
  mapping({
    kind: z.literal('density'),
    Cs: positiveNumber.describe('The strength of the two-sided 1-D density spectrum, in SI units.'),
    eta: index.optional().describe('The index of the 1-D density spectrum, in place of eta1 and eta2.'),
    eta1: index.optional().describe('The index at scales above the break.'),
    eta2: index.optional().describe('The index at scales below the break.'),
    ...scales,
  }),
  mapping({
    kind: z.literal('phase'),
    Cp: positiveNumber.describe('The strength of the two-sided 1-D phase spectrum, in SI units.'),
    ...phaseIndices(),
    ...scales,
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
    decorrelationTime: measure('time', 1e-6, 1e6)
      .optional()
      .describe('The lag at which the autocorrelation of intensity falls to 1/e. It sets the drift.'),
    ...phaseIndices(),
    mu0: positiveNumber.optional().describe('The break wavenumber times the Fresnel scale.'),
    outerScale,
    distance: extent.optional().describe("From the layer to the receiver. Default: the link's or the layer's."),
    ...path,
  }),
  mapping({
    kind: z.literal('ckl'),
    CkL: positiveNumber.describe('The height-integrated strength at a scale of 1 km, in SI units, such as 1e34.'),
    ...phaseIndices(measure('number', 1.01, 10)),
    ...scales,
    thickness: extent.optional().describe("The thickness of the layer. Default: the link's or the layer's."),
    axialRatio: measure('number', 1, 1e9)
      .optional()
      .describe('Has no effect, and gives a warning: striations are the limit of a large axial ratio.'),
  }),
  mapping({
    kind: z.literal('diffractive'),
    scale: extent.describe('The separation at which the phase structure function is 1 rad².'),
    slope: measure('number', 0.2, 2).describe("The structure function's exponent; 5/3 for Kolmogorov turbulence."),
    range: pair(extent).optional().describe('The separations over which it holds. Default: 0.1 to 8 times the scale.'),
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
