import { createHash } from 'node:crypto';
import type { Config } from '../../src/config/types.js';

const sortKeys = (_: string, value: unknown): unknown =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** Equal for configs that make the same parts under the same numbers. The order of products counts, and no other. */
export function configFingerprint(config: Config): string {
  return createHash('sha256')
    .update(JSON.stringify([config, Object.keys(config.products)], sortKeys))
    .digest('hex');
}
