import { describe, expect, it } from 'vitest';
import { compute, createModel } from '../../src/index.js';
import {
  densityAt,
  largestDifference,
  moved,
  peakOf,
  positionOf,
  someIndices,
  straightTec,
  striationsAround,
} from '../support/brute-force.js';
import { JICAMARCA, SMALL_STRUCTURE } from '../support/configs.js';

const field = { kind: 'parallel', theta: 57, phi: 118 } as const;
const model = createModel({ seed: 3, structure: SMALL_STRUCTURE, field });
const screen = {
  kind: 'screen',
  shape: [75, 130],
  spacing: [31, 47],
  direction: [1, 0.3, 0.2],
  length: '60 km',
} as const;

describe('axes and units', () => {
  it('are x, y or z with their coordinates, and a, b or c with offsets', async () => {
    const axes = [
      [0, 2, 0],
      [3, 0, 4],
      [4, 0, -3],
    ];
    const { density } = await compute(model, {
      kind: 'volume',
      shape: [2, 3, 4],
      spacing: [10, 20, 30],
      center: [1, 2, 3],
      axes,
    });
    expect(density.units).toBe('m-3');
    expect(density.values.shape).toEqual([2, 3, 4]);
    expect(density.axes.map(({ name, units, values, direction }) => [name, units, [...values], direction])).toEqual([
      ['y', 'm', [-8, 2], [0, 1, 0]],
      ['b', 'm', [-20, 0, 20], [0.6, 0, 0.8]],
      ['c', 'm', [-60, -30, 0, 30], [0.8, 0, -0.6]],
    ]);
  });

  it('at the magnetic equator, u is up and v is east', async () => {
    const equator = createModel({
      structure: { ...SMALL_STRUCTURE, levels: 1, count: 1, cell: [1e6, 1e6], tiling: 'periodic', sign: 'positive' },
    });
    const { u, v, amplitude } = await compute(equator, { kind: 'catalog', u: [0, 1e6], v: [0, 1e6] });
    const { density } = await compute(equator, {
      kind: 'scan',
      shape: 1,
      spacing: 1,
      center: [-u.values.get(0), v.values.get(0), 777],
    });
    expect(density.values.get(0) / amplitude.values.get(0)).toBeCloseTo(1, 6);
  });
});

describe('a screen', () => {
  it('has phase = −re λ TEC at each frequency, unwrapped', async () => {
    const { tec, phase } = await compute(model, { ...screen, layers: 2, frequencies: ['L1', '10 MHz'] });
    expect(phase.axes.map((axis) => axis.name)).toEqual(['frequency', 'layer', 'y', 'z']);
    expect([...phase.axes[1].values]).toEqual([-15_000, 15_000]);
    [1575.42e6, 10e6].forEach((frequency, f) => {
      const expected = Array.from(tec.values.data, (value) => (-2.8179403205e-15 * 299_792_458 * value) / frequency);
      const found = phase.values.data.subarray(f * expected.length, (f + 1) * expected.length);
      expect(largestDifference(found, expected)).toBeLessThan(2e-7 * peakOf(expected));
    });
    expect(peakOf(phase.values.data)).toBeGreaterThan(2 * Math.PI);
  });

  it.each([
    ['float32', 1e-5],
    ['float64', 1e-10],
  ] as const)('has layers that sum to the whole path in %s', async (precision, tolerance) => {
    const whole = (await compute(model, { ...screen, precision })).tec.values.data;
    const layered = (await compute(model, { ...screen, precision, layers: 7 })).tec.values.data;
    const sum = Array.from(whole, (_, k) =>
      [0, 1, 2, 3, 4, 5, 6].reduce((total, layer) => total + layered[layer * whole.length + k], 0),
    );
    expect(largestDifference(sum, whole)).toBeLessThan(tolerance * peakOf(whole));
  });

  it('along B is the density times the length', async () => {
    const { tec } = await compute(model, { ...screen, direction: model.field.rotation[2] });
    const { density } = await compute(model, { kind: 'slice', shape: screen.shape, spacing: screen.spacing });
    expect(
      largestDifference(
        tec.values.data,
        density.values.data.map((value) => 60e3 * value),
      ),
    ).toBeLessThan(1e-5 * peakOf(tec.values.data));
  });

  it('can lie normal to the ray, with its first axis across B', async () => {
    const { tec } = await compute(model, { ...screen, orientation: 'normal' });
    const [a, b] = tec.axes.slice(1).map((axis) => axis.direction);
    const dot = (p, q) => p.reduce((sum, value, k) => sum + value * q[k], 0);
    for (const [p, q] of [
      [a, screen.direction],
      [b, screen.direction],
      [a, b],
      [a, model.field.rotation[2]],
    ])
      expect(dot(p, q)).toBeCloseTo(0, 14);
    expect(a[1]).toBeGreaterThan(0);
  });
});

describe('windows', () => {
  it.each(['slice', 'screen'] as const)('that overlap agree (%s)', async (kind) => {
    const grid = { spacing: [31, 47], ...(kind === 'screen' && { direction: [1, 0.3, 0.2], length: 8e4 }) };
    const valuesOf = (result) => (kind === 'screen' ? result.tec.values.pick(0) : result.density.values);
    const large = valuesOf(await compute(model, { kind, ...grid, shape: [301, 600], center: [0, 3e6, 0] } as any));
    const small = valuesOf(
      await compute(model, { kind, ...grid, shape: [70, 91], center: [0, 3e6 + 37 * 31, -101 * 47] } as any),
    );
    const differences = someIndices([70, 91], 3000).map(
      ([i, j]) => small.get(i, j) - large.get(i - 35 + 150 + 37, j - 45 + 300 - 101),
    );
    expect(peakOf(differences)).toBeLessThan(1e-5 * peakOf(large.data));
  });

  it.each([{ field }, { site: JICAMARCA, field: { kind: 'dipole' } }] as const)(
    'far coarser than the striations are still exact',
    async (geometry) => {
      const deep = createModel({
        structure: { ...SMALL_STRUCTURE, levels: 10, spectrum: { ...SMALL_STRUCTURE.spectrum, eta1: 0.3, eta2: 0.3 } },
        ...geometry,
      });
      const grid = {
        center: [0, 0, 0],
        axes: [
          [1, 0, 0],
          [0, 1, 0],
        ],
        shape: [37, 70],
        spacing: [9000, 7000],
      };
      const { density } = await compute(deep, { kind: 'slice', ...grid });
      const { tec } = await compute(deep, { kind: 'screen', ...grid, direction: [0.6, 0, 0.8], length: 300 });
      for (const index of someIndices(grid.shape, 25)) {
        const [start, middle, end] = [-150, 0, 150].map((l) =>
          deep.field.toField(moved(positionOf(grid, index), [0.6, 0, 0.8], l)),
        );
        const striations = await striationsAround(deep, [start, end]);
        expect(Math.abs(density.values.get(...index) - densityAt(striations, middle))).toBeLessThan(
          1e-5 * peakOf(density.values.data),
        );
        const tolerance = deep.field.kind === 'parallel' ? 1e-5 : 1e-3;
        expect(Math.abs(tec.values.get(0, ...index) - straightTec(striations, start, end, 300))).toBeLessThan(
          tolerance * peakOf(tec.values.data),
        );
      }
    },
  );
});

describe('drift', () => {
  it.each([0.013, 86_400 * 30])('carries the structure along exactly, after %d s', async (start) => {
    const drift = [13, 101.7, -29];
    const moving = createModel({ structure: { ...SMALL_STRUCTURE, length: 1e9 }, field, drift });
    for (const product of [{ kind: 'slice', shape: [33, 70], spacing: 40 }, screen] as any[]) {
      const key = product.kind === 'screen' ? 'tec' : 'density';
      const series = (await compute(moving, { ...product, times: { start, step: 0.37, count: 3 } }))[key];
      expect(series.axes[0]).toMatchObject({
        name: 'time',
        units: 's',
        values: Float64Array.from([0, 1, 2], (k) => start + k * 0.37),
      });
      const still = (await compute(moving, { ...product, center: moved([0, 0, 0], drift, -(start + 0.74)) }))[key]
        .values.data;
      expect(peakOf(still)).toBeGreaterThan(0);
      expect(largestDifference(series.values.data.subarray(2 * still.length), still)).toBeLessThan(
        1e-5 * peakOf(still),
      );
    }
  });
});

describe('warnings', () => {
  const warningsOf = async (changes, product) =>
    (await compute(createModel({ structure: { ...SMALL_STRUCTURE, ...changes } }), product)).warnings;

  it('name a grid that undersamples, but not one that is coarse only along B', async () => {
    expect(await warningsOf({}, { kind: 'slice', shape: [4, 4], spacing: [126, 10] })).toEqual([
      expect.stringMatching(/undersamples.*126 m.*250 m/),
    ]);
    expect(await warningsOf({}, { kind: 'slice', shape: [4, 4], spacing: [125, 1e4] })).toEqual([]);
  });

  it('name a product, or a path, that is longer than the period', async () => {
    expect(await warningsOf({ tiling: 'periodic' }, { kind: 'scan', shape: 400, spacing: 100 })).toEqual([
      expect.stringMatching(/in v, longer than the period of 32 km/),
    ]);
    expect(await warningsOf({ tiling: 'periodic' }, { kind: 'screen', shape: 4, spacing: 100, length: 9000 })).toEqual([
      expect.stringMatching(/in u, longer/),
    ]);
    expect(await warningsOf({ tiling: 'periodic' }, { kind: 'scan', shape: 320, spacing: 100 })).toEqual([]);
  });
});
