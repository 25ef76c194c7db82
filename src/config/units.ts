// Numbers with units, such as "350 km" or "1e12 /m^3".
import { anyCase, matcher, MINUS, plainSigns, SIGN } from './patterns.js';

export type Dimension = 'length' | 'frequency' | 'time' | 'speed' | 'angle' | 'density' | 'wavenumber' | 'number';

/** For each dimension, its units and their sizes. The first is the one that a bare number has. */
export const UNITS: Readonly<Record<Dimension, Readonly<Record<string, number>>>> = {
  length: { m: 1, km: 1e3, cm: 1e-2, mm: 1e-3 },
  frequency: { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9 },
  time: { s: 1, ms: 1e-3, min: 60, h: 3600, d: 86_400 },
  speed: { 'm/s': 1, 'km/s': 1e3, 'km/h': 1 / 3.6 },
  angle: { deg: 1, '°': 1, rad: 180 / Math.PI },
  density: { 'm-3': 1, 'cm-3': 1e6 },
  wavenumber: { 'rad/m': 1, 'rad/km': 1e-3 },
  number: {},
};

/** Carriers of GPS, Galileo and BeiDou, in Hz. */
export const NAMED_FREQUENCIES: Readonly<Record<string, number>> = {
  L1: 1_575_420_000,
  L2: 1_227_600_000,
  L5: 1_176_450_000,
  E1: 1_575_420_000,
  E5a: 1_176_450_000,
  E5b: 1_207_140_000,
  E6: 1_278_750_000,
  B1I: 1_561_098_000,
  B3I: 1_268_520_000,
};

const METRES = 'met(?:er|re)s?';
const SECONDS = 's|secs?|seconds?';
const HOURS = 'h|hrs?|hours?';

/** The ways to divide by a unit: "/m3", "/m^3", "per m³", "m-3", "m^-3", "m^{-3}" and "m⁻³". */
function per(unit: string, power: 1 | 3): string {
  const [raise, raised] = ['(?:\\^|\\*\\*)?', power === 1 ? '¹' : '³'];
  const positive = power === 1 ? '' : `(?:${raise}${power}|${raised})`;
  return `\\s*(?:(?:/|per)\\s*(?:${unit})${positive}|[·*]?(?:${unit})(?:${raise}[({]?${MINUS}${power}[)}]?|⁻${raised}))`;
}

const COUNTED = '(?:el?|electrons|#|(?<=\\s)1)?';

/** How each unit may be written, in any case. The exceptions keep milli and mega apart: mHz, Mm and Ms are refused. */
const SPELLINGS: Readonly<Record<string, string>> = {
  m: `m|${METRES}`,
  km: `kms?|kilo${METRES}`,
  cm: `cm|centi${METRES}`,
  mm: `(?!M)mm|milli${METRES}`,
  Hz: 'hz|hertz',
  kHz: 'khz|kilohertz',
  MHz: '(?!\\x6DH)mhz|megahertz',
  GHz: 'ghz|gigahertz',
  s: SECONDS,
  ms: '(?!M)ms|msecs?|milliseconds?',
  min: 'mins?|minutes?',
  h: HOURS,
  d: 'd|days?',
  'm/s': `(?:m|${METRES})${per(SECONDS, 1)}|mps`,
  'km/s': `km${per(SECONDS, 1)}`,
  'km/h': `km${per(HOURS, 1)}|kph`,
  deg: 'degs?|degrees?',
  '°': '[°º˚]',
  rad: 'rads?|radians?',
  'm-3': COUNTED + per('m', 3),
  'cm-3': `${COUNTED}(?:${per('cm', 3)}|${per('cc', 1)})`,
  'rad/m': `rad${per('m', 1)}`,
  'rad/km': `rad${per('km', 1)}`,
};

const DIGITS = '\\d+(?:\\.\\d*)?|\\.\\d+';
const POWER_OF_TEN = `10(?:(?:\\^|\\*\\*)(${SIGN}?\\d{1,4})|(⁻?[⁰¹²³⁴-⁹]{1,4}))`;

/** Its groups are the sign, the digits, and the exponent of 1e12, 1×10^12, 1×10¹², 10^12 or 10¹². */
const NUMBER = `(${SIGN}?)(?:(${DIGITS})(?:[eEdD](${SIGN}?\\d{1,4})|\\s*[x×*·]\\s*${POWER_OF_TEN})?|${POWER_OF_TEN})`;
const NUMBER_GROUPS = 7;

/** Each unit has a group of its own, after those of the number. */
function measuredPattern(dimension: Dimension): string {
  const units = Object.keys(UNITS[dimension]).map((unit) => `(${anyCase(SPELLINGS[unit])})`);
  return units.length > 0 ? `${NUMBER}\\s*(?:${units.join('|')})?` : NUMBER;
}

/** What `parseQuantity` accepts, for the JSON Schema. */
export function quantityPattern(dimension: Dimension): string {
  const names = dimension === 'frequency' ? `|${anyCase(Object.keys(NAMED_FREQUENCIES).join('|').toLowerCase())}` : '';
  return measuredPattern(dimension) + names;
}

const matchers: Partial<Record<Dimension, ReturnType<typeof matcher>>> = {};

/** The value in the dimension's first unit, or undefined if the text is no such quantity. */
export function parseQuantity(text: string, dimension: Dimension): number | undefined {
  if (dimension === 'frequency') {
    const name = Object.keys(NAMED_FREQUENCIES).find((key) => key.toLowerCase() === text.trim().toLowerCase());
    if (name) return NAMED_FREQUENCIES[name];
  }
  const groups = (matchers[dimension] ??= matcher(measuredPattern(dimension)))(text);
  if (!groups) return undefined;
  const [sign, digits = '1', ...exponents] = groups.slice(0, NUMBER_GROUPS);
  const mantissa = plainSigns(sign) + digits;
  const exponent = Number(plainSigns(exponents.find(Boolean) ?? '0').normalize('NFKC'));
  const size = Object.values(UNITS[dimension])[groups.slice(NUMBER_GROUPS).findIndex(Boolean)] ?? 1;
  // Moving the decimal point, rather than multiplying, makes "1.1 km" exactly the number 1100.
  const shift = Math.round(Math.log10(size));
  return Number(`1e${shift}`) === size
    ? Number(`${mantissa}e${exponent + shift}`)
    : Number(`${mantissa}e${exponent}`) * size;
}

/** What to write instead of `text`, for a message. */
export function describeUnits(dimension: Dimension, text = ''): string {
  if (/\d,\d/.test(text)) return 'A comma may mark decimals or thousands. Write a point for decimals, and no commas.';
  const units = Object.keys(UNITS[dimension]);
  if (units.length === 0) return 'Write a plain number, with a point for decimals.';
  const prefix = /\d\s*(mH[zZ]|M[mMsS])\s*$/.test(text) ? 'A small m means milli, and a capital M mega. ' : '';
  const names = dimension === 'frequency' ? `, or one of ${Object.keys(NAMED_FREQUENCIES).join(', ')}` : '';
  return `${prefix}Write a number in ${units[0]}, or a number and one of the units ${units.join(', ')}${names}.`;
}
