// The series of a `propagation` product, which is made from snapshots too.
import { expect, it } from 'vitest';
import { compute, createModel } from '../../src/index.js';
import { largestDifference } from '../support/brute-force.js';
import { rms, seriesOf } from './support.js';

const scintillation = (spectrum, more) => ({
  spectrum: { kind: 'scintillation', preset: 'moderate', frequency: 'L1', ...spectrum },
  largestScale: '6.4 km',
  levels: 6,
  ...more,
});
const propagate = (model, screen, more) =>
  compute(model, { kind: 'propagation', screen: { kind: 'screen', ...screen }, ...more }, { threads: 1 });

it('moves the structure past a fixed ray in a curved field, and not the ray through the field', async () => {
  const model = createModel({
    link: {
      ...{ receiver: { latitude: 69.58, longitude: 19.23 }, date: '2025-03-20', azimuth: 188, elevation: 75 },
      layer: { height: '350 km', thickness: '150 km' },
    },
    field: { kind: 'dipole' },
    drift: [0, -600, 0],
    structure: scintillation({ S4: 0.3 }),
  });
  const screen = { orientation: 'normal', shape: [3, 3], spacing: 20 };
  const times = { start: 900, step: 0.4, count: 3 };
  const { receiverIntensity, intensity } = await propagate(model, screen, { times, receiverTimes: times });
  const centres = [0, 1, 2].map((k) => intensity.values.get(k, 0, 1, 1));
  expect(largestDifference(seriesOf(receiverIntensity, 0), centres)).toBeLessThan(5e-3);
  expect(rms(centres.map((value) => value - 1))).toBeGreaterThan(0.05);
});

it('is the same behind a line as behind a plane, for a ray near B and a drift mostly along the stripes', async () => {
  const model = createModel({
    field: { kind: 'parallel', theta: 160, phi: 90 },
    drift: [0, 30, 100],
    structure: scintillation({ S4: 0.5, distance: '350 km', pathLength: '100 km', angle: 20 }),
  });
  const receiverTimes = { step: 0.5, count: 120 };
  const seriesBehind = async (shape) =>
    seriesOf((await propagate(model, { shape, spacing: 12 }, { receiverTimes })).receiverIntensity, 0);
  const [line, plane] = [await seriesBehind([64]), await seriesBehind([16, 8])];
  expect(rms(line.map((value, k) => value - plane[k]))).toBeLessThan(0.04);
  expect(rms(plane.map((value) => value - 1))).toBeGreaterThan(0.3);
});

it("spreads its layers with a spherical wave, as the grid's are", async () => {
  const model = createModel({
    drift: [0, 100, 0],
    structure: scintillation({ distance: '200 km', pathLength: '200 km' }),
  });
  const times = { step: 1.7, count: 4 };
  const path = { distance: '350 km', sourceDistance: '450 km', times, receiverTimes: times };
  const { receiverIntensity, intensity } = await propagate(model, { shape: [64], spacing: 10, layers: 4 }, path);
  const centres = [0, 1, 2, 3].map((k) => intensity.values.get(k, 0, 32));
  expect(largestDifference(seriesOf(receiverIntensity, 0), centres)).toBeLessThan(2e-3);
});
