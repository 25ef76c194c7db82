// N0 · b is integrated on a few rays and interpolated between them, so these tests look at every ray.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compute, createModel } from '../../src/index.js';
import { heightFunction } from '../../src/medium/strength.js';
import { largestDifference, moved, peakOf, positionOf, romberg, someIndices } from '../support/brute-force.js';
import { SMALL_STRUCTURE } from '../support/configs.js';
import { BRAZIL, CHAPMAN, chapmanAt, EQUATOR, FAINT, modelWith, shapeOf } from './support.js';

const ONE_THREAD = { threads: 1 };
const WINDING = { kind: 'bubbles', bubbles: [{ east: 30e3, apexHeight: 1400e3, tilt: 10, forks: 2, meander: 1 }] };
const direction = [0.8, 0.36, -0.48];
const axes = [
  [0.6, -0.48, 0.64],
  [0, 0.8, 0.6],
];

const between = (min, max) =>
  fc.noBias(fc.double({ min: 1, max: 2, noNaN: true })).map((x) => min + (x - 1) * (max - min));

function tableOf(step) {
  const heights = Array.from({ length: Math.ceil(1000e3 / step) + 1 }, (_, k) => k * step);
  return { kind: 'table', heights, densities: heights.map(chapmanAt), originHeight: 350e3 };
}

function gridOf(step) {
  const change = Array.from({ length: 40 }, (_, i) =>
    Array.from({ length: 30 }, (_, j) => -0.4 - 0.4 * Math.sin(0.5 * j + 2 * Math.sin(0.3 * i))),
  );
  return { kind: 'grid', periodic: true, east: { start: -1e5, step }, apexHeight: { start: 2e5, step }, change };
}

function bruteTec(model, grid, index, length, depth) {
  const heightAt = heightFunction(model, model.config.background);
  const termAt = (along) => {
    const point = moved(positionOf(grid, index), direction, along);
    return chapmanAt(heightAt(point)) * shapeOf(model).change(...model.field.toField(point));
  };
  return romberg(termAt, -length / 2, length / 2, depth);
}

describe("an envelope's smooth term", () => {
  it('is the same in float32 as in float64, on random screens and slices', async () => {
    const envelopes = fc.oneof(
      between(0.03, 0.5).map((wall) => ({
        kind: 'bubbles',
        wall,
        spacing: [2e5, 3e5],
        tilt: [-30, 30],
        forks: [0, 4],
      })),
      between(0.03, 0.5).map((wall) => ({ kind: 'patches', wall, width: [1e5, 2e5], spacing: [2.5e5, 3e5] })),
      between(8e3, 30e3).map(gridOf),
    );
    const cases = fc.record({
      envelope: envelopes,
      background: fc.oneof(fc.constant(CHAPMAN), between(5e3, 50e3).map(tableOf)),
      field: fc.record({ kind: fc.constant('parallel'), theta: between(55, 125), phi: between(0, 360) }),
      shape: fc.constantFrom([48, 48], [1, 3000]),
      extent: between(3e3, 80e3),
      east: between(-2e5, 2e5),
      length: between(20e3, 150e3),
    });
    let shaped = 0;
    const property = fc.asyncProperty(cases, async ({ envelope, background, field, shape, extent, east, length }) => {
      const model = modelWith(envelope, { structure: FAINT, background, field });
      const grid = { shape, spacing: extent / shape[1], center: [0, east, 0], axes };
      for (const product of [{ kind: 'slice' }, { kind: 'screen', direction, length }]) {
        const [single, double] = await Promise.all(
          ['float32', 'float64'].map(async (precision) => {
            const result: any = await compute(model, { ...grid, ...product, precision } as any, ONE_THREAD);
            return (result.tec ?? result.density).values.data;
          }),
        );
        expect(largestDifference(single, double)).toBeLessThanOrEqual(1e-5 * peakOf(double));
        if (peakOf(double) > 1e10) shaped++;
      }
    });
    // One ray of this screen grazes a thin wall.
    const grazing: any = {
      envelope: { kind: 'patches', wall: 0.08923502495653246, width: [1e5, 2e5], spacing: [2.5e5, 3e5] },
      background: CHAPMAN,
      field: { kind: 'parallel', theta: 100.88163300593803, phi: 299.27093653740894 },
      shape: [48, 48],
      extent: 53722.55351472317,
      east: 49665.08068269119,
      length: 112344.78726775934,
    };
    const numRuns = 1 + Number(process.env.PROPERTY_RUNS ?? 24);
    await fc.assert(property, { seed: 13, numRuns, examples: [[grazing]], endOnFailure: true });
    expect(shaped).toBeGreaterThan(24);
  });

  it.each([
    ['float64', { kind: 'parallel' }, 1e-10],
    ['float32', EQUATOR, 1e-4],
  ] as const)('matches brute force in %s over a round Earth', async (precision, field, tolerance) => {
    const model = modelWith(WINDING, { structure: FAINT, site: BRAZIL, field });
    const grid = { shape: [40, 50], spacing: [300, 300], center: [0, 0, 0], axes };
    const { tec } = await compute(model, { kind: 'screen', ...grid, direction, length: 200e3, precision }, ONE_THREAD);
    const indices = someIndices(grid.shape, 4);
    const expected = indices.map((index) => bruteTec(model, grid, index, 200e3, precision === 'float64' ? 13 : 7));
    const found = indices.map((index) => tec.values.get(0, ...index));
    expect(peakOf(expected)).toBeGreaterThan(1e16);
    expect(largestDifference(found, expected)).toBeLessThan(tolerance * peakOf(expected));
  });

  it('matches brute force along a ray through a ragged grid, from under the layer to above it', async () => {
    const cases = fc.record({
      step: fc.oneof(between(4e3, 40e3), between(40e3, 300e3)),
      periodic: fc.boolean(),
      // Values of −1 make the cubics dip under −1, where b is cut off.
      least: fc.constantFrom(-1, -0.8),
      down: between(-150e3, 170e3),
      length: between(10e3, 150e3),
      field: fc.record({ kind: fc.constant('parallel'), theta: between(60, 120), phi: between(0, 360) }),
    });
    let shaped = 0;
    const property = fc.asyncProperty(cases, async ({ step, periodic, least, down, length, field }) => {
      const axisOf = (middle, count) =>
        Array.from({ length: count }, (_, k) => middle + step * (k - count / 2 + 0.3 * Math.sin(k)));
      const [east, apexHeight] = [axisOf(0, 12), axisOf(350e3 + 25 * step, 60)];
      const change = apexHeight.map((_, i) =>
        east.map((_, j) => Math.max(least, 1.3 * Math.sin(i * i + 7 * j * j + i * j) - 0.2)),
      );
      const model = modelWith({ kind: 'grid', east, apexHeight, change, periodic }, { structure: FAINT, field });
      const ray = { shape: [1], spacing: [1], center: [down, 0, 0], axes: [axes[1]] };
      const { tec } = await compute(
        model,
        { kind: 'screen', ...ray, direction, length, precision: 'float64' },
        ONE_THREAD,
      );
      const expected = bruteTec(model, ray, [0], length, 14);
      // b changes sign, so the bound is a share of the background's own TEC.
      const size = romberg((along) => chapmanAt(350e3 - down - direction[0] * along), -length / 2, length / 2);
      const error = Math.abs(tec.values.get(0, 0) - expected) / size;
      expect(error).toBeLessThan(2e-8);
      if (Math.abs(expected) > 0.01 * size) shaped++;
    });
    await fc.assert(property, { seed: 13, numRuns: Number(process.env.PROPERTY_RUNS ?? 100), endOnFailure: true });
    expect(shaped).toBeGreaterThan(50);
  });

  it('sees a thin wall that lies just inside the end of a ray', async () => {
    const bubbles = [{ east: 149.5e3, width: 100e3 }];
    const thin = modelWith({ kind: 'bubbles', bubbles, wall: 0.02 }, { structure: FAINT });
    const ray = {
      kind: 'screen',
      shape: 1,
      spacing: 1,
      axes: [[0, 0, 1]],
      direction: [0, 1, 0],
      length: 201e3,
    } as const;
    // The wall is 2 km thick and antisymmetric about 99.5 km, and the ray ends where it does.
    expect((await compute(thin, ray)).tec.values.get(0, 0) / (-0.6 * 1e12 * 1e3)).toBeCloseTo(1, 5);
  });

  it.each([
    ['beside a far larger N0 · b', CHAPMAN],
    ['with no background', undefined],
  ])('leaves a large screen within its bound %s', async (_, background) => {
    const structure = { ...SMALL_STRUCTURE, spectrum: { ...SMALL_STRUCTURE.spectrum, Cs: 1e20 }, levels: 5 };
    const field = { kind: 'parallel', theta: 80, phi: 70 } as const;
    const model = createModel({ structure, field, background, envelope: WINDING } as any);
    const screen = {
      kind: 'screen',
      shape: [736, 736],
      spacing: 60,
      center: [0, -20e3, 0],
      axes,
      direction,
      length: 40e3,
    };
    const [single, double] = await Promise.all(
      ['float32', 'float64'].map(
        async (precision) => ((await compute(model, { ...screen, precision } as any)) as any).tec.values.data,
      ),
    );
    expect(peakOf(double)).toBeGreaterThan(1e14);
    expect(largestDifference(single, double)).toBeLessThan(1e-5 * peakOf(double));
  });

  it('is the same to the bit after other envelopes and backgrounds have been in its place', async () => {
    const many = Array.from({ length: 1000 }, (_, k) => ({ east: 40 * k - 2e4, depth: 1e-3, forks: 4 }));
    const models = [
      modelWith(WINDING, { structure: FAINT, background: tableOf(20e3) }),
      modelWith({ kind: 'bubbles', bubbles: many }, { structure: FAINT, background: tableOf(7e3) }),
      modelWith(gridOf(10e3), { structure: FAINT }),
    ];
    const screen = { kind: 'screen', shape: 3, spacing: 500, axes: [axes[1]], direction, length: 50e3 } as const;
    const tecOf = async (k) => [...(await compute(models[k], screen, ONE_THREAD)).tec.values.data];
    const first = [await tecOf(0), await tecOf(1), await tecOf(2)];
    for (const k of [1, 0, 2, 0]) expect(await tecOf(k)).toEqual(first[k]);
    expect(Math.min(...first.map(peakOf))).toBeGreaterThan(1e15);
  });
});
