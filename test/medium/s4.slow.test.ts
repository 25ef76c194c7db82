import { describe, expect, it } from 'vitest';
import { compute, createModel, spectrumParameters } from '../../src/index.js';
import { scintillating, through } from '../propagation/support.js';
import { expectWithin } from './support.js';

/** U, p1, p2, mu0 and S4, from Carrano's ispectrum 1.1 (Carrano and Rino 2016, doi:10.1002/2015RS005903). */
const THEORY = [
  [0.05, 3, 3, 1, 0.1581],
  [1, 3, 3, 1, 0.6795],
  [0.1, 2.5, 3.5, 0.5, 0.2134],
  [0.5, 2.5, 3.5, 0.5, 0.4839],
  [2, 2.5, 3.5, 0.5, 0.895],
  [0.6, 2.7, 3.3, 0.7, 0.5213],
  [10, 2.45, 3.7, 0.55, 1.1296],
];

const LINE = { shape: [2 ** 17], spacing: 6 };
const s4Of = async (config, screen = LINE) => (await compute(createModel(config), through(screen))).s4.values.get(0);

describe.each(THEORY)('U = %f, p = %f and %f, mu0 = %f', (U, p1, p2, mu0, S4) => {
  const config = scintillating({ U, p1, p2, mu0 });

  it('scintillates as theory says', async () => expectWithin(await s4Of(config), S4, 0.05));

  it('has that S4 by the fourth moment too', () => {
    // The reference is for an endless power law, which two levels per octave follow closely.
    const fine = createModel({ structure: { ...config.structure, levelsPerOctave: 2, levels: 11 } });
    expectWithin(spectrumParameters(fine).expected.S4, S4, 0.005);
  });
});

describe('asking for an S4', () => {
  it.each([
    [{ S4: 0.1, preset: 'weak' }, {}],
    [{ S4: 0.5, p1: 2.2, p2: 3.9, mu0: 2 }, {}],
    [{ S4: 0.7, p1: 3.4, p2: 3.4, mu0: 1 }, {}],
    [{ S4: 0.9, preset: 'strong' }, {}],
    [
      { S4: 0.4, preset: 'moderate' },
      { largestScale: 3200, levels: 3 },
    ],
    [
      { S4: 0.6, preset: 'moderate' },
      { largestScale: 400, levels: 4, count: 1, amplitudes: 'power-law' },
    ],
  ])('gives %j with %j', async (spectrum, structure) => {
    const screen = { ...LINE, shape: [structure.levels === 4 ? 2 ** 14 : 2 ** 17] };
    expectWithin(await s4Of(scintillating(spectrum, { structure }), screen), spectrum.S4, 0.05);
  });

  it('leaves U in a config that resolves to itself', () => {
    const { config } = createModel(scintillating({ S4: 0.5213, preset: 'moderate' }));
    expectWithin(config.structure.spectrum.U, 0.6, 0.01);
    expect(Object.keys(config.structure.spectrum)).not.toContain('S4');
    expect(createModel(config).config).toEqual(config);
  });

  it.each([
    [{ S4: 1.5, preset: 'weak' }, {}, /spectrum\.S4: 1\.5 cannot be reached.*saturates/],
    [{ S4: 0.9, preset: 'strong' }, { largestScale: '1000 km', levels: 2 }, /Fresnel scale of 100 m/],
    [{ S4: 0.5, U: 1, preset: 'weak' }, {}, /Remove one of the two/],
    [{ S4: 0, preset: 'weak' }, {}, /S4: 0 is out of range/],
    [{ S4: 0.5 }, {}, /p1: missing.*preset/],
    [{ p1: 3, p2: 3, mu0: 1 }, {}, /U: missing. Give U or S4/],
    [{ preset: 'strng' }, {}, /Did you mean "strong"/],
  ])('refuses %j with %j', (spectrum, structure, message) => {
    expect(() => createModel(scintillating(spectrum, { structure }))).toThrow(message);
  });
});

it('takes from a preset only what is absent', () => {
  const { spectrum } = createModel(scintillating({ preset: 'strong', p2: 3.5 })).config.structure;
  expect(spectrum).toMatchObject({ U: 10, p1: 2.45, p2: 3.5, mu0: 0.55 });
});

it('gives one S4 for one layer and for sixteen', async () => {
  const config = scintillating({ preset: 'moderate' });
  const [one, many] = await Promise.all(
    [1, 16].map((layers) => s4Of(config, { shape: [2 ** 15], spacing: 10, layers })),
  );
  expectWithin(many, one, 0.05);
  expect(many).not.toBe(one);
});
