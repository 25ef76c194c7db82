// A bubble as receivers see it, and the examples.
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadConfig } from '../../formats/index.js';
import { ecefToPlace, placeToEcef, topocentricFrame } from '../../src/geometry/earth.js';
import { compute, createModel } from '../../src/index.js';
import { peakOf } from '../support/brute-force.js';
import { ROOT } from '../support/command.js';
import { BRAZIL, CHAPMAN, EQUATOR, FAINT, runsOf } from './support.js';

const example = (name) => createModel(loadConfig(join(ROOT, 'examples', `${name}.yaml`)));
const meanOf = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The share of the background's TEC that is missing on one link, at each sample. */
function depletionOf({ tec, totalTec }, receiver = 0, source = 0) {
  return Array.from({ length: tec.values.shape[2] }, (_, k) => {
    const change = tec.values.get(receiver, source, k);
    return -change / (totalTec.values.get(receiver, source, k) - change);
  });
}

describe('one bubble that drifts over a link', () => {
  it('gives a quiet start, a dip of its depth and width with scintillation, and a quiet end', async () => {
    const model = example('bubble-crossing');
    const result = (await compute(model, 'crossing')) as any;
    const depletion = depletionOf(result);
    // The ray crosses the layer a little to the magnetic east of the origin. The bubble starts 100 km to the west.
    const [latitude, longitude] = [result.pierceLatitude, result.pierceLongitude].map(({ values }) => values.data[0]);
    const pierce = topocentricFrame(model.site).fromEcef(placeToEcef({ latitude, longitude, height: 400e3 }));
    const middle = Math.round((100e3 + model.field.toField(pierce)[1]) / 100);
    const during = (from, to) => depletion.slice(20 * from, 20 * to);
    expect(peakOf([...during(0, middle - 700), ...during(middle + 700, 2040)])).toBeLessThan(1e-4 * 0.6);
    expect(Math.abs(meanOf(during(middle - 200, middle + 200)) - 0.6)).toBeLessThan(0.01);
    // The half-depth points are 40 km each side of the middle. Striations move them by a few seconds.
    const dips = runsOf((time) => depletion[20 * time] > 0.3, 0, 2039, 1);
    expect(Math.abs(dips[0][0] - (middle - 400))).toBeLessThan(20);
    expect(Math.abs(dips.at(-1)[1] - (middle + 400))).toBeLessThan(20);

    const [s4, expected] = [result.s4, result.expectedS4].map(({ values }) => Array.from(values.data));
    const minutes = (values, ...which) => which.map((minute) => values[minute]);
    expect(peakOf(minutes(s4, 0, 2, 4, 30, 31, 33))).toBeLessThan(1e-3);
    expect(peakOf(minutes(expected, 0, 2, 4, 30, 31, 33))).toBe(0);
    const [walls, inside] = [
      [9, 10, 11, 12, 22, 23, 24, 25],
      [15, 16, 17, 18, 19],
    ];
    for (const which of [walls, inside]) {
      expect(Math.abs(meanOf(minutes(s4, ...which)) / meanOf(minutes(expected, ...which)) - 1)).toBeLessThan(0.12);
    }
    expect(meanOf(minutes(s4, ...walls))).toBeGreaterThan(0.15);
    expect(meanOf(minutes(s4, ...walls)) / meanOf(minutes(s4, ...inside))).toBeGreaterThan(1.6);
  });

  it('is seen at conjugate sites at the same time, six hours on', async () => {
    const medium = { structure: FAINT, site: BRAZIL, field: EQUATOR, drift: { zonal: 100 }, background: CHAPMAN };
    const { field } = createModel(medium);
    const placeAt = (s) => ecefToPlace(topocentricFrame(BRAZIL).toEcef(field.fromField([0, 0, s])));
    const origin = field.toField([0, 0, 0])[2];
    let conjugate = -origin;
    for (let pass = 0; pass < 30; pass++) conjugate += Math.sign(-origin) * (placeAt(conjugate).height - 350e3);
    const places = [placeAt(origin), placeAt(conjugate)].map(({ latitude, longitude }) => ({ latitude, longitude }));
    expect(places[1].latitude - places[0].latitude).toBeGreaterThan(20);
    const model = createModel({
      ...medium,
      layer: { height: 350e3, thickness: 20e3 },
      envelope: { kind: 'bubbles', bubbles: [{ east: -2260e3, width: 100e3, apexHeight: 1200e3, depth: 0.6 }] },
      receivers: { south: { ...places[0], height: 0 }, north: { ...places[1], height: 0 } },
      sources: { south: { ...places[0], height: 2e7 }, north: { ...places[1], height: 2e7 } },
    });
    const product = { kind: 'observation', start: '2021-04-29T04:00:00Z', duration: 2000, rate: 1 } as const;
    const result = await compute(model, { ...product, frequencies: 'L1', diffraction: false });
    for (const k of [0, 1]) {
      const depletion = depletionOf(result, k, k);
      const [[first, last]] = runsOf((time) => depletion[time] > 0.3, 0, 1999, 1);
      expect(Math.abs(first - 500)).toBeLessThan(2);
      expect(Math.abs(last - 1500)).toBeLessThan(2);
      expect(depletion[1000]).toBeCloseTo(0.6, 4);
    }
  });
});

describe('a propagation', () => {
  it("has the S4 of a medium w times as strong inside a bubble, and the phase of the bubble's TEC", async () => {
    const spectrum = { kind: 'density', Cs: 1e21, eta1: 1.6, eta2: 2.4, breakScale: 1e3 } as const;
    const screen = {
      kind: 'screen',
      shape: 2048,
      spacing: 20,
      length: 100e3,
      frequencies: 'L1',
      distance: 350e3,
    } as const;
    const waveIn = (Cs, envelope?) => {
      const structure = { spectrum: { ...spectrum, Cs }, largestScale: 3200, levels: 7 };
      return compute(createModel({ structure, background: CHAPMAN, envelope }), { kind: 'propagation', screen });
    };
    const inside = await waveIn(1e21, { kind: 'bubbles', bubbles: [{ width: 400e3, apexHeight: 2e6 }], interior: 0.5 });
    const even = await waveIn(0.25e21);
    expect(even.s4.values.get(0)).toBeGreaterThan(0.05);
    expect(inside.s4.values.get(0) / even.s4.values.get(0)).toBeCloseTo(1, 2);
    // The layer holds 9.47e16 m-2 over this path, of which 60% is missing. A depletion delays the phase.
    const delay = meanOf(inside.phase.values.data) - meanOf(even.phase.values.data);
    expect(delay / (0.6 * 9.47e16 * 5.3623e-16)).toBeCloseTo(1, 2);
  });
});

describe('the examples', () => {
  it.each([
    ['bubbles', 'section'],
    ['bubbles', 'map'],
    ['patches', 'map'],
    ['envelope-grid', 'section'],
  ])('%s has no negative density in its %s, and no warning', async (name, product) => {
    const model = example(name);
    const { totalDensity, warnings } = (await compute(model, product)) as any;
    expect(totalDensity.values.data.reduce((least, value) => Math.min(least, value))).toBeGreaterThan(0);
    expect([...model.warnings, ...warnings]).toEqual([]);
  });
});
