// Every grid against equations (7) and (3) by brute force. The striations come from a model without the envelope.
import { describe, expect, it } from 'vitest';
import { compute, createModel, densityAt } from '../../src/index.js';
import { tecAlong } from '../../src/medium/density.js';
import { strengthOf } from '../../src/medium/strength.js';
import * as brute from '../support/brute-force.js';
import { SMALL_STRUCTURE } from '../support/configs.js';
import { BRAZIL, CHAPMAN, chapmanAt, EQUATOR, FAINT, modelWith, shapeOf } from './support.js';

const { largestDifference, moved, peakOf, positionOf, romberg, someIndices } = brute;
const ONE_THREAD = { threads: 1 };
const structure = { ...SMALL_STRUCTURE, spectrum: { ...SMALL_STRUCTURE.spectrum, Cs: 1e20 }, levels: 4 };
const field = { kind: 'parallel', theta: 80, phi: 70 };
const drift = [-10, 100, 20];
const BUBBLE = { east: 20e3, width: 60e3, apexHeight: 700e3, depth: 0.7, tilt: 15, meander: 1 };
const envelope = { kind: 'bubbles', bubbles: [BUBBLE] };
const [plain, model] = [undefined, envelope].map((each) => modelWith(each, { structure, field, drift }));
const axes = [
  [0.6, 0, 0.8],
  [0, 1, 0],
];
const times = { start: 50, step: 1, count: 1 };
const patternAt = (point) => model.field.toField(moved(point, drift, -times.start));
const smoothAt = (point, densityAt = chapmanAt) =>
  densityAt(350e3 - point[0]) * shapeOf(model).change(...patternAt(point));

async function weightedAround(points) {
  const striations = await brute.striationsAround(plain, points.map(patternAt));
  return striations.map((each) => ({ ...each, amplitude: each.amplitude * shapeOf(model).weight(each.u, each.v) }));
}

describe('with an envelope', () => {
  it('a catalog has the same striations times w, less those whose w is 0', async () => {
    const product = { kind: 'catalog', u: [-10e3, 10e3], v: [-60e3, 30e3] } as const;
    const rowsOf = async (each) => {
      const { u, v, amplitude } = await compute(each, product);
      return Array.from(u.values.data, (_, k) => [u.values.data[k], v.values.data[k], amplitude.values.data[k]]);
    };
    const [before, after] = [await rowsOf(plain), await rowsOf(model)];
    const expected = before.map(([u, v, amplitude]) => [u, v, amplitude * shapeOf(model).weight(u, v)]);
    expect(after).toEqual(expected.filter(([, , amplitude]) => amplitude !== 0));
    expect(after.length / before.length).toBeGreaterThan(0.4);
    expect(after.length / before.length).toBeLessThan(0.8);
  });

  it.each([
    ['float32', 100, 1e-5],
    ['float32', 900, 1e-5],
    ['float64', 100, 1e-10],
  ] as const)('a %s slice at %d m matches brute force, and so does densityAt', async (precision, step, tolerance) => {
    const grid = { shape: [70, 200], spacing: [step, step], center: [5e3, -5e3, 0], axes };
    const { density, totalDensity } = await compute(model, { kind: 'slice', ...grid, times, precision }, ONE_THREAD);
    const indices = someIndices(grid.shape, 60);
    const points = indices.map((index) => positionOf(grid, index));
    const striations = await weightedAround(points);
    const expected = points.map((point) => brute.densityAt(striations, patternAt(point)) + smoothAt(point));
    const totals = expected.map((value, k) => value + chapmanAt(350e3 - points[k][0]));
    const at = ({ values }) => indices.map((index) => values.get(0, ...index));
    expect(peakOf(expected)).toBeGreaterThan(5e11);
    expect(largestDifference(at(density), expected)).toBeLessThan(tolerance * peakOf(expected));
    expect(largestDifference(at(totalDensity), totals)).toBeLessThan(tolerance * peakOf(totals));
    expect(largestDifference(densityAt(model, points, { time: 50 }).density, expected)).toBeLessThan(
      1e-10 * peakOf(expected),
    );
  });

  it.each([
    ['float32', [40, 300], 30, 1e-5],
    ['float32', [12, 60], 3000, 1e-5],
    ['float32', [5000], 20, 1e-5],
    ['float64', [10, 40], 200, 1e-10],
  ] as const)('a %s screen of %j at %d m matches brute force', async (precision, shape, step, tolerance) => {
    const grid = { shape, spacing: shape.map(() => step), center: [5e3, -5e3, 0], axes: axes.slice(-shape.length) };
    const direction = [0.8, 0.36, -0.48];
    const product = {
      kind: 'screen',
      ...grid,
      direction,
      length: 120e3,
      layers: 2,
      frequencies: 'L1',
      times,
      precision,
    } as const;
    const { tec, phase } = await compute(model, product, ONE_THREAD);
    const indices = someIndices(shape, 14);
    const ends = indices.map((index) => [0, 60e3].map((along) => moved(positionOf(grid, index), direction, along)));
    const striations = await weightedAround(ends.flat());
    const expected = ends.map(
      ([from, to]) =>
        brute.straightTec(striations, patternAt(from), patternAt(to), 60e3) +
        romberg((along) => smoothAt(moved(from, direction, along)), 0, 60e3, 12),
    );
    const found = indices.map((index) => tec.values.get(0, 1, ...index));
    expect(peakOf(expected)).toBeGreaterThan(1e16);
    expect(largestDifference(found, expected)).toBeLessThan(tolerance * peakOf(expected));
    const phases = indices.map((index) => phase.values.get(0, 0, 1, ...index) / -5.3623e-16);
    expect(largestDifference(phases, found)).toBeLessThan(1e-4 * peakOf(found));
  });

  it('a thin bubble cannot hide between the nodes of a long ray, or of a wide screen', async () => {
    const thin = modelWith({ kind: 'bubbles', bubbles: [{ east: 37e3, width: 2e3 }] }, { structure: FAINT });
    const along = {
      kind: 'screen',
      shape: 1,
      spacing: 1,
      axes: [[0, 0, 1]],
      direction: [0, 1, 0],
      length: 900e3,
    } as const;
    expect((await compute(thin, along)).tec.values.get(0, 0) / (-0.6 * 1e12 * 2e3)).toBeCloseTo(1, 5);
    const { tec } = await compute(thin, { kind: 'screen', shape: 4000, spacing: 100, length: 1e3 }, ONE_THREAD);
    expect(tec.values.data.reduce((sum, value) => sum + 100 * value) / (-0.6 * 1e15 * 2e3)).toBeCloseTo(1, 3);
  });

  it('a grid envelope in a tabulated background gives the TEC of brute force', async () => {
    const heights = Array.from({ length: 41 }, (_, k) => 150e3 + 10e3 * k);
    const background = { kind: 'table', heights, densities: heights.map(chapmanAt), originHeight: 350e3 };
    const change = Array.from({ length: 30 }, (_, i) =>
      Array.from({ length: 40 }, (_, j) => -0.4 - 0.4 * Math.sin(i * i + 2.3 * j)),
    );
    const grid = { kind: 'grid', east: { start: -100e3, step: 5e3 }, apexHeight: { start: 200e3, step: 10e3 }, change };
    const gridded = modelWith(grid, { structure: { ...FAINT, largestScale: 4e3 }, background });
    const screen = { shape: [400], spacing: [50], center: [0, 0, 0], axes: [[0, 1, 0]] };
    const direction = [0.8, 0.6, 0];
    const { tec } = await compute(gridded, { kind: 'screen', ...screen, direction, length: 300e3 }, ONE_THREAD);
    for (const k of [0, 131, 399]) {
      const [from, to] = [-150e3, 150e3].map((along) => moved(positionOf(screen, [k]), direction, along));
      expect(tec.values.get(0, k) / tecAlong(gridded, 1, from, to)).toBeCloseTo(1, 4);
    }
  });

  it('a curved screen under a scaling background matches brute force', async () => {
    const rest = { structure: { ...structure, largestScale: 16e3, levels: 3 }, site: BRAZIL, field: EQUATOR };
    const curved = modelWith(
      { kind: 'bubbles', bubbles: [{ ...BUBBLE, apexHeight: 1200e3 }] },
      { ...rest, background: { ...CHAPMAN, mode: 'scale' }, drift: { zonal: 100 } },
    );
    const grid = { shape: [8, 64], spacing: [300, 300], center: [0, -5e3, 0], axes };
    const direction = [0.8, 0.36, -0.48];
    const { tec } = await compute(curved, { kind: 'screen', ...grid, direction, length: 60e3, times }, ONE_THREAD);
    for (const index of [
      [0, 0],
      [5, 63],
    ]) {
      const [from, to] = [-30e3, 30e3].map((along) => moved(positionOf(grid, index), direction, along));
      const expected = tecAlong(curved, 1, from, to, times.start);
      expect(Math.abs(tec.values.get(0, 0, ...index) - expected)).toBeLessThan(1e-3 * peakOf(tec.values.data));
    }
  });

  it.each(['slice', 'screen'] as const)('windows of a %s agree, on any number of threads', async (kind) => {
    const product = { kind, spacing: 40, ...(kind === 'screen' && { direction: [1, 0.2, 0], length: 50e3 }) };
    const valuesOf = async (shape, center, threads) => {
      const result = await compute(model, { ...product, shape, center }, { threads });
      return (kind === 'screen' ? result.tec.values.pick(0) : result.density.values) as any;
    };
    const [large, small] = [await valuesOf([600, 16], [0, -5e3, 0], 1), await valuesOf([100, 16], [0, -9e3, 0], 1)];
    const differences = someIndices([100, 16], 200).map(([i, j]) => small.get(i, j) - large.get(i + 150, j));
    expect(peakOf(differences)).toBeLessThan(1e-5 * peakOf(large.data));
    expect((await valuesOf([600, 16], [0, -5e3, 0], 2)).data).toEqual(large.data);
  });

  it('a uniform w scales every value, and so the spectrum by w²', async () => {
    const uniform = modelWith({ kind: 'bubbles', bubbles: [], floor: 0.5 }, { structure, field, drift });
    const product = { kind: 'screen', shape: 2048, spacing: 100, direction: [1, 0.2, 0], length: 50e3 } as const;
    const [whole, half] = [await compute(plain, product), await compute(uniform, product)].map(
      ({ tec }) => tec.values.data,
    );
    expect(
      largestDifference(
        half.map((value) => 2 * value),
        whole,
      ),
    ).toBeLessThan(1e-6 * peakOf(whole));
    expect([strengthOf(uniform, 1)([1, 2, 3]), strengthOf(uniform)([1, 2, 3])]).toEqual([0.5, 1]);
  });

  it('the medium is empty far from every bubble', async () => {
    const far = { shape: [40, 40], spacing: 100, center: [0, 500e3, 0] };
    expect(peakOf((await compute(model, { kind: 'slice', ...far })).density.values.data)).toBe(0);
    expect(peakOf((await compute(model, { kind: 'screen', ...far, length: 1e5 })).tec.values.data)).toBe(0);
  });
});

describe('unresolved: omit', () => {
  const scan = { kind: 'scan', shape: 200, spacing: 900, precision: 'float64' } as const;
  const even = createModel({ structure });

  it('leaves out the levels under two samples wide, and moves no other striation', async () => {
    const { density, warnings, attributes } = await compute(even, { ...scan, unresolved: 'omit' });
    const points = Array.from({ length: 200 }, (_, k) => [0, 900 * (k - 100), 0]);
    const wide = (await brute.striationsAround(even, points)).filter(({ scale }) => scale >= 1800);
    const expected = points.map((point) => brute.densityAt(wide, point));
    expect(largestDifference(density.values.data, expected)).toBeLessThan(1e-10 * peakOf(expected));
    expect([attributes.levels_kept, warnings]).toEqual([3, []]);
    expect((await compute(even, scan)).warnings.join()).toMatch(/undersamples.*unresolved: omit/);
  });

  it('measures the step across the field, and says so if nothing is left', async () => {
    const alongField = await compute(even, { ...scan, spacing: 9e3, axes: [[0, 0.01, 1]], unresolved: 'omit' });
    expect(alongField.attributes.levels_kept).toBe(4);
    const { tec, warnings } = await compute(even, {
      ...scan,
      kind: 'screen',
      spacing: 9e3,
      length: 1e5,
      unresolved: 'omit',
    });
    expect(peakOf(tec.values.data)).toBe(0);
    expect(warnings.join()).toMatch(/holds no striations/);
  });
});
