// What the text of one header says: a name, a unit, and whether the values are logarithms.
import { RADIANS_PER_DEGREE } from '../../src/base/constants.js';

/** Lower case, with superscripts and typeset signs made plain. */
export const plain = (header: string): string => header.normalize('NFKC').replace(/[−–]/g, '-').toLowerCase().trim();

/** "log10", "lg", "ln" or "log", and the brackets around its argument. */
const LOGARITHM =
  /(?<![a-z])a?(log(?:arithm)?|lg|ln|dex)(?:[ _]?(10|e(?![a-z])))?(?=[^a-z\d]|n[ei]?(?![a-z])|dens|$)(?: ?\(([^()]*(?:\([^()]*\))?[^()]*)\))?/;

/** In "seconds of day" the unit is the second. */
const PERIOD = /(?<!day|fraction|frac)[ _]of[ _](?:the[ _])?(?:day|week)/;

/** The header in plain lower case, with camelCase split into words. It is cut short, since no name or unit is long. */
const spelledOut = (header: string): string =>
  plain(
    header
      .slice(0, 200)
      .replace(/10([⁰¹²³⁴-⁹]+)/, '10^$1')
      .replace(/([a-z]{2})([A-Z])/g, '$1 $2'),
  );

/** What is left of a header for its name and its unit. */
export const nameAndUnit = (header: string): string =>
  spelledOut(header).replace(LOGARITHM, ' $3').replace(PERIOD, '').trim();

/** The base of the logarithm that a header speaks of, if it does. */
export function logarithmIn(header: string): '10' | 'e' | 'unknown' | undefined {
  const [, word, base] = LOGARITHM.exec(spelledOut(header)) ?? [];
  if (!word) return undefined;
  if (base === 'e' || word === 'ln') return 'e';
  return base || !word.startsWith('log') ? '10' : 'unknown';
}

export interface Unit {
  readonly name: string;
  /** The size of the unit in SI. */
  readonly size: number;
  readonly pattern: RegExp;
}

function unit(name: string, size: number, spellings: string): Unit {
  return { name, size, pattern: new RegExp(`(?:^|[^a-z\\d])(?:in[ _])?(?:${spellings})[\\s)\\]}$]*$`) };
}

const inverse = (length: string, power: number): string =>
  `(?:(?:el|e|electrons|ions|n|#|1) ?)?(?:/|per[ _])? ?${length}(?:\\^|\\*\\*|_| )?[({]?-?${power}`;

export const DENSITY_UNITS = [
  unit('cm-3', 1e6, `${inverse('cm', 3)}|(?:el/|#/|1/|per[ _])?cc`),
  unit('m-3', 1, inverse('m', 3)),
];
export const PHASE_UNITS = [
  unit('rad', 1, 'rad|radians?'),
  unit('cycles', 2 * Math.PI, 'cycles?|cyc'),
  unit('degrees', RADIANS_PER_DEGREE, 'deg|degrees?'),
];
export const TEC_UNITS = [unit('TECU', 1e16, 'tecu|tec[ _]units?'), unit('m-2', 1, inverse('m', 2))];
export const LENGTH_UNITS = [
  unit('km', 1000, 'km|kilomet(?:er|re)s?'),
  unit('m', 1, 'm|met(?:er|re)s?'),
  unit('cm', 0.01, 'cm'),
];
export const TIME_UNITS = [
  unit('ms', 1e-3, 'ms|msec|millisec(?:ond)?s?|millis'),
  unit('µs', 1e-6, 'us|μs|microseconds?'),
  unit('ns', 1e-9, 'ns|nanoseconds?'),
  unit('s', 1, 's|secs?|seconds?'),
  unit('min', 60, 'min|minutes?'),
  unit('h', 3600, 'h|hrs?|hours?|uth'),
  unit('days', 86_400, 'days?|m?jd|mjd2000|datenum|doy'),
];
export const WAVENUMBER_UNITS = [
  unit('rad/km', 1e-3, 'rad(?:/|_per_|_)km|rad km-1'),
  unit('rad/m', 1, 'rad(?:/|_per_|_)m|rad m-1'),
];
export const SPECTRUM_UNITS = [unit('m-5', 1, inverse('m', 5))];

const ALL_UNITS = [
  ...WAVENUMBER_UNITS,
  ...SPECTRUM_UNITS,
  ...DENSITY_UNITS,
  ...LENGTH_UNITS,
  ...TIME_UNITS,
  ...PHASE_UNITS,
  ...TEC_UNITS,
];
/** A power of ten, as in "Ne (10^11 m-3)". */
export const FACTOR = /(?:[x×*] ?)?(?:1e\+?|10(?:\^|\*\*))(-?\d+)/;

/** A name in words, without its unit: "Ne_cm-3" and "NE [1/cm³]" are both "ne". */
export function nameOf(header: string): string {
  const text = nameAndUnit(header).replace(FACTOR, '');
  const words = (name: string): string => name.replace(/[^\p{L}\d]+/gu, ' ').trim();
  const bare = text.replace(/[([].*$/, '');
  const known = bare === text ? ALL_UNITS.find(({ pattern }) => pattern.test(text)) : undefined;
  return words(known ? text.replace(known.pattern, '') : bare) || words(text);
}

/** The one of these units that a header ends in. */
export function unitIn(header: string, units: readonly Unit[]): Unit | undefined {
  const text = nameAndUnit(header)
    .replace(FACTOR, ' ')
    .replace(/ since .*/, '');
  return units.find(({ pattern }) => pattern.test(text));
}

/** Whether the text is a unit that we know, with no name before it. */
export function isBareUnit(cell: string): boolean {
  const text = nameAndUnit(cell).replace(FACTOR, ' ');
  const found = unitIn(cell, ALL_UNITS);
  return found !== undefined && /^(utc?|\P{L})*$/u.test(text.replace(found.pattern, ''));
}
