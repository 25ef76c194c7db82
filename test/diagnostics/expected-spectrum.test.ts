import { describe, expect, it } from 'vitest';
import { createModel, expectedSpectrum, expectedSpectrum2d } from '../../src/index.js';
import { pathTransform } from '../../src/medium/path-transform.js';
import { profileTransform, tabulatedSquaredTransform } from '../../src/medium/profile-transform.js';
import { SMALL_STRUCTURE } from '../support/configs.js';

const L1 = 1575.42e6;

describe('the integral of equation (4)', () => {
  it.each([0, 0.3, 1.7, 40, 3000])('is the same from the tabulated profile, for a ray of %d widths', (across) => {
    for (const w of [0, 4, 10, 31])
      expect(pathTransform(w, across, 0, tabulatedSquaredTransform) / pathTransform(w, across)).toBeCloseTo(1, 2);
  });

  it.each([
    [3, 2, 0.5],
    [6, -15, 9],
    [9, 60, -25],
    [2, 40, 0.2],
  ])('agrees with a plain sum at w = %d for a ray of (%d, %d)', (w, along, across) => {
    let sum = 0;
    for (let t = -150.001; t < 150; t += 0.004) {
      const phase = (w * along + t * across) / 2;
      sum += ((Math.sin(phase) / phase) * profileTransform(Math.hypot(w, t))) ** 2 * 0.004;
    }
    expect(pathTransform(w, across, along) / (sum / (2 * Math.PI))).toBeCloseTo(1, 2);
  });
});

describe('special directions', () => {
  const model = createModel({ structure: SMALL_STRUCTURE });
  const meridian: any = { kind: 'slice', shape: [8, 8], spacing: [50, 50] };

  it('gives nothing along B, and refuses the 2-D spectrum of a plane that holds it', () => {
    expect(expectedSpectrum(model, meridian, { axis: 'z' })(0.01)).toBe(0);
    expect(() => expectedSpectrum2d(model, meridian)).toThrow(/holds B/);
  });

  it('gives L² φ for a ray along B, and a quarter of that for one layer of two', () => {
    const screen: any = { kind: 'screen', shape: [8], spacing: [50], direction: [0, 0, 1], length: 5000, layers: 2 };
    const ratio = (path) =>
      expectedSpectrum(model, screen, { aliasing: false, path })(0.004) / model.structure.spectrum1d(0.004);
    expect(ratio('whole') / 5000 ** 2).toBeCloseTo(1, 2);
    expect(ratio('layer') / 2500 ** 2).toBeCloseTo(1, 2);
  });

  it('names a wrong axis, product or option', () => {
    expect(() => expectedSpectrum(model, meridian, { axis: 'x' })).toThrow(/one of y, z/);
    expect(() => expectedSpectrum(model, meridian, { frequency: L1 })).toThrow(/no phase/);
    expect(() => expectedSpectrum(model, { kind: 'catalog', u: [0, 1], v: [0, 1] })).toThrow(/catalog/);
  });
});

it('takes a scaling background at the height above the curved Earth, as the samples do', () => {
  const site = { latitude: 0, longitude: 20, height: 350e3, date: '2025-01-01' };
  const background = { kind: 'chapman', peakDensity: 1e12, peakHeight: 350e3, scaleHeight: 30e3, mode: 'scale' };
  const spectrum = { kind: 'density', Cs: 1e18, eta1: 1.5, eta2: 2.5, breakScale: 1000 };
  const config: any = { site, structure: { spectrum, largestScale: 8000, levels: 6 } };
  const scan = { kind: 'scan', shape: 16, spacing: 10, center: [0, 900e3, 0] } as const;
  const [plain, weighted] = [config, { ...config, background }].map((each) =>
    expectedSpectrum(createModel(each), scan)(0.005),
  );
  // The equator is a circle, so 900 km east of the origin is 60 km higher.
  const z = (Math.hypot(6_378_137 + 350e3, 900e3) - 6_378_137 - 350e3) / 30e3;
  expect(weighted / plain).toBeCloseTo(Math.exp(1 - z - Math.exp(-z)), 5);
});
