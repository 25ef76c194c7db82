// The groups, datasets and attributes of a file, before any product's values. See docs/file-format.md.
import type { Dataset, File, Group } from 'h5wasm';
import { sizeOf } from '../../src/arrays/boxes.js';
import { shapeOf } from '../../src/arrays/layout.js';
import type { Precision } from '../../src/arrays/quantity.js';
import type { Structure } from '../../src/medium/structure.js';
import { axesOf, type RunPlan, type RunProduct } from '../../src/run/run-plan.js';
import { rawAttributes, writeAttributes } from './attributes.js';
import { attachAxes, holdsAxis, writeAxis } from './axes.js';
import { chunkShapeOf } from './chunks.js';
import { createColumn, createEmpty } from './datasets.js';
import { FORMATS, formatVersionOf, SOFTWARE } from './format.js';
import type { Hdf5 } from './library.js';
import { headerAddressOf, setNanFill } from './nan-fill.js';
import { writeOctaveView } from './octave-view.js';

function writeStructure(root: Group, { levels, misfit, mean, variance }: Structure): void {
  const group = root.create_group('structure');
  writeAttributes(group, { misfit_db: misfit, mean, variance });
  createColumn(group, 'level', [...levels.keys()], '1').make_scale('level');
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

function describeProduct(root: Group, product: RunProduct, isEnsemble: boolean): void {
  const { name, plan, variables } = product;
  const group = root.get(name) as Group;
  writeAttributes(group, { kind: plan.kind, signal: plan.signal, ...plan.attributes });
  for (const variable of variables) {
    const dataset = group.get(variable.name) as Dataset;
    const names = variable.axes.map((axis) => axis.name);
    writeAttributes(dataset, { ...variable.attributes, units: variable.units, description: variable.label });
    attachAxes(dataset, group, names);
    if (variable.name !== plan.signal || plan.kind === 'catalog') continue;
    writeAttributes(group, { NX_class: 'NXdata' });
    group.create_attribute('axes', names, [names.length]);
  }
  const labels = new Map(axesOf(product).flatMap((axis) => (axis.labels ? [[axis.name, axis.labels]] : [])));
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
export async function createOutputFile(
  hdf5: Hdf5,
  path: string,
  run: RunPlan,
  { gzip, signal }: { readonly gzip?: number; readonly signal?: AbortSignal },
): Promise<File> {
  let file = new hdf5.File(path, 'w');
  const sparse = createVariables(file, run, gzip);
  if (sparse.length > 0) {
    file.close();
    for (const [address, precision] of sparse) setNanFill(hdf5, path, address, precision);
    file = new hdf5.File(path, 'a');
  }
  try {
    for (const product of run.products) {
      for (const axis of axesOf(product)) await writeAxis(file.get(product.name) as Group, axis, signal);
    }
  } catch (error) {
    // Closing writes to the disk, so it would fail again after a failure of the disk.
    if (signal?.aborted) file.close();
    throw error;
  }
  describeRun(file, run);
  return file;
}

/** Whether an unfinished file still holds the config and the axes that it was created with. */
export function isLayoutIntact(root: Group, run: RunPlan): boolean {
  return (
    rawAttributes(root).get('config') === JSON.stringify(run.model.config) &&
    run.products.every((product) => axesOf(product).every((axis) => holdsAxis(root.get(product.name) as Group, axis)))
  );
}
