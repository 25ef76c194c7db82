import * as z from 'zod';
import { formatLength, formatNumber, quote } from '../base/format.js';
import { ConfigError, type ConfigPath } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import type { EvenAxis, GeodeticConfig } from '../sampling/geodetic.js';
import { latitudeAngle, longitudeAngle } from './angles.js';
import { gridKeys } from './grid.js';
import { extent, integer, mapping, measure, pair } from './values.js';

const count = integer(1, LIMITS.axisSamples);
const height = measure('length', -1e4, 1e8);
const angleStep = measure('angle', Number.MIN_VALUE, 360);

export const geodeticSchema = mapping({
  kind: z.literal('geodetic'),
  height: mapping({ start: height, step: extent, count }).describe('Above the WGS84 ellipsoid.'),
  latitude: mapping({ start: latitudeAngle, step: angleStep, count }).describe('From south to north.'),
  longitude: mapping({ start: longitudeAngle, step: angleStep, count }).describe('From west to east.'),
  tecHeights: pair(height)
    .refine(([from, to]) => from < to, { error: ({ input }) => `${quote(input)} is empty. Give the lower end first.` })
    .optional()
    .describe('The ends of the vertical TEC. Default: the first and the last height.'),
  precision: gridKeys.precision,
  times: gridKeys.times,
  unresolved: gridKeys.unresolved,
});

const lastOf = ({ start, step, count }: EvenAxis): number => start + (count - 1) * step;

/** The tolerance for rounding in start + k · step, in degrees. */
const ROUNDING = 1e-9;

export function resolveGeodetic(parsed: z.output<typeof geodeticSchema>, path: ConfigPath): GeodeticConfig {
  const [top, north, east] = [parsed.height, parsed.latitude, parsed.longitude].map(lastOf);
  const refuse = (key: string, problem: string): never => {
    throw new ConfigError([...path, key], `${problem}. Lower its count or its step.`);
  };
  if (top > 1e8) refuse('height', `it ends at ${formatLength(top)}, past the limit of ${formatLength(1e8)}`);
  if (north > 90 + ROUNDING) refuse('latitude', `it ends at ${formatNumber(north)}°, past the pole`);
  const span = east - parsed.longitude.start;
  if (span > 360 + ROUNDING) refuse('longitude', `it spans ${formatNumber(span)}°, more than once around the Earth`);
  return {
    ...parsed,
    tecHeights: parsed.tecHeights ?? (parsed.height.count > 1 ? [parsed.height.start, top] : undefined),
  };
}
