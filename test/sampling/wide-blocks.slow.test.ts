import { expect, it } from 'vitest';
import { compute, createModel } from '../../src/index.js';
import { samplingOf } from '../../src/sampling/grid.js';
import { gridJob } from '../../src/sampling/grid-job.js';
import { productOf } from '../../src/model/resolve-product.js';
import { largestDifference, peakOf } from '../support/brute-force.js';

const site = { latitude: -21, longitude: 33, height: '350 km', date: '2025-01-01' };
const spectrum = { kind: 'density', Cs: 1e19, eta1: 1.2, eta2: 2.2, breakScale: '2 km' };
const structure = { spectrum, largestScale: '20 km', levels: 6, sign: 'random' };
const layer = { kind: 'chapman', peakDensity: 1e12, peakHeight: '380 km', scaleHeight: '70 km' };
const wall = { kind: 'bubbles', bubbles: [{ east: '40 km' }] };

const MEDIA = [
  ['parallel lines', {}, 1e-5],
  ['striations with a length', { structure: { ...structure, length: '400 km' } }, 1e-5],
  ["a bubble's wall", { site: undefined, envelope: wall }, 1e-5],
  ["a bubble's wall in a background", { site: undefined, envelope: wall, background: layer }, 1e-5],
  ['geomagnetic lines, scaled', { field: { kind: 'geomagnetic' }, background: { ...layer, mode: 'scale' } }, 1e-3],
] as const;
const VIEWS = [
  [[1, 0.3, 0.2], [[0, 1, 0], [0, 0, 1]]],
  [[1, 0.3, 0.2], [[0, 0, 1], [0, 1, 0]]],
  [[0.5, -0.6, 0.9], [[0, 0.6, 0.8], [0, -0.8, 0.6]]],
]; // prettier-ignore

it.each(MEDIA)('wide blocks agree with single rows in float64, in %s', async (_, rest, bound) => {
  const model = createModel({ seed: 5, site, structure, ...rest } as any);
  const widened = new Set();
  for (const [direction, axes] of VIEWS) {
    const screen: any = { kind: 'screen', shape: [2101, 2051], spacing: 30, axes, direction, length: '80 km' };
    const product: any = productOf(model, screen);
    widened.add(gridJob(model, product, samplingOf(product)).block.indexOf(1024));
    const whole: any = await compute(model, screen, { threads: 2 });
    if (direction === VIEWS[0][0]) {
      const alone: any = await compute(model, screen, { threads: 1 });
      expect(largestDifference(whole.tec.values.data, alone.tec.values.data)).toBe(0);
    }
    const peaks = ['tec', 'totalTec']
      .filter((name) => whole[name])
      .map((name) => [name, peakOf(whole[name].values.data)]);
    for (const row of [255, 1024, 2100]) {
      const center = axes[0].map((part) => part * 30 * (row - 1050));
      const line: any = await compute(model, { ...screen, shape: [1, 2051], center, precision: 'float64' });
      for (const [name, peak] of peaks) {
        const { data } = whole[name].values;
        const error = largestDifference(data.subarray(2051 * row, 2051 * (row + 1)), line[name].values.data);
        expect(error / peak).toBeLessThan(bound);
      }
    }
  }
  // Blocks were widened along the rows in one view, and along the columns in another.
  expect([...widened]).toEqual(expect.arrayContaining([2, 3]));
});
