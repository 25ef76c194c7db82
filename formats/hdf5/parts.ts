// The parts of a run, to and from their datasets.
import type { Dataset, Group } from 'h5wasm';
import type { FloatArray } from '../../src/arrays/quantity.js';
import { checksumOf, summarize, type Summary } from '../../src/arrays/summary.js';
import type { PartResult } from '../../src/products/plan.js';
import type { RunPart } from '../../src/run/run-plan.js';
import { readBox, writeBox } from './datasets.js';

/** What is remembered of a part once its values are in the file. */
export interface PartRecord {
  readonly number: number;
  readonly summaries: Readonly<Record<string, Summary>>;
  readonly warnings: readonly string[];
}

/** A Dataset remembers its shape and type, which HDF5 is slow to look up. */
const opened = new WeakMap<Group, Map<string, Dataset>>();

function datasetOf(root: Group, { product }: RunPart, variable: string): Dataset {
  const datasets = opened.get(root) ?? opened.set(root, new Map()).get(root)!;
  const path = `/${product.name}/${variable}`;
  return datasets.get(path) ?? datasets.set(path, root.get(path) as Dataset).get(path)!;
}

export function writePart(
  root: Group,
  number: number,
  part: RunPart,
  { data, summaries, warnings = [] }: PartResult,
): PartRecord {
  part.regions.forEach(({ variable, box }, k) => writeBox(datasetOf(root, part, variable), box, data[k]));
  const entries = part.regions.map(({ variable }, k) => [variable, summaries?.[variable] ?? summarize(data[k])]);
  return { number, summaries: Object.fromEntries(entries), warnings };
}

/** A part's values; undefined if they are not those of its record. */
export function readPart(root: Group, part: RunPart, { summaries }: PartRecord): FloatArray[] | undefined {
  const data = part.regions.map(({ variable, box }) => readBox(datasetOf(root, part, variable), box));
  return part.regions.every(({ variable }, k) => checksumOf(data[k]) === summaries[variable].checksum)
    ? data
    : undefined;
}
