import * as z from 'zod';
import { linkInField, linkPath } from '../geometry/link.js';
import { ConfigError } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { backgroundSchema, resolveBackground } from './background.js';
import { buildField, fieldSchema, resolveField } from './field.js';
import { type ConfigFiles, NO_FILES } from './files.js';
import { parseWith } from './parse.js';
import { checkLink, linkSchema, siteSchema } from './place.js';
import { checkProductName, type ProductContext, productSchema, resolveProduct } from './products.js';
import { withStrength } from './spectrum.js';
import { resolveStructure, structureSchema } from './structure.js';
import type { Config, ProductConfig, ScreenConfig, SiteConfig } from './types.js';
import { integer, mapping, text, velocity } from './values.js';

export const configSchema = mapping({
  $schema: text('the address of the JSON Schema').optional(),
  title: text('a title').optional(),
  seed: integer(0, Number.MAX_SAFE_INTEGER).default(1),
  ensemble: integer(1, LIMITS.ensemble).optional().describe('How many realizations to make, with seeds counting up.'),
  structure: structureSchema,
  site: siteSchema.optional().describe('Places the origin on the Earth.'),
  link: linkSchema.optional().describe('Places the origin where a ray from a satellite pierces the layer.'),
  field: fieldSchema.default({ kind: 'parallel' }),
  background: backgroundSchema.optional(),
  drift: velocity.optional().describe('The velocity of the structure: down, east and south.'),
  products: z
    .record(z.string(), productSchema, { error: 'expected a mapping from names to products, such as "plane: {...}".' })
    .default({}),
});

/** A config as users write it: YAML or JSON, or the same object in a program. */
export type ConfigInput = z.input<typeof configSchema>;

export interface Setting extends ProductContext {
  readonly config: Config;
  /** The config's site, or the link's pierce point. */
  readonly site?: SiteConfig;
}

function checkWhole({ site, link, seed, ensemble = 1, products }: z.output<typeof configSchema>): void {
  if (site && link)
    throw new ConfigError(['site'], 'a link puts the origin at its pierce point. Remove one of the two.');
  if (link) checkLink(link);
  if (seed > Number.MAX_SAFE_INTEGER - (ensemble - 1)) {
    throw new ConfigError(['ensemble'], `${ensemble} seeds from ${seed} pass 2^53 − 1. Start from a lower seed.`);
  }
  const names = Object.keys(products);
  if (names.length > LIMITS.products) {
    throw new ConfigError(['products'], `${names.length} products; the limit is ${LIMITS.products}. Split the config.`);
  }
  names.forEach(checkProductName);
}

/** Propagations come last, since they need their screens. A screen with no distance then takes its first one's. */
function resolveProducts(
  parsed: z.output<typeof configSchema>['products'],
  context: ProductContext,
): Config['products'] {
  const products: Record<string, ProductConfig> = {};
  const growing = { ...context, config: { ...context.config, products } };
  const names = Object.keys(parsed);
  const rank = (name: string): number => Number(parsed[name].kind === 'propagation');
  for (const name of names.toSorted((a, b) => rank(a) - rank(b))) {
    products[name] = resolveProduct(parsed[name], growing, ['products', name]);
  }
  for (const product of Object.values(products)) {
    if (product.kind !== 'propagation' || typeof product.screen !== 'string') continue;
    const screen = products[product.screen] as ScreenConfig;
    products[product.screen] = { ...screen, distance: screen.distance ?? product.distance };
  }
  return Object.fromEntries(names.map((name) => [name, products[name]]));
}

/** Checks a config and fills in its defaults. The resolved config is itself valid input, and resolves to itself. */
export function resolveConfig(input: unknown, files: ConfigFiles = NO_FILES): Setting {
  const parsed = parseWith(configSchema, input);
  checkWhole(parsed);
  const { $schema, products, ...rest } = parsed;
  const path = parsed.link && linkPath(parsed.link);
  const site = parsed.link && path ? { ...path.piercePoint, date: parsed.link.date } : parsed.site;
  const fieldConfig = resolveField(parsed.field, files, site, path ? 'link' : 'site');
  const field = buildField(fieldConfig, site);
  const link = path && linkInField(path, field.rotation, parsed.drift);
  const config = {
    ...rest,
    structure: withStrength(resolveStructure(parsed.structure, files, link), parsed.structure.spectrum),
    field: fieldConfig,
    background: parsed.background && resolveBackground(parsed.background, files, site),
  };
  const resolved = resolveProducts(products, { config, field, link });
  // The trip through JSON drops absent keys and −0, so that what is stored is exactly what ran.
  const stored = JSON.parse(JSON.stringify({ ...config, products: resolved })) as Config;
  return { config: stored, field, link, site };
}

export const seedsOf = ({ seed, ensemble = 1 }: Config): number[] =>
  Array.from({ length: ensemble }, (_, k) => seed + k);
