import { InputError } from '../../src/base/input-error.js';
import { isDataset, isGroup } from './datasets.js';
import { STATISTICS } from './format.js';
import { OCTAVE_MARK } from './octave-view.js';
import type { Output, Statistics, StoredProduct } from './output.js';
import { StoredDataset } from './stored-dataset.js';
import { reading, type StoredFile } from './stored-file.js';
import { statisticsFrom, storedVariable } from './stored-variable.js';

const LAYOUT_ATTRIBUTES = ['kind', 'signal', 'NX_class', 'axes', OCTAVE_MARK];

const readColumn = (file: StoredFile, path: string): Float64Array =>
  Float64Array.from(new StoredDataset(file, path).read());

function seedStatistics(file: StoredFile, stem: string): Statistics[] {
  const columns = Object.fromEntries(STATISTICS.map((key) => [key, readColumn(file, `${stem}_${key}`)]));
  return Array.from(columns.mean, (_, seed) => statisticsFrom((key) => columns[key][seed]));
}

/** Tells our variables from coordinates, and from whatever another program has added. */
function isVariable(file: StoredFile, path: string): boolean {
  if (file.checksums) return file.checksums[path]?.attributes.description !== undefined;
  const found = file.find(path);
  return isDataset(found) && ['description', 'DIMENSION_LIST', ...STATISTICS].every((key) => key in found.attrs);
}

function storedProduct(file: StoredFile, name: string): StoredProduct {
  const [path, group] = [`/${name}`, file.find(`/${name}`)];
  if (!isGroup(group)) throw file.broken(`the product ${path} is missing`);
  const attributes = file.attributesAt(path);
  const { kind, signal } = attributes;
  if (typeof kind !== 'string' || typeof signal !== 'string')
    throw file.broken(`${path} has lost its attribute "kind" or "signal"`);
  const keys = group.keys().filter((key) => key === signal || isVariable(file, `${path}/${key}`));
  if (!keys.includes(signal)) throw file.broken(`the dataset ${path}/${signal} is missing`);
  return {
    name,
    kind,
    signal,
    attributes: Object.fromEntries(Object.entries(attributes).filter(([key]) => !LAYOUT_ATTRIBUTES.includes(key))),
    variables: Object.fromEntries(keys.map((key) => [key, storedVariable(file, `${path}/${key}`)])),
    ...(file.config.ensemble !== undefined &&
      file.find(`${path}/statistics`) && {
        statisticsBySeed: Object.fromEntries(
          keys.map((key) => [key, seedStatistics(file, `${path}/statistics/${key}`)]),
        ),
      }),
  };
}

function describeOutput(file: StoredFile): Output {
  const { name, config, software, shard } = file;
  if (shard) {
    const { index, count } = shard;
    throw new InputError(`${name} is shard ${index}/${count} of a run. Join all ${count} with striations merge first.`);
  }
  const { format_version: version, warnings } = file.attributesAt('/');
  const column = (key: string): Float64Array => readColumn(file, `/structure/${key}`);
  // The owner of an edited file may have deleted whole products.
  const products = Object.keys(config.products).filter((key) => file.verify || file.find(`/${key}`));
  return {
    formatVersion: Number(version),
    software,
    config,
    warnings: typeof warnings === 'string' ? warnings.split('\n') : [],
    structure: { scale: column('scale'), amplitude: column('amplitude'), numberDensity: column('number_density') },
    products: Object.fromEntries(products.map((key) => [key, storedProduct(file, key)])),
    close: () => file.close(),
  };
}

/** The products of an open file. Closing the output closes the file, and so does a failure here. */
export function readOutput(file: StoredFile): Output {
  try {
    return reading(file.name, () => describeOutput(file));
  } catch (error) {
    file.close();
    throw error;
  }
}
