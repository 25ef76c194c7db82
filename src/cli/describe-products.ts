// The lines that `run` and `info` print about products, planned or stored.
import type { Statistics, StoredProduct, StoredVariable } from '../../formats/hdf5/output.js';
import { sizeOf } from '../arrays/boxes.js';
import { byteCount, shapeOf } from '../arrays/layout.js';
import type { Attributes } from '../arrays/quantity.js';
import { meanOf, sampleDeviationOf, summarize } from '../arrays/summary.js';
import { formatBytes, formatCount, formatFrequency, formatNumber, formatVector } from '../base/format.js';
import { planeCoefficients } from '../geometry/projection.js';
import type { Model } from '../model/model.js';
import type { RunProduct } from '../run/run-plan.js';
import { describeCoefficients } from './describe-model.js';
import { labelled } from './terminal.js';

type Row = readonly [string, string];

const describeShape = (axes: readonly { name: string }[], shape: readonly number[]): string =>
  axes.map(({ name }, k) => `${formatCount(shape[k])} ${name}`).join(' × ');

const withUnits = (text: string, units: string): string => (units === '1' ? text : `${text} ${units}`);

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
  if (!frequency || !attributes.U) return [];
  return (attributes.U as number[]).map((_, k): Row => {
    const values = Object.entries(PARAMETERS).flatMap(([key, units]) =>
      key in attributes ? withUnits(`${key} = ${formatNumber((attributes[key] as number[])[k])}`, units) : [],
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
  if (!('axes' in product) || product.axes.length !== 2) return rows;
  return [
    ...rows,
    ['plane', describeCoefficients(planeCoefficients(field.rotation, product.axes[0], product.axes[1]))],
  ];
}

export function describePlanned(model: Model, { name, plan, variables }: RunProduct): string[] {
  const rows = variables.map((variable): Row => [
    variable.name,
    `${describeShape(variable.axes, shapeOf(variable))}, ${variable.precision}, in ${variable.units}`,
  ]);
  return [
    `${name} (${plan.kind}, ${formatBytes(byteCount(variables))})`,
    ...labelled([
      ...rows,
      ...detailRows(model, name, plan.attributes),
      ...parameterRows(
        plan.attributes,
        variables.flatMap(({ axes }) => axes),
      ),
    ]),
  ];
}

function meanAndSpread(values: readonly number[]): string {
  const summary = summarize(Float64Array.from(values));
  if (summary.count === 0) return 'NaN';
  const spread = sampleDeviationOf(summary);
  return `${formatNumber(meanOf(summary))}${summary.count > 1 ? ` ± ${formatNumber(spread, 2)}` : ''}`;
}

/** An index such as S4 is shown for each frequency, with its spread over seeds and times. */
function describeByFrequency(variable: StoredVariable): string {
  const frequencies = variable.axes.at(-1)!.values;
  const values = Array.from(variable.read().values.data);
  return Array.from(frequencies, (frequency, k) => {
    const own = values.filter((_, index) => index % frequencies.length === k);
    return `${withUnits(meanAndSpread(own), variable.units)} at ${formatFrequency(frequency)}`;
  }).join('; ');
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

/** With a model, the product's attributes are shown too. */
export function describeStored(
  { name, kind, signal, variables, statisticsBySeed, attributes }: StoredProduct,
  model?: Model,
): string[] {
  const rows = Object.values(variables).map((variable): Row => [
    variable.name,
    describeValues(variable, statisticsBySeed?.[variable.name]),
  ]);
  const axes = variables[signal].axes.map((axis) => ({ name: axis.name, valueAt: (k: number) => axis.values[k] }));
  const details = model ? detailRows(model, name, attributes) : [];
  return [`${name} (${kind})`, ...labelled([...rows, ...details, ...parameterRows(attributes, axes)])];
}
