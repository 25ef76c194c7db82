// Fills in the defaults of `structure`, and refuses sizes that no run could finish.
import { formatCount, formatLength } from '../base/format.js';
import { ConfigError } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import type { ConfigFiles } from '../config/files.js';
import { type DefaultPath, resolveSpectrum } from '../config/resolve-spectrum.js';
import type { ParsedStructure } from '../config/structure.js';
import { defaultSizes } from '../medium/default-sizes.js';
import { bifurcate, smallestScaleOf, sumOverLevels } from '../medium/levels.js';
import type { StructureConfig } from '../medium/parameters.js';

function refuse(key: string, problem: string): never {
  throw new ConfigError(['structure', key], problem);
}

function checkSizes(config: StructureConfig): void {
  const { largestScale, levels, levelsPerOctave = 1, count, cell, tiling } = config;
  const smallest = smallestScaleOf(config);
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
  const perCell = sumOverLevels(bifurcate(config), (level) => level.count);
  if (tiling === 'periodic' && perCell > LIMITS.periodicStriations) {
    refuse(
      'levels',
      `${levels} levels with count ${count} put ${formatCount(perCell)} striations in the periodic cell; the limit is ` +
        `${formatCount(LIMITS.periodicStriations)}. Lower either, or use tiling: unbounded.`,
    );
  }
  const overlap = ((Math.PI / 2) * levelsPerOctave * count * largestScale ** 2) / (cell[0] * cell[1]);
  if (overlap > LIMITS.striationsPerSample) {
    refuse(
      'count',
      `${count} in this cell lay ${formatCount(overlap)} striations over each point; the limit is ` +
        `${formatCount(LIMITS.striationsPerSample)}. Lower it, or widen the cell.`,
    );
  }
}

export function resolveStructure(parsed: ParsedStructure, files: ConfigFiles, path?: DefaultPath): StructureConfig {
  const { spectrum: given, largestScale, levels, ...rest } = parsed;
  const spectrum = resolveSpectrum(given, files, path);
  const sizes = defaultSizes(spectrum, { largestScale, levels });
  const cell = parsed.cell ?? ([sizes.largestScale, 4 * sizes.largestScale] as const);
  const config = { spectrum, ...sizes, ...rest, cell };
  checkSizes(config);
  return config;
}
