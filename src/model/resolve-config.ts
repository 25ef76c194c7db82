// From a parsed config to a resolved one. A `link` is shorthand here: it gives the site, and the path on which the
// strength is stated. The medium that results does not refer to it.
import { resolveBackground } from '../config/background.js';
import { parseConfig, resolveProducts } from '../config/config.js';
import { resolveEnvelope } from '../config/envelope.js';
import { type ConfigFiles, NO_FILES } from '../config/files.js';
import type { Config } from '../config/types.js';
import { linkInField, linkPath } from '../links/link.js';
import { checkScaling } from '../medium/background.js';
import { driftVector } from '../medium/drift.js';
import { buildField } from '../medium/medium.js';
import { calibrate } from './calibration.js';
import type { Model } from './model.js';
import { resolveField } from './resolve-field.js';
import { productContext } from './resolve-product.js';
import { resolveSky } from './resolve-sky.js';
import { resolveStructure } from './resolve-structure.js';
import { defaultPathOf } from './stated-ray.js';

/** A resolved config, and the geometry that was worked out on the way. */
export type Resolution = Omit<Model, 'structure' | 'warnings'>;

/** Checks a config and fills in its defaults. The resolved config is itself valid input, and resolves to itself. */
export function resolveConfig(input: unknown, files: ConfigFiles = NO_FILES): Resolution {
  const parsed = parseConfig(input);
  const { $schema, products, receivers, sources, ...rest } = parsed;
  const path = parsed.link && linkPath(parsed.link);
  const { keys, sky } = resolveSky(parsed, files);
  const site = parsed.link && path ? { ...path.piercePoint, date: parsed.link.date } : keys.site;
  const fieldConfig = resolveField(parsed.field, files, site, path ? 'link' : 'site');
  const field = buildField(fieldConfig, site);
  const drift = parsed.drift && driftVector(field, parsed.drift);
  const defaultPath = defaultPathOf(parsed, field, path && linkInField(path, field.rotation));
  const structure = resolveStructure(parsed.structure, files, defaultPath);
  const background = parsed.background && resolveBackground(parsed.background, files, site);
  if (background) checkScaling(background, site?.height ?? background.originHeight!);
  const envelope = parsed.envelope && resolveEnvelope(parsed.envelope, files);
  const stated = { ...rest, ...keys, structure, field: fieldConfig, background, envelope, drift };
  const config = { ...stated, ...calibrate({ config: stated, field, site }, parsed.structure.spectrum, defaultPath) };
  const link = path && linkInField(path, field.rotation, config.drift);
  const resolved = resolveProducts(products, productContext({ config, field, link }));
  // The trip through JSON drops absent keys and −0, so that what is stored is exactly what ran.
  const stored = JSON.parse(JSON.stringify({ ...config, products: resolved })) as Config;
  return { config: stored, field, link, site, sky };
}
