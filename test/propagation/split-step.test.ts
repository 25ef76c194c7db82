import bessel from 'bessel';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dualsOf } from '../../src/propagation/ray-frame.js';
import { read, sharedFloats, step } from '../../src/propagation/split-step.js';
import { joinRows } from '../../src/propagation/unwrapping.js';
import { transformLength } from '../../src/propagation/wave-code.js';
import { largestDifference, meanOf } from './support.js';

const OPTIONS = { threads: 1 };

async function propagate(grid, screens, wavenumber = 30) {
  const waves = [{ wavenumber, phasePerValue: 1, values: sharedFloats(2 * grid.shape[0] * grid.shape[1]) }];
  for (const [k, [screen, distance]] of screens.entries()) {
    await step(grid, waves, { screen, distance, isFirst: k === 0 }, OPTIONS);
  }
  return read(grid, waves, { start: [0, 0], shape: grid.shape }, OPTIONS);
}

/** exp(i a sin θ) = Σ Jn(a) exp(i n θ), and order n is turned by −n² q² z / 2k. */
function behindGrating(depth, angle, turn) {
  let [re, im] = [0, 0];
  for (let n = -20; n <= 20; n++) {
    const amplitude = bessel.besselj(depth, Math.abs(n)) * (n < 0 && n % 2 ? -1 : 1);
    re += amplitude * Math.cos(n * angle - n * n * turn);
    im += amplitude * Math.sin(n * angle - n * n * turn);
  }
  return [re, im];
}

function expectGrating({ intensity, phase }, depth, angleAt, turn) {
  for (const part of [0, 1]) {
    const ours = (k) => Math.sqrt(intensity[k]) * [Math.cos, Math.sin][part](phase[k]);
    expect(largestDifference(intensity.length, ours, (k) => behindGrating(depth, angleAt(k), turn)[part])).toBeLessThan(
      2e-5,
    );
  }
}

describe('a sinusoidal phase grating', () => {
  it('gives the Bessel series on a line', async () => {
    const grid = {
      shape: [1, 720],
      duals: [
        [0, 0, 0],
        [0, 1 / 5, 0],
      ],
      taper: [0, 0],
    };
    const angleAt = (k) => (2 * Math.PI * 9 * k) / 720 + 0.3;
    const screen = Float64Array.from({ length: 720 }, (_, k) => 2.5 * Math.sin(angleAt(k)) + 2e6 * Math.PI);
    const q = (2 * Math.PI * 9) / (720 * 5);
    expectGrating(await propagate(grid, [[screen, 1.1e5]]), 2.5, angleAt, (q * q * 1.1e5) / 60);
  });

  it('gives the Bessel series on a skewed plane, over two steps', async () => {
    const [rows, columns] = [96, 160];
    const steps = [
      [0, 7, 2],
      [0, -1, 4],
    ];
    const grid = { shape: [rows, columns], duals: dualsOf(steps), taper: [0, 0] };
    const [a, b] = [(2 * Math.PI * 3) / rows, (-2 * Math.PI * 4) / columns];
    const angleAt = (k) => a * Math.floor(k / columns) + b * (k % columns);
    // 7 qy + 2 qz = a and −qy + 4 qz = b.
    const squared = ((4 * a - 2 * b) / 30) ** 2 + ((a + 7 * b) / 30) ** 2;
    const screen = Float32Array.from({ length: rows * columns }, (_, k) => 1.7 * Math.sin(angleAt(k)));
    const result = await propagate(grid, [
      [screen, 1e4],
      [new Float32Array(rows * columns), 1.5e4],
    ]);
    expectGrating(result, 1.7, angleAt, (squared * 2.5e4) / 60);
  });
});

it('conserves power through any screens', async () => {
  const sizes = fc.integer({ min: 1, max: 100 }).map(transformLength);
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(fc.constant(1), sizes),
      sizes,
      fc.integer({ min: 1, max: 4 }),
      async (rows, columns, layers) => {
        const grid = {
          shape: [rows, columns],
          duals: [
            [0, 0.1, 0.02],
            [0, 0, 0.2],
          ],
          taper: [0, 0],
        };
        const screens = Array.from({ length: layers }, (_, layer) => [
          Float32Array.from({ length: rows * columns }, (_, k) => 40 * Math.sin(k * k + layer)),
          5e4,
        ]);
        const { intensity } = await propagate(grid, screens);
        expect(meanOf(intensity)).toBeCloseTo(1, 5);
        expect(Math.max(...intensity)).toBeGreaterThan(1.5);
      },
    ),
    { seed: 1, numRuns: 20 },
  );
});

it('unwraps a phase of many turns on a plane', async () => {
  const grid = {
    shape: [48, 80],
    duals: [
      [0, 1, 0],
      [0, 0, 1],
    ],
    taper: [0, 0],
  };
  const screen = Float32Array.from({ length: 48 * 80 }, (_, k) => 100 + 1.3 * Math.floor(k / 80) - 0.9 * (k % 80));
  const { phase } = await propagate(grid, [[screen, 0]]);
  await joinRows(phase, grid.shape, 100 + 1.3 * 23.5 - 0.9 * 40);
  expect(
    largestDifference(
      phase.length,
      (k) => phase[k],
      (k) => screen[k],
    ),
  ).toBeLessThan(5e-5);
});

it('pads to the least size that the FFT takes', () => {
  const isSmooth = (n) => n === 1 || [2, 3, 5].some((factor) => n % factor === 0 && isSmooth(n / factor));
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 50_000 }), (least) => {
      let expected = 16 * Math.ceil(least / 16);
      while (!isSmooth(expected)) expected += 16;
      expect(transformLength(least)).toBe(expected);
    }),
    { seed: 2 },
  );
});
