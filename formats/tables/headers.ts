// What a column's header says: its meaning and its unit.
import { RADIANS_PER_DEGREE } from '../../src/base/constants.js';
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { suggest } from '../../src/config/values.js';
import { allColumns, type Table } from './layout.js';

/** Lower case, with superscripts and typeset signs made plain. */
const plain = (header: string): string => header.normalize('NFKC').replace(/[−–]/g, '-').toLowerCase().trim();

/** "log10", "lg", "ln" or "log", and the brackets around its argument. */
const LOGARITHM =
  /(?<![a-z])a?(log(?:arithm)?|lg|ln|dex)(?:[ _]?(10|e(?![a-z])))?(?=[^a-z\d]|n[ei]?(?![a-z])|dens|$)(?: ?\(([^()]*(?:\([^()]*\))?[^()]*)\))?/;

/** In "seconds of day" the unit is the second. */
const PERIOD = /(?<!day|fraction|frac)[ _]of[ _](?:the[ _])?(?:day|week)/;

/** The header in plain lower case, with the words of camelCase apart. No name or unit needs more characters. */
const spelledOut = (header: string): string =>
  plain(
    header
      .slice(0, 200)
      .replace(/10([⁰¹²³⁴-⁹]+)/, '10^$1')
      .replace(/([a-z]{2})([A-Z])/g, '$1 $2'),
  );

/** What is left of a header for its name and its unit. */
const nameAndUnit = (header: string): string => spelledOut(header).replace(LOGARITHM, ' $3').replace(PERIOD, '').trim();

/** The base of the logarithm that a header speaks of, if it does. */
export function logarithmIn(header: string): '10' | 'e' | 'unknown' | undefined {
  const [, word, base] = LOGARITHM.exec(spelledOut(header)) ?? [];
  if (!word) return undefined;
  if (base === 'e' || word === 'ln') return 'e';
  return base || !word.startsWith('log') ? '10' : 'unknown';
}

export interface Unit {
  readonly name: string;
  /** In SI. */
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
const FACTOR = /(?:[x×*] ?)?(?:1e\+?|10(?:\^|\*\*))(-?\d+)/;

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

/** The unit that a header states, with any power of ten. One in brackets that we do not know is refused. */
export function unitOf(table: Table, column: number, units: readonly Unit[]): Omit<Unit, 'pattern'> | undefined {
  const header = table.headers?.[column] ?? '';
  const text = nameAndUnit(header);
  const power = Number(FACTOR.exec(text)?.[1] ?? 0);
  const found = unitIn(header, units);
  if (power < 0 && units === DENSITY_UNITS) {
    throw new InputError(
      `${table.name}: in ${quote(header)}, the factor could belong to the values or to the unit. ` +
        `Write it with the unit, as "Ne (1e${-power} ${found?.name ?? 'm-3'})".`,
    );
  }
  if (found) return { name: power ? `1e${power} ${found.name}` : found.name, size: found.size * 10 ** power };
  if (!power && !/[([]\s*(?!utc?[)\]])[^\s)\]]/.test(text)) return undefined;
  const names = units.map(({ name }) => name).join(', ');
  throw new InputError(
    `${table.name}: the unit of ${quote(header)} is not one of ${names}. Convert it, or correct the header.`,
  );
}

/** The columns whose names match the first of these patterns that any name matches. */
export function columnsNamed({ headers = [] }: Table, ...patterns: readonly RegExp[]): number[] {
  const matching = (pattern: RegExp): number[] =>
    headers.flatMap((header, k) => (pattern.test(nameOf(header)) ? [k] : []));
  return patterns.map(matching).find(({ length }) => length > 0) ?? [];
}

export const listColumns = (table: Table, columns = allColumns(table)): string =>
  columns
    .slice(0, 20)
    .map((k) => (table.headers?.[k] ? quote(table.headers[k]) : k + 1))
    .join(', ');

/** The column that the user named: by its header in any case, with or without the unit, or by its number from 1. */
export function chosenColumn(table: Table, choice: string): number {
  const { headers = [], name, width } = table;
  const tests = [
    (header: string): boolean => header === choice,
    (header: string): boolean => plain(header) === plain(choice),
    (header: string): boolean => nameOf(header) === nameOf(choice),
  ];
  const found = tests
    .map((test) => headers.flatMap((header, k) => (test(header) ? [k] : [])))
    .find(({ length }) => length);
  if (found?.length === 1) return found[0];
  if (found)
    throw new InputError(
      `${name}: ${quote(choice)} fits columns ${found.map((k) => k + 1).join(' and ')}. Give its number.`,
    );
  if (/^\d+$/.test(choice) && Number(choice) >= 1 && Number(choice) <= width) return Number(choice) - 1;
  const hint = headers.length
    ? suggest(choice, headers.slice(0, 50))
    : `It has no header; give a number from 1 to ${width}.`;
  throw new InputError(`${name}: there is no column ${quote(choice)}. ${hint}`);
}

/** The names under which satellite missions give the density. */
export const MISSION_DENSITY = /^(ne|n e|n ion|ni|n i|n elec|nel|icon l27 ion density)$/;

/** The names of a density, best first. Swarm has both N_ion and N_elec, and its ion density is the better calibrated. */
export const DENSITY_NAMES = [
  new RegExp(`(?!n elec)${MISSION_DENSITY.source}`),
  /^(n elec|nil|popl?)$/,
  /^((electron|ion|plasma|total|number|el?) )*(dens|density)( ne| perturbation)?$/,
  /^((d|δ|delta) ?n ?[ei]?|n|e?den|elec(tron)?dens(ity)?)$/,
  /^(?!.*\b(err|error|flags?|std|sigma|quality|neutral|unc\w*)\b).*\b(dens|density)\b/,
];
