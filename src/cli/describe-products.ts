// The lines that `run` and `info` print about products, planned or stored.
import type { Statistics, StoredProduct, StoredVariable } from '../../formats/hdf5/output.js';
import { sizeOf } from '../arrays/boxes.js';
import { shapeOf } from '../arrays/layout.js';
import type { Attributes } from '../arrays/quantity.js';
import { formatBytes, formatCount, formatFrequency, formatNumber, formatVector } from '../base/format.js';
import { planeCoefficients } from '../geometry/projection.js';
import type { Model } from '../model/model.js';
import { storedBytes } from '../run/estimate.js';
import { axesOf, type RunProduct } from '../run/run-plan.js';
import { describeCoefficients } from './describe-model.js';
import { meanAndSpread, valuesByFrequency, withUnits } from './describe-results.js';
import { labelled } from './terminal.js';

type Row = readonly [string, string];

const MAX_LABELS = 16;

const describeShape = (axes: readonly { name: string }[], shape: readonly number[]): string =>
  axes.map(({ name }, k) => `${formatCount(shape[k])} ${name}`).join(' × ');

function describeAttribute(value: Attributes[string]): string {
  if (typeof value !== 'object') return typeof value === 'number' ? formatNumber(value, 6) : value;
  return typeof value[0] === 'object'
    ? value.map((row) => formatVector(row as readonly number[])).join(', ')
    : formatVector(value as number[]);
}

/** The attributes that are lists by frequency, with their units. */
const PARAMETERS = { U: '1', p1: '1', p2: '1', mu0: '1', rhoF: 'm', rhoF_over_veff: 's' };

/** What simulators that take a screen by its parameters need: a row for each frequency. */
function parameterRows(attributes: Attributes, axes: readonly { name: string; valueAt(k: number): number }[]): Row[] {
  const frequency = axes.find(({ name }) => name === 'frequency');
  if (!frequency || !Array.isArray(attributes.U)) return [];
  return (attributes.U as number[]).map((_, k): Row => {
    const values = Object.entries(PARAMETERS).flatMap(([key, units]) =>
      typeof (attributes[key] as number[] | undefined)?.[k] === 'number'
        ? withUnits(`${key} = ${formatNumber((attributes[key] as number[])[k])}`, units)
        : [],
    );
    return [formatFrequency(frequency.valueAt(k)), values.join(', ')];
  });
}

/** What a product records, in SI, and the coefficients of (1) for a plane. */
function detailRows({ config, field }: Model, name: string, attributes: Attributes): Row[] {
  const rows = Object.entries(attributes)
    .filter(([key]) => !(key in PARAMETERS))
    .map(([key, value]): Row => [key, describeAttribute(value)]);
  const product = config.products[name];
  if (!('axes' in product) || product.axes?.length !== 2) return rows;
  return [
    ...rows,
    ['plane', describeCoefficients(planeCoefficients(field.rotation, product.axes[0], product.axes[1]))],
  ];
}

/** The first few names along each axis of names. */
function labelRows(axes: readonly { name: string; labels?: readonly string[] }[]): Row[] {
  return axes.flatMap(({ name, labels }): Row[] => {
    if (!labels) return [];
    const rest = labels.length > MAX_LABELS ? ` and ${labels.length - MAX_LABELS} more` : '';
    return [[name, `${labels.slice(0, MAX_LABELS).join(', ')}${rest}`]];
  });
}

export function describePlanned(model: Model, product: RunProduct): string[] {
  const { name, plan, variables } = product;
  const rows = variables.map((variable): Row => [
    variable.name,
    `${describeShape(variable.axes, shapeOf(variable))}, ${variable.precision}, in ${variable.units}`,
  ]);
  return [
    `${name} (${plan.kind}, ${formatBytes(storedBytes(product, model.config.ensemble ?? 1))})`,
    ...labelled([
      ...labelRows(axesOf(product)),
      ...rows,
      ...detailRows(model, name, plan.attributes),
      ...parameterRows(
        plan.attributes,
        variables.flatMap(({ axes }) => axes),
      ),
    ]),
  ];
}

/** An index such as S4 is shown for each frequency, with its spread over seeds and times. */
function describeByFrequency(variable: StoredVariable): string {
  return valuesByFrequency(variable)
    .map(
      ({ frequency, values }) => `${withUnits(meanAndSpread(values), variable.units)} at ${formatFrequency(frequency)}`,
    )
    .join('; ');
}

function describeValues(variable: StoredVariable, bySeed?: readonly Statistics[]): string {
  const { axes, shape, units, statistics } = variable;
  if (sizeOf(shape) === 0) return 'empty';
  if (axes.at(-1)!.name === 'frequency') return describeByFrequency(variable);
  if (Number.isNaN(statistics.mean)) return `${describeShape(axes, shape)}; all NaN`;
  const show = (key: 'mean' | 'std'): string => meanAndSpread((bySeed ?? [statistics]).map((one) => one[key]));
  const range = withUnits(`${formatNumber(statistics.minimum)} to ${formatNumber(statistics.maximum)}`, units);
  return `${describeShape(axes, shape)}; mean ${show('mean')}, std ${show('std')}, from ${range}`;
}

/** A product's name, and its main variable. */
export function describeSignal({ name, kind, signal, variables, statisticsBySeed }: StoredProduct): string[] {
  return [`${name} (${kind})`, ...labelled([[signal, describeValues(variables[signal], statisticsBySeed?.[signal])]])];
}

/** Every variable and attribute of a product. */
export function describeStored(model: Model, product: StoredProduct): string[] {
  const { name, kind, signal, variables, statisticsBySeed, attributes } = product;
  const rows = Object.values(variables).map((variable): Row => [
    variable.name,
    describeValues(variable, statisticsBySeed?.[variable.name]),
  ]);
  const { axes } = variables[signal];
  const coordinates = axes.map((axis) => ({ name: axis.name, valueAt: (k: number) => axis.values[k] }));
  const details = [...detailRows(model, name, attributes), ...parameterRows(attributes, coordinates)];
  return [`${name} (${kind})`, ...labelled([...labelRows(axes), ...rows, ...details])];
}
