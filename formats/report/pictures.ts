// Maps and traces of a gridded variable.
import { formatCount } from '../../src/base/format.js';
import type { StoredVariable } from '../hdf5/output.js';
import { type Cut, describePlace, excerpt, layerCount, middle, spatialAxes, spread } from './excerpts.js';
import { COLOURS, linePlot } from './line-plot.js';
import { axisLabel, mapPlot } from './map-plot.js';
import type { Figure } from './section.js';

const LABELS: Readonly<Record<string, readonly [title: string, symbol: string]>> = {
  density: ['Density perturbation', 'ΔN'],
  total_density: ['Total density', 'N'],
  tec: ['TEC perturbation', 'ΔTEC'],
  total_tec: ['Total TEC', 'TEC'],
  phase: ['Unwrapped phase', 'phase'],
  intensity: ['Intensity', 'intensity'],
};

export const labelsOf = ({ name }: StoredVariable): readonly [string, string] => LABELS[name] ?? [name, name];

const MAP_SIDE = 800;
const TRACE_POINTS = 2500;

function captionOf(variable: StoredVariable, cuts: Readonly<Record<number, Cut>>): string {
  const parts = Object.entries(cuts).map(([axis, { count, step }]) => {
    const [length, { name }] = [variable.shape[Number(axis)], variable.axes[Number(axis)]];
    const all = `${formatCount(length)} samples on ${name}`;
    return count === length
      ? `all ${all}`
      : step > 1
        ? `one in ${formatCount(step)} of the ${all}`
        : `the middle ${formatCount(count)} of the ${all}`;
  });
  return `Shows ${parts.join(', and ')}.`;
}

function picture(variable: StoredVariable, shown: readonly number[]): Figure {
  // Thinning would lose the fades and foci of an intensity, so its middle is shown instead.
  const take = variable.name === 'intensity' ? middle : spread;
  const most = shown.length === 2 ? MAP_SIDE / Math.max(1, Math.sqrt(layerCount(variable) / 16)) : TRACE_POINTS;
  const cuts = Object.fromEntries(shown.map((axis) => [axis, take(variable.shape[axis], most)]));
  const quantity = excerpt(variable, cuts);
  const [what, label] = labelsOf(variable);
  const title = [what, ...describePlace(variable, cuts)].join(', ');
  const [axis] = quantity.axes;
  const svg =
    shown.length === 2
      ? mapPlot(title, label, quantity)
      : linePlot({
          title,
          x: { label: axisLabel(axis), units: axis.units },
          y: { label, units: variable.units },
          series: [{ x: axis.values, y: quantity.values.data, colour: COLOURS[0], style: 'thin' }],
        });
  return {
    name: `${variable.name} ${quantity.axes.map(({ name }) => name).join('')}`,
    svg,
    caption: captionOf(variable, cuts),
  };
}

/** A trace of a line, a map of a plane, or the three middle planes of a volume. Axes of one sample do not count. */
export function picturesOf(variable: StoredVariable): Figure[] {
  const spatial = spatialAxes(variable);
  const long = spatial.filter((axis) => variable.shape[axis] > 1);
  const views =
    long.length === 3
      ? long.map((left) => long.filter((axis) => axis !== left)).reverse()
      : [long.length ? long : spatial.slice(-1)];
  return views.map((shown) => picture(variable, shown));
}
