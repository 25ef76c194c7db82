import type { Dataset, File, Group } from 'h5wasm';
import ndarray from 'ndarray';
import { sizeOf, wholeBox } from '../../src/arrays/boxes.js';
import type { Attributes, Axis, Box } from '../../src/arrays/quantity.js';
import { formatCount } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { LIMITS } from '../../src/base/limits.js';
import type { Config } from '../../src/config/types.js';
import type { Vector3 } from '../../src/numerics/vector.js';
import { readAttribute } from './attributes.js';
import { precisionOf, readBox } from './datasets.js';
import { STATISTICS } from './format.js';
import type { Hdf5 } from './library.js';
import { OCTAVE_MARK } from './octave-view.js';
import { openOurs, reading } from './open.js';
import type { Output, Statistics, StoredProduct, StoredVariable } from './output.js';

function child<Entity extends Group | Dataset>(group: Group, path: string, name: string): Entity {
  const found = group.get(path);
  if (found) return found as Entity;
  throw new InputError(`${name} is damaged: ${path} is missing from ${group.path}. Run its config again.`);
}

const readColumn = (dataset: Dataset): Float64Array => readBox(dataset, wholeBox(dataset.shape!)) as Float64Array;

/** The coordinates are read when they are first asked for. */
function storedAxis(scale: Dataset, read: () => Float64Array, step = 1, start = 0, count = scale.shape![0]): Axis {
  if (scale.metadata.vlen) {
    const indices = Float64Array.from({ length: Math.ceil(count / step) }, (_, k) => start + k * step);
    const all = count > 0 ? (scale.value as string[]) : [];
    const labels = Array.from(indices, (index) => all[index]);
    return {
      name: scale.path.split('/').pop()!,
      units: String(readAttribute(scale, 'units')),
      values: indices,
      labels,
    };
  }
  const direction = readAttribute(scale, 'direction') as Vector3 | undefined;
  let values: Float64Array | undefined;
  return {
    name: scale.path.split('/').pop()!,
    units: String(readAttribute(scale, 'units')),
    ...(direction && { direction }),
    get values() {
      return (values ??= read());
    },
  };
}

function checkBox(dataset: Dataset, box: Box, step: readonly number[]): void {
  const shape = dataset.shape!;
  const fits = (length: number, axis: number): boolean =>
    [box.start[axis], box.shape[axis], step[axis] - 1].every((value) => Number.isInteger(value) && value >= 0) &&
    box.start[axis] + box.shape[axis] <= length;
  if (box.shape.length !== shape.length || !shape.every(fits)) {
    throw new InputError(
      `${dataset.path}: a box of [${box.shape}] from [${box.start}], in steps of [${step}], does not fit its shape of [${shape}].`,
    );
  }
  const size = sizeOf(box.shape) / sizeOf(step);
  if (size > LIMITS.inMemoryValues)
    throw new InputError(`${dataset.path}: ${formatCount(size)} values are too many at once. Read it in boxes.`);
}

const statisticsFrom = (value: (key: string) => number): Statistics =>
  Object.fromEntries(STATISTICS.map((key) => [key, value(key)])) as unknown as Statistics;

function storedVariable(dataset: Dataset, key: string, name: string, isOpen: () => boolean): StoredVariable {
  const shape = dataset.shape!;
  const units = String(readAttribute(dataset, 'units'));
  const scales = shape.map((_, axis) => child<Dataset>(dataset.root, dataset.get_attached_scales(axis)[0], name));
  const whileOpen = <Result>(step: () => Result): Result => {
    if (!isOpen()) throw new InputError(`${name} has been closed. Read from it before calling close().`);
    return reading(name, step);
  };
  return {
    name: key,
    units,
    precision: precisionOf(dataset),
    shape,
    axes: scales.map((scale) => storedAxis(scale, () => whileOpen(() => readColumn(scale)))),
    statistics: statisticsFrom((statistic) => Number(readAttribute(dataset, statistic))),
    read: (box = wholeBox(shape), step = shape.map(() => 1)) =>
      whileOpen(() => {
        checkBox(dataset, box, step);
        const axes = scales.map((scale, axis) => {
          const [start, count] = [box.start[axis], box.shape[axis]];
          const read = (): Float64Array =>
            readBox(scale, { start: [start], shape: [count] }, [step[axis]]) as Float64Array;
          return { ...storedAxis(scale, read, step[axis], start, count) };
        });
        return {
          values: ndarray(
            readBox(dataset, box, step),
            axes.map((axis) => axis.values.length),
          ),
          units,
          axes,
        };
      }),
  };
}

function seedStatistics(statistics: Group, variable: string, name: string): Statistics[] {
  const columns = Object.fromEntries(
    STATISTICS.map((key) => [key, readColumn(child(statistics, `${variable}_${key}`, name))]),
  );
  return Array.from(columns.mean, (_, seed) => statisticsFrom((key) => columns[key][seed]));
}

const LAYOUT_ATTRIBUTES = ['kind', 'signal', 'NX_class', 'axes', OCTAVE_MARK];

function storedProduct(group: Group, productName: string, name: string, isOpen: () => boolean): StoredProduct {
  const signal = String(readAttribute(group, 'signal'));
  child(group, signal, name);
  // Coordinates have no description; variables do.
  const keys = group.keys().filter((key) => readAttribute(child(group, key, name), 'description') !== undefined);
  const own = Object.keys(group.attrs).filter((key) => !LAYOUT_ATTRIBUTES.includes(key));
  const statistics = group.get('statistics') as Group | null;
  return {
    name: productName,
    kind: String(readAttribute(group, 'kind')),
    signal,
    attributes: Object.fromEntries(own.map((key) => [key, readAttribute(group, key)])) as Attributes,
    variables: Object.fromEntries(keys.map((key) => [key, storedVariable(child(group, key, name), key, name, isOpen)])),
    ...(statistics && {
      statisticsBySeed: Object.fromEntries(keys.map((key) => [key, seedStatistics(statistics, key, name)])),
    }),
  };
}

function readOutput(file: File, name: string, onClose: () => void): Output {
  const config = JSON.parse(readAttribute(file, 'config') as string) as Config;
  const column = (key: string): Float64Array => readColumn(child(file, `structure/${key}`, name));
  let open = true;
  const products = Object.keys(config.products).map((key) => [
    key,
    storedProduct(child(file, key, name), key, name, () => open),
  ]);
  return {
    formatVersion: Number(readAttribute(file, 'format_version')),
    software: String(readAttribute(file, 'software')),
    config,
    warnings: (readAttribute(file, 'warnings') as string | undefined)?.split('\n') ?? [],
    structure: { scale: column('scale'), amplitude: column('amplitude'), numberDensity: column('number_density') },
    products: Object.fromEntries(products),
    close() {
      if (!open) return;
      open = false;
      file.close();
      onClose();
    },
  };
}

/** Opens a finished output at a path of HDF5's file system. `start` is its first kilobyte. */
export function openOutputAt(
  hdf5: Hdf5,
  path: string,
  name: string,
  start: Uint8Array,
  onClose = (): void => {},
): Output {
  const { file, isShard } = openOurs(hdf5, path, name, start);
  try {
    if (!isShard) return reading(name, () => readOutput(file, name, onClose));
    const [index, count] = ['shard_index', 'shard_count'].map((key) => readAttribute(file, key));
    throw new InputError(`${name} is shard ${index}/${count} of a run. Join all ${count} with striations merge first.`);
  } catch (error) {
    file.close();
    throw error;
  }
}
