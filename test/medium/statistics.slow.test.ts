// Realizations deliver the statistics that their configs ask for.
import { describe, expect, it } from 'vitest';
import { compute, createModel, structureFunction } from '../../src/index.js';
import { expectedS4On } from '../../src/propagation/theory/expected-s4.js';
import { ensembleS4, expectWithin, L1, linkFrom, overSeeds, rinoS4 } from './support.js';

const EAST = { shape: [4096], spacing: 10, axes: [[0, 1, 0]] };
const ACROSS = { shape: [4096], spacing: 10, orientation: 'normal' };
const CHAPMAN = { kind: 'chapman', peakDensity: 2e12, peakHeight: 350e3, scaleHeight: 45e3, mode: 'scale' };

describe("CkL gives Rino's weak-scatter S4 within 3%", () => {
  const screen = { ...EAST, shape: [2 ** 16], length: 100e3, frequencies: [L1], distance: 350e3 };
  it.each([2.2, 3, 3.6])('for p = %f', async (p) => {
    const spectrum = { kind: 'ckl', CkL: 1e34, p, thickness: 100e3 };
    expectWithin(await ensembleS4(createModel({ structure: { spectrum } }), screen, 3), rinoS4(spectrum, {}), 0.03);
  });

  it('towards the horizon', async () => {
    const spectrum = { kind: 'ckl', CkL: 3e33, p: 3 };
    const model = createModel({ structure: { spectrum }, link: linkFrom(-23, -46, 70, 15) });
    const { pathLength, distance, angleToField } = model.link;
    const sine = Math.sin((angleToField * Math.PI) / 180);
    const expected = rinoS4({ ...spectrum, thickness: 100e3 }, { pathLength, distance, sine });
    expect(expected / rinoS4({ ...spectrum, thickness: 100e3 }, {})).toBeGreaterThan(2.5);
    expectWithin(await ensembleS4(model, { ...ACROSS, shape: [2 ** 16], frequencies: [L1] }, 3), expected, 0.03);
  });
});

it.each([1.89, 1.3])('has a structure function of slope %f to five percent over its range', async (slope) => {
  const spectrum = { kind: 'diffractive', scale: 10e3, slope, range: [1e3, 80e3], frequency: 150e6, pathLength: 100e3 };
  const lags = [1, 3, 10, 30, 80];
  const screen = { kind: 'screen', shape: [200_000], spacing: 1000 };
  const measure = ({ phase }) => structureFunction(phase, { lags }).values;
  const values = await overSeeds(createModel({ structure: { spectrum } }), screen, 12, measure);
  lags.forEach((lag, k) => expectWithin(values[k], (lag / 10) ** slope, 0.05));
});

describe('an asked S4 comes within 3%', () => {
  const asking = (S4, structure = {}) => ({
    spectrum: { kind: 'scintillation', preset: 'moderate', S4, frequency: L1 },
    largestScale: 12_800,
    levels: 9,
    ...structure,
  });
  const geomagnetic = (referencePlane) => ({ kind: 'geomagnetic', referencePlane });
  it.each([
    ['a scaling background', 0.5, {}, { link: linkFrom(-8, -14, 50, 55, 200e3), background: CHAPMAN }, EAST],
    [
      'a length',
      0.4,
      { length: 90e3 },
      { link: linkFrom(-23, -46, 180, 60), field: { kind: 'parallel', theta: 50, phi: 90 } },
      EAST,
    ],
    ['the origin plane', 0.7, {}, { link: linkFrom(-8, -14, 50, 40), field: geomagnetic('origin') }, ACROSS],
    ['the apex plane', 0.3, { levels: 7 }, { link: linkFrom(42.6, -71.5), field: geomagnetic('apex') }, ACROSS],
    [
      'the equator, and a length',
      0.4,
      { length: 9e6 },
      { link: linkFrom(-23, -46, 100, 60), field: geomagnetic('equator') },
      ACROSS,
    ],
    ['sheets', 0.5, { sheets: { ratio: 4, angle: 60 } }, { link: linkFrom(-23, -46, 250, 50) }, ACROSS],
  ])('with %s', async (_, S4, structure, rest, screen) => {
    const model = createModel({ structure: asking(S4, structure), ...rest });
    expect(model.warnings).toEqual([]);
    const measured = await ensembleS4(model, screen, 30);
    expectWithin(measured, S4, 0.03);

    // The reported parameters, given to a uniform medium, make the same S4.
    const { attributes } = await compute(model, { kind: 'screen', ...screen, shape: [8] });
    const [U, p1, p2, mu0] = ['U', 'p1', 'p2', 'mu0'].map((key) => attributes[key][0]);
    const path = { frequency: L1, distance: attributes.distance, pathLength: 1e6 };
    const twin = createModel({ structure: { spectrum: { kind: 'scintillation', U, p1, p2, mu0, ...path } } });
    const ray = { center: [0, 0, 0], direction: [1, 0, 0], length: 1e6, distance: path.distance };
    expectWithin(expectedS4On(twin, ray)(L1), measured, 0.04);
  });
});

it.each([
  [0.2, 1.5, {}],
  [
    0.9,
    0.4,
    { link: { ...linkFrom(-23, -46, 250, 40), range: 21e6, satellite: { velocityEcef: [2000, 2500, -1000] } } },
  ],
])('gives S4 = %f with a decorrelation time of %f s to five percent', async (S4, decorrelationTime, rest) => {
  const path = rest.link ? {} : { pathLength: 100e3, distance: 350e3 };
  const spectrum = { kind: 'scintillation', S4, decorrelationTime, p1: 2.6, p2: 3.7, mu0: 0.6, frequency: L1, ...path };
  const product = {
    kind: 'propagation',
    screen: { kind: 'screen', ...ACROSS, shape: [2 ** 16] },
    receiverTimes: { step: 1, count: 2 },
  };
  const measure = (result) => [result.s4.values.get(0), result.decorrelationTime.values.get(0)];
  const measured = await overSeeds(createModel({ structure: { spectrum }, ...rest }), product, 3, measure);
  expectWithin(measured[0], S4, 0.03);
  expectWithin(measured[1], decorrelationTime, 0.05);
});

describe('the expected S4 of a ray is that of 2-D screens', () => {
  const spectrum = { kind: 'density', Cs: 1e18, eta: 2 };
  const structure = { spectrum, largestScale: 1600, levels: 5, count: 64 };
  const site = { latitude: -30, longitude: 20, height: 350e3, date: '2025-01-01' };
  const down = { kind: 'parallel', theta: 180, phi: 0 };
  const tilted = (degrees) => [Math.cos((degrees * Math.PI) / 180), 0, Math.sin((degrees * Math.PI) / 180)];
  it.each([
    ['along B', 0.2, { field: down }, () => tilted(0), {}],
    ['along B, in strong scatter', 0.9, { field: down }, () => tilted(0), {}],
    ['half a degree from B', 0.2, { field: down }, () => tilted(0.5), {}],
    [
      'along sheets',
      0.2,
      { field: down, structure: { ...structure, sheets: { ratio: 2, angle: 30 } } },
      () => tilted(0.7),
      {},
    ],
    ['touching a curved field line', 0.2, { site, field: { kind: 'dipole' } }, ({ field }) => field.rotation[2], {}],
    [
      'in four layers, from a near source',
      0.5,
      { field: down },
      () => tilted(2),
      { layers: 4, distance: 90e3, sourceDistance: 150e3 },
    ],
  ])('%s', async (_, S4, rest, directionOf, path) => {
    const config = { structure, ...rest };
    const first = createModel(config);
    const { layers = 1, ...ends } = { distance: 350e3, ...path };
    const ray = { center: [0, 0, 0], direction: directionOf(first), length: 100e3, layers, ...ends };
    const Cs =
      1e12 *
      (S4 /
        expectedS4On(
          createModel({ ...config, structure: { ...config.structure, spectrum: { ...spectrum, Cs: 1e12 } } }),
          ray,
        )(L1)) **
        2;
    const model = createModel({ ...config, structure: { ...config.structure, spectrum: { ...spectrum, Cs } } });
    const screen = {
      shape: [384, 384],
      spacing: 30,
      orientation: 'normal',
      direction: ray.direction,
      length: 100e3,
      layers,
    };
    const measured = await ensembleS4(model, screen, 2, { frequencies: [L1], ...ends });
    expectWithin(expectedS4On(model, ray)(L1), measured, 0.06);
  });
});
