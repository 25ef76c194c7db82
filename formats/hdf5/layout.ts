// The groups, datasets and attributes of format version 1, before any product's values. See docs/file-format.md.
import type { Dataset, Group } from 'h5wasm';
import { type AxisLayout, shapeOf } from '../../src/arrays/layout.js';
import type { Structure } from '../../src/medium/structure.js';
import type { RunPlan, RunProduct } from '../../src/run/run-plan.js';
import { writeAttributes } from './attributes.js';
import { createColumn, createEmpty, writeBox } from './datasets.js';
import { FORMAT_VERSION, FORMATS, SOFTWARE } from './format.js';

const COORDINATE_CHUNK = 2 ** 18;

function writeAxis(group: Group, { name, units, length, direction, valueAt }: AxisLayout): void {
  const chunk = Math.ceil(length / Math.ceil(length / COORDINATE_CHUNK));
  const dataset = createEmpty(group, name, { precision: 'float64', shape: [length], chunks: [chunk] });
  for (let first = 0; first < length; first += chunk) {
    const values = new Float64Array(Math.min(chunk, length - first)).map((_, k) => valueAt(first + k));
    writeBox(dataset, { start: [first], shape: [values.length] }, values);
  }
  writeAttributes(dataset, { units, ...(direction && { direction }) });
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

function writeProduct(
  root: Group,
  run: RunPlan,
  { name, plan, variables, firstPart }: RunProduct,
  gzip?: number,
): void {
  const group = root.create_group(name);
  writeAttributes(group, { kind: plan.kind, signal: plan.signal, ...plan.attributes });
  const axes = new Map(variables.flatMap((variable) => variable.axes.map((axis) => [axis.name, axis])));
  axes.forEach((axis) => writeAxis(group, axis));
  const { regions } = run.partAt(firstPart);
  for (const variable of variables) {
    // A part is one chunk, so it goes to the file in one write, and a shard holds only its own.
    const chunks = regions.find((region) => region.variable === variable.name)!.box.shape;
    const dataset = createEmpty(group, variable.name, {
      precision: variable.precision,
      shape: shapeOf(variable),
      chunks,
      gzip,
    });
    const names = variable.axes.map((axis) => axis.name);
    writeAttributes(dataset, { units: variable.units, description: variable.label });
    attachAxes(dataset, group, names);
    if (variable.name !== plan.signal || plan.kind === 'catalog') continue;
    writeAttributes(group, { NX_class: 'NXdata' });
    group.create_attribute('axes', names, [names.length]);
  }
}

export function writeLayout(root: Group, run: RunPlan, gzip?: number): void {
  const shown = run.products.find(({ plan }) => plan.kind !== 'catalog');
  const { config, structure } = run.model;
  writeAttributes(root, {
    format: FORMATS.unfinished,
    software: SOFTWARE,
    config: JSON.stringify(config),
    ...(config.title !== undefined && { title: config.title }),
    ...(shown && { default: shown.name }),
  });
  root.create_attribute('format_version', FORMAT_VERSION, [], '<i');
  writeStructure(root, structure);
  for (const product of run.products) writeProduct(root, run, product, gzip);
}
