import type { ConfigInput } from '../config/config.js';
import { configWarnings } from '../config/warnings.js';
import { withEnvelope } from '../medium/envelopes/chart.js';
import { buildStructure } from '../medium/structure.js';
import { envelopeWarnings } from './envelope-warnings.js';
import type { Model } from './model.js';
import { resolveConfig } from './resolve-config.js';
import { cutSky, skyWarnings } from './resolve-sky.js';
import { checkStructure, structureWarnings } from './structure-checks.js';

/**
 * Checks a config, and builds its structure and its field. No samples are made until `compute` asks for them.
 * Bare numbers are SI, and angles are degrees; text such as `'3 km'` may give another unit.
 * Throws an `InputError` for bad input.
 *
 * @example
 * const model = createModel({ structure: { spectrum: { kind: 'ckl', CkL: 1e34, p: 3, thickness: '100 km' } } });
 * console.log(model.structure.levels.length, model.warnings);
 */
export function createModel(input: ConfigInput): Model {
  const resolution = resolveConfig(input);
  const medium = withEnvelope({ ...resolution, structure: buildStructure(resolution.config.structure) });
  checkStructure(medium);
  const warnings = [
    ...configWarnings(input, resolution.config),
    ...structureWarnings(medium),
    ...envelopeWarnings(medium),
    ...skyWarnings(resolution.config),
  ];
  return { ...medium, config: cutSky(resolution.config), warnings };
}
