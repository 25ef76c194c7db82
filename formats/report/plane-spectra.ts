import ndarray from 'ndarray';
import type { Quantity } from '../../src/arrays/quantity.js';
import { expectedSpectrum2d } from '../../src/diagnostics/expected-spectrum.js';
import { periodogram2d } from '../../src/diagnostics/periodogram.js';
import type { StoredVariable } from '../hdf5/output.js';
import { axisNamed, excerpt, layerCount, spatialAxes, spread } from './excerpts.js';
import { mapPlot } from '../plots/grid-plot.js';
import { extentOf } from '../plots/plot.js';
import type { StoredGrid } from './lines.js';
import type { Figure } from './section.js';

const SIDE = 192;
const DECIBELS_SHOWN = 70;
const UNITS: Readonly<Record<string, string>> = { 'm-3': 'm-4', 'm-2': 'm-2', rad: 'rad2 m2' };

/** The 2-D periodogram, averaged over seeds and over windows that are spread across the plane. */
function meanPeriodogram(variable: StoredVariable): Quantity & { windows: number } {
  const seeds = axisNamed(variable, 'seed');
  const bySeed = seeds < 0 ? {} : { [seeds]: spread(variable.shape[seeds], 8) };
  const [downs, acrosses] = spatialAxes(variable).map((axis) => {
    const count = Math.min(SIDE, variable.shape[axis]);
    const places = spread(Math.floor(variable.shape[axis] / count), seeds < 0 && layerCount(variable) < 16 ? 5 : 2);
    return Array.from({ length: places.count }, (_, k) => ({
      [axis]: { start: k * places.step * count, count, step: 1 },
    }));
  });
  const all = downs.flatMap((down) =>
    acrosses.map((across) => periodogram2d(excerpt(variable, { ...bySeed, ...down, ...across }))),
  );
  const data = all[0].values.data.map(
    (_, at) => all.reduce((sum, { values }) => sum + values.data[at], 0) / all.length,
  );
  return { ...all[0], values: ndarray(data, all[0].values.shape), windows: all.length * (bySeed[seeds]?.count ?? 1) };
}

/** The measured and expected 2-D spectra of a plane, on one colour scale. A plane that nearly holds B has none. */
export function planeSpectra({ model, name, config, variable, view, options }: StoredGrid): Figure[] {
  if (config.shape.length !== 2 || Math.min(...variable.shape.slice(-2)) < 32) return [];
  const [[a, c], [b, d]] = view.axes;
  if (Math.abs(a * d - b * c) < 0.1) return [];
  const { axes, values, windows } = meanPeriodogram(variable);
  const curve = expectedSpectrum2d(model, name, options);
  const [rows, columns] = values.shape;
  const expected = values.data.map((_, at) =>
    curve(axes[0].values[Math.floor(at / columns)], axes[1].values[at % columns]),
  );
  const maps = [values.data, expected].map((data) => data.map((value) => 10 * Math.log10(value)));
  const top = extentOf(maps[0])[1];
  const scale = { colorMap: 'viridis', range: [top - DECIBELS_SHOWN, top] } as const;
  const units = `dB re ${UNITS[variable.units]}`;
  const captions = [
    `From ${windows} ${windows > 1 ? 'windows' : 'window'} of ${rows} × ${columns} samples, under a Hann taper.`,
    'From equation (1), with aliases, and for a screen times the sinc² of (4). Detail finer than a pixel is not shown.',
  ];
  return ['Measured', 'Expected'].map((kind, k) => ({
    name: `${kind} 2d spectrum`,
    plots: [
      {
        title: `${kind} 2-D spectrum`,
        ...mapPlot({ axes, units, values: maps[k] }, 'power', scale),
      },
    ],
    caption: captions[k],
  }));
}
