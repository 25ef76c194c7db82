import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compute, createModel } from '../../src/index.js';
import { dualsOf } from '../../src/propagation/ray-frame.js';
import { read, sharedFloats, step } from '../../src/propagation/split-step.js';
import { differenceOf, DISTANCE, scintillating, through, WAVENUMBER, windowOf } from './support.js';

const SLANTED = { field: { kind: 'parallel', theta: 65, phi: 50 } };
const RAY = [1, 0.5, -0.3];
const run = (model, screen) => compute(model, through(screen), { threads: 1 });

describe('a small window', () => {
  const structure = { largestScale: 1600, levels: 6 };
  const modelIn = (field) =>
    createModel(scintillating({ preset: 'moderate', pathLength: '30 km' }, { structure, ...field }));
  const model = modelIn(SLANTED);
  const skewed = {
    spacing: 17,
    direction: [0.8, -0.9, 0.9],
    axes: [
      [1, 0, 0],
      [0, -0.28, 0.96],
    ],
  };

  it.each([
    ['resolves the striations', SLANTED, { spacing: 8 }, 160],
    ['aliases them on one axis', SLANTED, { spacing: 22, orientation: 'normal' }, 80],
    ['aliases them on both axes', SLANTED, { spacing: 16 }, 480],
    ['would send aliases far along them', { field: { kind: 'parallel', theta: 90, phi: 45 } }, skewed, 480],
  ])('has the values of a large one, on a grid that %s', async (_, field, grid, shortSide) => {
    const screen = { direction: RAY, ...grid };
    const small = await run(modelIn(field), { ...screen, shape: [33, 20] });
    const large = await run(modelIn(field), { ...screen, shape: [400, 450] });
    expect(differenceOf(small.intensity.values.data, windowOf(large, small, 'intensity'))).toBeLessThan(3e-3);
    expect(small.s4.values.get(0)).toBeGreaterThan(0.1);
    expect(Math.min(...small.attributes.guarded_shape)).toBeLessThanOrEqual(shortSide);
  });

  it('gives the same bits on any number of threads', async () => {
    const product = through({ shape: [700, 500], spacing: 2, direction: RAY, frequencies: ['L1', 'L5'] });
    const [one, two] = await Promise.all([1, 2].map((threads) => compute(model, product, { threads })));
    expect(differenceOf(one.phase.values.data, two.phase.values.data)).toBe(0);
  });
});

describe('any small plane', () => {
  const [SIDE, shape] = [640, [23, 14]];

  /** A plain split step on the screen's own lattice, with a guard band of some 3 km. */
  async function withGenerousGuard(model, screen) {
    const { phase, attributes } = await compute(model, { kind: 'screen', ...screen, shape: [SIDE, SIDE] });
    const grid = { shape: [SIDE, SIDE], duals: dualsOf(attributes.normal_steps), taper: [90, 90] };
    const waves = [{ wavenumber: WAVENUMBER, phasePerValue: 1, values: sharedFloats(2 * SIDE * SIDE) }];
    await step(grid, waves, { screen: phase.values.data, distance: DISTANCE, isFirst: true }, { threads: 1 });
    const window = { start: shape.map((length) => SIDE / 2 - (length >> 1)), shape };
    return (await read(grid, waves, window, { threads: 1 })).intensity;
  }

  const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);
  const cases = fc.record({
    seed: fc.integer({ min: 1, max: 1000 }),
    latitude: between(-70, 70),
    direction: fc.tuple(fc.constant(1), between(-0.7, 0.7), between(-0.7, 0.7)),
    orientation: fc.constantFrom('horizontal', 'normal'),
    U: between(0.05, 1),
  });

  it.each([
    ['curved lines', {}],
    ['striations with a length', { length: '8 km' }],
    ['sheets', { sheets: { ratio: 4, angle: 35 } }],
  ])(
    'has the values that a generous guard gives, through %s',
    (_, more) => {
      const property = fc.asyncProperty(cases, async ({ seed, latitude, U, ...ray }) => {
        const site = { latitude, longitude: -50, height: '350 km', date: '2025-03-20' };
        const structure = { largestScale: 1600, levels: 4, ...more };
        const rest = { seed, site, structure, field: { kind: 'geomagnetic' } };
        const model = createModel(scintillating({ preset: 'moderate', U, pathLength: '20 km' }, rest));
        const screen = { ...ray, shape, spacing: 12 };
        const { intensity } = await run(model, screen);
        expect(differenceOf(intensity.values.data, await withGenerousGuard(model, screen))).toBeLessThan(3e-3);
        expect(intensity.values.data.some((value) => Math.abs(value - 1) > 0.01)).toBe(true);
      });
      return fc.assert(property, { seed: 11, numRuns: 3, endOnFailure: true });
    },
    300_000,
  );
});
