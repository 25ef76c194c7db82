import { describe, expect, it } from 'vitest';
import { compute, createModel } from '../../src/index.js';
import {
  densityAt,
  largestDifference,
  moved,
  peakOf,
  positionOf,
  someIndices,
  striationsAround,
} from '../support/brute-force.js';
import { SMALL_STRUCTURE } from '../support/configs.js';

const layer = { kind: 'chapman', peakDensity: '1e6 cm-3', peakHeight: '350 km', scaleHeight: '50 km' } as const;
const chapman = (height) => 1e12 * Math.exp(0.5 * (1 - (height - 350e3) / 50e3 - Math.exp(-(height - 350e3) / 50e3)));
const field = { kind: 'parallel', theta: 70, phi: 80 } as const;
const withBackground = (background, rest = {}) =>
  createModel({ structure: { ...SMALL_STRUCTURE, sign: 'negative' }, field, background, ...rest });
const vertical = {
  kind: 'slice',
  axes: [
    [1, 0, 0],
    [0, 1, 0],
  ],
  shape: [101, 70],
  spacing: [2000, 100],
  precision: 'float64',
} as const;

describe('a Chapman layer', () => {
  it.each(['add', 'scale'] as const)('with mode %s, makes voids depletions; x is down', async (mode) => {
    const plain = (await compute(withBackground(undefined), vertical)).density.values;
    const { density, totalDensity } = await compute(withBackground({ ...layer, mode, originHeight: 400e3 }), vertical);
    for (const [i, j] of someIndices(vertical.shape, 200)) {
      const background = chapman(400e3 - (i - 50) * 2000);
      const expected = plain.get(i, j) * (mode === 'add' ? 1 : background / chapman(400e3));
      expect(expected).toBeLessThanOrEqual(0);
      expect(Math.abs(density.values.get(i, j) - expected)).toBeLessThan(1e-9 * peakOf(plain.data));
      expect(Math.abs(totalDensity.values.get(i, j) - background - expected)).toBeLessThan(1e3);
    }
  });

  it('curves with the Earth at a site', async () => {
    const site = { latitude: 0, longitude: 20, height: 300e3, date: '2025-01-01' };
    const { density, totalDensity } = await compute(withBackground(layer, { site }), {
      kind: 'scan',
      shape: 2001,
      spacing: 1000,
      precision: 'float64',
    });
    // The equator is a circle.
    const expected = density.axes[0].values.map((east) => chapman(Math.hypot(6_378_137 + 300e3, east) - 6_378_137));
    expect(
      largestDifference(
        totalDensity.values.data.map((value, k) => value - density.values.data[k]),
        expected,
      ),
    ).toBeLessThan(1e5);
  });

  it('has a total TEC of √(2πe) N H over the cosine of the zenith angle', async () => {
    const screen = {
      kind: 'screen',
      shape: [5, 40],
      spacing: 100,
      center: [-1e6, 0, 0],
      direction: [0.8, 0.6, 0],
      length: 4e6,
      layers: 3,
    } as const;
    const { tec, totalTec } = await compute(withBackground(layer), { ...screen, precision: 'float64' });
    const total = [0, 1, 2].reduce((sum, k) => sum + totalTec.values.get(k, 4, 33) - tec.values.get(k, 4, 33), 0);
    expect(total / ((Math.sqrt(2 * Math.PI * Math.E) * 1e12 * 50e3) / 0.8)).toBeCloseTo(1, 6);
  });

  it('weights a screen along its rays in scale mode', async () => {
    const model = withBackground({ ...layer, mode: 'scale' });
    const screen = {
      kind: 'screen',
      center: [0, 0, 0],
      axes: [
        [0, 1, 0],
        [0, 0, 1],
      ],
      shape: [40, 33],
      spacing: [70, 90],
      direction: [0.8, 0, 0.6],
      length: 3e5,
    } as const;
    const { tec } = await compute(model, screen);
    for (const index of someIndices(screen.shape, 6)) {
      const pointAt = (l) => moved(positionOf(screen, index), screen.direction, l);
      let expected = 0;
      for (let from = -1.5e5; from < 1.5e5; from += 5000) {
        const near = await striationsAround(
          model,
          [from, from + 5000].map((l) => model.field.toField(pointAt(l))),
        );
        for (let l = from + 12.5; l < from + 5000; l += 25) {
          expected +=
            (25 * densityAt(near, model.field.toField(pointAt(l)) as any) * chapman(350e3 - pointAt(l)[0])) / 1e12;
        }
      }
      expect(Math.abs(tec.values.get(0, ...index) - expected)).toBeLessThan(1e-3 * peakOf(tec.values.data));
    }
  });

  it('counts negative density, and keeps it', async () => {
    const { totalDensity, warnings } = await compute(withBackground({ ...layer, peakDensity: 3e10 }), {
      ...vertical,
      precision: 'float32',
    });
    const negatives = totalDensity.values.data.filter((value) => value < 0).length;
    expect(negatives).toBeGreaterThan(100);
    expect(warnings.at(-1)).toContain(
      `total_density is negative at ${negatives.toLocaleString('en-US')} of 7,070 samples`,
    );
  });
});

describe('a table', () => {
  const table = {
    kind: 'table',
    heights: ['200 km', '300 km', '500 km'],
    densities: [0, 2e12, 1e12],
    originHeight: 350e3,
  } as const;

  it('is joined by straight lines, in density and in TEC', async () => {
    const model = withBackground(table);
    const { density, totalDensity } = await compute(model, vertical);
    expect((totalDensity.values.get(100, 3) - density.values.get(100, 3)) / 1e12).toBeCloseTo(1, 9);
    expect((totalDensity.values.get(0, 3) - density.values.get(0, 3)) / 1e12).toBeCloseTo(1.25, 9);
    const { tec, totalTec } = await compute(model, {
      kind: 'screen',
      shape: 3,
      spacing: 10,
      length: 300e3,
      precision: 'float64',
    });
    expect((totalTec.values.get(0, 1) - tec.values.get(0, 1)) / (1e12 * 100e3 + 1.5e12 * 200e3)).toBeCloseTo(1, 5);
  });

  it('is not extrapolated', async () => {
    await expect(compute(withBackground(table), { ...vertical, spacing: [4000, 100] })).rejects.toThrow(
      /runs from 200 km to 500 km, but a slice reaches/,
    );
  });
});
