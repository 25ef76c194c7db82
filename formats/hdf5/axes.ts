// Axes, as HDF5's dimension scales.
import type { Dataset, Group } from 'h5wasm';
import type { AxisLayout } from '../../src/arrays/layout.js';
import type { Box } from '../../src/arrays/quantity.js';
import { platform } from '../../src/parallel/threads.js';
import { writeAttributes } from './attributes.js';
import { blocksOf } from './chunks.js';
import { createEmpty, readBox, writeBox } from './datasets.js';

const MAX_CHUNK_VALUES = 2 ** 18;

const chunkLength = (length: number): number => Math.ceil(length / Math.ceil(length / MAX_CHUNK_VALUES)) || 1;

const chunksOf = ({ length }: AxisLayout): Box[] => blocksOf({ start: [0], shape: [length] }, [chunkLength(length)]);

async function writeCoordinates(group: Group, axis: AxisLayout, signal?: AbortSignal): Promise<Dataset> {
  const { name, length, valueAt } = axis;
  const dataset = createEmpty(group, name, { precision: 'float64', shape: [length], chunks: [chunkLength(length)] });
  for (const chunk of chunksOf(axis)) {
    const [first] = chunk.start;
    // An axis may have a billion entries, and Ctrl-C must get in meanwhile.
    if (first > 0) await (await platform()).yieldToEventLoop();
    signal?.throwIfAborted();
    const values = new Float64Array(chunk.shape[0]).map((_, k) => valueAt(first + k));
    writeBox(dataset, chunk, values);
  }
  return dataset;
}

export async function writeAxis(group: Group, axis: AxisLayout, signal?: AbortSignal): Promise<void> {
  const { name, units, direction, labels, attributes } = axis;
  const dataset = labels
    ? group.create_dataset({ name, data: [...labels], shape: [labels.length], dtype: 'S' })
    : await writeCoordinates(group, axis, signal);
  writeAttributes(dataset, { ...attributes, units, ...(direction && { direction }) });
  dataset.make_scale(name);
}

export function holdsAxis(group: Group, axis: AxisLayout): boolean {
  const dataset = group.get(axis.name) as Dataset;
  if (axis.labels) return String(dataset.value) === String(axis.labels);
  return chunksOf(axis).every((chunk) =>
    readBox(dataset, chunk).every((value, k) => value === axis.valueAt(chunk.start[0] + k)),
  );
}

export function attachAxes(dataset: Dataset, group: Group, names: readonly string[]): void {
  names.forEach((name, dimension) => dataset.attach_scale(dimension, `${group.path}/${name}`));
}
