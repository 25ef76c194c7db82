import { type ConfigInput, resolveConfig } from './config/config.js';
import type { Config, SiteConfig, StructureConfig } from './config/types.js';
import { formatLength, formatNumber } from './format.js';
import type { FieldGeometry } from './geometry/field.js';
import type { Link } from './geometry/link.js';
import { ConfigError } from './input-error.js';
import { LIMITS } from './limits.js';
import { buildStructure, type Structure } from './model/structure.js';
import { targetOf } from './model/target.js';

/** A structure in a field: all that products are sampled from. It holds no samples. */
export interface Model {
  /** With defaults filled in and units converted. `createModel` accepts it again. */
  readonly config: Config;
  readonly structure: Structure;
  readonly field: FieldGeometry;
  /** The origin on the Earth: the config's site, or the link's pierce point. */
  readonly site?: SiteConfig;
  readonly link?: Link;
  readonly warnings: readonly string[];
}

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
    const cure =
      config.amplitudes === 'power-law'
        ? 'amplitudes: fitted does better'
        : 'striations cannot follow a sharp corner, or a very flat or steep slope';
    warnings.push(`the expected spectrum misses the target by up to ${misfit.toFixed(1)} dB; ${cure}.`);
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
  const setting = resolveConfig(input);
  const config = setting.config.structure;
  const structure = buildStructure(config);
  checkStructure(structure, config);
  return { ...setting, structure, warnings: structureWarnings(structure, config) };
}
