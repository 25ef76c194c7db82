// Remakes docs/figures/validation-*.svg, our versions of Figures 4 to 7 of Rino et al. (2018), and prints their numbers.
// Unless it is given --figures-only, it then prints the other tables of docs/validation.md.
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ndarray from 'ndarray';
import { loadConfig } from '../formats/index.js';
import { defaultScale, mapPlot } from '../formats/plots/grid-plot.js';
import type { Plot } from '../formats/plots/plot.js';
import { plotsToSvg } from '../formats/plots/svg.js';
import { curve, dots, momentsPlot, octaveErrors, sliced, WAVENUMBER_AXIS } from '../formats/report/spectrum-figures.js';
import {
  compute,
  createModel,
  type DensityResult,
  expectedSpectrum,
  fractionalMoments,
  logBins,
} from '../src/index.js';
import { periodogram, type Quantity, type Spectrum } from '../src/index.js';
import { normals } from '../test/diagnostics/synthetic.js';
import { printFitTable } from './validation-fits.js';
import { printOutsideTables } from './validation-outside.js';

const FOLDER = new URL('../docs/figures/', import.meta.url);
const SEEDS = 48;
const PATH = 50_000;
const SCREEN = { kind: 'screen', shape: [4096], spacing: 48.828125, length: PATH } as const;
/** Each row is one whole period, so nothing leaks. */
const PERIODIC = { taper: 'none' } as const;
const SPECTRUM_AXIS = { label: 'two-sided spectrum', units: 'm-5', log: true, range: [1e-2, 1e7] } as const;

function save(name: string, plot: Plot): void {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(new URL(`validation-${name}.svg`, FOLDER), `${plotsToSvg({ plots: [plot] }).text}\n`);
}

function thinned({ values, axes, units }: Quantity, step: number): Quantity {
  const view = values.step(step, step);
  const [rows, columns] = view.shape;
  const data = Float64Array.from({ length: rows * columns }, (_, at) =>
    view.get(Math.floor(at / columns), at % columns),
  );
  const kept = axes.map((axis) => ({ ...axis, values: axis.values.filter((_, k) => k % step === 0) }));
  return { values: ndarray(data, view.shape), axes: kept, units };
}

function meanOf(spectra: readonly Spectrum[], factor = 1): Spectrum {
  const sum = (k: number): number => spectra.reduce((total, { values }) => total + values[k], 0);
  return { ...spectra[0], values: spectra[0].values.map((_, k) => (factor * sum(k)) / spectra.length) };
}

const config = loadConfig(fileURLToPath(new URL('../examples/paper.yaml', import.meta.url)));
const model = createModel(config);
const { band, target, misfit } = model.structure;
const { density } = (await compute(model, 'plane')) as DensityResult;
const scans = periodogram(density, PERIODIC);
const range = [scans.wavenumbers[0], scans.wavenumbers.at(-1)!] as const;
const expected = expectedSpectrum(model, 'plane');
const expectedTec = expectedSpectrum(model, SCREEN);
const expectedPathMean = (q: number): number => expectedTec(q) / PATH ** 2;

const [ofScans, ofScreens]: Spectrum[][] = [[], []];
for (let seed = 1; seed <= SEEDS; seed++) {
  const each = createModel({ ...config, seed });
  const rows = {
    kind: 'slice',
    axes: [
      [1, 0, 0],
      [0, 1, 0],
    ],
    shape: [64, 4096],
    spacing: [PATH / 64, SCREEN.spacing],
  } as const;
  ofScans.push(periodogram((await compute(each, rows)).density, PERIODIC));
  ofScreens.push(periodogram((await compute(each, SCREEN)).tec, PERIODIC));
}
const oneScreen = meanOf(ofScreens.slice(0, 1), PATH ** -2);
const moments = fractionalMoments(density, { ...PERIODIC, band });
const control = fractionalMoments(ndarray(normals(1, 2048 * 4096), [2048, 4096]), {
  ...PERIODIC,
  spacing: SCREEN.spacing,
  band,
});

const map = thinned(density, 5);
save('4', { ...mapPlot(map, 'ΔN', defaultScale('density', map.values.data)), title: 'A realization across the field' });
save('5', {
  title: 'The spectrum along y',
  x: WAVENUMBER_AXIS,
  y: SPECTRUM_AXIS,
  band: { range: band },
  series: [
    { label: 'mean of 2,048 scans', x: scans.wavenumbers, y: scans.values, color: 0, style: 'thin' },
    { label: 'expected', ...curve(expected, range), color: 1 },
    { label: 'target', ...curve(target, range), color: 2, style: 'dashed' },
  ],
});
save('6', {
  title: 'Scans, and their mean over a path of 50 km',
  x: WAVENUMBER_AXIS,
  y: { ...SPECTRUM_AXIS, range: [1e-5, 1e7] },
  band: { range: band },
  series: [
    { label: 'mean of 2,048 scans', x: scans.wavenumbers, y: scans.values, color: 0, style: 'thin' },
    { label: 'TEC / L, one seed', x: oneScreen.wavenumbers, y: oneScreen.values, color: 'muted', style: 'thin' },
    { label: `TEC / L, ${SEEDS} seeds`, ...dots(logBins(meanOf(ofScreens, PATH ** -2))), color: 1 },
    { label: 'equation (4)', ...curve(expectedPathMean, range), color: 'ink', style: 'dashed' },
  ],
});
save('7', momentsPlot('Scatter of the 2,048 periodograms', moments, band));

const inBand = (spectrum: Spectrum): Spectrum => sliced(spectrum, [band[0], 0.999 * band[1]]);
const rows = {
  'scans of seed 1': octaveErrors(inBand(scans), expected),
  [`scans of ${SEEDS} seeds`]: octaveErrors(inBand(meanOf(ofScans)), expected),
  [`TEC of ${SEEDS} seeds`]: octaveErrors(inBand(meanOf(ofScreens)), expectedTec),
};
console.log(`Largest misfit of the expected spectrum to the target: ${misfit.toFixed(2)} dB`);
console.log('Measured over expected by octave, from 50 km down, in dB:');
for (const [label, errors] of Object.entries(rows)) console.log(`| ${label} | ${errors.join(' | ')} |`);
for (const [label, { F2, F3 }] of Object.entries({ striations: moments, 'Gaussian control': control })) {
  console.log(`${label}: F2 = ${F2.toFixed(3)}, F3 = ${F3.toFixed(2)}`);
}
if (!process.argv.includes('--figures-only')) {
  await printFitTable();
  await printOutsideTables();
}
