import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createModel } from '../../src/index.js';
import { pathTransform } from '../../src/medium/path-transform.js';
import { profileTransform } from '../../src/medium/profile-transform.js';
import { romberg } from '../support/brute-force.js';
import { PAPER_STRUCTURE } from '../support/configs.js';

const decibels = (ratio) => 10 * Math.log10(ratio);
const structureOf = (changes = {}) => createModel({ structure: { ...PAPER_STRUCTURE, ...changes } }).structure;
const overBand = ({ band }, count = 301) =>
  Array.from({ length: count }, (_, k) => band[0] * (band[1] / band[0]) ** (k / (count - 1)));

function midpoints(f, from, to, count) {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += f(from + ((k + 0.5) * (to - from)) / count);
  return (sum * (to - from)) / count;
}

describe('the transforms of one striation', () => {
  it('equal the Fourier integral of the profile, on both sides of the change of method', () => {
    // The 2-D transform along one axis is the 1-D transform of the chords' integrals.
    const chord = (x) => 2 * romberg((y) => Math.cos(Math.PI * Math.hypot(x, y)) ** 2, 0, Math.sqrt(0.25 - x * x));
    for (const w of [0, 4, 10, 27, 29, 60]) {
      const integral = midpoints((x) => 2 * chord(x) * Math.cos(w * x), 0, 0.5, 2000);
      expect(profileTransform(w)).toBeCloseTo(integral, 9);
    }
    expect(profileTransform(0)).toBeCloseTo(Math.PI / 8 - 1 / (2 * Math.PI), 14);
  });

  it('give equation (4) for any wavenumber and path', () => {
    const property = fc.property(
      fc.integer({ min: 0, max: 300 }),
      fc.constantFrom(0, 0.01, 0.3, 1, 7, 90),
      (w, lambda) => {
        const sinc = (x) => (x === 0 ? 1 : Math.sin(x) / x);
        const integrand = (t) => (sinc((t * lambda) / 2) * profileTransform(Math.hypot(w, t))) ** 2 / Math.PI;
        const integral = midpoints(integrand, 0, 1500, 60_000);
        expect(Math.abs(pathTransform(w, lambda) / integral - 1)).toBeLessThan(2e-3);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 25 });
  });

  it('reach both limits of (4)', () => {
    expect(pathTransform(4, 1e-6) / pathTransform(4)).toBeCloseTo(1, 6);
    expect((1e5 * pathTransform(4, 1e5)) / profileTransform(4) ** 2).toBeCloseTo(1, 3);
  });
});

describe("the paper's structure", () => {
  it('has 8,176 striations, from 50 km down to 195.31 m', () => {
    const { levels, striationsPerCell } = structureOf();
    expect(striationsPerCell).toBe(8176);
    expect(levels.map((level) => level.count)).toEqual([16, 32, 64, 128, 256, 512, 1024, 2048, 4096]);
    expect([levels[0].scale, levels[8].scale]).toEqual([50_000, 195.3125]);
    expect(levels[0].numberDensity).toBe(16 / (50e3 * 200e3));
  });

  it('is fitted to within 0.5 dB over the band, and says how far off it is', () => {
    const structure = structureOf();
    const q0 = (2 * Math.PI) / 3000;
    const target = (q) => (q <= q0 ? q ** -1.5 : q0 * q ** -2.5);
    const misfit = Math.max(...overBand(structure).map((q) => Math.abs(decibels(structure.spectrum1d(q) / target(q)))));
    expect(misfit).toBeLessThan(0.5);
    expect(structure.misfit).toBeCloseTo(misfit, 1);
  });

  it('has spectra that integrate to its variance', () => {
    const structure = structureOf({ levels: 3 });
    const overLog = (f) => midpoints((x) => f(Math.exp(x)) * Math.exp(x), Math.log(1e-10), Math.log(0.05), 800);
    expect(overLog((q) => structure.spectrum1d(q) / Math.PI) / structure.variance).toBeCloseTo(1, 3);
    expect(overLog((q) => (structure.spectrum2d(q) * q) / (2 * Math.PI)) / structure.variance).toBeCloseTo(1, 3);
  });

  it('follows F ∝ σ^(η/2 − 1) with power-law amplitudes, and matches the integral over the band', () => {
    const structure = structureOf({ amplitudes: 'power-law' });
    const factors = structure.levels.map(
      ({ scale, amplitude }) => amplitude / (scale / 3000) ** ((scale >= 3000 ? 1.5 : 2.5) / 2 - 1),
    );
    for (const factor of factors) expect(factor / factors[0]).toBeCloseTo(1, 9);
    const integral = (f) =>
      midpoints((x) => f(Math.exp(x)) * Math.exp(x), ...(structure.band.map(Math.log) as [number, number]), 600);
    expect(integral(structure.spectrum1d) / integral(structure.target)).toBeCloseTo(1, 3);
  });

  it('warns where the target cannot be followed, and only there', () => {
    const withSpectrum = (changes) =>
      createModel({ structure: { ...PAPER_STRUCTURE, spectrum: { ...PAPER_STRUCTURE.spectrum, ...changes } } });
    expect(withSpectrum({}).warnings).toEqual([]);
    expect(withSpectrum({ eta1: 0 }).warnings).toEqual([expect.stringMatching(/misses the target by up to 2\.1 dB/)]);
  });
});

describe('a scintillation spectrum', () => {
  it.each([0.5, 2])('is the phase spectrum that U and μ0 = %d define', (mu0) => {
    const spectrum = {
      kind: 'scintillation',
      U: 0.4,
      p1: 2.5,
      p2: 3.5,
      mu0,
      frequency: 1e9,
      distance: 3e5,
      pathLength: 1e5,
    };
    const structure = structureOf({ spectrum, largestScale: 25_600, levels: 11 });
    // U is the normalised spectrum at the Fresnel wavenumber, on whichever side of the break that lies.
    const rhoF = Math.sqrt(3e5 / ((2 * Math.PI * 1e9) / 299_792_458));
    expect(structure.target(1 / rhoF) / rhoF).toBeCloseTo(0.4, 12);
    expect(Math.abs(decibels(structure.achieved(1 / rhoF) / rhoF / 0.4))).toBeLessThan(0.6);
  });
});
