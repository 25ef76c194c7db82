// The keys of `structure`.
import * as z from 'zod';
import { LIMITS } from '../base/limits.js';
import { spectrumSchema } from './spectrum.js';
import { choice, extent, integer, mapping, measure, pair } from './values.js';

const sheetsSchema = mapping({
  ratio: measure('number', 1, 100).describe('How many times wider a cross-section is one way than the other.'),
  angle: measure('angle', -360, 360).default(0).describe('The wide direction, from v towards u.'),
});

export const structureSchema = mapping({
  spectrum: spectrumSchema,
  largestScale: extent.optional().describe('The full width of the largest striations. Default: from the spectrum.'),
  levels: integer(1, LIMITS.levels)
    .optional()
    .describe('How many sizes there are, each half the last. Default: from the spectrum.'),
  levelsPerOctave: integer(1, 4).optional().describe('Above 1, adds sizes between those of levels. Default: 1.'),
  count: integer(1, LIMITS.count).default(16).describe('The number of largest striations in a cell.'),
  cell: pair(extent).optional().describe('In u and v. Default: largestScale by four times that.'),
  tiling: choice('unbounded', 'periodic').default('unbounded'),
  sign: choice('random', 'positive', 'negative').default('random'),
  amplitudes: choice('fitted', 'power-law').default('fitted'),
  length: extent.optional().describe('The full length of a striation along B. Default: endless.'),
  sheets: sheetsSchema.optional().describe('Stretches every cross-section into an ellipse. Default: round.'),
  axialRatio: z
    .never({
      error:
        'striations are rods along B, the limit of a large axial ratio. Remove this key; use sheets for a ratio ' +
        'across B, and length to end the rods.',
    })
    .optional(),
});

export type ParsedStructure = z.output<typeof structureSchema>;
