import { describe, expect, it } from 'vitest';
import { compute, createModel } from '../../src/index.js';
import { differenceOf, meanOf, scintillating, smoothModel, through } from './support.js';

const bothWays = (model, screen, rest = {}) =>
  Promise.all([false, true].map((twoWay) => compute(model, through(screen, { ...rest, twoWay }), { threads: 1 })));

describe('a two-way path', () => {
  it.each([
    [{ preset: 'weak', U: 0.005 }, 0.005],
    [{ preset: 'weak', U: 0.15 }, 0.04],
  ])('has the S4 of Nakagami fading, and 1 + S4² of the power, for %j', async (spectrum, tolerance) => {
    const [one, two] = await bothWays(createModel(scintillating(spectrum)), { shape: [30_000], spacing: 15 });
    const s4 = one.s4.values.get(0);
    const expected = Math.sqrt(4 * s4 ** 2 + (2 * s4 ** 4) / (1 + s4 ** 2));
    expect(Math.abs(two.s4.values.get(0) / expected - 1)).toBeLessThan(tolerance);
    expect(Math.abs((meanOf(two.intensity.values.data) - 1) / s4 ** 2 - 1)).toBeLessThan(0.03);
    expect(two.sigmaPhi.values.get(0) / one.sigmaPhi.values.get(0)).toBeCloseTo(2, 6);
  });

  it("squares the field on the grid and in the receiver's series", async () => {
    const model = smoothModel({ drift: [0, 80, 0] });
    const screen = { shape: [40, 7], spacing: 12, frequencies: ['L1', 'L5'] };
    const [one, two] = await bothWays(model, screen, { sourceDistance: 6e5, receiverTimes: { step: 0.3, count: 50 } });
    for (const name of ['intensity', 'receiverIntensity']) {
      expect(
        differenceOf(
          two[name].values.data,
          one[name].values.data.map((value) => value ** 2),
        ),
      ).toBe(0);
    }
    for (const name of ['phase', 'receiverPhase']) {
      expect(
        differenceOf(
          two[name].values.data,
          one[name].values.data.map((value) => 2 * value),
        ),
      ).toBe(0);
    }
    expect([one.attributes.path, two.attributes.path]).toEqual([undefined, 'two-way']);
  });

  it('is kept in the resolved config', () => {
    const { config } = smoothModel({ products: { echo: through({ shape: [8], spacing: 10 }, { twoWay: true }) } });
    expect(createModel(config).config.products.echo.twoWay).toBe(true);
  });
});
