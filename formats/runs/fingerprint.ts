import { createHash } from 'node:crypto';
import type { Config } from '../../src/config/types.js';

const sortKeys = (_: string, value: unknown): unknown =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/**
 * A hash that is equal for configs that make the same parts in the same order. The order of keys is ignored, except
 * among products, receivers and sources.
 */
export function configFingerprint(config: Config): string {
  const orders = [config.products, config.receivers, config.sources].flatMap((named) =>
    named ? [Object.keys(named)] : [],
  );
  return createHash('sha256')
    .update(JSON.stringify([config, ...orders], sortKeys))
    .digest('hex');
}
