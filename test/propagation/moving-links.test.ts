// The link's motion and the source's distance, as a user sees them in a propagation's results.
import { describe, expect, it } from 'vitest';
import { compute, createModel } from '../../src/index.js';
import { differenceOf, scintillating, smoothModel, through } from './support.js';

const RADIANS = Math.PI / 180;
const layer = { height: '350 km', thickness: '100 km' };
const linked = (link, rest = {}) => smoothModel({ link: { date: '2025-01-01', layer, ...link }, ...rest });

describe("the ray's velocity", () => {
  it("is the receiver's, in x down, y east and z south, under a distant source overhead", () => {
    const receiver = { latitude: -23, longitude: -46, velocityEnu: [30, -20, 5] };
    const { link } = linked({ receiver, azimuth: 0, elevation: 90 });
    expect(differenceOf(link.rayVelocity, [-5, 30, 20])).toBeLessThan(1e-9);
  });

  it('is turned into the frame of the pierce point', () => {
    const receiver = { latitude: 0, longitude: 30, velocityEnu: [200, 50, 10] };
    const { link, site } = linked({ receiver, azimuth: 90, elevation: 10 });
    // Further east along the equator, the receiver's east points partly upwards.
    const turn = (site.longitude - 30) * RADIANS;
    const [up, east] = [10 * Math.cos(turn) + 200 * Math.sin(turn), 200 * Math.cos(turn) - 10 * Math.sin(turn)];
    expect(turn).toBeGreaterThan(0.15);
    expect(differenceOf(link.rayVelocity, [-up, east, -50])).toBeLessThan(1e-9);
  });
});

describe('a receiver that drives east', () => {
  const receiver = { latitude: 0, longitude: 0, velocityEnu: [70, 0, 0] };
  const field = { kind: 'parallel', theta: 90, phi: 90 };
  const model = linked({ receiver, azimuth: 0, elevation: 90 }, { field, drift: [0, 20, 0] });

  it('records what lay to the east of it, at its speed less the drift', async () => {
    const receiverTimes = { step: 0.2, count: 100 };
    const result = await compute(model, through({ shape: [400], spacing: 10 }, { receiverTimes }));
    const eastwards = result.intensity.values.data.subarray(200, 300);
    expect(result.attributes.veff).toBeCloseTo(50, 6);
    expect(differenceOf(result.receiverIntensity.values.data, eastwards)).toBeLessThan(5e-3);
    expect(Math.max(...eastwards) - Math.min(...eastwards)).toBeGreaterThan(0.5);
  });
});

it("gives a spherical wave's series the values at the centre of its grid", async () => {
  const times = { step: 1.7, count: 6 };
  const product = through({ shape: [21], spacing: 10 }, { sourceDistance: '300 km', times, receiverTimes: times });
  const result = await compute(smoothModel({ drift: [0, 100, 0] }), product);
  const centres = Array.from({ length: 6 }, (_, k) => result.intensity.values.get(k, 0, 10));
  expect(differenceOf(result.receiverIntensity.values.data, centres)).toBeLessThan(5e-3);
  expect(Math.max(...centres) - Math.min(...centres)).toBeGreaterThan(0.2);
});

it('reports the U of a longer path that crosses as many striations as the stated one', async () => {
  // Twice the length at 30° to B meets the same striations, each over twice the chord: four times the variance.
  const screen = { kind: 'screen', shape: [4], spacing: 10, length: '200 km', direction: [1, 0, Math.sqrt(3)] };
  const { attributes } = await compute(createModel(scintillating()), screen);
  expect(attributes.angle_to_field % 120).toBeCloseTo(30, 9);
  expect(Math.abs(attributes.U[0] / (4 * 0.6) - 1)).toBeLessThan(0.02);
});
