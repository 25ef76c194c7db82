import {
  formatCount,
  formatFrequency,
  formatLength,
  formatNumber,
  formatVector,
  typesetUnits,
} from '../../src/base/format.js';
import { fieldViewOf, griddedProduct } from '../../src/diagnostics/field-view.js';
import type { Model } from '../../src/model/model.js';
import type { StoredProduct } from '../hdf5/output.js';
import { spatialAxes } from './excerpts.js';
import { followsField, linesAlong, type StoredGrid } from './lines.js';
import { picturesOf } from './pictures.js';
import { planeSpectra } from './plane-spectra.js';
import type { Section, Table } from './section.js';
import { momentsFigure, spectrumFigure } from './spectrum-figures.js';

const SHORTEST_LINE = 16;

/** Of the named variables, over all their values. */
export function statisticsTable({ variables }: StoredProduct, names = Object.keys(variables)): Table {
  const rows = names.map((name) => {
    const { axes, shape, units, statistics } = variables[name];
    const dimensions = axes.map((axis, k) => `${formatCount(shape[k])} ${axis.name}`).join(' × ');
    const numbers = [statistics.mean, statistics.std, statistics.minimum, statistics.maximum];
    return [name, dimensions, typesetUnits(units), ...numbers.map((value) => formatNumber(value))];
  });
  return [['variable', 'dimensions', 'units', 'mean', 'standard deviation', 'least', 'greatest'], ...rows];
}

function remarksOn(grid: StoredGrid, names: readonly string[]): string[] {
  const { model, config, options } = grid;
  const steps = names.map(
    (name, k) => `${formatLength(config.spacing[k])} along ${name} = ${formatVector(config.axes[k], 3)}`,
  );
  const remarks = [`Samples lie ${steps.join(', and ')}.`];
  if (config.kind === 'screen') {
    const quantity = options.frequency === undefined ? 'TEC' : `phase at ${formatFrequency(options.frequency)}`;
    remarks.push(
      `The ray runs ${formatLength(config.length)} along ${formatVector(config.direction, 3)}. Spectra are of the whole path's ${quantity}.`,
    );
  }
  for (const [k, name] of names.entries()) {
    if (followsField(grid, k)) remarks.push(`Axis ${name} runs along B, so it has no spectrum.`);
    else if (config.shape[k] < SHORTEST_LINE) remarks.push(`Axis ${name} has too few samples for a spectrum.`);
  }
  if (model.field.kind !== 'parallel')
    remarks.push('The expected spectra take the field as it is at the centre of the grid.');
  if (model.structure.length !== undefined || model.config.background?.mode === 'scale') {
    remarks.push('The striations vary in strength over the grid; the expected spectra use its mean square.');
  }
  return remarks;
}

/** A scan, a slice, a volume or a screen. */
export function gridSection(model: Model, product: StoredProduct): Pick<Section, 'remarks' | 'figures' | 'tables'> {
  const { name, variables, signal } = product;
  const config = griddedProduct(model, name);
  const variable = variables[signal];
  const options = { path: 'whole', frequency: config.kind === 'screen' ? config.frequencies[0] : undefined } as const;
  const grid: StoredGrid = { model, name, config, variable, options, view: fieldViewOf(model, config, options) };
  const total = variables.total_density ?? variables.total_tec;
  const measurable = [...config.shape.keys()].filter((k) => config.shape[k] >= SHORTEST_LINE && !followsField(grid, k));
  const longest = measurable.reduce((best, k) => (config.shape[k] >= config.shape[best] ? k : best), measurable[0]);
  const spectra = measurable.flatMap((k) => {
    const lines = linesAlong(grid, k);
    return [...spectrumFigure(grid, k, lines), ...(k === longest ? momentsFigure(grid, k, lines) : [])];
  });
  return {
    remarks: remarksOn(
      grid,
      spatialAxes(variable).map((axis) => variable.axes[axis].name),
    ),
    figures: [
      ...picturesOf(variable),
      ...(total ? picturesOf(total).slice(0, 1) : []),
      ...spectra,
      ...planeSpectra(grid),
    ],
    tables: [statisticsTable(product)],
  };
}
