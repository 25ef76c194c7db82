// The meaning of a source's `select`.
import { isGnssName, type Orbit, SYSTEMS } from './orbits/orbit.js';
import type { Selection } from './sky.js';

type Named = Pick<Orbit, 'name' | 'number'>;

/** Case and the number of spaces do not count. */
const plain = (name: string): string => name.trim().toLowerCase().replace(/\s+/g, ' ');

/** Whether a choice is this satellite's own name or catalogue number. G5 stands for G05. */
export function isNamedBy({ name, number }: Named, choice: Selection[number]): boolean {
  const text = plain(String(choice));
  if (/^\d+$/.test(text) && Number(text) === number) return true;
  return [text, text.replace(/^([a-z])(\d)$/, '$10$2')].includes(plain(name));
}

/** A `*` stands for any run of characters. No regular expression is built, since many stars would make it slow. */
function fitsPattern(text: string, pattern: string): boolean {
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

export function isChosenBy(satellite: Named, choice: Selection[number]): boolean {
  const [name, text] = [plain(satellite.name), plain(String(choice))];
  if (isGnssName(satellite.name) && [name[0], SYSTEMS[satellite.name[0]]].includes(text)) return true;
  return isNamedBy(satellite, choice) || fitsPattern(name, text);
}

export const isSelected = (satellite: Named, select: Selection | undefined): boolean =>
  select?.some((choice) => isChosenBy(satellite, choice)) ?? true;
