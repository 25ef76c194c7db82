import { expect, it } from 'vitest';
import { createModel } from '../../src/index.js';
import { productOf } from '../../src/model/resolve-product.js';
import { planProduct } from '../../src/run/plan-product.js';
import { JICAMARCA, PAPER_SLICE, PAPER_STRUCTURE } from '../support/configs.js';

function costOf(product, structure = {}, rest = {}) {
  const model = createModel({ structure: { ...PAPER_STRUCTURE, tiling: 'unbounded', ...structure }, ...rest });
  return planProduct(model, productOf(model, product), ['product']).cost!();
}

it("a grid's time grows with its samples and its striations, and its memory stops growing", () => {
  const { seconds, bytes } = costOf(PAPER_SLICE);
  expect(seconds).toBeGreaterThan(0.01);
  expect(seconds).toBeLessThan(0.2);
  const series = costOf({ ...PAPER_SLICE, times: { step: 1, count: 1000 } });
  expect(series.seconds / seconds).toBeCloseTo(1000, 6);
  expect(series.bytes).toBeLessThan(2 * bytes);
  expect(costOf(PAPER_SLICE, { count: 2 ** 20 }).seconds / seconds).toBeGreaterThan(1000);
});

it('a screen costs more in a curved field, and in float64', () => {
  const screen = { kind: 'screen', shape: [512, 512], spacing: 40, length: 1e5 };
  const { seconds } = costOf(screen);
  expect(costOf(screen, {}, { site: JICAMARCA, field: { kind: 'dipole' } }).seconds).toBeGreaterThan(1.3 * seconds);
  expect(costOf({ ...screen, precision: 'float64' }).seconds).toBeGreaterThan(3 * seconds);
});
