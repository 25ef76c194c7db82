import * as z from 'zod';
import { ConfigError } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import type { ScreenConfig } from '../sampling/parameters.js';
import { backgroundSchema } from './background.js';
import { driftSchema } from './drift.js';
import { envelopeSchema } from './envelope.js';
import { fieldSchema } from './field.js';
import { parseWith } from './parse.js';
import { checkLink, linkSchema, siteSchema } from './place.js';
import { checkProductName, type ProductContext, productSchema, resolveProduct } from './products.js';
import { checkSky, skyKeys } from './sky.js';
import { structureSchema } from './structure.js';
import type { Config, ProductConfig } from './types.js';
import { integer, mapping, text } from './values.js';

export const configSchema = mapping({
  $schema: text('the address of the JSON Schema').optional(),
  title: text('a title').optional(),
  seed: integer(0, Number.MAX_SAFE_INTEGER).default(1),
  ensemble: integer(1, LIMITS.ensemble).optional().describe('How many realizations to make, with seeds counting up.'),
  structure: structureSchema,
  site: siteSchema.optional().describe('Places the origin on the Earth.'),
  link: linkSchema.optional().describe('Places the origin where a ray from a satellite pierces the layer.'),
  ...skyKeys,
  field: fieldSchema.default({ kind: 'parallel' }),
  background: backgroundSchema.optional(),
  envelope: envelopeSchema.optional(),
  drift: driftSchema.optional(),
  products: z
    .record(z.string(), productSchema, { error: 'expected a mapping from names to products, such as "plane: {...}".' })
    .default({}),
});

/** A config as users write it: YAML or JSON, or the same object in a program. */
export type ConfigInput = z.input<typeof configSchema>;

/** A config with its units converted, before anything is worked out from the geometry. */
export type ParsedConfig = z.output<typeof configSchema>;

function checkWhole({ site, link, seed, ensemble = 1, products }: ParsedConfig): void {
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

/** Checks the form of a config, and converts its units. */
export function parseConfig(input: unknown): ParsedConfig {
  const parsed = parseWith(configSchema, input);
  checkSky(parsed);
  checkWhole(parsed);
  return parsed;
}

/** Propagations come last, since they need their screens. A screen with no distance then takes its first one's. */
export function resolveProducts(parsed: ParsedConfig['products'], context: ProductContext): Config['products'] {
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

export const seedsOf = ({ seed, ensemble = 1 }: Config): number[] =>
  Array.from({ length: ensemble }, (_, k) => seed + k);
