// Finds a table's columns by their headers, and checks their units.
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { suggest } from '../../src/config/values.js';
import { DENSITY_UNITS, FACTOR, nameAndUnit, nameOf, plain, type Unit, unitIn } from './header-text.js';
import { allColumns, type Table } from './layout.js';

export * from './header-text.js';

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
