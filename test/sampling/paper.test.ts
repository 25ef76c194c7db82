import ndarray from 'ndarray';
import fft from 'ndarray-fft';
import { describe, expect, it } from 'vitest';
import { compute, createModel } from '../../src/index.js';
import { PAPER_SLICE, PAPER_STRUCTURE, SMALL_STRUCTURE } from '../support/configs.js';

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

describe("the paper's example", () => {
  it.each([1, 2])(
    'has a mean y periodogram within 0.6 dB of the target in the five highest octaves (seed %d)',
    async (seed) => {
      const model = createModel({ seed, structure: PAPER_STRUCTURE });
      const { data } = (await compute(model, PAPER_SLICE)).density.values;
      const [rows, n, step] = [2048, 4096, PAPER_SLICE.spacing[1]];
      const power = new Float64Array(n / 2);
      for (let row = 0; row < rows; row++) {
        const [real, imaginary] = [Float64Array.from(data.subarray(row * n, (row + 1) * n)), new Float64Array(n)];
        fft(1, ndarray(real), ndarray(imaginary));
        for (let k = 0; k < n / 2; k++) power[k] += ((step / n) * (real[k] ** 2 + imaginary[k] ** 2)) / rows;
      }
      // The band ends at 2π/σmin, which is bin 1024.
      for (const top of [1024, 512, 256, 128, 64]) {
        const bins = Array.from({ length: top / 2 }, (_, k) => top / 2 + k);
        const ratio = mean(bins.map((k) => power[k] / model.structure.target((2 * Math.PI * k) / (n * step))));
        expect(Math.abs(10 * Math.log10(ratio))).toBeLessThan(0.6);
      }
      // One whole period holds every striation once, so its mean is the expected one.
      expect(mean(data) / model.structure.mean).toBeCloseTo(1, 5);
    },
  );
});

it.each(['positive', 'negative', 'random'] as const)(
  'a wide slice has the expected mean and variance, with %s signs',
  async (sign) => {
    const model = createModel({ structure: { ...SMALL_STRUCTURE, sign } });
    const { data } = (await compute(model, { ...PAPER_SLICE, shape: [900, 1100], spacing: 1700 })).density.values;
    const { mean: expected, variance } = model.structure;
    expect(Math.abs(mean(data) - expected) / Math.sqrt(variance)).toBeLessThan(0.01);
    expect(Math.abs(mean(data.map((value) => (value - expected) ** 2)) / variance - 1)).toBeLessThan(0.01);
  },
);
