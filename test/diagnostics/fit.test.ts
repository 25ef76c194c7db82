import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compute, configFromFit, createModel, fitSpectrum } from '../../src/index.js';
import { gaussianScans, normals, powerLaws, uniforms } from './synthetic.js';

const TRUTH = { Cs: 1e18, eta1: 1.5, eta2: 2.5, breakScale: 3000 };
const [LENGTH, spacing] = [65_536, 50];
const scanOf = (truth, seed, length = LENGTH) => gaussianScans(powerLaws(truth), length, spacing, seed)[0];
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function expectIndices(fit, { eta1, eta2 }, within = 0.1) {
  expect(Math.abs(fit.eta1 - eta1)).toBeLessThan(within);
  expect(Math.abs(fit.eta2 - eta2)).toBeLessThan(within);
}

describe('Gaussian scans', () => {
  it('200 of them give unbiased indices, and intervals that cover the truth', () => {
    const fits = Array.from({ length: 50 }, (_, seed) =>
      gaussianScans(powerLaws(TRUTH), LENGTH, spacing, seed).map((scan) => fitSpectrum(scan, { spacing })),
    ).flat();
    for (const name of ['eta1', 'eta2'])
      expect(Math.abs(mean(fits.map((fit) => fit[name])) - TRUTH[name])).toBeLessThan(0.03);
    for (const [name, truth] of Object.entries(TRUTH)) {
      const coverage = mean(
        fits.map(({ intervals95 }) => Number(intervals95[name][0] < truth && truth < intervals95[name][1])),
      );

      expect(coverage).toBeGreaterThanOrEqual(0.9);
      expect(coverage).toBeLessThanOrEqual(0.99);
    }
  });

  it.each([
    ['steep', { eta1: 3.5, eta2: 5.5 }],
    ['with an outer scale', { eta1: 0, eta2: 3 }],
    ['flattening', { eta1: 2.8, eta2: 1.4 }],
  ])('finds a spectrum that is %s', (_, indices) => {
    const fit = fitSpectrum(scanOf({ ...TRUTH, ...indices }, 1), { spacing });
    expectIndices(fit, indices);
    expect(Math.abs(fit.breakScale / 3000 - 1)).toBeLessThan(0.1);
  });

  it('seldom sees a break in one power law, and gives p-values of the right size', () => {
    const fits = Array.from({ length: 15 }, (_, seed) =>
      gaussianScans(powerLaws({ ...TRUTH, eta1: 2.5 }), 4096, spacing, seed).map((scan) =>
        fitSpectrum(scan, { spacing }),
      ),
    ).flat();
    expect(fits.filter(({ components }) => components === 2).length).toBeLessThanOrEqual(2);
    const low = fits.filter(({ test }) => test.pValue < 0.5).length;
    expect(low).toBeGreaterThan(15);
    expect(low).toBeLessThan(40);
    expect(Math.abs(mean(fits.map(({ Cs }) => Math.log(Cs / TRUTH.Cs))))).toBeLessThan(0.1);
    expect(fits[0].standardErrors.breakScale).toBeUndefined();
  });

  it('follows any change of scale, offset and spacing', () => {
    const scan = scanOf(TRUTH, 2, 8192);
    const base = fitSpectrum(scan, { spacing });
    const power = fc.integer({ min: -12, max: 6 });
    fc.assert(
      fc.property(power, fc.integer({ min: -2, max: 2 }), (gain, stretch) => {
        const fit = fitSpectrum(
          scan.map((value) => (value + 1e12) * 10 ** gain),
          { spacing: spacing * 10 ** stretch },
        );
        expectIndices(fit, base, 0.005);
        expect(fit.breakScale / base.breakScale / 10 ** stretch).toBeCloseTo(1, 1);
        expect(Math.log10(fit.Cs / base.Cs)).toBeCloseTo(2 * gain + stretch * (1 - fit.eta1), 1);
      }),
      { seed: 1, numRuns: 8 },
    );
  });
});

describe('what real scans bring', () => {
  const clean = scanOf(TRUTH, 3);
  const reference = fitSpectrum(clean, { spacing });

  it('a background a hundred times the fluctuations', () => {
    const scan = clean.map((value, k) => value + 2e13 * (1 + k / LENGTH + 0.3 * Math.sin((7 * k) / LENGTH)));
    expectIndices(fitSpectrum(scan, { spacing }), reference, 0.04);
  });

  it('scattered and long gaps', () => {
    const [uniform, scan] = [uniforms(1), clean.slice()];
    scan.forEach((_, k) => scan.fill(NaN, k, k + (uniform() < 0.05 ? 1 : k % 9000 === 0 ? 1000 : 0)));
    const fit = fitSpectrum(scan, { spacing });
    expectIndices(fit, reference, 0.03);
    expect(powerLaws(fit)(0.01) / powerLaws(reference)(0.01)).toBeCloseTo(1, 1);
    expect(fit.samples).toBe(scan.filter(Number.isFinite).length);
  });

  it('white noise, unless it is told not to fit any', () => {
    const [noise, floor] = [normals(9, LENGTH), powerLaws(TRUTH)(0.03)];
    const scan = clean.map((value, k) => value + noise[k] * Math.sqrt(floor / spacing));
    const fit = fitSpectrum(scan, { spacing });
    expectIndices(fit, TRUTH);
    expect(fit.noiseFloor / floor).toBeCloseTo(1, 1);
    expect(fitSpectrum(scan, { spacing, noiseFloor: false }).noiseFloor).toBeUndefined();
    expect(reference.noiseFloor).toBeUndefined();
  });

  it("an instrument's filter", () => {
    const [scan] = gaussianScans((q) => powerLaws(TRUTH)(q) / (1 + (q / 0.03) ** 4), LENGTH, spacing, 4);
    const fit = fitSpectrum(scan, { spacing });
    expectIndices(fit, TRUTH);
    expect(fit.band.smallestScale).toBeGreaterThan((2 * Math.PI) / 0.03);
  });

  it('keeps to a band and a number of components that are given', () => {
    const fit = fitSpectrum(clean, { spacing, largestScale: 2000, smallestScale: 300, components: 1 });
    expectIndices(fit, { eta1: 2.5, eta2: 2.5 }, 0.05);
    expect(
      Math.abs(Math.log2(fit.band.largestScale / 2000)) + Math.abs(Math.log2(fit.band.smallestScale / 300)),
    ).toBeLessThan(0.15);
  });

  it('names what cannot be fitted', () => {
    expect(() => fitSpectrum(clean.subarray(0, 40), { spacing })).toThrow(/needs 64/);
    expect(() =>
      fitSpectrum(
        clean.map((_, k) => 5 + k),
        { spacing },
      ),
    ).toThrow(/straight line/);
    expect(() => fitSpectrum(clean, { spacing, largestScale: 300, smallestScale: 3000 })).toThrow(/too narrow/);
    expect(() => fitSpectrum(clean, {} as any)).toThrow(/spacing/);
  });

  it('gives finite numbers for any short scan', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 64, max: 600 }),
        fc.integer({ min: 0, max: 5 }),
        fc.nat(99),
        (length, index, seed) => {
          const scan = gaussianScans((q) => q ** -index, 1024, spacing, seed)[0].subarray(0, length);
          const { Cs, eta1, eta2, breakScale, standardErrors } = fitSpectrum(scan, { spacing });
          expect([Cs, eta1, eta2, breakScale, ...Object.values(standardErrors)].every(Number.isFinite)).toBe(true);
        },
      ),
      { seed: 3, numRuns: 20 },
    );
  });
});

describe('our own realizations', () => {
  const realize = async (spectrum, product, sizes = {}) => {
    const model = createModel({ seed: 1, structure: { spectrum, largestScale: 50_000, levels: 9, ...sizes } });
    return (await compute(model, product, { threads: 1 })) as any;
  };

  it.each([
    ['at four samples to the smallest', TRUTH, 49, 131_072],
    ['oversampled', TRUTH, 15, 400_000],
    ['undersampled', TRUTH, 150, 65_536],
    ['of one power law', { ...TRUTH, eta1: 2, eta2: 2 }, 49, 65_536],
  ])('%s', async (_, truth, step, length) => {
    const { density } = await realize({ kind: 'density', ...truth }, { kind: 'scan', shape: [length], spacing: step });
    const fit = fitSpectrum(density, { spacing: step });
    expectIndices(fit, truth);
    expect(fit.components).toBe(truth.eta1 === truth.eta2 ? 1 : 2);
    expect(Math.abs(Math.log2(fit.band.largestScale / 50_000))).toBeLessThan(1);
    expect(Math.abs(Math.log2(fit.band.smallestScale / Math.max(195, 2 * step)))).toBeLessThan(0.5);
    expect(fit.gaussian).toBe(false);
  });

  it('takes one period of a periodic tiling', async () => {
    const scan = { kind: 'scan', shape: [20_000], spacing: 48.828125 };
    const { density } = await realize({ kind: 'density', ...TRUTH }, scan, { tiling: 'periodic' });
    const fit = fitSpectrum(density, scan);
    expect([fit.samples, fit.warnings[0]]).toEqual([4096, expect.stringMatching(/repeats every 4,096/)]);
  });

  it('a phase screen, and the config that comes of it', async () => {
    const path = { frequency: 1575.42e6, pathLength: 100_000 };
    const spectrum = { kind: 'phase', Cp: 1e-4, p1: 2.5, p2: 3.5, breakScale: 2000, ...path };
    const { phase } = await realize(spectrum, { kind: 'screen', shape: [65_536], spacing: 40 });
    const fit = fitSpectrum(phase, { spacing: 40 });
    expectIndices(fit, { eta1: 2.5, eta2: 3.5 });
    const { structure } = createModel(configFromFit(fit, path));
    expect(structure.achieved(0.005) / (1e-4 * 0.005 ** -3.5 * ((2 * Math.PI) / 2000))).toBeCloseTo(1, 0.7);
  });
});
