import { formatLength, formatNumber } from '../base/format.js';
import { ConfigError } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import type { ConfigInput } from '../config/config.js';
import type { StructureConfig } from '../medium/parameters.js';
import { buildStructure, type Structure } from '../medium/structure.js';
import { targetOf } from '../medium/target.js';
import type { Model } from './model.js';
import { resolveConfig } from './resolve-config.js';

function checkStructure({ levels, band }: Structure, { spectrum }: StructureConfig): void {
  const largest = Math.max(...levels.map((level) => level.amplitude));
  if (!(largest > 1 / LIMITS.amplitude && largest < LIMITS.amplitude)) {
    throw new ConfigError(
      ['structure', 'spectrum'],
      `it needs striations of ${formatNumber(largest)} m-3, outside 1e-22 to 1e22. Check its strength and indices.`,
    );
  }
  if (spectrum.kind !== 'table') return;
  const [lowest, highest] = [spectrum.wavenumbers[0], spectrum.wavenumbers[spectrum.wavenumbers.length - 1]];
  if (lowest > band[0] * 1.01 || highest < band[1] / 1.01) {
    const scales = (from: number, to: number): string =>
      `${formatLength((2 * Math.PI) / from)} to ${formatLength((2 * Math.PI) / to)}`;
    throw new ConfigError(
      ['structure', 'spectrum'],
      `the table covers scales from ${scales(lowest, highest)}, but the striations run from ${scales(...band)}. ` +
        'Extend the table, or narrow largestScale and levels.',
    );
  }
}

function structureWarnings({ misfit, levels }: Structure, config: StructureConfig): string[] {
  const warnings: string[] = [];
  if (misfit > 1) {
    const hint =
      config.amplitudes === 'power-law'
        ? 'amplitudes: fitted does better'
        : 'striations cannot follow a sharp corner, or a very flat or steep slope';
    warnings.push(`the expected spectrum misses the target by up to ${misfit.toFixed(1)} dB; ${hint}.`);
  }
  const { scale, numberDensity } = levels[0];
  const met = numberDensity * scale * (targetOf(config.spectrum).crossing + (Math.PI / 4) * scale);
  if (config.spectrum.kind === 'scintillation' && met < 4) {
    warnings.push(
      `a ray meets only ${formatNumber(met, 2)} striations of a size, so the phase is far from Gaussian ` +
        'and S4 will depart from theory; raise count.',
    );
  }
  return warnings;
}

/** Checks a config and builds its structure and field. Throws an InputError for bad input. */
export function createModel(input: ConfigInput): Model {
  const resolution = resolveConfig(input);
  const config = resolution.config.structure;
  const structure = buildStructure(config);
  checkStructure(structure, config);
  return { ...resolution, structure, warnings: structureWarnings(structure, config) };
}
