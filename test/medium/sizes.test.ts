import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NO_FILES } from '../../src/config/files.js';
import { parseConfig } from '../../src/config/config.js';
import { compute, createModel } from '../../src/index.js';
import { resolveStructure } from '../../src/model/resolve-structure.js';
import { SMALL_STRUCTURE } from '../support/configs.js';

const PATH = { frequency: 'L1', pathLength: '100 km' };

function sizesOf(spectrum, given = {}) {
  const { largestScale, levels } = resolveStructure(
    parseConfig({ structure: { spectrum, ...given } }).structure,
    NO_FILES,
  );
  return [largestScale, levels];
}

describe('the default sizes', () => {
  // These are part of the promise on seeds. Add to them, but never update one.
  it('never change', () => {
    const spectra = [
      { kind: 'density', Cs: 1, eta: 2 },
      { kind: 'density', Cs: 1, eta1: 1.5, eta2: 2.5, breakScale: 3000 },
      { kind: 'density', Cs: 1, eta1: 1.5, eta2: 2.5, breakScale: 40 },
      { kind: 'density', Cs: 1, eta: 2, outerScale: 150 },
      { kind: 'ckl', CkL: 1e34, p: 3, thickness: 1e5 },
      { kind: 'ckl', CkL: 1e34, p: 3, thickness: 1e5, outerScale: 1e4 },
      { kind: 'phase', Cp: 1e-5, p: 2.5, ...PATH, frequency: 250e6 },
      { kind: 'phase', Cp: 1e-5, p: 2.5, outerScale: 12_345, ...PATH },
      { kind: 'scintillation', preset: 'weak', distance: 350e3, ...PATH },
      { kind: 'scintillation', preset: 'strong', distance: 900e3, ...PATH },
      { kind: 'scintillation', preset: 'strong', mu0: 0.05, distance: 350e3, ...PATH },
      { kind: 'diffractive', scale: 1e4, slope: 1.89, ...PATH },
      { kind: 'diffractive', scale: 5e3, slope: 1.7, range: [300, 30e3], ...PATH },
      { kind: 'table', wavenumbers: [1e-4, 0.1], values: [1e24, 1e18] },
    ];
    const lines = spectra.map((spectrum) => `${JSON.stringify(spectrum)}: ${sizesOf(spectrum).join(' m, ')} levels`);
    expect(lines).toMatchSnapshot();
  });

  it('fill in only what is absent', () => {
    const spectrum = { kind: 'density', Cs: 1, eta: 2 };
    expect(sizesOf(spectrum, { largestScale: 800 })).toEqual([800, 6]);
    expect(sizesOf(spectrum, { levels: 3 })).toEqual([25_600, 3]);
    expect(sizesOf(spectrum, { largestScale: 5 })).toEqual([5, 1]);
  });

  it('cover any table, to within an octave of its end', () => {
    const property = fc.property(
      fc.integer({ min: 1, max: 9999 }),
      fc.integer({ min: 2, max: 99_999 }),
      (low, ratio) => {
        const wavenumbers = [low * 1e-7, low * 1e-7 * ratio];
        const [largest, levels] = sizesOf({ kind: 'table', wavenumbers, values: [1, 1] });
        const [first, last] = [1, 2 ** (levels - 1)].map((factor) => (2 * Math.PI * factor) / largest);
        expect(Math.abs(first / wavenumbers[0] - 1)).toBeLessThan(0.01);
        expect(last / wavenumbers[1]).toBeLessThan(1.01);
        expect(last / wavenumbers[1]).toBeGreaterThan(0.5);
      },
    );
    fc.assert(property, { seed: 2, numRuns: 100 });
  });
});

describe('levelsPerOctave', () => {
  async function places(changes) {
    const model = createModel({ structure: { ...SMALL_STRUCTURE, levels: 3, ...changes } });
    const { u, v, scale, amplitude } = await compute(model, { kind: 'catalog', u: [-9e3, 7e3], v: [0, 30e3] });
    return Array.from(u.values.data, (_, k) => ({
      key: [u, v, scale].map(({ values }) => values.get(k)).join(),
      u: u.values.get(k),
      scale: scale.values.get(k),
      sign: Math.sign(amplitude.values.get(k)),
    }));
  }

  it.each(['unbounded', 'periodic'])('adds sizes and moves no striation of a tiling that is %s', async (tiling) => {
    const [one, two, four] = await Promise.all(
      [undefined, 2, 4].map((levelsPerOctave) => places({ tiling, levelsPerOctave, amplitudes: 'power-law' })),
    );
    for (const [coarse, fine] of [
      [one, two],
      [two, four],
    ]) {
      const scales = new Set(coarse.map(({ scale }) => scale));
      expect(fine.filter(({ scale }) => scales.has(scale))).toEqual(coarse);
    }
    const scales = [...new Set(four.map(({ scale }) => scale))];
    scales.forEach((scale, k) => expect(scale).toBeCloseTo(8000 * 2 ** (-k / 4), 9));
    expect(scales).toHaveLength(9);
    // Levels that shared a stream in a periodic cell would put their striations in the same places.
    expect(new Set(four.map(({ u }) => u)).size).toBe(four.length);
  });

  it('changes nothing at 1', () => {
    const [absent, one] = [undefined, 1].map((levelsPerOctave) =>
      createModel({ structure: { ...SMALL_STRUCTURE, levelsPerOctave } }),
    );
    expect(one.structure.levels).toEqual(absent.structure.levels);
  });

  it.each([1.2, 2])('adds one size below the band to fit a density of index %f within 0.1 dB', (eta) => {
    const spectrum = { kind: 'density', Cs: 1e18, eta, outerScale: 2000 };
    const { levels, band, achieved } = createModel({
      structure: { spectrum, levels: 7, levelsPerOctave: 2 },
    }).structure;
    expect(levels.map(({ scale }) => scale).slice(-2)).toEqual([125, expect.closeTo(125 / Math.SQRT2, 9)]);
    expect(band[1]).toBeCloseTo((2 * Math.PI) / 125, 12);
    const errors = Array.from({ length: 30 }, (_, k) => band[0] * 64 ** (k / 29)).map((q) =>
      Math.abs(10 * Math.log10(achieved(q) / (1e18 * (q * q + (Math.PI / 1000) ** 2) ** (-eta / 2)))),
    );
    expect(Math.max(...errors)).toBeLessThan(0.1);
  });

  it.each([2.2, 3.5])('fits an outer scale within 0.1 dB at 2, for p = %f', (p) => {
    const spectrum = { kind: 'phase', Cp: 1e-5, p, outerScale: 2000, ...PATH };
    const { structure } = createModel({ structure: { spectrum, levels: 7, levelsPerOctave: 2 } });
    const errors = Array.from({ length: 30 }, (_, k) => {
      const q = structure.band[0] * 64 ** (k / 29);
      return Math.abs(10 * Math.log10(structure.achieved(q) / (1e-5 * (q * q + (Math.PI / 1000) ** 2) ** (-p / 2))));
    });
    expect(Math.max(...errors)).toBeLessThan(0.1);
    expect(structure.misfit).toBeCloseTo(Math.max(...errors), 1);
  });
});
