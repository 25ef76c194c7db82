import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import type { Config } from '../../src/config/types.js';
import type { FloatArray } from '../../src/products/quantity.js';

export function checksumOf(arrays: readonly FloatArray[]): number {
  return arrays.reduce(
    (sum, { buffer, byteOffset, byteLength }) =>
      byteLength ? crc32(new Uint8Array(buffer, byteOffset, byteLength), sum) : sum,
    0,
  );
}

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
