// The meaning of a source's `select`.
import { isGnssName, type Orbit, SYSTEMS } from './orbits/orbit.js';
import type { Selection } from './sky.js';

export type Named = Pick<Orbit, 'name' | 'number'>;

/** Case, the number of spaces and leading zeros do not count, so g5 is G05. */
const plain = (name: string | number): string =>
  String(name)
    .trim()
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/^([a-z]?)0+(?=\d+$)/, '$1');

const ownNames = ({ name, number }: Named): string[] => [plain(name), ...(number === undefined ? [] : [plain(number)])];

const allNames = (satellite: Named): string[] => [
  ...ownNames(satellite),
  ...(isGnssName(satellite.name) ? [plain(satellite.name[0]), SYSTEMS[satellite.name[0]]] : []),
];

/** A `*` stands for any run of characters. No regular expression is built, since many stars would make it slow. */
function fitsPattern(name: string, pattern: string): boolean {
  const text = name.toLowerCase().replace(/\s+/g, ' ');
  const [first, ...parts] = pattern.split('*');
  const last = parts.pop();
  if (last === undefined || !text.startsWith(first)) return false;
  let from = first.length;
  for (const part of parts) {
    const at = text.indexOf(part, from);
    if (at < 0) return false;
    from = at + part.length;
  }
  return text.slice(from).endsWith(last);
}

/** A test of whether a satellite is chosen. With no selection, all are. */
export function selector(select: Selection = ['*']): (satellite: Named) => boolean {
  const choices = new Set(select.map(plain));
  const patterns = [...choices].filter((choice) => choice.includes('*'));
  return (satellite) =>
    allNames(satellite).some((name) => choices.has(name)) ||
    patterns.some((pattern) => fitsPattern(satellite.name, pattern));
}

/** Whether the selection gives this satellite's own name or catalogue number, and not just its system or a pattern. */
export const isNamedIn = (satellite: Named, select: Selection = []): boolean =>
  select.some((choice) => ownNames(satellite).includes(plain(choice)));

/** The first choice that finds no satellite. */
export function unmatchedChoice(satellites: readonly Named[], select: Selection = []): Selection[number] | undefined {
  const names = new Set(satellites.flatMap(allNames));
  return select.find((choice) => !names.has(plain(choice)) && !satellites.some(selector([choice])));
}
