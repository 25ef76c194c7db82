// Fits a product to a format that holds less than all of it. Each refusal says which part to choose.
import { formatCount } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import type { Source, SourceArray, SourceAxis } from './source.js';
import { atIndex } from './subsets.js';

/** Drops the axes of length 1 that a format has no place for, and refuses longer ones. `limit` says what it holds. */
export function keepAxes(array: SourceArray, canHold: (axis: SourceAxis) => boolean, limit: string): SourceArray {
  const extra = array.axes.filter((axis) => !canHold(axis));
  const long = extra.filter(({ length }) => length !== 1);
  if (long.length === 0) return extra.reduce((rest, { name }) => atIndex(rest, name, 0), array);
  throw new InputError(
    `${limit}, but ${array.name} also has ${long.map(({ name, length }) => `${formatCount(length)} samples of ${name}`).join(' and ')}. ` +
      `Pick one with ${long.map(({ name }) => `--index ${name}=0`).join(' ')}, or export to .mat or .npy.`,
  );
}

export function onlyArray({ arrays, isChosen }: Source, format: string): SourceArray {
  if (!isChosen || arrays.length === 1) return arrays[0];
  throw new InputError(`${format} holds one array, but ${arrays.length} were named. Export each to a file of its own.`);
}

/** The arrays that were named, or else those that lie on the main one's grid. */
export function arraysOnOneGrid({ arrays, isChosen }: Source, format: string): SourceArray[] {
  const gridOf = ({ axes }: SourceArray): string =>
    String(
      axes
        .filter(({ name }, k) => k === axes.length - 1 || !['frequency', 'layer'].includes(name))
        .map(({ name }) => name),
    );
  const other = arrays.find((array) => gridOf(array) !== gridOf(arrays[0]));
  if (!isChosen || !other) return arrays.filter((array) => gridOf(array) === gridOf(arrays[0]));
  throw new InputError(
    `${format} holds one grid, but ${arrays[0].name} and ${other.name} have different axes. Export them to two files.`,
  );
}
