import { describe, expect, it } from 'vitest';
import { planProduct } from '../../src/run/plan-product.js';
import { smoothModel, through } from './support.js';

function planOf(rest, screen, product = {}) {
  const model = smoothModel({ ...rest, products: { p: through(screen, product) } });
  return planProduct(model, model.config.products.p, ['p']);
}

describe('a grid over which the striations change in strength', () => {
  const background = { kind: 'chapman', peakDensity: 2e12, peakHeight: 3.5e5, originHeight: 3.5e5, scaleHeight: 7e4 };
  const scaling = { background: { ...background, mode: 'scale' } };
  const ending = { structure: { ...smoothModel().config.structure, length: '300 km' } };
  const tilted = { spacing: 20, orientation: 'normal', direction: [1, 0.7, 0] };

  it.each([
    [scaling, { ...tilted, shape: [40_000] }, /tilts out of the background's layer.*S4 is about 0\.[4-7]/],
    [scaling, { ...tilted, shape: [40_000, 2] }, /tilts out of the background's layer/],
    [ending, { shape: [64, 10_000], spacing: 20 }, /ends of the striations' length/],
  ])('is warned of: %j, %j', (rest, screen, message) => {
    expect(planOf(rest, screen).warnings).toContainEqual(expect.stringMatching(message));
  });

  it.each([
    [scaling, { ...tilted, shape: [3000] }],
    [scaling, { ...tilted, orientation: undefined, shape: [40_000] }],
    [{ background }, { ...tilted, shape: [40_000] }],
    [ending, { shape: [40_000], spacing: 20 }],
  ])('is not suspected where the strength is even: %j, %j', (rest, screen) => {
    expect(planOf(rest, screen).warnings).not.toContainEqual(expect.stringMatching(/not alike/));
  });
});

it('states a cost that counts the guard band, the times and the frequencies', () => {
  const screen = { shape: [30, 7], spacing: 30, direction: [1, 0.3, 0.2] };
  const [usual, wide] = [undefined, '200 km'].map((guard) => planOf({}, screen, { guard }));
  const samples = wide.attributes.guarded_shape[0] * wide.attributes.guarded_shape[1];
  expect(wide.cost().bytes / samples).toBeCloseTo(12, 1);
  expect(wide.cost().seconds).toBeGreaterThan(100 * usual.cost().seconds);
  const timed = planOf({ drift: [0, 100, 0] }, screen, { guard: '200 km', times: { step: 1, count: 50 } });
  expect(timed.cost().seconds / wide.cost().seconds).toBeCloseTo(50, 0);
  expect(planOf({}, screen, { guard: '200 km', frequencies: ['L1', 1.6e9] }).cost().seconds).toBeGreaterThan(
    wide.cost().seconds,
  );
});
