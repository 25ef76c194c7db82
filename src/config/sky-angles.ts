// Right ascension and declination, in degrees or as catalogues write them.
import * as z from 'zod';
import { quote } from '../base/format.js';
import { parseQuantity } from './units.js';
import type { Measure, Schema } from './values.js';

const SEXAGESIMAL =
  /^([+-]?)(\d{1,3}(?:\.\d+)?) ?([hd°: ]) ?(?:([0-5]?\d(?:\.\d+)?) ?(?:[m'′: ] ?(?:([0-5]?\d(?:\.\d+)?) ?[s"″]?)?)?)?$/;

/** Degrees, or undefined. With colons or spaces, the first number counts `size` degrees: 15 for hours. */
function parseSexagesimal(text: string, size: number): number | undefined {
  const [, sign, whole, mark, minutes = 0, seconds = 0] = SEXAGESIMAL.exec(text.trim().replace(/[−–]/, '-')) ?? [];
  if (!mark || (mark === 'h' && size === 1)) return undefined;
  const value = Number(whole) + Number(minutes) / 60 + Number(seconds) / 3600;
  return Number(`${sign}1`) * value * ('d°'.includes(mark) ? 1 : size);
}

/** An angle of up to `most` degrees either way. */
export function skyAngle(size: number, most: number, example: string): Schema<number, Measure> {
  const error = ({ input }: { input?: unknown }): string =>
    `${quote(input)} is not an angle from -${most}° to ${most}°. Give degrees, or write it as ${example}.`;
  return z.union([z.number(), z.string()], { error }).transform((input, context) => {
    const value = typeof input === 'number' ? input : (parseSexagesimal(input, size) ?? parseQuantity(input, 'angle'));
    if (value !== undefined && Math.abs(value) <= most) return value;
    context.issues.push({ code: 'custom', input, message: error({ input }) });
    return z.NEVER;
  });
}
