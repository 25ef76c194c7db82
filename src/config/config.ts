import * as z from 'zod';
import { checkEach, ConfigError, errorsIn, errorsOf, throwAll } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import type { ScreenConfig } from '../sampling/parameters.js';
import { backgroundSchema } from './background.js';
import { CHECKS } from './checks.js';
import { driftSchema } from './drift.js';
import { envelopeSchema } from './envelope.js';
import { fieldSchema } from './field.js';
import { parseWith } from './parse.js';
import { linkSchema, siteSchema } from './place.js';
import { type ProductContext, productSchema, resolveProduct } from './products.js';
import { skyKeys } from './sky.js';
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

const entriesOf = (value: unknown): [string, unknown][] =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? Object.entries(value) : [];

/** The keys and the products of a faulty config that are valid in themselves. */
function validParts(input: unknown): Partial<ParsedConfig> {
  const valid = (value: unknown, schemaOf: (key: string) => z.ZodType | undefined): object =>
    Object.fromEntries(
      entriesOf(value).flatMap(([key, child]) => {
        const result = schemaOf(key)?.safeParse(child, { jitless: true });
        return result?.success ? [[key, result.data]] : [];
      }),
    );
  const schemas = new Map<string, z.ZodType>(Object.entries(configSchema.shape));
  const products = valid(new Map(entriesOf(input)).get('products'), () => productSchema);
  return { ...valid(input, (key) => schemas.get(key)), products } as Partial<ParsedConfig>;
}

/** These kinds take no default from the rest of the config, so they can be checked in full while it has errors. */
const SELF_CONTAINED = ['scan', 'slice', 'volume', 'geodetic'];

/** The errors that would otherwise show only once those that are `known` had been mended. */
function furtherErrors(input: unknown, known: readonly ConfigError[]): ConfigError[] {
  const parts = validParts(input);
  const products = Object.entries(parts.products!).filter(([, { kind }]) => SELF_CONTAINED.includes(kind));
  const isFaulty = (key: string | number): boolean => key !== 'products' && known.some(({ path }) => path[0] === key);
  return [
    ...CHECKS.flatMap((check) => errorsOf(() => check(parts))).filter(({ path }) => !isFaulty(path[0])),
    ...products.flatMap(([name, product]) =>
      errorsOf(() => resolveProduct(product, {} as ProductContext, ['products', name])),
    ),
  ];
}

/** Checks the form of a config, and converts its units. Throws all the errors that it finds as one. */
export function parseConfig(input: unknown): ParsedConfig {
  try {
    const parsed = parseWith(configSchema, input);
    checkEach(CHECKS, (check) => check(parsed));
    return parsed;
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    const errors = [...errorsIn(error), ...furtherErrors(input, errorsIn(error))];
    throwAll([...new Map(errors.map((each) => [each.message, each])).values()]);
    throw error;
  }
}

/** Propagations come last, since they need their screens. A screen with no distance takes that of its first propagation. */
export function resolveProducts(parsed: ParsedConfig['products'], context: ProductContext): Config['products'] {
  const products: Record<string, ProductConfig> = {};
  const growing = { ...context, config: { ...context.config, products } };
  const names = Object.keys(parsed);
  const rank = (name: string): number => Number(parsed[name].kind === 'propagation');
  const hasFaultyScreen = (product: ParsedConfig['products'][string]): boolean =>
    product.kind === 'propagation' &&
    typeof product.screen === 'string' &&
    parsed[product.screen]?.kind === 'screen' &&
    !Object.hasOwn(products, product.screen);
  checkEach(
    names.toSorted((a, b) => rank(a) - rank(b)),
    (name) => {
      if (!hasFaultyScreen(parsed[name])) products[name] = resolveProduct(parsed[name], growing, ['products', name]);
    },
  );
  for (const product of Object.values(products)) {
    if (product.kind !== 'propagation' || typeof product.screen !== 'string') continue;
    const screen = products[product.screen] as ScreenConfig;
    products[product.screen] = { ...screen, distance: screen.distance ?? product.distance };
  }
  return Object.fromEntries(names.map((name) => [name, products[name]]));
}

export const seedsOf = ({ seed, ensemble = 1 }: Config): number[] =>
  Array.from({ length: ensemble }, (_, k) => seed + k);
