import * as z from 'zod';
import { formatLength } from '../base/format.js';
import { ConfigError, type ConfigPath, required } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import type { Link } from '../links/link.js';
import type { PropagationConfig } from '../propagation/parameters.js';
import type { ScreenConfig } from '../sampling/parameters.js';
import { timesSchema } from './grid.js';
import { choice, extent, frequency, measure, oneOrList } from './values.js';

/** A propagation's keys, except `screen`, whose schema is with the other products. */
export const propagationKeys = {
  kind: z.literal('propagation'),
  distance: extent
    .optional()
    .describe("Along the ray, from the screen's centre to the receiver. Default: the screen's."),
  wave: choice('plane', 'spherical').optional().describe('Default: plane, or spherical with a sourceDistance.'),
  sourceDistance: extent.optional().describe("From the source to the screen's centre. Default: the link's."),
  frequencies: oneOrList(frequency, 1, LIMITS.frequencies).optional().describe("Default: the screen's."),
  times: timesSchema.optional().describe("Adds a leading time axis. Default: the screen's."),
  receiverTimes: timesSchema.optional().describe("When the receiver records; needs a drift or a link's motion."),
  twoWay: z
    .boolean({ error: 'expected true or false.' })
    .optional()
    .describe('For radar: the wave returns along its own path, so the field is squared.'),
  guard: measure('length', 0, LIMITS.length)
    .optional()
    .describe('The width of structure kept round the grid. Default: as far as the wave is scattered.'),
};

type Parsed = z.output<z.ZodObject<typeof propagationKeys>>;

function resolveSource({ wave, sourceDistance }: Parsed, link: Link | undefined, path: ConfigPath): number | undefined {
  const key = [...path, 'sourceDistance'];
  if (wave === 'plane' && sourceDistance !== undefined) {
    throw new ConfigError(key, 'a plane wave has no source. Remove this, or use wave: spherical.');
  }
  if (wave !== 'spherical') return sourceDistance;
  const hint = "Give the distance from the source to the screen's centre, or a link with a satellite or a range.";
  return required(sourceDistance ?? link?.sourceDistance, key, hint);
}

/** Fills in a propagation's defaults from its screen and the link, and checks its distances. */
export function resolvePropagation(
  parsed: Parsed,
  screen: ScreenConfig,
  link: Link | undefined,
  path: ConfigPath,
): Omit<PropagationConfig, 'screen'> {
  const hint = "Give the distance from the screen's centre to the receiver, such as 350 km.";
  const distance = required(parsed.distance ?? screen.distance, [...path, 'distance'], hint);
  const sourceDistance = resolveSource(parsed, link, path);
  const frequencies = parsed.frequencies ?? screen.frequencies;
  if (frequencies.length === 0) {
    throw new ConfigError([...path, 'frequencies'], 'missing. Give some, here or in the screen, such as [L1, L2].');
  }
  const outermost = (screen.length - screen.length / screen.layers) / 2;
  for (const [key, value = Infinity] of Object.entries({ distance, sourceDistance })) {
    if (value > outermost) continue;
    throw new ConfigError(
      [...path, key],
      `${formatLength(value)} is among the screen's layers, which lie up to ${formatLength(outermost)} from its ` +
        'centre. Give more than that, or shorten the screen.',
    );
  }
  const { kind, receiverTimes, guard, times = screen.times } = parsed;
  const wave = sourceDistance === undefined ? 'plane' : 'spherical';
  return {
    kind,
    distance,
    wave,
    sourceDistance,
    frequencies,
    times,
    receiverTimes,
    guard,
    ...(parsed.twoWay && { twoWay: true }),
  };
}
