import ndarray from 'ndarray';
import { sizeOf, wholeBox } from '../../src/arrays/boxes.js';
import type { Axis, Box } from '../../src/arrays/quantity.js';
import { formatCount } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { LIMITS } from '../../src/base/limits.js';
import type { Vector3 } from '../../src/numerics/vector.js';
import { STATISTICS } from './format.js';
import type { Statistics, StoredVariable } from './output.js';
import { StoredDataset } from './stored-dataset.js';
import type { StoredFile } from './stored-file.js';

const lastName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** Gives every step-th entry of a range of an axis. Its coordinates are read when they are first asked for. */
type AxisReader = (start: number, count: number, step: number) => Axis;

function axisReader(file: StoredFile, scale: StoredDataset): AxisReader {
  const { units, direction } = file.attributesAt(scale.path);
  const described = {
    name: lastName(scale.path),
    units: String(units ?? '1'),
    ...(Array.isArray(direction) && { direction: direction as unknown as Vector3 }),
  };
  const labels = scale.readLabels();
  return (start, count, step) => {
    if (labels) {
      const indices = Float64Array.from({ length: Math.ceil(count / step) }, (_, k) => start + k * step);
      return { ...described, values: indices, labels: Array.from(indices, (index) => labels[index]) };
    }
    let values: Float64Array | undefined;
    return {
      ...described,
      get values() {
        if (values) return values;
        const stored = scale.read({ start: [start], shape: [count] }, [step]);
        return (values = stored instanceof Float64Array ? stored : Float64Array.from(stored));
      },
    };
  };
}

/** The path of the coordinates attached to one dimension. If they were deleted, h5wasm fails or returns garbage. */
function attachedPath({ dataset }: StoredDataset, dimension: number): string {
  try {
    return dataset.get_attached_scales(dimension)[0] ?? '';
  } catch {
    return '';
  }
}

/** The datasets of coordinates of each dimension. */
function scalesOf(file: StoredFile, variable: StoredDataset): StoredDataset[] {
  const { path, shape } = variable;
  const group = path.slice(0, -lastName(path).length);
  const paths = shape.map((_, dimension) => attachedPath(variable, dimension));
  return paths.map((attached, dimension) => {
    const place = `dimension ${dimension} of ${path}`;
    if (!attached.startsWith(group) || paths.indexOf(attached) < dimension || !file.find(attached))
      throw file.broken(`no axis is attached to ${place}`);
    const scale = new StoredDataset(file, attached);
    if (String(scale.shape) === String(shape[dimension])) return scale;
    throw file.broken(`${attached} does not have the ${shape[dimension]} entries of ${place}`);
  });
}

function checkBox({ path, shape }: StoredDataset, box: Box, step: readonly number[]): void {
  const fits = (length: number, axis: number): boolean =>
    [box.start[axis], box.shape[axis], step[axis] - 1].every((value) => Number.isInteger(value) && value >= 0) &&
    box.start[axis] + box.shape[axis] <= length;
  if (box.shape.length !== shape.length || !shape.every(fits)) {
    throw new InputError(
      `${path}: a box of [${box.shape}] from [${box.start}], in steps of [${step}], does not fit its shape of [${shape}].`,
    );
  }
  const size = sizeOf(box.shape) / sizeOf(step);
  if (size > LIMITS.inMemoryValues)
    throw new InputError(`${path}: ${formatCount(size)} values are too many at once. Read it in boxes.`);
}

export const statisticsFrom = (value: (key: string) => number): Statistics =>
  Object.fromEntries(STATISTICS.map((key) => [key, value(key)])) as unknown as Statistics;

export function storedVariable(file: StoredFile, path: string): StoredVariable {
  const dataset = new StoredDataset(file, path);
  const { shape, precision } = dataset;
  const attributes = file.attributesAt(path);
  const units = String(attributes.units ?? '1');
  const readers = scalesOf(file, dataset).map((scale) => axisReader(file, scale));
  return {
    name: lastName(path),
    units,
    precision,
    shape,
    axes: readers.map((read, axis) => read(0, shape[axis], 1)),
    statistics: statisticsFrom((key) => Number(attributes[key])),
    read(box = wholeBox(shape), step = shape.map(() => 1)) {
      checkBox(dataset, box, step);
      // Copying an axis reads its coordinates now, so that they outlast the file.
      const axes = readers.map((read, axis) => ({ ...read(box.start[axis], box.shape[axis], step[axis]) }));
      const lengths = axes.map((axis) => axis.values.length);
      return { values: ndarray(dataset.read(box, step), lengths), units, axes };
    },
  };
}
