// The report on a scan, a slice, a volume or a screen.
import { formatFrequency, formatLength, formatVector } from '../../src/base/format.js';
import { fieldViewOf, griddedProduct } from '../../src/diagnostics/field-view.js';
import { isUniform } from '../../src/medium/strength.js';
import type { Model } from '../../src/model/model.js';
import type { StoredProduct } from '../hdf5/output.js';
import { axisNamed, layerCount, spatialAxes } from './excerpts.js';
import { lazy } from './lazy.js';
import { followsField, linesAlong, type StoredGrid } from './lines.js';
import { planeSpectra } from './plane-spectra.js';
import type { Figure, ProductReport } from './section.js';
import { momentsFigure, spectrumFigure } from './spectrum-figures.js';
import { seedFigure, statisticsTable } from './statistics.js';
import { variableFigures } from './variable-figures.js';

const SHORTEST_LINE = 16;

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
  if (!isUniform(model, model.config.seed)) {
    remarks.push('The striations vary in strength over the grid; the expected spectra use its mean square.');
  }
  if (model.structure.envelope && model.config.background) {
    remarks.push(
      "The expected spectra leave out the envelope's own change of the background, which adds to the largest scales.",
    );
  }
  return remarks;
}

/** The grid as it is stored, which `plot` may have narrowed to one frequency, one layer or a window. */
function storedGrid(model: Model, { name, variables, signal }: StoredProduct): StoredGrid {
  const variable = variables[signal];
  const whole = griddedProduct(model, name);
  const config = { ...whole, shape: variable.shape.slice(-whole.shape.length) };
  const frequency = variable.axes[axisNamed(variable, 'frequency')]?.values[0];
  const path = whole.kind === 'screen' && layerCount(variable) < whole.layers ? 'layer' : 'whole';
  return {
    model,
    name,
    config,
    variable,
    options: { path, frequency },
    view: fieldViewOf(model, whole, { path, frequency }),
  };
}

/** A scan, a slice, a volume or a screen. */
export function gridReport(model: () => Model, product: StoredProduct): ProductReport {
  const { variables, signal } = product;
  const [variable, total] = [variables[signal], variables.total_density ?? variables.total_tec];
  const grid = lazy(() => storedGrid(model(), product));
  const measurable = lazy(() => {
    const { shape } = grid().config;
    const axes = [...shape.keys()].filter((k) => shape[k] >= SHORTEST_LINE && !followsField(grid(), k));
    return axes.map((axis) => ({ axis, length: shape[axis], lines: linesAlong(grid(), axis) }));
  });
  const seeds = (): Figure[] => seedFigure(product, signal);
  return {
    remarks: () =>
      remarksOn(
        grid(),
        spatialAxes(variable).map((axis) => variable.axes[axis].name),
      ),
    tables: () => [statisticsTable(product)],
    figures: {
      map: () => variableFigures(variable),
      total: () => (total ? variableFigures(total).slice(0, 1) : []),
      seeds,
      spectrum: () => measurable().flatMap(({ axis, lines }) => spectrumFigure(grid(), axis, lines)),
      moments() {
        const longest = measurable()
          .toSorted((a, b) => a.length - b.length)
          .at(-1);
        return longest ? momentsFigure(grid(), longest.axis, longest.lines) : [];
      },
      'spectrum-2d': () => planeSpectra(grid()),
    },
    overview: () => [...variableFigures(variable), ...seeds()],
  };
}
