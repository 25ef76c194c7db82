import * as z from 'zod';
import { formatCount, formatNumber, quote } from '../base/format.js';
import { ConfigError, type ConfigPath } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import type { ObservationConfig } from '../observation/parameters.js';
import type { Config } from './types.js';
import { NAMED_FREQUENCIES } from './units.js';
import { date, frequency, integer, mapping, measure, oneOrList } from './values.js';

/** docs/observation.md lists these. */
const OBSERVATION_LIMITS = {
  /** s */
  duration: 366 * 86_400,
  /** Hz */
  rate: [1 / 3600, 10_000],
  /** The rate times the number of frequencies. At least a minute of one link is held at once. */
  valuesPerSecond: 2 ** 16,
  layers: 64,
  tolerance: [1e-3, 0.2],
} as const;

const flag = z.boolean({ error: ({ input }) => `expected true or false, but found ${quote(input)}.` });

export const observationSchema = mapping({
  kind: z.literal('observation'),
  start: date.optional().describe("Of the first sample, in UTC. Default: the site's date."),
  duration: measure('time', Number.MIN_VALUE, OBSERVATION_LIMITS.duration),
  rate: measure('frequency', ...OBSERVATION_LIMITS.rate)
    .default(50)
    .describe('Samples a second.'),
  frequencies: oneOrList(frequency, 1, LIMITS.frequencies).optional().describe("Default: the spectrum's, or L1."),
  elevationMask: measure('angle', -90, 90).default(15).describe('Sources below this elevation are not recorded.'),
  layers: integer(1, OBSERVATION_LIMITS.layers)
    .default(1)
    .describe('Thin screens, each for an equal part of the path.'),
  diffraction: flag.default(true).describe('False gives the path integral alone.'),
  twoWay: flag.default(false).describe('The wave returns along its path, as for a radar, so the field is squared.'),
  tolerance: measure('number', ...OBSERVATION_LIMITS.tolerance)
    .default(0.02)
    .describe('The RMS error that is allowed in the field.'),
});

export function resolveObservation(
  parsed: z.output<typeof observationSchema>,
  { site, receivers, structure: { spectrum } }: Pick<Config, 'site' | 'receivers' | 'structure'>,
  path: ConfigPath,
): ObservationConfig {
  if (!receivers || !site) {
    throw new ConfigError(
      path,
      'an observation needs a layer, receivers and sources at the top of the config. For one fixed ray, use kind: propagation.',
    );
  }
  const stated = 'frequency' in spectrum ? spectrum.frequency : undefined;
  const { rate, start = site.date, frequencies = [stated ?? NAMED_FREQUENCIES.L1] } = parsed;
  if (rate * frequencies.length > OBSERVATION_LIMITS.valuesPerSecond) {
    throw new ConfigError(
      [...path, 'rate'],
      `${formatNumber(rate)} Hz on ${frequencies.length} frequencies makes ${formatCount(rate * frequencies.length)} ` +
        `values a second; the limit is ${formatCount(OBSERVATION_LIMITS.valuesPerSecond)}. Lower it, or split the frequencies.`,
    );
  }
  return { ...parsed, start, frequencies };
}
