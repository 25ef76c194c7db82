// Turns the arrays in a file into the keys of an envelope's grid.
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import type { EnvelopeFileContents, ParsedEnvelopeGrid } from '../../src/config/envelope-grid.js';
import { UNITS } from '../../src/config/units.js';
import { suggest } from '../../src/config/values.js';
import { LENGTH_UNITS } from '../tables/headers.js';

export interface NamedArray {
  /** A dataset's path, with no leading slash. It is empty for the one array of a `.npy` file or a bare table. */
  readonly name: string;
  readonly shape: readonly number[];
  /** The values in C order. Absent if the array was not asked for, or is too large. */
  readonly values?: ArrayLike<number>;
  readonly units?: string;
  /** The datasets that the file attaches to each dimension. */
  readonly dimensions?: readonly (string | undefined)[];
}

export const AXIS_KEYS = ['east', 'apexHeight', 'north'] as const;
export const ARRAY_KEYS = ['change', 'density', 'weight'] as const;
export type GridKey = (typeof AXIS_KEYS)[number] | (typeof ARRAY_KEYS)[number];

/** The most values that an array in a file may have, before `every` thins it. */
export const MAX_FILE_VALUES = 2 ** 24;

/** The names that are recognized automatically, in lower case and with only their letters. */
export const USUAL_NAMES: Readonly<Record<GridKey, readonly string[]>> = {
  east: ['east'],
  apexHeight: ['apexheight', 'apex', 'apexaltitude', 'height', 'altitude', 'alt'],
  north: ['north'],
  change: ['change'],
  density: ['density', 'electrondensity', 'ne'],
  weight: ['weight'],
};

export const lettersOf = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');

/** The keys to look for under their usual names. If the config gives one key of a group, that group is skipped. */
export function keysToFind(source: ParsedEnvelopeGrid): GridKey[] {
  const groups = [['east'], ['apexHeight', 'north'], ARRAY_KEYS] as const;
  return groups.flatMap((keys) => (keys.some((key) => source[key] !== undefined) ? [] : keys));
}

/** Metres in one unit of an axis. A wrong guess would be a factor of 1,000, so none is made. */
export function lengthFactor(stated: number | undefined, source: ParsedEnvelopeGrid, what: string): number {
  const factor = stated ?? (source.lengthUnit && UNITS.length[source.lengthUnit]);
  if (factor) return factor;
  throw new InputError(`${what} states no unit of length. Add lengthUnit: km, or lengthUnit: m.`);
}

function findArray(arrays: readonly NamedArray[], wanted: string, file: string): NamedArray {
  const path = wanted.replace(/^\/+/, '');
  const exact = arrays.find(({ name }) => name === path);
  const found = exact ? [exact] : arrays.filter(({ name }) => name.endsWith(`/${path}`));
  if (found.length === 1) return found[0];
  const names = (found.length > 1 ? found : arrays).slice(0, 50).map(({ name }) => name);
  if (names[0] === '') throw new InputError(`${file} holds one array and no names, so ${quote(wanted)} is not in it.`);
  const hint = found.length > 1 ? `Give its path: ${names.join(', ')}.` : suggest(path, names);
  throw new InputError(`${file} has ${found.length || 'no'} datasets of numbers named ${quote(wanted)}. ${hint}`);
}

function chooseArrays(
  arrays: readonly NamedArray[],
  source: ParsedEnvelopeGrid,
  file: string,
): Map<GridKey, NamedArray> {
  const chosen = new Map<GridKey, NamedArray>();
  for (const key of [...AXIS_KEYS, ...ARRAY_KEYS]) {
    const wanted = source[key];
    if (typeof wanted === 'string') chosen.set(key, findArray(arrays, wanted, file));
  }
  for (const key of keysToFind(source)) {
    const [first, second] = arrays.filter(({ name }) => USUAL_NAMES[key].includes(lettersOf(name.split('/').at(-1)!)));
    if (second) {
      throw new InputError(`${file}: ${quote(first.name)} and ${quote(second.name)} could each be ${key}. Name one.`);
    }
    if (first) chosen.set(key, first);
  }
  if (ARRAY_KEYS.some((key) => chosen.has(key))) return chosen;
  if (arrays[0]?.name === '' && source.holds) return chosen.set(source.holds, arrays[0]);
  const names = arrays.slice(0, 20).map(({ name }) => quote(name));
  throw new InputError(
    arrays[0]?.name === ''
      ? `${file} does not say what its array is. Add holds: change, holds: density or holds: weight.`
      : `${file} has no dataset named change, density or weight. Give one of those keys a name from: ${names.join(', ')}.`,
  );
}

/** The shape less its dimensions of length 1, such as a single time. */
function checkedShape({ name, shape, values }: NamedArray, rank: number, file: string): number[] {
  const kept = shape.filter((length) => length !== 1);
  const what = `${file}: ${name ? quote(name) : 'its array'} has the shape [${shape.join(', ')}]`;
  if (kept.length !== rank) {
    const hint = rank === 1 ? 'Interpolate onto a rectangular grid, with 1-D axes.' : 'Save one plane at one time.';
    throw new InputError(`${what}, but it must have ${rank === 1 ? 'one dimension' : 'two dimensions'}. ${hint}`);
  }
  if (!values) throw new InputError(`${what}, which is over 16 million values. Crop it, or thin it.`);
  return kept;
}

function axisInMetres(axis: NamedArray, source: ParsedEnvelopeGrid, file: string): number[] {
  checkedShape(axis, 1, file);
  const what = `${file}: ${quote(axis.name)}`;
  const stated = LENGTH_UNITS.find(({ pattern }) => pattern.test(axis.units?.trim().toLowerCase() ?? ''));
  if (axis.units && !stated) throw new InputError(`${what} is in ${quote(axis.units)}. Convert it to m or km.`);
  const factor = lengthFactor(stated?.size, source, what);
  return Array.from(axis.values!, (value) => factor * value);
}

/** Whether an array's first index is east, where its dimensions or its shape can tell. */
function isTransposed(array: NamedArray, shape: readonly number[], east?: NamedArray): boolean | undefined {
  if (!east) return undefined;
  const attached = array.dimensions?.filter((_, k) => array.shape[k] !== 1).indexOf(east.name) ?? -1;
  if (attached >= 0) return attached === 0;
  return shape[0] === shape[1] ? undefined : shape[0] === east.values!.length;
}

export function gridFromArrays(
  arrays: readonly NamedArray[],
  source: ParsedEnvelopeGrid,
  file: string,
): EnvelopeFileContents {
  const chosen = chooseArrays(arrays, source, file);
  const contents: EnvelopeFileContents = { transpose: false };
  for (const key of AXIS_KEYS) if (chosen.has(key)) contents[key] = axisInMetres(chosen.get(key)!, source, file);
  for (const key of ARRAY_KEYS) {
    const array = chosen.get(key);
    if (!array) continue;
    const shape = checkedShape(array, 2, file);
    const turned = source.transpose ?? isTransposed(array, shape, chosen.get('east'));
    const [rows, columns] = turned ? shape.toReversed() : shape;
    contents[key] = Array.from({ length: rows }, (_, i) =>
      Array.from({ length: columns }, (_, j) => array.values![turned ? j * rows + i : i * columns + j]),
    );
  }
  return contents;
}
