import { describe, expect, it } from 'vitest';
import { compute, convertSpectrum, createModel, spectrumParameters } from '../../src/index.js';
import { gamma } from '../../src/numerics/gamma.js';
import { expectWithin, L1, linkFrom, rinoS4 } from './support.js';

const PATH = { frequency: L1, pathLength: 100e3 };
const modelOf = (spectrum, structure = {}, rest = {}) =>
  createModel({ structure: { spectrum, ...structure }, ...rest });
const FEW = { largestScale: 1600, levels: 3 };

it('knows the gamma function', () => {
  [
    [0.5, Math.sqrt(Math.PI)],
    [1, 1],
    [5, 24],
    [0.005, 199.42770705],
  ].forEach(([x, value]) => expectWithin(gamma(x), value, 1e-9));
});

describe('CkL', () => {
  const spectrum = { kind: 'ckl', CkL: 1e34, p: 3, thickness: 100e3 };

  it('of 1e34 at p = 3 is U = 0.01188 and S4 = 0.0771 at L1 from 350 km, with the T of Rino (1979)', () => {
    const { U, CkL, T, expected, density } = spectrumParameters(modelOf(spectrum), { effectiveVelocity: 80 });
    expectWithin(U, 0.01188, 1e-3);
    expectWithin(CkL, 1e34, 1e-12);
    expectWithin(expected.S4, 0.0771, 0.01);
    const strength = (1e34 * ((2 * Math.PI) / 1000) ** 4) / 100e3;
    expectWithin(density.Cs, strength / (4 * Math.PI), 1e-12);
    // T = re² λ² L Cs′ √π Γ(ν) veff^(2ν − 1) / ((2π)^(2ν + 1) Γ(ν + 1/2)), with ν = p / 2.
    const wavelength = 299_792_458 / L1;
    expectWithin(
      T,
      ((2.8179403205e-15 * wavelength) ** 2 * 100e3 * strength * (Math.PI / 2) * 80 ** 2) / (2 * Math.PI) ** 4,
      1e-9,
    );
  });

  it.each([2.2, 2.6, 3.6])("expects Rino's S4 on a low link, for p = %f", (p) => {
    const weak = { kind: 'ckl', CkL: 1e32, p };
    const model = modelOf(weak, {}, { link: linkFrom(-35, 20, 120, 20, 60e3) });
    const { pathLength, distance, angleToField } = model.link;
    const path = { pathLength, distance, sine: Math.sin((angleToField * Math.PI) / 180) };
    expectWithin(spectrumParameters(model).expected.S4, rinoS4({ ...weak, thickness: 60e3 }, path), 0.02);
  });
});

describe('a diffractive scale', () => {
  const model = modelOf({
    kind: 'diffractive',
    scale: '10 km',
    slope: 1.89,
    frequency: '150 MHz',
    pathLength: '100 km',
  });

  it('is met, and scales with frequency', () => {
    expect(model.warnings).toEqual([]);
    const { diffractiveScale, diffractiveSlope } = spectrumParameters(model);
    expectWithin(diffractiveScale, 10e3, 0.005);
    expectWithin(diffractiveSlope, 1.89, 0.005);
    expectWithin(spectrumParameters(model, { frequency: 300e6 }).diffractiveScale, 10e3 * 2 ** (2 / 1.89), 0.005);
  });

  it('is 1 rad² by the integral of the phase spectrum', () => {
    let sum = 0;
    for (let x = -16; x < -3; x += 0.05) {
      const q = Math.exp(x);
      const filter = 1 - Math.cos(q * 10e3) * Math.exp(-((q * 250) ** 4));
      sum += (2 / Math.PI) * filter * model.structure.achieved(q) * q * 0.05;
    }
    expectWithin(sum, 1, 0.01);
  });

  it('comes back from a conversion to its own kind', () => {
    const { scale, slope } = convertSpectrum(model, 'diffractive', { frequency: 150e6 });
    expectWithin(scale, 10e3, 0.01);
    expectWithin(slope, 1.89, 0.005);
  });
});

describe('a conversion', () => {
  const spectrum = { kind: 'scintillation', U: 0.3, p1: 2.5, p2: 3.5, mu0: 0.7, outerScale: 5000, frequency: 'L2' };
  const model = modelOf(spectrum, { largestScale: 6400, levels: 8 }, { link: linkFrom(-23, -46, 250, 40) });
  const before = spectrumParameters(model);

  it.each([
    ['phase', 1e-5],
    ['density', 0.03],
    ['ckl', 0.03],
    ['table', 0.03],
  ] as const)('to %s keeps the medium', (kind, share) => {
    const { config } = model;
    const converted = createModel({
      ...config,
      structure: { ...config.structure, spectrum: convertSpectrum(model, kind) },
    });
    expect(converted.config.structure.spectrum.kind).toBe(kind);
    expectWithin(spectrumParameters(converted, { frequency: 1227.6e6 }).expected.S4, before.expected.S4, share);
    expectWithin(converted.structure.spectrum1d(0.02), model.structure.spectrum1d(0.02), share);
    if (kind === 'table') return;
    const back = convertSpectrum(converted, 'scintillation', { frequency: 1227.6e6 });
    for (const key of ['U', 'p1', 'p2', 'mu0', 'outerScale']) expectWithin(back[key], spectrum[key], 1e-5);
  });

  it('names a wrong kind or path', () => {
    expect(() => convertSpectrum(model, 'phse' as never)).toThrow(/kind: .*Did you mean "phase"/);
    expect(() => spectrumParameters(model, { distance: -1 })).toThrow(/path\.distance: -1 is out of range/);
  });
});

describe('a decorrelation time', () => {
  // The table of the University of Colorado's GPS scintillation simulator (ParaMapping.m), for τ0 = ξ ρF / veff.
  it.each([
    [0.676, 0.736],
    [1.001, 0.557],
  ])('at S4 = %f sets an eastward drift with ξ = %f', (S4, xi) => {
    const spectrum = {
      kind: 'scintillation',
      S4,
      decorrelationTime: '800 ms',
      p1: 2.6,
      p2: 3.7,
      mu0: 0.6,
      distance: 350e3,
      ...PATH,
    };
    const { config } = modelOf(spectrum, { levels: 10 });
    const [down, east, south] = config.drift;
    expect([down, south]).toEqual([0, 0]);
    expectWithin((0.8 * east) / 102.96, xi, 0.025);
    expect(Object.keys(config.structure.spectrum)).not.toContain('decorrelationTime');
  });
});

it.each([
  { kind: 'density', Cs: 1e18, eta: 2, outerScale: 1000 },
  { kind: 'phase', Cp: 1e-5, p: 2.5, ...PATH },
  { kind: 'scintillation', S4: 0.1, p: 3, decorrelationTime: 1, distance: 350e3, ...PATH },
  { kind: 'ckl', CkL: 1e34, p1: 2.5, p2: 3.5, breakScale: 700, thickness: 1e5 },
  { kind: 'diffractive', scale: 500, slope: 1.5, ...PATH },
])('a $kind spectrum resolves to a config that resolves to itself', (spectrum) => {
  const model = modelOf(spectrum, { ...FEW, levelsPerOctave: 2, sheets: { ratio: 2 } });
  const again = createModel(model.config);
  expect(again.config).toEqual(model.config);
  expect(again.structure.levels).toEqual(model.structure.levels);
});

const WEAK = { kind: 'scintillation', preset: 'weak', distance: 350e3, ...PATH };

it.each([
  [{ kind: 'density', Cs: 1, eta: 2, eta1: 2 }, {}, {}, /spectrum\.eta: eta1 or eta2 is given too/],
  [{ kind: 'density', Cs: 1, eta1: 1, eta2: 2 }, {}, {}, /breakScale: missing\. Two indices need/],
  [{ kind: 'phase', Cp: 1, p1: 2, ...PATH }, {}, {}, /p2: missing\. Give p1 and p2, or one index p/],
  [{ kind: 'ckl', CkL: 34, p: 3, thickness: 1e5 }, {}, {}, /CkL: 34 looks like a logarithm/],
  [{ kind: 'ckl', CkL: 1e34, p: 1, thickness: 1e5 }, {}, {}, /p: 1 is out of range/],
  [{ kind: 'ckl', CkL: 1e34, p: 3 }, {}, {}, /thickness: missing.*a link or a layer/],
  [
    { kind: 'diffractive', scale: 1e4, slope: 1.8, range: [8e4, 1e3], ...PATH },
    {},
    {},
    /range: it runs from 80 km to 1 km/,
  ],
  [WEAK, { axialRatio: 10 }, {}, /structure\.axialRatio: striations are rods/],
  [WEAK, { sheets: { ratio: 0.2 } }, {}, /sheets\.ratio: 0\.2 is out of range/],
  [{ ...WEAK, decorrelationTime: 1 }, FEW, { drift: [0, 9, 0] }, /decorrelationTime: a drift is given too/],
  [{ ...WEAK, decorrelationTime: 1, angle: 0 }, FEW, {}, /decorrelationTime: the ray so nearly follows B/],
])('refuses %j with %j and %j', (spectrum, structure, rest, message) => {
  expect(() => modelOf(spectrum, structure, rest)).toThrow(message);
});

describe('there is a warning', () => {
  const screen = { kind: 'screen', shape: [64], spacing: 20, length: 5000 } as const;
  const density = { kind: 'density', Cs: 1e18, eta: 2 };

  it('for an axial ratio', () => {
    const { warnings } = modelOf({ kind: 'ckl', CkL: 1e34, p: 3, thickness: 1e5, axialRatio: 10 }, FEW);
    expect(warnings).toEqual([expect.stringMatching(/axialRatio 10 has no effect.*limit of a large/)]);
  });

  it('for striations too small for a structure function', () => {
    const { warnings } = modelOf({ kind: 'diffractive', scale: 1e4, slope: 1.9, ...PATH }, { largestScale: 2e5 });
    expect(warnings).toEqual([expect.stringMatching(/structure function misses .* by up to \d+%.*from 800 km/)]);
  });

  it('for a length that does not reach from the apex to the site', async () => {
    const rest = { link: linkFrom(-23.2, -45.9), field: { kind: 'dipole', referencePlane: 'apex' } };
    const model = modelOf({ ...WEAK, S4: 0.1 }, { ...FEW, length: 1e6 }, rest);
    expect(model.warnings).toEqual([expect.stringMatching(/structure\.length: .* leave nothing at the origin/)]);
    expect(spectrumParameters(model).expected).toMatchObject({ S4: 0, U: 0 });
    const { warnings } = await compute(model, { kind: 'propagation', screen }, { threads: 1 });
    expect(warnings[0]).toMatch(/holds no striations.*structure\.length/);
  });

  it('for a product that is all zero, and for no other', async () => {
    const background = {
      kind: 'table',
      mode: 'scale',
      originHeight: 3e5,
      heights: [1e5, 2e5, 3e5, 4e5],
      densities: [0, 0, 1e12, 0],
    };
    const model = modelOf(density, FEW, { background });
    const [inside, below] = await Promise.all(
      [0, 150e3].map((x) => compute(model, { ...screen, center: [x, 0, 0] }, { threads: 1 })),
    );
    expect(inside.warnings).toEqual([]);
    expect(below.warnings).toEqual([expect.stringMatching(/^tec is zero at every sample/)]);
  });

  it('within five times the plasma frequency', async () => {
    // 4e12 m-3 has a plasma frequency of 17.96 MHz.
    const background = { kind: 'chapman', originHeight: 3e5, peakDensity: 4e12, peakHeight: 3e5, scaleHeight: 5e4 };
    const model = modelOf({ ...density, Cs: 1e10 }, FEW, { background });
    const warningsAt = async (frequency) =>
      (await compute(model, { ...screen, frequencies: [L1, frequency] }, { threads: 1 })).warnings;
    expect(await warningsAt(90e6)).toEqual([]);
    expect(await warningsAt(89e6)).toEqual([
      expect.stringMatching(/^89 MHz is under 5 times the plasma frequency, 18 MHz/),
    ]);
    expect(await warningsAt(15e6)).toEqual([expect.stringMatching(/below the plasma frequency.*reflected/)]);
  });
});
