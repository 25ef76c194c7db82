import { describe, expect, it } from 'vitest';
import { compute, createModel, InputError } from '../../src/index.js';
import { SMALL_STRUCTURE } from '../support/configs.js';
import { DISTANCE, L1, scintillating, smoothModel, through } from './support.js';

const LINE = { shape: [600], spacing: 10 };

it('resolves to a config that resolves to itself, in the order written', () => {
  const products = {
    ground: { kind: 'propagation', screen: 'sky', distance: '300 km', sourceDistance: '20000 km' },
    sky: { kind: 'screen', ...LINE, length: '10 km', frequencies: 'L2' },
    own: through({ ...LINE, length: '5 km' }, { distance: '1000 km', frequencies: ['L1'] }),
  };
  const { config } = createModel({ structure: SMALL_STRUCTURE, products });
  expect(Object.keys(config.products)).toEqual(['ground', 'sky', 'own']);
  expect(config.products.ground).toMatchObject({ wave: 'spherical', frequencies: [1227.6e6] });
  expect(config.products.sky.distance).toBe(3e5);
  expect(createModel(config).config).toEqual(config);
});

describe('refusals', () => {
  const products = { sky: { kind: 'screen', ...LINE }, cut: { kind: 'scan', ...LINE } };
  it.each([
    [{ kind: 'propagation', screen: 'ski' }, /product\.screen: there is no screen "ski". Did you mean "sky"/],
    [{ kind: 'propagation', screen: 'cut' }, /there is no screen "cut"/],
    [{ kind: 'propagation', screen: 'constructor' }, /there is no screen/],
    [{ kind: 'propagation' }, /product\.screen: missing/],
    [through({ ...LINE, spacng: 3 }), /product\.screen\.spacng.*Did you mean "spacing"/],
    [through({ ...LINE, frequencies: [] }), /frequencies: missing/],
    [through(LINE, { distance: -5 }), /distance: -5 is out of range/],
    [through({ ...LINE, layers: 4 }, { distance: '30 km' }), /30 km is among the screen's layers/],
    [through(LINE, { twoWay: 'yes' }), /twoWay: expected true or false/],
    [through(LINE, { wave: 'spherical' }), /sourceDistance: missing/],
    [through(LINE, { wave: 'plane', sourceDistance: 1e6 }), /a plane wave has no source/],
    [through(LINE, { receiverTimes: { step: 1, count: 5 } }), /Add a drift/],
    [through({ ...LINE, direction: [0, 1, 0] }), /runs along its screen/],
    [through({ shape: [64], spacing: 1e-4 }), /coarser spacing/],
    [through({ shape: [30_000, 30_000], spacing: 10 }), /smaller windows/],
  ])('of %j', async (product, message) => {
    const attempt = compute(smoothModel({ products }), product);
    await expect(attempt).rejects.toThrow(message);
    await expect(attempt).rejects.toBeInstanceOf(InputError);
  });
});

describe('warnings', () => {
  const warningsOf = async (spectrum, product) =>
    (await compute(createModel(scintillating(spectrum)), product)).warnings;

  it('are absent on a good grid', async () =>
    expect(await warningsOf({ preset: 'strong' }, through(LINE))).toEqual([]));

  it.each([
    [{ preset: 'strong', U: 2000 }, through({ ...LINE, spacing: 20 }), /cannot hold the phase gradient.*expected/],
    [{ preset: 'strong', U: 50 }, through({ shape: [50_000], spacing: 10 }), /cannot hold the phase gradient.*changes/],
    [
      { preset: 'weak' },
      through({ ...LINE, spacing: 20 }, { frequencies: '100 GHz' }),
      /cannot hold the Fresnel scale.*12.55/,
    ],
    [{ preset: 'weak' }, through({ ...LINE, spacing: 40 }), /undersamples the smallest striation/],
    [{ preset: 'weak' }, through(LINE, { times: { step: 1, count: 2 } }), /no drift/],
    [{ preset: 'weak' }, through({ ...LINE, shape: [20] }), /longer grid/],
    [{ preset: 'weak' }, through({ ...LINE, axes: [[0, 0, 1]] }), /runs along the striations/],
    [{ preset: 'weak' }, through({ ...LINE, direction: [0, 0, 1], length: 1000 }), /Use a 2-D screen/],
    [{ preset: 'strong' }, through(LINE, { guard: 0 }), /guard of 0 m is narrower than the wave is scattered/],
    [{ preset: 'weak' }, through(LINE, { distance: '40 km' }), /inside the path/],
  ])('for %j and %j', async (spectrum, product, message) => {
    expect(await warningsOf(spectrum, product)).toEqual([expect.stringMatching(message)]);
  });
});

describe("a screen's parameters", () => {
  const attributesOf = async (config, screen = {}) =>
    (await compute(createModel(config), { kind: 'screen', shape: [4], spacing: 10, ...screen })).attributes;

  it('are the stated ones, and scale with frequency on both sides of mu0 = 1', async () => {
    const config = scintillating({ preset: 'moderate' }, { drift: [0, 50, 20] });
    const { U, p1, p2, mu0, rhoF, rhoF_over_veff } = await attributesOf(config, {
      frequencies: [L1, L1 / 1.44, L1 / 4],
    });
    expect([p1, p2, mu0, rhoF]).toEqual([
      [2.7, 2.7, 2.7],
      [3.3, 3.3, 3.3],
      [0.7, 0.84, 1.4],
      [100, 120, 200],
    ]);
    expect(rhoF_over_veff).toEqual([2, 2.4, 4]);
    expect(U[0]).toBe(0.6);
    expect(U[1]).toBeCloseTo(0.6 * 1.44 ** ((3.3 + 3) / 2), 9);
    expect(U[2]).toBeCloseTo((0.6 / 0.7 ** 0.6) * 4 ** ((2.7 + 3) / 2), 9);
  });

  it('grow as length over the sine of the angle to B on another path', async () => {
    const { U, p1, p2 } = await attributesOf(scintillating(), { length: '300 km', direction: [1, 0, 1] });
    expect(Math.abs(U[0] / (0.6 * 3 * Math.SQRT2) - 1)).toBeLessThan(0.05);
    expect(p1[0]).toBeCloseTo(2.7, 1);
    expect(p2[0]).toBeCloseTo(3.3, 1);
  });

  const density = { kind: 'density', Cs: 3e18, eta1: 1.5, eta2: 2.5, breakScale: '1.6 km' };
  const wavenumbers = [1e-5, (2 * Math.PI) / 1600, 10];
  const values = wavenumbers.map((q) => 3e18 * q ** -1.5 * Math.min(1, wavenumbers[1] / q));

  it.each([density, { kind: 'table', wavenumbers, values }])(
    'describe a $kind spectrum well enough to predict S4',
    async (spectrum) => {
      const config = { structure: { spectrum, largestScale: '25.6 km', levels: 10 } };
      const screen = { shape: [2 ** 16], spacing: 10, length: '100 km', frequencies: ['L1'], distance: DISTANCE };
      const { s4, attributes } = await compute(createModel(config), through(screen));
      const [U, p1, p2, mu0] = ['U', 'p1', 'p2', 'mu0'].map((key) => attributes[key][0]);
      expect(Math.abs(p1 - 2.5)).toBeLessThan(0.15);
      expect(Math.abs(p2 - 3.5)).toBeLessThan(0.1);
      const twin = await compute(createModel(scintillating({ U, p1, p2, mu0 })), through(screen));
      expect(Math.abs(twin.s4.values.get(0) / s4.values.get(0) - 1)).toBeLessThan(0.03);
    },
  );

  it('keep the density indices along B, and assume 350 km where no distance is known', async () => {
    const config = { structure: { spectrum: density, largestScale: '25.6 km', levels: 10 } };
    const { p1, p2, distance } = await attributesOf(config, {
      length: '50 km',
      direction: [0, 0, 1],
      frequencies: 'L1',
    });
    expect(p1[0]).toBeCloseTo(1.5, 1);
    expect(p2[0]).toBeCloseTo(2.5, 1);
    expect(distance).toBe(350e3);
  });

  it('count only what a scaling background leaves', async () => {
    const background = { kind: 'table', mode: 'scale', originHeight: 3e5, heights: [2e5, 4e5], densities: [0, 2e12] };
    const { U } = await attributesOf(scintillating(undefined, { background }));
    // The weight runs from 1/2 to 3/2, so its mean square is 13/12.
    expect(U[0]).toBeCloseTo((0.6 * 13) / 12, 3);
  });
});
