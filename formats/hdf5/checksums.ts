// The root's attribute `checksums`, which lists every group and dataset that we wrote. See docs/file-format.md.
// It describes values and not the bytes that hold them, so it survives repacking and compression by other programs.
import type { Dataset, Group } from 'h5wasm';
import { cellCount, cellOf, slabOf, wholeBox } from '../../src/arrays/boxes.js';
import { rawAttributes, singleValue, writeAttributes } from './attributes.js';
import { checksumOf } from './crc32.js';
import { isDataset, readBox } from './datasets.js';
import { OCTAVE_MEMBERS } from './octave-view.js';

export interface ValueChecksums {
  readonly shape: readonly number[];
  /** The shape of the blocks into which the dataset is cut. Each has one checksum. */
  readonly block: readonly number[];
  /** The blocks' checksums in C order, with spaces between them. */
  readonly values: string;
}

export interface ObjectChecksums extends Partial<ValueChecksums> {
  readonly attributes: Readonly<Record<string, string>>;
  /** The attributes that are lists of one entry. netCDF does not tell those from single values. */
  readonly lists?: readonly string[];
}

/** By the object's path. */
export type Checksums = Readonly<Record<string, ObjectChecksums>>;

/** Stands for the checksum of a block that was never written. */
export const UNWRITTEN = '-';

const MAX_BLOCK_VALUES = 2 ** 18;

/** Texts are joined by line breaks, and numbers count as float64. */
export function attributeChecksum(value: unknown): string {
  const entries = [value ?? []].flat();
  const isNumeric = entries.every((entry) => typeof entry === 'number');
  return checksumOf(isNumeric ? Float64Array.from(entries) : entries.join('\n'));
}

function checksumsByReading(dataset: Dataset): ValueChecksums {
  const shape = dataset.shape!;
  if (dataset.metadata.vlen) return { shape, block: shape, values: attributeChecksum(dataset.value) };
  const [whole, block] = [wholeBox(shape), slabOf(shape, MAX_BLOCK_VALUES)];
  const values = Array.from({ length: cellCount(whole, block) }, (_, index) =>
    checksumOf(readBox(dataset, cellOf(whole, block, index))),
  );
  return { shape, block, values: values.join(' ') };
}

/** Lists everything in the file. The variables' checksums are given by path, and other datasets are read back. */
export function writeChecksums(root: Group, variables: ReadonlyMap<string, ValueChecksums>): void {
  const checksums: Record<string, ObjectChecksums> = {};
  const visit = (path: string): void => {
    const object = root.get(path) as Group | Dataset;
    // The attribute that marks the file as finished is set after this.
    const attributes = [...rawAttributes(object)].filter(([name]) => path !== '/' || name !== 'format');
    const lists = attributes.flatMap(([name, value]) => (singleValue(value) === value ? [] : [name]));
    checksums[path] = {
      attributes: Object.fromEntries(attributes.map(([name, value]) => [name, attributeChecksum(value)])),
      ...(lists.length > 0 && { lists }),
      ...(isDataset(object) && (variables.get(path) ?? checksumsByReading(object))),
    };
    if (isDataset(object)) return;
    for (const key of object.keys()) {
      if (path === '/') visit(`/${key}`);
      else if (!OCTAVE_MEMBERS.includes(key)) visit(`${path}/${key}`);
    }
  };
  visit('/');
  const text = JSON.stringify(checksums);
  writeAttributes(root, { checksums: text, checksums_crc32: checksumOf(text) });
}

/** Reads the checksums from the root's attributes. Files of release 1.0.0 have none. */
export function parseChecksums(root: ReadonlyMap<string, unknown>): Checksums | 'damaged' | undefined {
  if (!root.has('checksums_crc32')) return undefined;
  const [text, expected] = ['checksums', 'checksums_crc32'].map((name) => singleValue(root.get(name)));
  return typeof text === 'string' && checksumOf(text) === expected ? (JSON.parse(text) as Checksums) : 'damaged';
}
