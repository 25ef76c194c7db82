import { describe, expect, it } from 'vitest';
import { compute } from '../../src/index.js';
import { differenceOf, smoothModel, through, windowOf } from './support.js';

const SLANTED = { field: { kind: 'parallel', theta: 65, phi: 50 } };
const RAY = [1, 0.5, -0.3];
const sizeOf = ({ attributes }) => attributes.guarded_shape[0] * attributes.guarded_shape[1];
const run = (model, screen, rest) => compute(model, through(screen, rest), { threads: 1 });

describe('a grid finer than the wave needs', () => {
  const model = smoothModel({ ...SLANTED, structure: { ...smoothModel().config.structure, sign: 'positive' } });

  it.each([
    ['level', {}],
    [
      'level, with its axes exchanged',
      {
        axes: [
          [0, 0, 1],
          [0, -1, 0],
        ],
      },
    ],
    ['normal to the ray', { orientation: 'normal' }],
  ])('costs no more than a coarse one, and has its values: %s', async (_, axes) => {
    const screen = { direction: RAY, ...axes };
    const coarse = await run(model, { ...screen, shape: [9, 8], spacing: 15 });
    const fine = await run(model, { ...screen, shape: [301, 260], spacing: 0.5 });
    expect(sizeOf(fine)).toBeLessThan(50_000);
    for (const name of ['intensity', 'phase']) {
      expect(differenceOf(coarse[name].values.data, windowOf(fine, coarse, name, 30))).toBeLessThan(2e-3);
    }
    expect(coarse.s4.values.get(0)).toBeGreaterThan(0.05);
    expect(coarse.phase.values.data[0]).toBeLessThan(-4 * Math.PI);
  });

  it('matches the Fresnel integral over a level screen under an oblique ray', async () => {
    const result = await run(model, { shape: [7, 6], spacing: [9, 14], direction: RAY }, { distance: 1e5 });
    const { phase, attributes } = await compute(model, {
      kind: 'screen',
      shape: [701, 701],
      spacing: 5,
      direction: RAY,
    });
    const ray = attributes.direction;
    const wavenumber = (2 * Math.PI * phase.axes[0].values[0]) / 299_792_458;
    function intensityAt(y, z, strength) {
      let [re, im] = [0, 0];
      for (let i = 0; i <= 700; i++) {
        for (let j = 0; j <= 700; j++) {
          const [dy, dz] = [5 * (i - 350) - y, 5 * (j - 350) - z];
          const squared = dy * dy + dz * dz - (dy * ray[1] + dz * ray[2]) ** 2;
          const angle = strength * phase.values.data[701 * i + j] + (wavenumber * squared) / 2e5;
          const weight = Math.exp(-((squared / 1.2e6) ** 4));
          re += weight * Math.cos(angle);
          im += weight * Math.sin(angle);
        }
      }
      return re * re + im * im;
    }
    const corners = [
      [0, 0],
      [6, 1],
      [2, 5],
    ];
    const empty = intensityAt(0, 0, 0);
    const exact = corners.map(([i, j]) => intensityAt(9 * (i - 3), 14 * (j - 3), 1) / empty);
    expect(
      differenceOf(
        corners.map(([i, j]) => result.intensity.values.get(0, i, j)),
        exact,
      ),
    ).toBeLessThan(1e-3);
    expect(Math.max(...exact) - Math.min(...exact)).toBeGreaterThan(0.03);
  });
});

it.each([[[201]], [[41, 9]]])("follows a wave that a bubble's wall refracts, on a grid of %j", async (shape) => {
  const model = smoothModel({
    background: { kind: 'chapman', peakDensity: 2e12, peakHeight: 3.5e5, originHeight: 3.5e5, scaleHeight: 7e4 },
    envelope: { kind: 'bubbles', bubbles: [{ east: '10 km', width: '20 km', depth: 0.9 }] },
    structure: { ...smoothModel().config.structure, spectrum: { ...smoothModel().config.structure.spectrum, U: 1e-4 } },
  });
  const screen = { shape, spacing: 4, frequencies: ['L5'], distance: 1.5e6 };
  const [usual, wide] = [await run(model, screen), await run(model, screen, { guard: '12 km' })];
  expect(differenceOf(usual.intensity.values.data, wide.intensity.values.data)).toBeLessThan(2e-3);
  const phase = usual.phase.values.data;
  expect(Math.abs(phase.at(-1) - phase[0]) / (4 * shape[0])).toBeGreaterThan(0.01);
});
