import { expect, it } from 'vitest';
import { placeToEcef, topocentricFrame } from '../../src/geometry/earth.js';
import { compute, createModel, densityAt, InputError } from '../../src/index.js';
import { tecAlong } from '../../src/medium/density.js';
import { largestDifference, moved, peakOf, positionOf } from '../support/brute-force.js';
import { JICAMARCA, SMALL_STRUCTURE } from '../support/configs.js';

const background = { kind: 'chapman', peakDensity: 1e12, peakHeight: '340 km', scaleHeight: '40 km', mode: 'scale' };
const structure = { ...SMALL_STRUCTURE, length: '60 km' };
const grid = {
  center: [3000, -7000, 9000],
  axes: [
    [0.6, 0.8, 0],
    [0, 0, 1],
  ],
  shape: [5, 7],
  spacing: [310, 470],
  precision: 'float64',
};
const samples = Array.from({ length: 35 }, (_, k) => positionOf(grid, [Math.floor(k / 7), k % 7]));
const modelIn = (field) =>
  createModel({ seed: 9, structure, site: JICAMARCA, field, background, drift: [5, 120, -40] });

it.each([
  [{ kind: 'parallel', theta: 57, phi: 118 }, 1e-8],
  [{ kind: 'geomagnetic' }, 1e-5],
])('the plain (7) gives the values of a drifting slice in %o', async (field, tolerance) => {
  const model = modelIn(field);
  const slice = await compute(model, { kind: 'slice', ...grid, times: { start: 37, step: 1, count: 1 } });
  const found = densityAt(model, samples, { time: 37 });
  for (const name of ['density', 'totalDensity']) {
    expect(largestDifference(found[name], slice[name].values.data) / peakOf(found[name])).toBeLessThan(tolerance);
  }
});

it('the plain (3) gives the TEC of an oblique screen', async () => {
  const model = createModel({
    seed: 9,
    structure,
    field: { kind: 'parallel', theta: 57, phi: 118 },
    drift: [0, 90, 0],
  });
  const direction = [0.8, -0.36, 0.48];
  const times = { start: 12, step: 1, count: 1 };
  const { tec } = await compute(model, { kind: 'screen', ...grid, direction, length: '9 km', times });
  const found = samples
    .slice(0, 8)
    .map((point) => tecAlong(model, 9, moved(point, direction, -4500), moved(point, direction, 4500), 12));
  expect(largestDifference(found, tec.values.data) / peakOf(found)).toBeLessThan(1e-6);
});

it('takes geodetic and ECEF points, each at its own time', () => {
  const model = modelIn({ kind: 'dipole' });
  const places = [
    [-11.9, -76.8, 352e3],
    [-12.02, -76.91, 331e3],
  ];
  const ecef = places.map(([latitude, longitude, height]) => placeToEcef({ latitude, longitude, height }));
  const local = ecef.map(topocentricFrame(JICAMARCA).fromEcef);
  const expected = local.map((point, k) => densityAt(model, [point], { time: 50 * k }).density[0]);
  expect(expected.every((value) => value !== 0)).toBe(true);
  expect([...densityAt(model, places, { frame: 'geodetic', time: [0, 50] }).density]).toEqual(expected);
  expect([...densityAt(model, ecef, { frame: 'ecef', time: [0, 50] }).density]).toEqual(expected);
});

it.each([
  [[1, 2, 3], {}, /points\[0\]: 1 is not a point/],
  [[[0, 0, NaN]], {}, /points\[0\]/],
  [undefined, {}, /is not a list/],
  [[[0, 0, 0]], { time: [1, 2] }, /2 times for 1 points/],
  [[[0, 0, 0]], { time: '1 s' }, /"1 s" is not a time/],
  [[[0, 0, 0]], { frame: 'geodetic' }, /Give the config a site/],
  [[[0, 0, 0]], { frame: 'enu' }, /"enu" is not a choice/],
])('refuses %j with %j', (points, options, message) => {
  const call = () => densityAt(createModel({ structure }), points, options);
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});
