import * as z from 'zod';
import { quote } from '../base/format.js';
import { ConfigError, type ConfigPath, InputError, required } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import type { Link } from '../links/link.js';
import type { Vector3 } from '../numerics/vector.js';
import type { ScreenConfig } from '../sampling/parameters.js';
import { geodeticSchema, resolveGeodetic } from './geodetic.js';
import { gridKeys, resolveGrid } from './grid.js';
import { observationSchema, resolveObservation } from './observation.js';
import { propagationKeys, resolvePropagation } from './propagation.js';
import type { Config, ProductConfig } from './types.js';
import {
  byKind,
  choice,
  coordinate,
  extent,
  frequency,
  integer,
  mapping,
  oneOrList,
  pair,
  suggest,
  text,
  unitVector,
} from './values.js';

const screenSchema = mapping({
  kind: z.literal('screen'),
  ...gridKeys,
  orientation: choice('horizontal', 'normal').optional().describe('In place of axes: level, or normal to the ray.'),
  direction: unitVector.optional().describe("Of propagation. Default: the link's, or [1, 0, 0], straight down."),
  length: extent.optional().describe("Along the ray. Default: the link's or the spectrum's path length."),
  layers: integer(1, LIMITS.layers).default(1).describe('Equal parts of the path, in the order the wave meets them.'),
  frequencies: oneOrList(frequency, 0, LIMITS.frequencies).optional().describe("Default: the spectrum's, or none."),
  distance: extent
    .optional()
    .describe("To the receiver, for the Fresnel scale. Default: the link's or the spectrum's."),
});

const range = pair(coordinate).refine(([from, to]) => from < to, {
  error: ({ input }) => `${quote(input)} is empty. Give the lower end first.`,
});

export const productSchema = byKind([
  mapping({ kind: z.literal(['scan', 'slice', 'volume']), ...gridKeys }),
  screenSchema,
  geodeticSchema,
  mapping({ kind: z.literal('catalog'), u: range, v: range }),
  mapping({
    ...propagationKeys,
    screen: z
      .union([text('the name of a screen'), screenSchema])
      .describe('The name of a screen, or a screen written out.'),
  }),
  observationSchema,
]);

/** A product as users write it. */
export type ProductInput = z.input<typeof productSchema>;

/** What a product's defaults may come from. */
export interface ProductContext {
  readonly config: Omit<Config, 'products'> & Partial<Pick<Config, 'products'>>;
  readonly link?: Link;
  /** Two axes normal to a ray, of which the first is also across B. */
  axesNormalTo(ray: Vector3): readonly Vector3[];
}

function resolveScreen(parsed: z.output<typeof screenSchema>, context: ProductContext, path: ConfigPath): ScreenConfig {
  const { link, config } = context;
  const { orientation, ...screen } = parsed;
  if (orientation && screen.axes) throw new ConfigError([...path, 'orientation'], 'give this or axes, not both.');
  const stated: { frequency?: number; pathLength?: number; distance?: number; thickness?: number; kind: string } =
    config.structure.spectrum;
  const direction = screen.direction ?? link?.direction ?? [1, 0, 0];
  const axes = orientation === 'normal' ? context.axesNormalTo(direction).slice(0, screen.shape.length) : screen.axes;
  const thickness = stated.thickness ?? config.layer?.thickness;
  const throughLayer = thickness && Math.abs(direction[0]) > 0.05 ? thickness / Math.abs(direction[0]) : undefined;
  const length = screen.length ?? link?.pathLength ?? stated.pathLength ?? throughLayer;
  return {
    ...screen,
    ...resolveGrid({ ...screen, axes }, [1, 2], path),
    direction,
    length: required(length, [...path, 'length'], 'Give the length of the path along the ray, such as 100 km.'),
    frequencies: screen.frequencies ?? (stated.frequency === undefined ? [] : [stated.frequency]),
    distance: screen.distance ?? link?.distance ?? stated.distance,
  };
}

function screenNamed({ config: { products = {} } }: ProductContext, name: string, path: ConfigPath): ScreenConfig {
  const names = Object.keys(products).filter((key) => products[key].kind === 'screen');
  if (names.includes(name)) return products[name] as ScreenConfig;
  const hint = names.length > 0 ? suggest(name, names) : 'Add a product of kind screen, and name it here.';
  throw new ConfigError(path, `there is no screen ${quote(name)}. ${hint}`);
}

/** A propagation looks for its screen among the context's products. */
export function resolveProduct(
  parsed: z.output<typeof productSchema>,
  context: ProductContext,
  path: ConfigPath,
): ProductConfig {
  switch (parsed.kind) {
    case 'catalog':
      return parsed;
    case 'geodetic':
      return resolveGeodetic(parsed, path);
    case 'observation':
      return resolveObservation(parsed, context.config, path);
    case 'screen':
      return resolveScreen(parsed, context, path);
    case 'propagation': {
      const [given, key] = [parsed.screen, [...path, 'screen']];
      const screen = typeof given === 'string' ? screenNamed(context, given, key) : resolveScreen(given, context, key);
      if (screen.unresolved === 'omit') {
        throw new ConfigError(
          key,
          'a propagation needs every size of striation. Give it a screen without unresolved: omit.',
        );
      }
      return {
        ...resolvePropagation(parsed, screen, context.link, path),
        screen: typeof given === 'string' ? given : screen,
      };
    }
    default:
      return { ...parsed, ...resolveGrid(parsed, [{ scan: 1, slice: 2, volume: 3 }[parsed.kind]], path) };
  }
}

/** A name becomes an HDF5 group. */
export function checkProductName(name: string): void {
  if (name === 'structure') throw new ConfigError(['products', name], 'this name is reserved. Choose another.');
  if (!/^[^/\p{Cc}\p{Cs}]{1,128}$/u.test(name) || /^\.\.?$/.test(name) || name !== name.trim()) {
    throw new ConfigError(
      ['products'],
      `${quote(name)} cannot name an HDF5 group. Use up to 128 characters, with no slash and no space at either end.`,
    );
  }
}

export function productNamed<Product>(products: Readonly<Record<string, Product>>, name: string): Product {
  if (Object.hasOwn(products, name)) return products[name];
  const names = Object.keys(products);
  throw new InputError(
    `there is no product ${quote(name)}. ${names.length ? suggest(name, names) : 'There are none at all.'}`,
  );
}
