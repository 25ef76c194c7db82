// Taking part of a product, and saying which part to take when a format cannot hold it all.
import { formatCount, quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { suggest } from '../../src/config/values.js';
import type { Source, SourceArray, SourceAxis } from './source.js';

export interface Selection {
  /** The variables to write, by their names in the HDF5 file. Default: what the format usually holds. */
  readonly variables?: readonly string[];
  /** By the name of an axis, the one sample of it to keep, counted from 0. The axis is then dropped. */
  readonly index?: Readonly<Record<string, number>>;
}

/** An array without such an axis comes back as it is. */
export function atIndex(array: SourceArray, name: string, index: number): SourceArray {
  const k = array.axes.findIndex((axis) => axis.name === name);
  if (k < 0) return array;
  return {
    ...array,
    axes: array.axes.toSpliced(k, 1),
    read: ({ start, shape }) => array.read({ start: start.toSpliced(k, 0, index), shape: shape.toSpliced(k, 0, 1) }),
  };
}

export const axesOf = (arrays: readonly SourceArray[]): SourceAxis[] => [
  ...new Map(arrays.flatMap(({ axes }) => axes.map((axis) => [axis.name, axis] as const))).values(),
];

function withVariables(source: Source, wanted: readonly string[]): Source {
  const names = source.arrays.map(({ name }) => name);
  const arrays = [...new Set(wanted)].map((name) => {
    if (names.includes(name)) return source.arrays[names.indexOf(name)];
    throw new InputError(`${source.name} has no variable ${quote(name)}. ${suggest(name, names)}`);
  });
  return { ...source, arrays, isChosen: true };
}

function withIndex(source: Source, name: string, index: number): Source {
  const axes = axesOf(source.arrays);
  const axis = axes.find((each) => each.name === name);
  if (!axis) {
    const names = axes.map((each) => each.name);
    const hint = names.length > 0 ? suggest(name, names) : 'No axis is left.';
    throw new InputError(`what is exported of ${source.name} has no axis ${quote(name)}. ${hint}`);
  }
  if (!(Number.isInteger(index) && index >= 0 && index < axis.length)) {
    throw new InputError(
      `${name}=${quote(index)} is not on ${source.name}'s ${name} axis. Give an index from 0 to ${axis.length - 1}, not a value.`,
    );
  }
  return {
    ...source,
    arrays: source.arrays.map((array) => atIndex(array, name, index)),
    fixed: [...(source.fixed ?? []), { ...axis, length: 1, read: () => axis.read(index, 1) }],
  };
}

export function select(source: Source, { variables = [], index = {} }: Selection): Source {
  const chosen = variables.length > 0 ? withVariables(source, variables) : source;
  return Object.entries(index).reduce((rest, [name, at]) => withIndex(rest, name, at), chosen);
}

/** Drops the axes of length 1 that a format has no place for, and refuses longer ones. */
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
