// Angles as maps and catalogues write them: 11.95 S, 76°52'W, 23h23m24s or +58:48:54.
import { anyCase, matcher, SIGN } from './patterns.js';
import { parseQuantity, quantityPattern } from './units.js';
import { boundedValue, type Measure, type Schema } from './values.js';

const FRACTION = '(?:\\.\\d+)?';
const SIXTIETHS = `[0-5]?\\d${FRACTION}`;
const DEGREES = `(?:[°º˚]|${anyCase('degrees?|degs?')}|d)`;

/**
 * Degrees or hours, then minutes and seconds; only the last may have a fraction. An s marks seconds only after an m for
 * minutes, since elsewhere it means south.
 */
function sexagesimal(mark: string): string {
  const lettered = `m(?:\\s*${SIXTIETHS}\\s*s|\\s*${SIXTIETHS}(?=\\s*$))?`;
  const signed = `['′’]|['′’:\\s]\\s*${SIXTIETHS}(?:\\s*(?:["″”]|''|′′|’’))?`;
  const minutes = `(?!\\d+\\.\\d+\\D+\\d)${SIXTIETHS}(?:\\s*(?:${lettered}|${signed}))?`;
  return `\\d{1,3}${FRACTION}(?:\\s*${mark})?|\\d{1,3}(?:\\s*${mark}|:|\\s)\\s*${minutes}`;
}

const sumOfParts = (text: string): number =>
  text.match(/[\d.]+/g)!.reduce((sum, part, k) => sum + Number(part) / 60 ** k, 0);

const withSign = (sign: string, value: number): number => (sign === '' || sign === '+' ? value : -value);

/** A latitude or a longitude. It may have a sign or a hemisphere, but not both: "-11.95 S" could mean either side. */
function earthAngle(
  what: string,
  max: number,
  sides: readonly [string, string],
  example: string,
): Schema<number, Measure> {
  const [positive, negative] = sides.map((side) => anyCase(`${side[0]}(?:${side.slice(1)})?`));
  const [side, size] = [`(?:${positive}|(${negative}))`, `(${sexagesimal(DEGREES)})`];
  const pattern = `(${SIGN}?)${size}|${size}\\s*${side}|${side}\\s*${size}`;
  const match = matcher(pattern);
  return boundedValue({
    what,
    unit: 'deg',
    min: -max,
    max,
    pattern: `${quantityPattern('angle')}|${pattern}`,
    parse(text) {
      const [plain, groups] = [parseQuantity(text, 'angle'), match(text)];
      if (plain !== undefined || !groups) return plain;
      const [sign = '', signed, before, sideAfter, sideBefore, after] = groups;
      return withSign(sideAfter || sideBefore ? '-' : sign, sumOfParts(signed ?? before ?? after));
    },
    hint: () => `Write degrees with either a sign or a hemisphere, as ${example}.`,
  });
}

export const latitudeAngle = earthAngle('a latitude', 90, ['north', 'south'], "-11.95, 11.95 S or 11°57'S");
export const longitudeAngle = earthAngle('a longitude', 360, ['east', 'west'], "-76.87, 76.87 W or 76°52'W");

/** An angle on the sky of up to `max` degrees either way. With `hasHours`, 23:23:24 and 23 23 24 count hours. */
function skyAngle(max: number, hasHours: boolean, example: string): Schema<number, Measure> {
  const pattern = `(${SIGN}?)(${sexagesimal(hasHours ? `(?:h|${DEGREES})` : DEGREES)})`;
  const match = matcher(pattern);
  return boundedValue({
    what: 'an angle',
    unit: 'deg',
    min: -max,
    max,
    pattern: `${quantityPattern('angle')}|${pattern}`,
    parse(text) {
      const [plain, groups] = [parseQuantity(text, 'angle'), match(text)];
      if (plain !== undefined || !groups) return plain;
      const isHours = hasHours && !new RegExp(DEGREES).test(groups[1]);
      return withSign(groups[0], sumOfParts(groups[1]) * (isHours ? 15 : 1));
    },
    hint: () => `Give degrees, or write it as ${example}.`,
  });
}

export const rightAscension = skyAngle(360, true, '23h23m24s');
export const declination = skyAngle(90, false, '+58d48m54s');
