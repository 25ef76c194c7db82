import { meanOf, sampleDeviationOf, summarize } from '../../src/arrays/summary.js';
import { formatCount, formatFrequency, formatLength, formatNumber } from '../../src/base/format.js';
import { logBins, type Spectrum } from '../../src/diagnostics/periodogram.js';
import type { StoredProduct, StoredVariable } from '../hdf5/output.js';
import { axisNamed, type Cut, excerpt, one, spread } from './excerpts.js';
import { extentOf } from './frame.js';
import { statisticsTable } from './grid-section.js';
import { COLOURS, linePlot, type Series } from './line-plot.js';
import { picturesOf } from './pictures.js';
import type { Figure, Section, Table } from './section.js';
import { WAVENUMBER_AXIS } from './spectrum-figures.js';

const frequenciesOf = (variable: StoredVariable): number[] => [
  ...variable.axes[axisNamed(variable, 'frequency')].values,
];

/** One frequency, at up to `most` seeds and as many times. */
function atFrequency(variable: StoredVariable, index: number, most: number): Record<number, Cut> {
  const repeats = ['seed', 'time'].map((name) => axisNamed(variable, name)).filter((axis) => axis >= 0);
  const cuts = repeats.map((axis) => [axis, spread(variable.shape[axis], most)]);
  return { ...Object.fromEntries(cuts), [axisNamed(variable, 'frequency')]: one(index) };
}

/** A curve for each frequency, as far as the colours go. */
function byFrequency(
  variable: StoredVariable,
  curveAt: (index: number) => Pick<Series, 'x' | 'y' | 'style'>,
): Series[] {
  return frequenciesOf(variable)
    .slice(0, COLOURS.length)
    .map((frequency, k) => ({ label: formatFrequency(frequency), colour: COLOURS[k], ...curveAt(k) }));
}

const INDICES = {
  s4: 'S4',
  sigma_phi: 'σφ (rad)',
  decorrelation_length: 'decorrelation length (m)',
  decorrelation_time: 'decorrelation time (s)',
};
const PARAMETERS = { rhoF: 'ρF (m)', U: 'U', p1: 'p1', p2: 'p2', mu0: 'μ0' };

function meanAndSpread(variable: StoredVariable, index: number): string {
  const summary = summarize(excerpt(variable, atFrequency(variable, index, 1000)).values.data);
  if (summary.count === 0) return 'beyond the grid';
  const deviation = sampleDeviationOf(summary);
  return `${formatNumber(meanOf(summary), 3)}${summary.count > 1 ? ` ± ${formatNumber(deviation, 2)}` : ''}`;
}

function indexTable({ variables, attributes }: StoredProduct): Table {
  const indices = Object.entries(INDICES).filter(([name]) => name in variables);
  const parameters = Object.entries(PARAMETERS).filter(([name]) => Array.isArray(attributes[name]));
  const rows = frequenciesOf(variables.s4).map((frequency, k) => [
    formatFrequency(frequency),
    ...indices.map(([name]) => meanAndSpread(variables[name], k)),
    ...parameters.map(([name]) => formatNumber((attributes[name] as readonly number[])[k], 3)),
  ]);
  return [['frequency', ...[...indices, ...parameters].map(([, heading]) => heading)], ...rows];
}

const DENSE_ORDINATES = 8192;

/** The first ordinates are all read, and the rest thinned. */
function meanSpectrum(variable: StoredVariable, index: number): Spectrum {
  const last = variable.shape.length - 1;
  const dense = Math.min(variable.shape[last], DENSE_ORDINATES);
  const rest =
    variable.shape[last] > dense ? [{ ...spread(variable.shape[last] - dense, DENSE_ORDINATES), start: dense }] : [];
  const parts = [spread(dense, dense), ...rest].map((cut) => {
    const { values, axes } = excerpt(variable, { ...atFrequency(variable, index, 16), [last]: cut });
    const means = new Float64Array(cut.count);
    values.data.forEach((value, at) => (means[at % cut.count] += (value * cut.count) / values.size));
    return { wavenumbers: [...axes[axes.length - 1].values], means: [...means] };
  });
  const values = Float64Array.from(parts.flatMap(({ means }) => means));
  return logBins({
    wavenumbers: Float64Array.from(parts.flatMap((part) => part.wavenumbers)),
    values,
    counts: values.map(() => 1),
  });
}

function spectrumFigure({ variables: { intensity_spectrum: variable }, attributes }: StoredProduct): Figure[] {
  if (!variable || variable.shape.at(-1)! < 4) return [];
  const series = byFrequency(variable, (k) => {
    const { wavenumbers, values } = meanSpectrum(variable, k);
    return { x: wavenumbers, y: values };
  });
  const [least, most] = extentOf(series.flatMap(({ y }) => Array.from(y)).filter((value) => value > 0));
  const y = {
    label: 'two-sided spectrum',
    units: 'm',
    log: true,
    range: [Math.max(least, most * 1e-9) / 2, most * 2],
  } as const;
  const svg = linePlot({
    title: `Intensity: spectrum along ${attributes.spectrum_axis}`,
    x: WAVENUMBER_AXIS,
    y,
    series,
  });
  return [
    { name: 'intensity spectrum', svg, caption: 'In bins of a quarter octave, and averaged over any seeds and times.' },
  ];
}

const SERIES_POINTS = 2500;

/** A variable against its axis of time, for the first seed. */
function seriesFigure(
  variable: StoredVariable | undefined,
  title: string,
  label: string,
  inDecibels = false,
): Figure[] {
  const axis = variable ? Math.max(axisNamed(variable, 'receiver_time'), axisNamed(variable, 'time')) : -1;
  if (!variable || !(variable.shape[axis] > 1)) return [];
  const cut = { start: 0, count: Math.min(variable.shape[axis], SERIES_POINTS), step: 1 };
  const series = byFrequency(variable, (k) => {
    const { axes, values } = excerpt(variable, { [axisNamed(variable, 'frequency')]: one(k), [axis]: cut });
    const y = inDecibels ? values.data.map((value) => 10 * Math.log10(value)) : values.data;
    return { x: axes.find(({ name }) => name !== 'frequency')!.values, y, style: 'thin' };
  });
  const svg = linePlot({
    title,
    x: { label: 'time', units: 's' },
    y: { label, units: inDecibels ? 'dB' : variable.units },
    series,
  });
  const which = cut.count < variable.shape[axis] ? `the first ${formatCount(cut.count)} of` : 'all';
  const seed = axisNamed(variable, 'seed') < 0 ? '' : ', for the first seed';
  return [{ name: variable.name, svg, caption: `Shows ${which} ${formatCount(variable.shape[axis])} times${seed}.` }];
}

export function propagationSection(product: StoredProduct): Pick<Section, 'remarks' | 'figures' | 'tables'> {
  const { variables, attributes } = product;
  return {
    remarks: [
      `A ${attributes.wave} wave, ${formatLength(attributes.distance as number)} past the centre of the screen.`,
      'Where an index has ±, that is its standard deviation over seeds and times.',
    ],
    figures: [
      ...picturesOf(variables.intensity),
      ...picturesOf(variables.phase),
      ...spectrumFigure(product),
      ...seriesFigure(variables.s4, 'S4 of the whole pattern', 'S4'),
      ...seriesFigure(variables.receiver_intensity, 'Intensity at the receiver', 'intensity', true),
      ...seriesFigure(variables.receiver_phase, 'Unwrapped phase at the receiver', 'phase'),
    ],
    tables: [indexTable(product), statisticsTable(product, ['intensity', 'phase'])],
  };
}
