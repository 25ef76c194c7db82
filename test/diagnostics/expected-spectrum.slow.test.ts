import { describe, expect, it } from 'vitest';
import {
  compute,
  createModel,
  expectedSpectrum,
  expectedSpectrum2d,
  logBins,
  periodogram,
  periodogram2d,
} from '../../src/index.js';
import { JICAMARCA, SMALL_STRUCTURE } from '../support/configs.js';
import { decibels } from './synthetic.js';

const OBLIQUE = { kind: 'parallel', theta: 55, phi: 70 };
const L1 = 1575.42e6;
const SCREEN = { kind: 'screen', shape: [24, 1500], spacing: [9000, 70], length: 30_000 };
const PHASE = { kind: 'phase', Cp: 1e-4, p1: 2.5, p2: 3.5, breakScale: 1000, frequency: L1, pathLength: 30_000 };
const TABLE = { kind: 'table', wavenumbers: [5e-4, 3e-3, 8e-3, 0.05], values: [1e24, 1e23, 8e21, 6e19] };

const modelOf = (structure = {}, rest = {}, seed = 1) =>
  createModel({ seed, structure: { ...SMALL_STRUCTURE, ...structure }, field: OBLIQUE, products: {}, ...rest } as any);

/** The mean periodogram over seeds, without the ordinates that the taper's main lobe mixes with the mean. */
async function ensemble(structure, rest, product, { seeds = 30, variable = 'density', ...options }: any = {}) {
  const model = modelOf(structure, rest);
  const spectra = [];
  for (let seed = 1; seed <= seeds; seed++) {
    const result = await compute({ ...model, config: { ...model.config, seed } }, product, { threads: 1 });
    spectra.push(periodogram(result[variable], options));
  }
  const values = spectra[0].values.map((_, k) => spectra.reduce((sum, each) => sum + each.values[k], 0) / seeds);
  return { wavenumbers: spectra[0].wavenumbers.slice(3), values: values.slice(3), counts: spectra[0].counts.slice(3) };
}

function worstOctave(measured, curve, [lowest, highest] = [0, Infinity]) {
  const [got, wanted] = [undefined, curve].map((values) => logBins(measured, { perOctave: 1, values }));
  const errors = Array.from(got.values, (value, k) => decibels(value / wanted.values[k])).filter(
    (_, k) => got.wavenumbers[k] > lowest && got.wavenumbers[k] < highest,
  );
  expect(errors.length).toBeGreaterThanOrEqual(4);

  return Math.max(...errors.map(Math.abs));
}

describe('ensembles lie within 0.5 dB of the expected spectrum in each octave', () => {
  it.each([
    ['scan', { kind: 'scan', shape: 4096, spacing: 40 }, 'density'],
    ['screen', { ...SCREEN, shape: [6, 1500], direction: [1, 0.3, 0.2] }, 'tec'],
  ])('for a %s inside a bubble, where it is w² times that of an even medium', async (_, product: any, variable) => {
    const bubbles = [{ width: 900e3, apexHeight: 5000e3 }];
    const rest = {
      envelope: { kind: 'bubbles', bubbles, interior: 0.3, baseHeight: 0 },
      field: { ...OBLIQUE, theta: 85 },
    };
    const [inside, even] = [rest, { field: rest.field }].map((each) => expectedSpectrum(modelOf({}, each), product));
    for (const q of [1e-3, 0.02]) expect(inside(q) / even(q)).toBeCloseTo(0.09, 6);
    expect(worstOctave(await ensemble({}, rest, product, { variable }), inside, [1.5e-3, 0.05])).toBeLessThan(0.5);
  });

  it('for a coarse scan that omits what it cannot resolve', async () => {
    const product = { kind: 'scan', shape: 2048, spacing: 900, unresolved: 'omit' } as const;
    const [omitted, kept] = [product, { ...product, unresolved: 'keep' } as const].map((each) =>
      expectedSpectrum(modelOf(), each),
    );
    expect(worstOctave(await ensemble({}, {}, product), omitted, [1e-4, Infinity])).toBeLessThan(0.5);
    expect(decibels(kept(3.4e-3) / omitted(3.4e-3))).toBeGreaterThan(1);
    expect(expectedSpectrum(modelOf(), { ...product, spacing: 9e3 })(1e-4)).toBe(0);
  });

  const tec = { variable: 'tec' };
  const slice = { kind: 'slice', shape: [24, 1500], spacing: [9000, 70] };
  const periodic = { tiling: 'periodic', cell: [12_000, 105_000], count: 64 };
  const level = { field: { kind: 'parallel', theta: 90, phi: 90 } };
  const eastward = { ...SCREEN, shape: [1500], spacing: [70] };
  const chapman = { kind: 'chapman', peakDensity: 1e12, peakHeight: 350e3, scaleHeight: 30e3, mode: 'scale' };
  it.each([
    ['an oblique scan', {}, {}, { kind: 'scan', shape: [60_000], spacing: [60], axes: [[2, 1, 3]] }, { segment: 2000 }],
    ['a scan too coarse for the small striations', {}, {}, { ...slice, shape: [24, 200], spacing: [9000, 2500] }, {}],
    ['an oblique slice of voids', { sign: 'negative' }, {}, slice, {}],
    ['its first axis', {}, {}, { ...slice, shape: [1500, 24], spacing: [70, 9000] }, { axis: 'y' }],
    [
      'an oblique screen',
      {},
      {},
      { ...SCREEN, shape: [6000], spacing: [70], axes: [[0, 0, 1]], direction: [1, 0.5, -0.2] },
      { ...tec, seeds: 150 },
    ],
    ['one layer of two', {}, {}, { ...SCREEN, direction: [1, -0.4, 0.3], layers: 2 }, tec],
    ['a ray through three periodic cells', periodic, level, { ...eastward, length: 36_000 }, { ...tec, seeds: 150 }],
    [
      'a slanted ray in a periodic tiling',
      periodic,
      level,
      { ...eastward, direction: [1, 0.03, 0.4] },
      { ...tec, seeds: 150 },
    ],
    [
      'short striations',
      { length: 40_000, levels: 4 },
      level,
      { ...eastward, shape: [2000], spacing: [300], direction: [1, 0, 1] },
      { ...tec, seeds: 60, segment: 400 },
    ],
    [
      'a scaling background',
      {},
      { background: chapman },
      {
        ...slice,
        axes: [
          [1, 0, 0],
          [0, 1, 0],
        ],
        spacing: [6000, 70],
      },
      {},
    ],
    [
      'sheets',
      { sheets: { ratio: 3, angle: 25 } },
      {},
      { ...SCREEN, spacing: [20_000, 100], direction: [1, -0.4, 0.3] },
      tec,
    ],
    [
      'a screen far below the apex',
      {},
      { site: { ...JICAMARCA, latitude: 25 }, field: { kind: 'dipole', referencePlane: 'apex' } },
      { ...SCREEN, shape: [8000], spacing: [30] },
      { ...tec, seeds: 30, segment: 800 },
    ],
    ['a dipole field', {}, { site: { ...JICAMARCA, latitude: 25 }, field: { kind: 'dipole' } }, slice, {}],
  ])('%s', async (_, structure, rest, product: any, options: any) => {
    const measured = await ensemble(structure, rest, product, options);
    const model = modelOf(structure, rest);
    const curve = expectedSpectrum(model, product, { axis: options.axis });
    expect(worstOctave(measured, curve, [0, 1.5 * model.structure.band[1]])).toBeLessThan(0.5);
  });

  it('a screen follows a phase target', async () => {
    const spread: any = {
      ...SCREEN,
      shape: [1500, 6],
      spacing: [70, 40_000],
      axes: [
        [0, 1, 0],
        [1, 0, 0],
      ],
    };
    const measured = await ensemble({ spectrum: PHASE }, level, spread, { variable: 'phase', axis: 'y' });
    const model = modelOf({ spectrum: PHASE }, level);
    expect(worstOctave(measured, expectedSpectrum(model, spread, { axis: 0, frequency: L1 }))).toBeLessThan(0.5);
    const target = (q) => 1e-4 * q ** -2.5 * Math.min(1, (2 * Math.PI) / 1000 / q);
    expect(worstOctave(measured, target, [1.4 * model.structure.band[0], model.structure.band[1] / 1.4])).toBeLessThan(
      0.5,
    );
  });

  it('a slice follows a tabulated target', async () => {
    const measured = await ensemble({ spectrum: TABLE }, level, {
      ...slice,
      axes: [
        [1, 0, 0],
        [0, 1, 0],
      ],
    });
    const { target, band } = modelOf({ spectrum: TABLE }).structure;
    expect(worstOctave(measured, target, [1.4 * band[0], band[1] / 1.4])).toBeLessThan(0.5);
  });

  it.each([
    ['density', { kind: 'slice' }],
    ['tec', { kind: 'screen', length: 900, direction: [1, 0.6, -0.3] }],
  ])('the 2-D periodogram of %s, in each octave and quadrant', async (variable, kind) => {
    const product: any = { ...kind, shape: [128, 192], spacing: [110, 130] };
    const structure = { largestScale: 2000, levels: 4, count: 64 };
    const curve = expectedSpectrum2d(modelOf(structure), product);
    const mean = new Float64Array(128 * 192);
    let axes;
    for (let seed = 0; seed < 40; seed++) {
      const measured = periodogram2d((await compute(modelOf(structure, {}, seed), product, { threads: 1 }))[variable]);
      measured.values.data.forEach((value, k) => (mean[k] += value / 40));
      axes = measured.axes;
    }
    const sums = new Map();
    mean.forEach((value, at) => {
      const [first, second] = [axes[0].values[Math.floor(at / 192)], axes[1].values[at % 192]];
      const octave = Math.floor(Math.log2(Math.hypot(first, second) / 0.002));
      if (octave < 0 || octave > 3 || first * second === 0) return;
      const [got, wanted] = sums.get(`${octave} ${first * second > 0}`) ?? [0, 0];
      sums.set(`${octave} ${first * second > 0}`, [got + value, wanted + curve(first, second)]);
    });
    expect(sums.size).toBe(8);
    for (const [got, wanted] of sums.values()) expect(Math.abs(decibels(got / wanted))).toBeLessThan(0.5);
  });
});

describe('the limits of equation (4)', () => {
  const structure = { spectrum: { ...SMALL_STRUCTURE.spectrum, eta1: 2, eta2: 2 }, largestScale: 32_000, levels: 8 };
  const level = { field: { kind: 'parallel', theta: 90, phi: 90 } };
  it.each([
    [200_000, 3],
    [10, 2],
  ])('a path of %d m through η = 2 has p = %d', async (length, index) => {
    const product = { kind: 'screen', shape: [4096], spacing: [60], length };
    const { wavenumbers, values } = logBins(await ensemble(structure, level, product, { variable: 'tec', seeds: 80 }), {
      perOctave: 1,
    });
    const slope = Math.log(values[2] / values[6]) / Math.log(wavenumbers[6] / wavenumbers[2]);
    expect(Math.abs(slope - index)).toBeLessThan(0.1);
  });
});
