import fc from 'fast-check';
import ndarray from 'ndarray';
import { describe, expect, it } from 'vitest';
import { transformRows } from '../../src/diagnostics/fourier.js';
import {
  compute,
  createModel,
  fractionalMoments,
  logBins,
  periodogram,
  periodogram2d,
  proposeSampling,
  structureFunction,
} from '../../src/index.js';
import { PAPER_SLICE, PAPER_STRUCTURE } from '../support/configs.js';
import { findPython, itWith, runProgram } from '../support/programs.js';
import { decibels, gaussianScans, normals } from './synthetic.js';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const python = findPython('scipy');

describe('periodograms', () => {
  it.each([2, 12, 97, 4096, 16_384, 15_000, 10_007, 2 * 5003])('transforms %d samples as the plain sum does', (n) => {
    const input = normals(n, 2 * n);
    const output = input.slice();
    transformRows(output, n);
    for (const k of [1, n >> 1, n - 1, Math.floor(n / 3)]) {
      let [real, imaginary] = [0, 0];
      for (let j = 0; j < n; j++) {
        const angle = (-2 * Math.PI * ((j * k) % n)) / n;
        real += input[j] * Math.cos(angle) - input[n + j] * Math.sin(angle);
        imaginary += input[j] * Math.sin(angle) + input[n + j] * Math.cos(angle);
      }
      expect(Math.hypot(output[k] - real, output[n + k] - imaginary) / Math.sqrt(n)).toBeLessThan(1e-8);
    }
  });

  it('holds the variance, for any odd length and spacing', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 200 }),
        fc.double({ min: 0.01, max: 1e4, noNaN: true }),
        (half, spacing) => {
          const samples = normals(half, 2 * half + 1);
          const variance = sum(samples.map((x) => x * x)) / samples.length - (sum(samples) / samples.length) ** 2;
          const { wavenumbers, values } = periodogram(samples, { spacing, taper: 'none' });
          expect((2 * sum(values) * wavenumbers[0]) / (2 * Math.PI) / variance).toBeCloseTo(1, 9);
        },
      ),
      { seed: 1 },
    );
  });

  itWith('Python with SciPy', python)("is SciPy's two-sided Welch estimate", () => {
    const samples = Array.from(normals(5, 1000), (x, i) => x + i / 50);
    const script = `import json, sys, numpy as np, scipy.signal as s
w = np.sin(np.pi * (np.arange(120) + 0.5) / 120) ** 2
print(json.dumps(list(s.welch(np.array(json.load(sys.stdin)), 1 / 7.5, w, detrend='linear', return_onesided=False)[1][1:61])))`;
    const wanted = JSON.parse(runProgram(python, ['-c', script], { input: JSON.stringify(samples) }));
    const { values, counts } = periodogram(samples, { spacing: 7.5, segment: 120, detrend: 'linear' });
    values.forEach((value, k) => expect(value / wanted[k]).toBeCloseTo(1, 9));
    expect(counts[0]).toBe(15);
  });

  it('needs a taper for a steep spectrum', () => {
    const [scan] = gaussianScans((q) => q ** -4, 4096, 10, 3);
    const excess = (taper) => {
      const spectrum = periodogram(scan, { spacing: 10, taper });
      const [got, wanted] = [undefined, (q) => q ** -4].map((values) => logBins(spectrum, { perOctave: 1, values }));
      return decibels(got.values[9] / wanted.values[9]);
    };
    expect(excess('none')).toBeGreaterThan(20);
    for (const taper of ['hann', 'tukey']) expect(Math.abs(excess(taper))).toBeLessThan(1);
  });

  it('puts an oblique wave at its own wavenumbers, with its variance', () => {
    const wave = Float64Array.from({ length: 15 * 24 }, (_, at) =>
      Math.cos(2 * Math.PI * ((2 * Math.floor(at / 24)) / 15 - (5 * (at % 24)) / 24)),
    );
    const { values, axes } = periodogram2d(ndarray(wave, [15, 24]), { spacing: [10, 3], taper: 'none' });
    expect([axes[0].values[9], axes[1].values[7]]).toEqual([2 * ((2 * Math.PI) / 150), -5 * ((2 * Math.PI) / 72)]);
    expect(values.get(9, 7) / (150 * 72)).toBeCloseTo(0.25, 12);
    expect(sum(values.data) / (150 * 72)).toBeCloseTo(0.5, 12);
  });

  it('bins by octaves from the first harmonic', () => {
    const { counts, values } = logBins(periodogram(normals(1, 32), { spacing: 1 }), { perOctave: 1, values: () => 3 });
    expect([...counts]).toEqual([1, 2, 4, 8, 1]);
    expect([...values]).toEqual([3, 3, 3, 3, 3]);
  });

  it('names what is wrong', () => {
    expect(() => periodogram([1, 2, 3])).toThrow(/spacing/);
    expect(() => periodogram([1, NaN, 3], { spacing: 1 })).toThrow(/NaN/);
    expect(() => periodogram([1, 2, 3], { spacing: 1, segment: 4 })).toThrow(/2 to 3/);
    expect(() => periodogram([1, 2, 3], { spacing: 1, taper: 'han' as any })).toThrow(/hann/);
  });
});

describe('structure functions', () => {
  it('is (slope × separation)^order for a ramp with gaps, along either axis', () => {
    const ramp = Float64Array.from({ length: 60 }, (_, at) =>
      at === 17 ? NaN : 3 * Math.floor(at / 10) + 0.5 * (at % 10),
    );
    const down = structureFunction(ndarray(ramp, [6, 10]), { axis: 0, spacing: 2, lags: [1, 4] });
    expect([[...down.separations], [...down.values], [...down.counts]]).toEqual([
      [2, 8],
      [9, 144],
      [48, 19],
    ]);
    expect(structureFunction(ndarray(ramp, [6, 10]), { spacing: 1, order: 3 }).values[3]).toBe(8);
  });
});

describe('fractional moments', () => {
  it('are 2 and 6 for a Gaussian field', () => {
    const { F2, F3 } = fractionalMoments(ndarray(normals(2, 2048 * 256), [2048, 256]), {
      spacing: 1,
      taper: 'none',
      band: [0, 3],
    });
    expect(Math.abs(F2 - 2)).toBeLessThan(0.015);
    expect(Math.abs(F3 - 6)).toBeLessThan(0.15);
  });

  it("are a little above those for the paper's example", async () => {
    const model = createModel({ seed: 1, structure: PAPER_STRUCTURE, products: {} });
    const { density } = await compute(model, PAPER_SLICE);
    const { F2, F3 } = fractionalMoments(density, { taper: 'none', band: model.structure.band });
    // An independent NumPy implementation gave 2.04 to 2.06 and 6.4 to 6.6 over twelve seeds.
    expect(Math.abs(F2 - 2.05)).toBeLessThan(0.015);
    expect(Math.abs(F3 - 6.5)).toBeLessThan(0.15);
  });
});

describe('proposals', () => {
  it("gives the paper's levels and grid for its band", () => {
    expect(proposeSampling({ largestScale: 50_000, smallestScale: 200 })).toEqual({
      structure: { largestScale: 50_000, levels: 9, count: 16 },
      spacing: 48.828125,
      samples: 4096,
    });
  });

  it('gives a structure that draws no warning for a thin layer', () => {
    const { structure, spacing } = proposeSampling({ fresnelScale: 100, crossing: 5000 });
    const spectrum = {
      kind: 'scintillation',
      U: 0.5,
      p1: 2.5,
      p2: 3.5,
      mu0: 0.5,
      frequency: 'L1',
      distance: 330e3,
      pathLength: 5000,
    };
    expect(createModel({ seed: 1, structure: { ...structure, spectrum }, products: {} } as any).warnings).toEqual([]);
    expect([structure.levels, spacing]).toEqual([11, 6.25]);
    expect(() => proposeSampling({ largestScale: 10 })).toThrow(/fresnelScale/);
  });
});
