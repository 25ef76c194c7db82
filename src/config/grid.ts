import type * as z from 'zod';
import { RADIANS_PER_DEGREE } from '../base/constants.js';
import { formatNumber } from '../base/format.js';
import { ConfigError, type ConfigPath } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import { angleBetween, dot, type Vector3 } from '../numerics/vector.js';
import type { Grid } from '../sampling/parameters.js';
import {
  choice,
  coordinate,
  extent,
  integer,
  list,
  mapping,
  measure,
  oneOrList,
  triple,
  unitVector,
} from './values.js';

export const timesSchema = mapping({
  start: measure('time', -1e12, 1e12).default(0),
  step: measure('time', Number.MIN_VALUE, 1e12),
  count: integer(1, LIMITS.axisSamples),
});

export const gridKeys = {
  shape: oneOrList(integer(1, LIMITS.axisSamples), 1, 3).describe('Samples on each axis.'),
  spacing: oneOrList(extent, 1, 3).describe('Between samples on each axis; one value serves all.'),
  center: triple(coordinate).default([0, 0, 0]).describe('Where sample floor(n/2) lies: x down, y east, z south.'),
  axes: list(unitVector, 1, 3).optional().describe('Perpendicular directions. Default: [y], [y, z] or [x, y, z].'),
  precision: choice('float32', 'float64').default('float32'),
  times: timesSchema.optional().describe('Adds a leading time axis; needs a drift.'),
  unresolved: choice('keep', 'omit')
    .optional()
    .describe('omit leaves out the striations under two samples wide. Default: keep.'),
};

const [X, Y, Z]: readonly Vector3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const DEFAULT_AXES = [[Y], [Y, Z], [X, Y, Z]];

/** This tolerance accepts axes that were typed to six decimals. */
const LARGEST_COSINE = 2e-6;

function checkPerpendicular(axes: readonly Vector3[], path: ConfigPath): void {
  for (const [i, first] of axes.entries()) {
    const j = axes.findIndex((second, k) => k > i && Math.abs(dot(first, second)) > LARGEST_COSINE);
    if (j < 0) continue;
    const degrees = formatNumber(angleBetween(first, axes[j]) / RADIANS_PER_DEGREE, 7);
    throw new ConfigError(path, `axes ${i} and ${j} meet at ${degrees}°. Make them perpendicular, to six decimals.`);
  }
}

export function resolveGrid(
  parsed: z.output<z.ZodObject<typeof gridKeys>> & { kind: string },
  ranks: readonly number[],
  path: ConfigPath,
): Grid {
  const { kind, shape, center } = parsed;
  if (!ranks.includes(shape.length)) {
    throw new ConfigError(
      [...path, 'shape'],
      `[${shape.join(', ')}] has ${shape.length} axes, but a ${kind} has ${ranks.join(' or ')}. ` +
        'A scan has 1, a slice 2 and a volume 3.',
    );
  }
  const spacing = parsed.spacing.length === 1 ? shape.map(() => parsed.spacing[0]) : parsed.spacing;
  const axes = parsed.axes ?? DEFAULT_AXES[shape.length - 1];
  for (const [key, values] of Object.entries({ spacing, axes })) {
    if (values.length === shape.length) continue;
    throw new ConfigError(
      [...path, key],
      `${values.length} given for a shape of ${shape.length}. Give one for each axis.`,
    );
  }
  checkPerpendicular(axes, [...path, 'axes']);
  return { shape, spacing, center, axes };
}
