// Takes the part of a product that the user asks for.
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { suggest } from '../../src/config/values.js';
import { selector } from '../../src/links/selection.js';
import { indexOfFrequency } from '../report/coordinates.js';
import { satelliteOf } from './gnss/signals.js';
import type { Source, SourceArray, SourceAxis } from './source.js';
import { atIndex, axesOf, listed, pickedAxis, withPicks } from './subsets.js';
import { type TimeSelection, withTimes } from './time-selection.js';

export interface Selection extends TimeSelection {
  /** The variables to write, by their names in the HDF5 file. Default: what the format usually holds. */
  readonly variables?: readonly string[];
  /** The receivers of an observation to keep: names, or patterns with `*`. */
  readonly receivers?: readonly string[];
  /** The sources of an observation to keep: names such as `G05`, systems such as `gps`, or patterns with `*`. */
  readonly sources?: readonly string[];
  /** The frequencies to keep: numbers in Hz, or text such as `L1` and `150 MHz`. */
  readonly frequencies?: readonly (string | number)[];
  /** By the name of an axis, the one sample of it to keep, counted from 0. The axis is then dropped. */
  readonly index?: Readonly<Record<string, number>>;
}

/** A caller may give one value in place of a list. */
export const listOf = (given: unknown): string[] => [given ?? []].flat().map(String);

/** `amplitude`, the square root of the intensity, is made on demand. */
function derivedArrays({ arrays }: Source): SourceArray[] {
  return arrays
    .filter(({ name }) => name.endsWith('intensity'))
    .map((intensity) => ({
      ...intensity,
      name: intensity.name.replace('intensity', 'amplitude'),
      read: (box) => intensity.read(box).map(Math.sqrt),
    }));
}

function withVariables(source: Source, wanted: readonly string[]): Source {
  if (wanted.length === 0) return source;
  const all = [...source.arrays, ...derivedArrays(source)];
  const names = all.map(({ name }) => name);
  const arrays = [...new Set(wanted)].map((name) => {
    if (names.includes(name)) return all[names.indexOf(name)];
    throw new InputError(`${source.name} has no variable ${quote(name)}. ${suggest(name, names)}`);
  });
  return { ...source, arrays, isChosen: true };
}

function axisNamed(source: Source, name: string): SourceAxis {
  const axes = axesOf(source.arrays);
  const axis = axes.find((each) => each.name === name);
  if (axis) return axis;
  const names = axes.map((each) => each.name);
  const hint = names.length > 0 ? suggest(name, names) : 'No axis is left.';
  throw new InputError(`what is exported of ${source.name} has no axis ${quote(name)}. ${hint}`);
}

/** An exact name comes first, so that a name may hold a comma or a star. Any other text is a list of `select` choices. */
function indicesOfNames({ name: product }: Source, { name: axis, labels = [] }: SourceAxis, text: string): number[] {
  const find = (choice: string): number[] => {
    if (labels.includes(choice)) return [labels.indexOf(choice)];
    const isChosen = selector([choice]);
    // A system such as gps also takes in nominal-G05, but a pattern must fit the whole name.
    const takesSatellites = axis === 'source' && !choice.includes('*');
    const namesOf = (label: string): string[] => [label, (takesSatellites && satelliteOf(label)) || label];
    const found = labels.flatMap((label, k) => (namesOf(label).some((name) => isChosen({ name })) ? [k] : []));
    if (found.length > 0) return found;
    const note = axis === 'source' ? ' It holds only the sources that rise above its mask.' : '';
    throw new InputError(`${product} has no ${axis} ${quote(choice)}.${note} ${suggest(choice, labels.slice(0, 200))}`);
  };
  return labels.includes(text) ? find(text) : text.split(',').flatMap((choice) => find(choice.trim()));
}

function withNames(source: Source, name: string, choices: readonly string[]): Source {
  if (choices.length === 0) return source;
  const axis = axisNamed(source, name);
  const indices = choices.flatMap((text) =>
    axis.labels
      ? indicesOfNames(source, axis, text)
      : text.split(',').map((choice) => indexOfFrequency(axis.read(0, axis.length), choice)),
  );
  return withPicks(source, name, listed([...new Set(indices)]));
}

function withIndex(source: Source, name: string, index: number, keepsAxis: boolean): Source {
  const axis = axisNamed(source, name);
  if (!(Number.isInteger(index) && index >= 0 && index < axis.length)) {
    throw new InputError(
      `${name}=${quote(index)} is not on ${source.name}'s ${name} axis. Give an index from 0 to ${axis.length - 1}, not a value.`,
    );
  }
  if (keepsAxis) return withPicks(source, name, listed([index]));
  return {
    ...source,
    arrays: source.arrays.map((array) => atIndex(array, name, index)),
    fixed: [...(source.fixed ?? []), pickedAxis(axis, listed([index]))],
  };
}

/** With `keepsAxes`, an axis that `index` cuts to one sample is kept. */
export function select(source: Source, selection: Selection, { keepsAxes = false } = {}): Source {
  const { variables, receivers, sources, frequencies, time, interval } = selection;
  const index = selection.index ?? {};
  const byName = { receiver: listOf(receivers), source: listOf(sources), frequency: listOf(frequencies) };
  const [twice] = Object.entries({ ...byName, time: listOf(time ?? interval) }).find(
    ([name, choices]) => choices.length > 0 && Object.hasOwn(index, name),
  ) ?? [undefined];
  if (twice) throw new InputError(`${twice} is chosen both by value and by index. Give one of them.`);
  let rest = withVariables(source, listOf(variables));
  for (const [name, choices] of Object.entries(byName)) rest = withNames(rest, name, choices);
  rest = withTimes(rest, selection);
  for (const [name, at] of Object.entries(index)) rest = withIndex(rest, name, at, keepsAxes);
  return rest;
}
