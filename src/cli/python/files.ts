// Outputs for Python, read through the SDK's own reader, so that the same files are refused for the same reasons.
// No file stays open between requests, so Python's datasets outlive this process.
import { statSync } from 'node:fs';
import { STATISTICS } from '../../../formats/hdf5/format.js';
import type { ReadOptions, StoredProduct, StoredVariable } from '../../../formats/hdf5/output.js';
import { readOutput } from '../../../formats/hdf5/reader.js';
import type { StoredFile } from '../../../formats/hdf5/stored-file.js';
import { storedVariable } from '../../../formats/hdf5/stored-variable.js';
import { withStoredFile } from '../../../formats/runs/open-output.js';
import { bytesPerValue, sizeOf } from '../../arrays/boxes.js';
import type { Attributes, Box } from '../../arrays/quantity.js';
import { InputError } from '../../base/input-error.js';
import { productNamed } from '../../config/products.js';
import { type Reply, Values, type WireDataset } from './wire.js';

interface OpenRequest extends ReadOptions {
  readonly path: string;
  readonly product?: string;
  /** How many bytes of variables to send at once. Python reads the others on demand. */
  readonly eagerBytes: number;
}

interface ReadRequest extends ReadOptions, Box {
  readonly path: string;
  readonly stamp: string;
  readonly dataset: string;
  readonly step: readonly number[];
}

/** It changes when the file is replaced or written to. */
function stampOf(path: string): string {
  try {
    const { size, mtimeNs } = statSync(path, { bigint: true });
    return `${size} ${mtimeNs}`;
  } catch {
    return 'unreadable';
  }
}

/** Statistics of a whole variable would mislead once xarray has selected a part of it. */
const OF_WHOLE_VARIABLE: readonly string[] = [...STATISTICS, 'negative_samples'];

function wireDataset(file: StoredFile, product: StoredProduct, isEager: (variable: StoredVariable) => boolean): WireDataset {
  const { name: group, kind, signal } = product;
  const { config, software } = file;
  const variables = Object.values(product.variables);
  const axes = new Map(variables.flatMap(({ axes }) => axes.map((axis) => [axis.name, axis])));
  const attributesOf = (name: string): Attributes =>
    Object.fromEntries(Object.entries(file.attributesAt(`/${group}/${name}`)).filter(([key]) => !OF_WHOLE_VARIABLE.includes(key)));
  const origin = { software, ...(!config.ensemble && { seed: config.seed }), config: JSON.stringify(config) };
  return {
    attributes: { kind, signal, ...product.attributes, ...origin },
    axes: [...axes].map(([name, axis]) => ({ name, attributes: attributesOf(name), values: axis.labels ?? new Values([axis.values]) })),
    variables: variables.map((variable) => ({
      name: variable.name,
      dimensions: variable.axes.map(({ name }) => name),
      precision: variable.precision,
      attributes: attributesOf(variable.name),
      values: isEager(variable) ? new Values([variable.read().values.data]) : undefined,
    })),
  };
}

export function openFile({ path, product, verify, eagerBytes }: OpenRequest): Promise<Reply> {
  const stamp = stampOf(path);
  let bytesLeft = eagerBytes;
  function isEager({ shape, precision }: StoredVariable): boolean {
    const bytes = sizeOf(shape) * bytesPerValue(precision);
    if (bytes > bytesLeft) return false;
    bytesLeft -= bytes;
    return true;
  }
  function describe(file: StoredFile): Reply {
    const { products, warnings } = readOutput(file);
    const wanted = product === undefined ? Object.values(products) : [productNamed(products, product)];
    const unwanted = Object.keys(products).filter((name) => !wanted.includes(products[name]));
    return {
      result: { stamp, products: wanted.map((each) => [each.name, wireDataset(file, each, isEager)]) },
      warnings: warnings.filter((warning) => !unwanted.some((name) => warning.startsWith(`${name}: `))),
    };
  }
  return withStoredFile(path, describe, { verify });
}

export function readBox({ path, stamp, dataset, verify, start, shape, step }: ReadRequest): Promise<Reply> {
  if (stampOf(path) !== stamp)
    throw new InputError(`${path} has been changed or removed since it was opened. Open it again.`);
  const read = (file: StoredFile): Reply => ({
    result: new Values([storedVariable(file, dataset).read({ start, shape }, step).values.data]),
  });
  return withStoredFile(path, read, { verify });
}
