// Arrays that hold some of the samples of another array, and read them from it on demand.
import { allocate, sizeOf } from '../../src/arrays/boxes.js';
import type { Box, FloatArray } from '../../src/arrays/quantity.js';
import { axisAsArray, type Source, type SourceArray, type SourceAxis } from './source.js';

/** Some samples of one axis. */
export interface Picks {
  readonly count: number;
  /** The index on the whole axis of the k-th sample that is kept. */
  indexAt(k: number): number;
}

export const listed = (indices: readonly number[]): Picks => ({ count: indices.length, indexAt: (k) => indices[k] });

export const axesOf = (arrays: readonly SourceArray[]): SourceAxis[] => [
  ...new Map(arrays.flatMap(({ axes }) => axes.map((axis) => [axis.name, axis] as const))).values(),
];

/** Keeps one sample of an axis, and drops the axis. An array without such an axis comes back as it is. */
export function atIndex(array: SourceArray, name: string, index: number): SourceArray {
  const k = array.axes.findIndex((axis) => axis.name === name);
  if (k < 0) return array;
  return {
    ...array,
    axes: array.axes.toSpliced(k, 1),
    read: ({ start, shape }) => array.read({ start: start.toSpliced(k, 0, index), shape: shape.toSpliced(k, 0, 1) }),
  };
}

/** The most values that are read at once to pick some of them. */
const SPAN_VALUES = 2 ** 22;

/** Picks that are close together come from one read, since many small reads are slower than one with gaps. */
function readPicks(array: SourceArray, axis: number, { indexAt }: Picks, { start, shape }: Box): FloatArray {
  const result = allocate(array.precision, sizeOf(shape));
  if (result.length === 0) return result;
  const [outer, count, inner] = [sizeOf(shape.slice(0, axis)), shape[axis], sizeOf(shape.slice(axis + 1))];
  const sourceOf = (k: number): number => indexAt(start[axis] + k);
  const maxGap = array.axes[axis].labels ? 1 : Infinity;
  for (let from = 0, to = 1; from < count; from = to++) {
    const first = sourceOf(from);
    const joinsRead = (k: number): boolean => {
      const gap = sourceOf(k) - sourceOf(k - 1);
      return gap > 0 && gap <= maxGap && (sourceOf(k) - first + 1) * outer * inner <= SPAN_VALUES;
    };
    while (to < count && joinsRead(to)) to++;
    const span = sourceOf(to - 1) - first + 1;
    const values = array.read({ start: start.with(axis, first), shape: shape.with(axis, span) });
    if (span === count && to - from === count) return values;
    for (let row = 0; row < outer; row++) {
      for (let k = from; k < to; k++) {
        const [source, target] = [(row * span + sourceOf(k) - first) * inner, (row * count + k) * inner];
        for (let j = 0; j < inner; j++) result[target + j] = values[source + j];
      }
    }
  }
  return result;
}

export function pickedAxis(axis: SourceAxis, picks: Picks): SourceAxis {
  const { labels } = axis;
  return {
    ...axis,
    length: picks.count,
    labels: labels && Array.from({ length: picks.count }, (_, k) => labels[picks.indexAt(k)]),
    read: (start, count) => readPicks(axisAsArray(axis), 0, picks, { start: [start], shape: [count] }) as Float64Array,
  };
}

/** Keeps these samples of an axis, in every array that has it. The axis stays, even with one sample. */
export function withPicks(source: Source, name: string, picks: Picks): Source {
  const arrays = source.arrays.map((array): SourceArray => {
    const k = array.axes.findIndex((axis) => axis.name === name);
    if (k < 0) return array;
    const axes = array.axes.with(k, pickedAxis(array.axes[k], picks));
    return { ...array, axes, read: (box) => readPicks(array, k, picks, box) };
  });
  return { ...source, arrays };
}
