// The keys in which a resolved config keeps the contents of an orbit file, and the limits on a sky.
import * as z from 'zod';
import { choice, integer, list, mapping, text } from './values.js';

/** docs/sky.md lists these. */
export const SKY_LIMITS = {
  receivers: 1024,
  /** Satellites and other sources together, after `select`. */
  sources: 4096,
  /** Files for one key of `sources`. */
  files: 32,
  /** Records of one satellite. */
  records: 200_000,
  /** Rows of a track, before it is cut to the observations. */
  trackRows: 200_000,
  /** The size of the stored receivers and sources as JSON. The rest of a config's 2 MiB is for its other keys. */
  storedBytes: 1_800_000,
  /** Warnings for one key of `sources`. */
  warnings: 12,
} as const;

const number = z.number({
  error: 'expected a number. These orbits were written by the program: name their file again.',
});
const seconds = number.refine((value) => Math.abs(value) < 1e10, { error: 'expected a time in GPS seconds.' });
const spans = list(z.tuple([seconds, seconds], { error: 'expected two times in GPS seconds.' }).readonly(), 0, 10_000);
const plainText = (what: string): z.ZodType<string, string> =>
  text(what).refine((value) => !/\p{Cc}/u.test(value), { error: 'control characters are not allowed here.' });

const orbitSchema = mapping({
  kind: choice('keplerian', 'almanac', 'glonass', 'sgp4', 'tabulated'),
  name: plainText("a satellite's name"),
  number: integer(0, 999_999_999).optional(),
  step: number.positive({ error: 'expected seconds above 0.' }).optional(),
  records: list(list(number, 4, 22), 0, SKY_LIMITS.records),
  unhealthy: spans.optional(),
});

export const storedOrbitKeys = {
  orbits: list(orbitSchema, 1, SKY_LIMITS.sources).optional().describe('Written by the program in place of file.'),
  periods: spans.optional().describe('Written by the program: the times for which orbits are complete.'),
  warnings: list(plainText('a warning'), 0, SKY_LIMITS.warnings)
    .optional()
    .describe('Written by the program: what was wrong in the file.'),
};
