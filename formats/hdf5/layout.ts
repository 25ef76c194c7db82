// The groups, datasets and attributes of a file, before any product's values. See docs/file-format.md.
import type { Dataset, File, Group } from 'h5wasm';
import { sizeOf } from '../../src/arrays/boxes.js';
import { type AxisLayout, shapeOf } from '../../src/arrays/layout.js';
import type { Precision } from '../../src/arrays/quantity.js';
import type { Structure } from '../../src/medium/structure.js';
import type { RunPlan, RunProduct } from '../../src/run/run-plan.js';
import { writeAttributes } from './attributes.js';
import { chunkShapeOf } from './chunks.js';
import { createColumn, createEmpty, writeBox } from './datasets.js';
import { FORMATS, formatVersionOf, SOFTWARE } from './format.js';
import type { Hdf5 } from './library.js';
import { headerAddressOf, setNanFill } from './nan-fill.js';
import { writeOctaveView } from './octave-view.js';

const COORDINATE_CHUNK = 2 ** 18;

function createCoordinates(group: Group, { name, length, valueAt }: AxisLayout): Dataset {
  const chunk = Math.ceil(length / Math.ceil(length / COORDINATE_CHUNK));
  const dataset = createEmpty(group, name, { precision: 'float64', shape: [length], chunks: [chunk] });
  for (let first = 0; first < length; first += chunk) {
    const values = new Float64Array(Math.min(chunk, length - first)).map((_, k) => valueAt(first + k));
    writeBox(dataset, { start: [first], shape: [values.length] }, values);
  }
  return dataset;
}

function writeAxis(group: Group, axis: AxisLayout): void {
  const { name, units, direction, labels, attributes } = axis;
  const dataset = labels
    ? group.create_dataset({ name, data: [...labels], shape: [labels.length], dtype: 'S' })
    : createCoordinates(group, axis);
  writeAttributes(dataset, { ...attributes, units, ...(direction && { direction }) });
  dataset.make_scale(name);
}

export function attachAxes(dataset: Dataset, group: Group, names: readonly string[]): void {
  names.forEach((name, dimension) => dataset.attach_scale(dimension, `${group.path}/${name}`));
}

function writeStructure(root: Group, { levels, misfit, mean, variance }: Structure): void {
  const group = root.create_group('structure');
  writeAttributes(group, { misfit_db: misfit, mean, variance });
  writeAxis(group, { name: 'level', units: '1', length: levels.length, valueAt: (j) => j });
  const columns = [
    ['scale', 'scale', 'm'],
    ['amplitude', 'amplitude', 'm-3'],
    ['number_density', 'numberDensity', 'm-2'],
  ] as const;
  for (const [name, key, units] of columns) {
    attachAxes(
      createColumn(
        group,
        name,
        levels.map((level) => level[key]),
        units,
      ),
      group,
      ['level'],
    );
  }
}

/** Creates the groups and the empty variables. Returns the header's address and the precision of each sparse one. */
function createVariables(root: Group, run: RunPlan, gzip?: number): [number, Precision][] {
  return run.products.flatMap((product) => {
    const group = root.create_group(product.name);
    return product.variables.flatMap((variable): [number, Precision][] => {
      const { name, precision, isSparse } = variable;
      const [shape, chunks] = [shapeOf(variable), chunkShapeOf(run, product, variable)];
      const dataset = createEmpty(group, name, { precision, shape, chunks, gzip });
      return isSparse && sizeOf(shape) > 0 ? [[headerAddressOf(dataset), precision]] : [];
    });
  });
}

function describeProduct(root: Group, { name, plan, variables }: RunProduct, isEnsemble: boolean): void {
  const group = root.get(name) as Group;
  writeAttributes(group, { kind: plan.kind, signal: plan.signal, ...plan.attributes });
  const axes = new Map(variables.flatMap((variable) => variable.axes.map((axis) => [axis.name, axis])));
  axes.forEach((axis) => writeAxis(group, axis));
  for (const variable of variables) {
    const dataset = group.get(variable.name) as Dataset;
    const names = variable.axes.map((axis) => axis.name);
    writeAttributes(dataset, { ...variable.attributes, units: variable.units, description: variable.label });
    attachAxes(dataset, group, names);
    if (variable.name !== plan.signal || plan.kind === 'catalog') continue;
    writeAttributes(group, { NX_class: 'NXdata' });
    group.create_attribute('axes', names, [names.length]);
  }
  const labels = new Map([...axes.values()].flatMap((axis) => (axis.labels ? [[axis.name, axis.labels]] : [])));
  if (labels.size === 0) return;
  const numeric = group.keys().filter((key) => !labels.has(key));
  writeOctaveView(group, isEnsemble ? [...numeric, 'statistics'] : numeric, labels);
}

function describeRun(root: Group, run: RunPlan): void {
  const shown = run.products.find(({ plan }) => plan.kind !== 'catalog');
  const { config, structure } = run.model;
  writeAttributes(root, {
    format: FORMATS.unfinished,
    software: SOFTWARE,
    config: JSON.stringify(config),
    ...(config.title !== undefined && { title: config.title }),
    ...(shown && { default: shown.name }),
  });
  root.create_attribute('format_version', formatVersionOf(run), [], '<i');
  writeStructure(root, structure);
  for (const product of run.products) describeProduct(root, product, config.ensemble !== undefined);
}

/** Creates a run's file with everything but the values of its variables, and leaves it open. */
export function createOutputFile(hdf5: Hdf5, path: string, run: RunPlan, gzip?: number): File {
  let file = new hdf5.File(path, 'w');
  const sparse = createVariables(file, run, gzip);
  if (sparse.length > 0) {
    file.close();
    for (const [address, precision] of sparse) setNanFill(hdf5, path, address, precision);
    file = new hdf5.File(path, 'a');
  }
  describeRun(file, run);
  return file;
}
