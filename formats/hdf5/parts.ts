// Writes the parts of a run to their datasets, and reads them back.
import type { Dataset, Group } from 'h5wasm';
import { cellCount, sizeOf, wholeBox } from '../../src/arrays/boxes.js';
import type { Box, FloatArray } from '../../src/arrays/quantity.js';
import { summarize, type Summary } from '../../src/arrays/summary.js';
import type { PartResult } from '../../src/products/plan.js';
import type { RunPart, RunPlan } from '../../src/run/run-plan.js';
import { UNWRITTEN, type ValueChecksums } from './checksums.js';
import { blockIndexOf, blocksOf } from './chunks.js';
import { checksumOf } from './crc32.js';
import { readBox, writeBox } from './datasets.js';

/** What is remembered of a part once its values are in the file. */
export interface PartRecord {
  readonly number: number;
  readonly summaries: Readonly<Record<string, Summary>>;
  /** By variable, the checksum of each chunk of its box. Shards of release 1.0.0 have none. */
  readonly checksums?: Readonly<Record<string, readonly string[]>>;
  readonly warnings: readonly string[];
}

/** A Dataset remembers its shape and type, which HDF5 is slow to look up. */
const opened = new WeakMap<Group, Map<string, Dataset>>();

function datasetOf(root: Group, product: string, variable: string): Dataset {
  const datasets = opened.get(root) ?? opened.set(root, new Map()).get(root)!;
  const path = `/${product}/${variable}`;
  return datasets.get(path) ?? datasets.set(path, root.get(path) as Dataset).get(path)!;
}

/** An empty dataset has no chunks. */
const chunkOf = ({ metadata, shape }: Dataset): number[] => metadata.chunks ?? shape!.map(() => 1);

/** Each chunk of a box, with its values. The chunks follow one another in the box's values. */
function chunksOf(dataset: Dataset, box: Box, values: FloatArray): [Box, FloatArray][] {
  let end = 0;
  return blocksOf(box, chunkOf(dataset)).map((chunk) => [chunk, values.subarray(end, (end += sizeOf(chunk.shape)))]);
}

export function writePart(
  root: Group,
  number: number,
  { product, regions }: RunPart,
  { data, summaries, warnings = [] }: PartResult,
): PartRecord {
  const record = {
    number,
    summaries: {} as Record<string, Summary>,
    checksums: {} as Record<string, string[]>,
    warnings,
  };
  regions.forEach(({ variable, box }, k) => {
    const dataset = datasetOf(root, product.name, variable);
    if (data[k].BYTES_PER_ELEMENT !== dataset.metadata.size)
      throw new Error(`a part of ${dataset.path} does not have the precision that its plan declares.`);
    // Each write is copied into HDF5's own memory, which could not hold a very large box.
    record.checksums[variable] = chunksOf(dataset, box, data[k]).map(([chunk, values]) => {
      writeBox(dataset, chunk, values);
      return checksumOf(values);
    });
    record.summaries[variable] = summaries?.[variable] ?? summarize(data[k]);
  });
  return record;
}

/** Release 1.0.0 checked a part by the 32-bit sum of its words, which it kept in the part's summary. */
function hasWordSum({ buffer, byteOffset, byteLength }: FloatArray, summary?: Summary): boolean {
  const sum = new Int32Array(buffer, byteOffset, byteLength / 4).reduce((total, word) => (total + word) | 0, 0);
  return sum === (summary as { checksum?: number } | undefined)?.checksum;
}

/** Reads a part's values, and says whether they match the checksums in its record. */
export function readPart(
  root: Group,
  { product, regions }: RunPart,
  { checksums, summaries }: PartRecord,
): { data: FloatArray[]; isIntact: boolean } {
  const datasets = regions.map(({ variable }) => datasetOf(root, product.name, variable));
  const data = regions.map(({ box }, k) => readBox(datasets[k], box));
  const isIntact = regions.every(({ variable, box }, k) =>
    checksums
      ? chunksOf(datasets[k], box, data[k]).every(([, values], j) => checksumOf(values) === checksums[variable][j])
      : hasWordSum(data[k], summaries[variable]),
  );
  return { data, isIntact };
}

/** The checksums of every variable, by its path, gathered from the records of the parts. */
export function variableChecksums(
  root: Group,
  run: RunPlan,
  records: readonly PartRecord[],
): Map<string, ValueChecksums> {
  const byDataset = new Map<Dataset, string[]>();
  for (const { name, variables } of run.products) {
    for (const dataset of variables.map((variable) => datasetOf(root, name, variable.name)))
      byDataset.set(dataset, Array(cellCount(wholeBox(dataset.shape!), chunkOf(dataset))).fill(UNWRITTEN));
  }
  for (const { number, checksums } of records) {
    const { product, regions } = run.partAt(number);
    for (const { variable, box } of regions) {
      const dataset = datasetOf(root, product.name, variable);
      blocksOf(box, chunkOf(dataset)).forEach(({ start }, k) => {
        byDataset.get(dataset)![blockIndexOf(dataset.shape!, chunkOf(dataset), start)] = checksums![variable][k];
      });
    }
  }
  return new Map(
    [...byDataset].map(([dataset, values]) => [
      dataset.path,
      { shape: dataset.shape!, block: chunkOf(dataset), values: values.join(' ') },
    ]),
  );
}
