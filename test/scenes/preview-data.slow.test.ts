import fc from 'fast-check';
import { expect, it } from 'vitest';
import { openOutput } from '../../formats/index.js';
import { previewDataOf } from '../../scenes/preview-data/preview-data.js';
import { pack, unpack } from '../../scenes/preview-data/packing.js';
import { stepsFor, thinnedGrid } from '../../scenes/preview-data/thinning.js';
import { positionAt, valueAt } from '../../scenes/raster.js';
import { createModel } from '../../src/index.js';
import { runConfig, scratchFolder } from '../support/command.js';
import { SMALL_STRUCTURE } from '../support/configs.js';

const folder = scratchFolder();

it('thins any grid to the budget, keeping samples of the grid itself', () => {
  const shapes = fc.array(fc.integer({ min: 1, max: 100_000 }), { minLength: 1, maxLength: 3 });
  const property = fc.property(shapes, fc.integer({ min: 1, max: 2 ** 22 }), (shape, budget) => {
    const axes = [
      [0, 0.6, 0.8],
      [1, 0, 0],
      [0, 0.8, -0.6],
    ].slice(0, shape.length);
    const grid = { shape, axes, spacing: [3, 5, 7].slice(0, shape.length), center: [10, -20, 30] };
    const steps = stepsFor(shape, budget);
    const thinned = thinnedGrid(grid, steps);
    expect(thinned.shape.reduce((a, b) => a * b)).toBeLessThanOrEqual(budget);
    const last = thinned.shape.map((length) => length - 1);
    const original = last.map((index, k) => index * steps[k]);
    original.forEach((index, k) => expect(Math.ceil((shape[k] - index) / steps[k])).toBe(1));
    expect(positionAt(thinned, last)).toEqual(positionAt(grid, original).map((value) => expect.closeTo(value, 6)));
  });
  fc.assert(property, { seed: 6 });
});

it('packs any text and numbers so that no markup is left, and unpacks them whole', () => {
  const texts = fc.oneof(fc.string({ unit: 'binary' }), fc.constant('</script><!--<script>'));
  const property = fc.property(texts, fc.float32Array(), (title, values) => {
    const packed = pack({ title, values: values.subarray(1) });
    expect(packed).not.toContain('<');
    expect(unpack(packed)).toEqual({ title, values: values.slice(1) });
  });
  fc.assert(property, { seed: 6 });
});

it('shows the same samples from a config as from its output, for every kind of product', async () => {
  const times = { start: 7, step: 2, count: 2 };
  const config = {
    structure: SMALL_STRUCTURE,
    field: { kind: 'parallel', theta: 62, phi: 37 },
    drift: [0, 80, 0],
    ensemble: 2,
    products: {
      line: { kind: 'scan', shape: [5000], spacing: 3 },
      cut: { kind: 'slice', shape: [75, 130], spacing: [50, 40], center: [100, 200, 300], times },
      cube: { kind: 'volume', shape: [21, 30, 17], spacing: 100 },
      l1: { kind: 'screen', shape: [90, 61], spacing: 30, length: '9 km', layers: 3, frequencies: ['L1', 'L2'], times },
      ground: { kind: 'propagation', screen: 'l1', distance: '300 km' },
      centres: { kind: 'catalog', u: [0, '8 km'], v: [0, '9 km'] },
    },
  };
  const [model, output] = [createModel(config), await openOutput(runConfig(folder, 'all', config))];
  const stored = await previewDataOf(model, 'all.h5', { output, samples: 5000 });
  const computed = await previewDataOf(model, 'all.json', { threads: 1, samples: 5000 });
  const first = ({ frames }) => frames[0]?.[0].raster;
  expect(stored.products.map((each) => `${each.name} ${first(each)?.name} ${first(each)?.shape}`)).toEqual([
    'line density 1000',
    'cut density 25,33',
    'cube density 11,10,9',
    'l1 phase 30,31',
    'ground intensity 30,31',
    'centres undefined undefined',
  ]);
  for (const [k, product] of stored.products.entries()) {
    const [raster, { notes, boxes }] = [first(product), product];
    expect(computed.products[k].notes).toEqual(notes);
    expect(boxes[0].tubes.count).toBeGreaterThan(5);
    if (!raster) continue;
    const { values, ...grid } = first(computed.products[k]);
    expect(raster).toMatchObject(grid);
    const errors = raster.values.map((value, index) => Math.abs(value - values[index]));
    expect(Math.max(...errors) / Math.max(...values.map(Math.abs))).toBeLessThan(1e-4);
  }
  expect(valueAt(first(stored.products[1]), [4, 9])).toBe(
    output.products.cut.variables.density.read().values.get(0, 0, 12, 36),
  );
  expect(stored.products[3].notes.join(' ')).toMatch(
    /Thinned from 90 × 61 to 30 × 31.*budget of 1,000.*1 of its 2 times/,
  );
  expect([stored.products[3].times, stored.summary]).toEqual([[7], expect.stringContaining('the first of 2')]);
  output.close();
});

it('keeps every frequency and evenly spread times, each with its own samples, S4 and tubes', async () => {
  const times = { start: 3, step: 2, count: 49 };
  const screen = { kind: 'screen', shape: [96], spacing: 30, length: '9 km', frequencies: ['L1', '400 MHz'], times };
  const ground = { kind: 'propagation', screen: 'screen', distance: '100 km' };
  const config = { structure: SMALL_STRUCTURE, drift: [0, 80, 0], products: { screen, ground } };
  const [model, output] = [createModel(config), await openOutput(runConfig(folder, 'frames', config))];
  const { phase } = output.products.screen.variables;
  const { intensity, s4 } = output.products.ground.variables;
  for (const options of [{ output }, { threads: 1 }]) {
    const { products } = await previewDataOf(model, 'frames', { ...options, samples: 1e5 });
    expect(products[0]).toMatchObject({ frequencies: [1575.42e6, 400e6], times: { length: 17, 5: 33 } });
    expect(products[0].frames[5][1].raster.values[40] / phase.read().values.get(15, 1, 0, 40)).toBeCloseTo(1, 4);
    expect(products[1].frames[5][1].raster.values[40]).toBeCloseTo(intensity.read().values.get(15, 1, 40), 3);
    expect(products[1].frames[5][1].s4 / s4.read().values.get(15, 1)).toBeCloseTo(1, 3);
    expect(products[0].boxes[5].tubes.pieces).not.toEqual(products[0].boxes[0].tubes.pieces);
  }
  output.close();
});
