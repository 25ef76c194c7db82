// The statistics that a file stores beside its variables.
import { formatCount, formatNumber } from '../../src/base/format.js';
import type { StoredProduct, StoredVariable } from '../hdf5/output.js';
import { namesOf } from '../plots/grid-plot.js';
import type { Plot } from '../plots/plot.js';
import { showUnits } from '../plots/ticks.js';
import type { Figure, Table } from './section.js';

/** A row for each named variable, over all of its values. */
export function statisticsTable({ variables }: StoredProduct, names = Object.keys(variables)): Table {
  const rows = names.map((name) => {
    const { axes, shape, units, statistics } = variables[name];
    const dimensions = axes.map((axis, k) => `${formatCount(shape[k])} ${axis.name}`).join(' × ');
    const numbers = [statistics.mean, statistics.std, statistics.minimum, statistics.maximum];
    return [
      name,
      dimensions,
      showUnits(units),
      ...numbers.map((value) => (Number.isFinite(value) ? formatNumber(value) : 'none')),
    ];
  });
  return [['variable', 'dimensions', 'units', 'mean', 'standard deviation', 'minimum', 'maximum'], ...rows];
}

export const isEnsemble = ({ axes, shape }: StoredVariable): boolean => axes[0].name === 'seed' && shape[0] > 1;

/** How a variable's mean and standard deviation differ from seed to seed. A single realization has no such figure. */
export function seedFigure({ variables, statisticsBySeed }: StoredProduct, name: string): Figure[] {
  const [variable, statistics] = [variables[name], statisticsBySeed?.[name]];
  if (!statistics?.some(({ mean }) => Number.isFinite(mean)) || !isEnsemble(variable)) return [];
  const seeds = variable.axes[0].values;
  const [title, label] = namesOf(name);
  const plot: Plot = {
    title: `${title}, over each seed’s whole dataset`,
    x: { label: 'seed', units: '1', isWhole: true },
    y: { label, units: variable.units },
    series: [
      { label: 'standard deviation', x: seeds, y: statistics.map(({ std }) => std), color: 0, style: 'dots' },
      { label: 'mean', x: seeds, y: statistics.map(({ mean }) => mean), color: 1, style: 'dots' },
    ],
  };
  return [{ name: 'seeds', plots: [plot], caption: `Shows all ${formatCount(seeds.length)} realizations.` }];
}
