// The report on a propagation.
import { formatMeanAndSpread, summarize } from '../../src/arrays/summary.js';
import { formatFrequency, formatLength, formatNumber } from '../../src/base/format.js';
import { logBins, type Spectrum } from '../../src/diagnostics/periodogram.js';
import type { StoredProduct, StoredVariable } from '../hdf5/output.js';
import { extentOf, type Series } from '../plots/plot.js';
import { axisNamed, type Cut, excerpt, one, spread } from './excerpts.js';
import type { Figure, ProductReport, Table } from './section.js';
import { WAVENUMBER_AXIS } from './spectrum-figures.js';
import { isEnsemble, statisticsTable } from './statistics.js';
import { curveFigure, MAX_CURVES, variableFigures } from './variable-figures.js';

const frequenciesOf = (variable: StoredVariable): number[] => [
  ...variable.axes[axisNamed(variable, 'frequency')].values,
];

/** The cuts for one frequency, and for up to `max` seeds and `max` times. */
function atFrequency(variable: StoredVariable, index: number, max: number): Record<number, Cut> {
  const repeats = ['seed', 'time'].map((name) => axisNamed(variable, name)).filter((axis) => axis >= 0);
  const cuts = repeats.map((axis) => [axis, spread(variable.shape[axis], max)]);
  return { ...Object.fromEntries(cuts), [axisNamed(variable, 'frequency')]: one(index) };
}

/** A curve for each of the first few frequencies. */
function byFrequency(
  variable: StoredVariable,
  curveAt: (index: number) => Pick<Series, 'x' | 'y' | 'style'>,
): Series[] {
  return frequenciesOf(variable)
    .slice(0, MAX_CURVES)
    .map((frequency, k) => ({ label: formatFrequency(frequency), color: k, ...curveAt(k) }));
}

const INDICES = {
  s4: 'S4',
  receiver_sigma_phi: 'monitors’ σφ (rad)',
  sigma_phi: 'undetrended σφ (rad)',
  decorrelation_length: 'decorrelation length (m)',
  decorrelation_time: 'decorrelation time (s)',
};
const PARAMETERS = { rhoF: 'ρF (m)', U: 'U', p1: 'p1', p2: 'p2', mu0: 'μ0' };

function meanAndSpread(variable: StoredVariable, index: number): string {
  const summary = summarize(excerpt(variable, atFrequency(variable, index, 1000)).values.data);
  return summary.count === 0 ? 'beyond the grid' : formatMeanAndSpread(summary, 3);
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

/** The spectrum averaged over seeds and times. Its low wavenumbers are all read, and the many high ones are thinned. */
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
  const [min, max] = extentOf(series.flatMap(({ y }) => Array.from(y)).filter((value) => value > 0));
  const y = {
    label: 'two-sided spectrum',
    units: 'm',
    log: true,
    range: [Math.max(min, max * 1e-9) / 2, max * 2],
  } as const;
  const plot = {
    title: `Intensity: spectrum along ${attributes.spectrum_axis}`,
    x: WAVENUMBER_AXIS,
    y,
    series,
  };
  return [
    {
      name: 'intensity spectrum',
      plots: [plot],
      caption: 'In bins of a quarter octave, and averaged over any seeds and times.',
    },
  ];
}

/** The variable against time, with a curve for each frequency. There is no figure of a single instant. */
function againstTime(variable: StoredVariable | undefined): Figure[] {
  const isSeries = variable?.axes.some(({ name }, k) => name.endsWith('time') && variable.shape[k] > 1);
  return isSeries ? variableFigures(variable!) : [];
}

/** The intensity pattern, with its S4 in the title. */
function intensityFigures({ variables }: StoredProduct): Figure[] {
  const s4 = excerpt(variables.s4, {}).values.data[0].toFixed(2);
  return variableFigures(variables.intensity).map((figure) => ({
    ...figure,
    plots: figure.plots.map((plot) => ({ ...plot, title: `${plot.title}: S4 = ${s4}` })),
  }));
}

function phaseRemark({ variables }: StoredProduct): string {
  const undetrended = 'The undetrended σφ grows with the size of the grid, and is not what a GNSS monitor reports.';
  return variables.receiver_sigma_phi
    ? `The monitors’ σφ is that of the receiver’s phase above 0.1 Hz. ${undetrended}`
    : `${undetrended} For that, give receiverTimes of two minutes or more, at steps of 1 s or less.`;
}

export function propagationReport(product: StoredProduct): ProductReport {
  const { variables, attributes } = product;
  const figures = {
    intensity: () => intensityFigures(product),
    phase: () => variableFigures(variables.phase),
    spectrum: () => spectrumFigure(product),
    s4: () => againstTime(variables.s4),
    seeds: () => (isEnsemble(variables.s4) ? [{ ...curveFigure(variables.s4, 0), name: 'seeds' }] : []),
    series: () => [variables.receiver_intensity, variables.receiver_phase].flatMap(againstTime),
  };
  return {
    remarks: () => [
      `A ${attributes.wave} wave, ${formatLength(attributes.distance as number)} past the centre of the screen.`,
      'Where an index has ±, that is its standard deviation over seeds and times.',
      phaseRemark(product),
    ],
    tables: () => [indexTable(product), statisticsTable(product, ['intensity', 'phase'])],
    figures,
    overview: () => [figures.intensity, figures.phase, figures.series, figures.seeds].flatMap((make) => make()),
  };
}
