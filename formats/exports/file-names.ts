// Names for the files of an export that has several, such as night-sjc.rnx and night-east.rnx.
import { extname } from 'node:path';

const MAX_PART = 40;

/** The nearest text in printable ASCII: accents are dropped, and any other character becomes an underscore. */
export const toAscii = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]/gu, '_');

/** Adds a number to each name that repeats an earlier one. Case does not count, since some file systems ignore it. */
function distinct(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let free = name;
    for (let k = 2; taken.has(free.toLowerCase()); k++) free = `${name}_${k}`;
    taken.add(free.toLowerCase());
    return free;
  });
}

export const withoutEnding = (path: string): string => path.slice(0, path.length - extname(path).length);

/** A path for each list of users' names. Only letters, digits, dots and hyphens of a name reach the file system. */
export function pathsFor(path: string, names: readonly (readonly string[])[]): string[] {
  const safe = (name: string): string =>
    toAscii(name)
      .replace(/[^\w.-]+/g, '_')
      .slice(0, MAX_PART);
  const suffixes = distinct(names.map((parts) => parts.map(safe).join('-')));
  return suffixes.map((suffix) => `${withoutEnding(path)}-${suffix}${extname(path)}`);
}
