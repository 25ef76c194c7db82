// Measured spectra and moments, against what the model expects.
import { formatCount, formatNumber } from '../../src/base/format.js';
import { expectedSpectrum } from '../../src/diagnostics/expected-spectrum.js';
import { type FractionalMoments, fractionalMoments } from '../../src/diagnostics/moments.js';
import { logBins, periodogram, type Spectrum } from '../../src/diagnostics/periodogram.js';
import { targetOf } from '../../src/medium/target.js';
import { namesOf } from '../plots/grid-plot.js';
import { extentOf, type Plot, type Series } from '../plots/plot.js';
import { type Lines, sineOf, type StoredGrid } from './lines.js';
import type { Figure } from './section.js';

export const WAVENUMBER_AXIS = { label: 'wavenumber q', units: 'rad/m', log: true };
export const SPECTRUM_UNITS: Readonly<Record<string, string>> = { 'm-3': 'm-5', 'm-2': 'm-3', rad: 'rad2 m' };

export function curve(at: (q: number) => number, [from, to]: readonly [number, number]): Pick<Series, 'x' | 'y'> {
  const x = Array.from({ length: 241 }, (_, k) => from * (to / from) ** (k / 240));
  return { x, y: x.map(at) };
}

export const dots = ({ wavenumbers, values }: Spectrum): Pick<Series, 'x' | 'y' | 'style'> => ({
  x: wavenumbers,
  y: values,
  style: 'dots',
});

function bandAlong(grid: StoredGrid, index: number): [number, number] {
  const [lowest, highest] = grid.model.structure.band;
  return [lowest * sineOf(grid, index), highest * sineOf(grid, index)];
}

/** The config's spectrum as this axis would show it. A phase spectrum is returned only for the path that it states. */
function targetAlong(grid: StoredGrid, index: number): ((q: number) => number) | undefined {
  const { model, config, view, options } = grid;
  const { spectrum } = model.config.structure;
  const sine = sineOf(grid, index);
  const along = (gain: number) => (q: number) => (gain * model.structure.target(q / sine)) / sine;
  if (!('frequency' in spectrum)) return config.kind === 'screen' ? undefined : along(1);
  if (config.kind !== 'screen' || options.frequency === undefined) return undefined;
  const [u, v] = view.axes[index];
  const departures = [
    config.length - spectrum.pathLength,
    Math.hypot(...view.ray) - targetOf(spectrum, model.structure.sheets).crossing,
    (view.ray[0] * u + view.ray[1] * v) / sine / 10,
  ];
  const isStatedPath = departures.every((metres) => Math.abs(metres) < 0.01 * config.length);
  return isStatedPath ? along((spectrum.frequency / options.frequency) ** 2) : undefined;
}

export function sliced({ wavenumbers, values, counts }: Spectrum, [from, to]: readonly [number, number]): Spectrum {
  const isKept = (_: number, k: number): boolean => wavenumbers[k] >= from * (1 - 1e-9) && wavenumbers[k] <= to;
  return { wavenumbers: wavenumbers.filter(isKept), values: values.filter(isKept), counts: counts.filter(isKept) };
}

/** Measured over expected in each octave of the band, in dB, from the largest scales to the smallest. */
export function octaveErrors(measured: Spectrum, expected: (q: number) => number): string[] {
  const [got, wanted] = [undefined, expected].map((values) => logBins(measured, { perOctave: 1, values }).values);
  return Array.from(got, (value, k) => 10 * Math.log10(value / wanted[k]))
    .filter(Number.isFinite)
    .map((error) => `${Math.abs(error) < 0.05 ? '' : error < 0 ? '−' : '+'}${Math.abs(error).toFixed(1)}`);
}

/** A long ray sees the striations as stripes. This says whether the axis runs along those stripes. */
function followsStripes({ view: { axes, ray }, model }: StoredGrid, index: number): boolean {
  const [u, v] = axes[index];
  return (
    Math.abs(ray[0] * u + ray[1] * v) >
    5 * Math.abs(ray[0] * v - ray[1] * u) + model.structure.levels[0].scale * Math.hypot(u, v)
  );
}

/** The spectrum is drawn up to this multiple of the band's top. Beyond it there is only rounding noise. */
const BEYOND_BAND = 4;

export function spectrumFigure(grid: StoredGrid, index: number, lines: Lines): Figure[] {
  const { samples, axis, taper } = lines;
  const band = bandAlong(grid, index);
  const whole = periodogram(samples, { axis, taper, detrend: taper === 'none' ? 'mean' : 'linear' });
  // Under a taper, larger scales leak into the first harmonics.
  const first = taper === 'none' ? 0 : whole.wavenumbers[0] > band[0] ? 3 : 2;
  const measured = sliced(whole, [whole.wavenumbers[first], BEYOND_BAND * band[1]]);
  if (measured.values.length < 4 || !measured.values.some((value) => value > 0)) return [];
  const range = [measured.wavenumbers[0], measured.wavenumbers.at(-1)!] as const;
  const expected = expectedSpectrum(grid.model, grid.name, { ...grid.options, axis });
  const [binned, wanted] = [undefined, expected].map((values) => logBins(measured, { perOctave: 6, values }));
  const target = targetAlong(grid, index);
  const [min, max] = extentOf([...wanted.values, ...binned.values].filter((value) => value > 0));
  const [what, symbol] = namesOf(grid.variable.name);
  const plot: Plot = {
    title: `${what}: spectrum along ${axis}`,
    x: WAVENUMBER_AXIS,
    y: {
      label: `two-sided spectrum of ${symbol}`,
      units: SPECTRUM_UNITS[samples.units],
      log: true,
      range: [Math.max(min, extentOf(wanted.values)[0] / 100) / 3, max * 3],
    },
    band: { range: band, label: 'band' },
    series: [
      { label: 'measured', ...dots(binned), color: 0 },
      { label: 'expected', x: wanted.wavenumbers, y: wanted.values, color: 1 },
      ...(target ? [{ label: 'target', ...curve(target, range), color: 2, style: 'dashed' } as const] : []),
    ],
  };
  const errors = octaveErrors(sliced(measured, [band[0], band[1] * 0.999]), expected);
  const caption =
    `From ${formatCount(lines.count)} ${lines.count > 1 ? 'lines' : 'line'} of ${formatCount(lines.length)} samples, ` +
    `${taper === 'none' ? 'each a whole period' : 'under a Hann taper'}.` +
    (errors.length ? ` Measured over expected, by octaves of the band from the left: ${errors.join(', ')} dB.` : '') +
    (followsStripes(grid, index)
      ? ' This axis follows the stripes that the ray sees, so it holds little power, and one seed shows it poorly.'
      : '');
  return [{ name: `spectrum ${axis}`, plots: [plot], caption }];
}

export function momentsPlot(
  title: string,
  { F2, F3, byWavenumber }: FractionalMoments,
  band: readonly [number, number],
): Plot {
  const { wavenumbers } = byWavenumber;
  const binned = (values: Float64Array): Spectrum =>
    logBins(sliced({ wavenumbers, values, counts: values.map(() => 1) }, band));
  const [second, third] = [binned(byWavenumber.F2), binned(byWavenumber.F3)];
  const ends = [second.wavenumbers[0] / 1.2, second.wavenumbers.at(-1)! * 1.2];
  return {
    title,
    x: WAVENUMBER_AXIS,
    y: { label: 'fractional moment', units: '1', range: [0, Math.max(8, 1.1 * extentOf(third.values)[1])] },
    series: [
      { label: `F₂ = ${F2.toFixed(2)}`, ...dots(second), color: 0 },
      { label: `F₃ = ${F3.toFixed(2)}`, ...dots(third), color: 1 },
      ...[2, 6].map((level) => ({
        label: level === 2 ? 'Gaussian field: 2 and 6' : undefined,
        x: ends,
        y: [level, level],
        color: 'muted' as const,
        style: 'dashed' as const,
      })),
    ],
  };
}

const ENOUGH_PERIODOGRAMS = 256;

/** The moments need many periodograms, so the lines are cut into segments if they are few. */
export function momentsFigure(
  grid: StoredGrid,
  index: number,
  { samples, axis, count, length, taper }: Lines,
): Figure[] {
  const pieces = Math.ceil(ENOUGH_PERIODOGRAMS / count);
  const segment = pieces > 1 ? 2 ** Math.floor(Math.log2((2 * length) / (pieces + 1))) : length;
  const step = (2 * Math.PI) / (segment * grid.config.spacing[index]);
  const [lowest, highest] = bandAlong(grid, index);
  const isWhole = pieces === 1 && taper === 'none';
  const band = [Math.max(lowest, isWhole ? step : 2 * step), Math.min(highest, step * (segment / 2 - 2))] as const;
  if (!(band[1] > band[0] + 4 * step)) return [];
  const moments = fractionalMoments(samples, {
    axis,
    segment,
    band,
    taper: isWhole ? 'none' : 'hann',
    detrend: isWhole ? 'mean' : 'linear',
  });
  if (!Number.isFinite(moments.F3)) return [];
  const caption =
    `F₂ = ${formatNumber(moments.F2, 3)} and F₃ = ${formatNumber(moments.F3, 3)} over the band, from ${formatCount(moments.periodograms)} ` +
    `periodograms of ${formatCount(segment)} samples. Sparse striations raise them; lines that cross the same striations lower them.`;
  return [
    { name: 'moments', plots: [momentsPlot(`Scatter of the periodograms along ${axis}`, moments, band)], caption },
  ];
}
