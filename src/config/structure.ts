import type * as z from 'zod';
import { formatCount, formatLength } from '../base/format.js';
import { ConfigError } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import type { StructureConfig } from '../medium/parameters.js';
import type { ConfigFiles } from './files.js';
import { type DefaultPath, resolveSpectrum, spectrumSchema } from './spectrum.js';
import { choice, extent, integer, mapping, pair } from './values.js';

export const structureSchema = mapping({
  spectrum: spectrumSchema,
  largestScale: extent.describe('The full width of the largest striations.'),
  levels: integer(1, LIMITS.levels).describe('How many sizes there are; each is half the last.'),
  count: integer(1, LIMITS.count).default(16).describe('The number of largest striations in a cell.'),
  cell: pair(extent).optional().describe('In u and v. Default: largestScale by four times that.'),
  tiling: choice('unbounded', 'periodic').default('unbounded'),
  sign: choice('random', 'positive', 'negative').default('random'),
  amplitudes: choice('fitted', 'power-law').default('fitted'),
  length: extent.optional().describe('The full length of a striation along B. Default: endless.'),
});

function checkSizes({ largestScale, levels, count, cell, tiling }: Omit<StructureConfig, 'spectrum'>): void {
  const refuse = (key: string, problem: string): never => {
    throw new ConfigError(['structure', key], problem);
  };
  const smallest = largestScale / 2 ** (levels - 1);
  if (smallest < LIMITS.smallestScale) {
    refuse(
      'levels',
      `${levels} make the smallest striation ${formatLength(smallest)} wide; the limit is 1 mm. Use fewer.`,
    );
  }
  if (Math.min(...cell) < largestScale / 100) {
    refuse(
      'cell',
      `a side of ${formatLength(Math.min(...cell))} is under a hundredth of largestScale. Check its units.`,
    );
  }
  const perCell = count * (2 ** levels - 1);
  if (tiling === 'periodic' && perCell > LIMITS.periodicStriations) {
    refuse(
      'levels',
      `${levels} levels with count ${count} put ${formatCount(perCell)} striations in the periodic cell; the limit is ` +
        `${formatCount(LIMITS.periodicStriations)}. Lower either, or use tiling: unbounded.`,
    );
  }
  const overlap = ((Math.PI / 2) * count * largestScale ** 2) / (cell[0] * cell[1]);
  if (overlap > LIMITS.striationsPerSample) {
    refuse(
      'count',
      `${count} in this cell lay ${formatCount(overlap)} striations over each point; the limit is ` +
        `${formatCount(LIMITS.striationsPerSample)}. Lower it, or widen the cell.`,
    );
  }
}

export function resolveStructure(
  parsed: z.output<typeof structureSchema>,
  files: ConfigFiles,
  link?: DefaultPath,
): StructureConfig {
  const sizes = { ...parsed, cell: parsed.cell ?? ([parsed.largestScale, 4 * parsed.largestScale] as const) };
  checkSizes(sizes);
  return { ...sizes, spectrum: resolveSpectrum(parsed.spectrum, files, link) };
}
