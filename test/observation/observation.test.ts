import { describe, expect, it } from 'vitest';
import { phasePerTec } from '../../src/base/constants.js';
import { createModel, InputError } from '../../src/index.js';
import { largestDifference, peakOf } from '../support/brute-force.js';
import {
  bruteForceTec,
  CHAPMAN,
  fieldDifference,
  LOW_ORBIT,
  observe,
  pathOf,
  rms,
  seriesOf,
  SJC,
  skyModel,
  snapshotErrors,
  START,
  structureWith,
} from './support.js';

/** No striation is under 200 m wide, which keeps these tests quick. */
const smooth = (S4) => structureWith(S4, { largestScale: 6400, levels: 6 });
const model = skyModel({ structure: smooth(0.4) });
const varied = (more) => createModel({ ...model.config, ...more });
const GPS = { gps: { constellation: 'gps', select: ['G02', 'G08'] } };
const fieldOf = (result, ...link) => [result.intensity, result.phase].map((each) => seriesOf(each, ...link));
const differences = (first, second, shift = 0) =>
  second[0].flatMap((_, k) =>
    k + shift < first[0].length
      ? fieldDifference([first[0][k + shift], first[1][k + shift]], [second[0][k], second[1][k]])
      : [],
  );

describe('the field and the TEC', () => {
  it.each([
    ['a GPS satellite', { sources: GPS }, {}],
    ['a low orbit, through three layers', { sources: { leo: LOW_ORBIT } }, { layers: 3, duration: 1 }],
  ])('are those of a snapshot and of a brute-force integral, for %s', async (_, sky, product) => {
    const own = varied({ ...sky, background: CHAPMAN });
    const result = await observe(own, { duration: 20, rate: 20, frequencies: ['L2'], ...product });
    const [errors] = await snapshotErrors(own, result, [0, 0], 4, { spacing: [15, 40] });
    expect(rms(errors)).toBeLessThan(0.03);
    expect(rms(seriesOf(result.intensity, 0, 0, 0).map((value) => value - 1))).toBeGreaterThan(0.2);
    const [tec, total] = bruteForceTec(own, pathOf(own, result, 0, 0, 13 / 20), 40);
    expect(Math.abs(result.tec.values.get(0, 0, 13) - tec)).toBeLessThan(1e-3 * peakOf(seriesOf(result.tec, 0, 0)));
    expect(result.totalTec.values.get(0, 0, 13) / total).toBeCloseTo(1, 4);
  });

  it('are the path integral alone without diffraction', async () => {
    const result = await observe(model, { duration: 60, rate: 1, frequencies: [4e8], diffraction: false });
    const expected = seriesOf(result.tec, 0, 0).map((tec) => phasePerTec(4e8) * tec);
    expect(largestDifference(seriesOf(result.phase, 0, 0, 0), expected)).toBeLessThan(1e-6 * peakOf(expected));
    expect(new Set(result.intensity.values.data)).toEqual(new Set([1]));
    expect(result.s4.values.get(0, 0, 0, 0)).toBe(0);
  });

  it('are squared by a two-way path, but for the TEC', async () => {
    const product = { duration: 60, rate: 5 };
    const once = await observe(model, { ...product, tolerance: 0.01 });
    const twice = await observe(model, { ...product, twoWay: true });
    const [intensity, phase] = fieldOf(once, 0, 0, 0);
    expect(
      largestDifference(
        seriesOf(twice.intensity, 0, 0, 0),
        intensity.map((value) => value ** 2),
      ),
    ).toBeLessThan(1e-5);
    expect(seriesOf(twice.phase, 0, 0, 0)).toEqual(phase.map((value) => 2 * value));
    expect(twice.tec.values.data).toEqual(once.tec.values.data);
    const s4 = once.expectedS4.values.get(0, 0, 0, 0);
    expect(twice.expectedS4.values.get(0, 0, 0, 0) ** 2).toBeCloseTo(4 * s4 ** 2 + (2 * s4 ** 4) / (1 + s4 ** 2), 12);
  });
});

describe('one sky', () => {
  const pair = { sjc: SJC, east: { from: 'sjc', offsetEnu: [1000, 0, 0] } };

  it('shows receivers 1 km apart along a drift of 100 m/s one pattern, 10 s apart', async () => {
    const sources = { far: { ecef: [6e8, -6e8, -1.5e8] } };
    const result = await observe(varied({ receivers: pair, sources }), { duration: 40, rate: 10 });
    const [west, east] = [0, 1].map((receiver) => fieldOf(result, receiver, 0, 0));
    expect(rms(differences(east, west, 100))).toBeLessThan(0.03);
    for (const shift of [0, 97, 103]) expect(rms(differences(east, west, shift))).toBeGreaterThan(0.1);
  });

  it('changes no link when a receiver or a source is added', async () => {
    const product = { duration: 10, rate: 10 };
    const alone = await observe(varied({ sources: GPS }), product);
    const more = await observe(
      varied({
        receivers: { other: { latitude: -20, longitude: -44 }, sjc: SJC },
        sources: { ...model.config.sources, ...GPS },
      }),
      product,
    );
    expect(more.tec.axes.slice(0, 2).map(({ labels }) => labels)).toEqual([
      ['other', 'sjc'],
      ['geo', 'G02', 'G08'],
    ]);
    expect(fieldOf(more, 1, 2, 0)).toEqual(fieldOf(alone, 0, 1, 0));
    expect(seriesOf(more.tec, 1, 1)).toEqual(seriesOf(alone.tec, 0, 0));
  });

  it('gives overlapping periods the same values, at any rate', async () => {
    const own = varied({ sources: GPS });
    const first = await observe(own, { duration: 30, rate: 10 });
    const second = await observe(own, { start: '2025-03-20T23:30:13Z', duration: 30, rate: 1 });
    for (const name of ['intensity', 'phase']) {
      const shared = seriesOf(first[name], 0, 0, 0).filter((_, k) => k >= 130 && k % 10 === 0);
      expect(largestDifference(shared, seriesOf(second[name], 0, 0, 0))).toBeLessThan(1e-5);
    }
  });
});

describe('what is in view', () => {
  it('is recorded above the mask only, with indices for whole minutes only', async () => {
    const own = varied({ sources: { ...GPS, hidden: { latitude: 0, longitude: 120, height: 3e7 } } });
    const result = await observe(own, { duration: 390, rate: 1, diffraction: false });
    expect(result.tec.axes[1].labels).toEqual(['G02', 'G08']);
    expect(result.tec.axes[2].units).toBe(`seconds since ${START}`);
    const elevation = seriesOf(result.elevation, 0, 1);
    const set = elevation.findIndex(Number.isNaN);
    expect(elevation[set - 1]).toBeGreaterThanOrEqual(15);
    expect(2 * elevation[set - 1] - elevation[set - 2]).toBeLessThan(15);
    expect(seriesOf(result.phase, 0, 1, 0).map(Number.isNaN)).toEqual(elevation.map((_, k) => k >= set));
    const known = (source) => seriesOf(result.sigmaPhi, 0, source, 0).map(Number.isFinite);
    expect(known(0)).toEqual([0, 1, 2, 3, 4, 5, 6].map((minute) => minute < 6));
    expect(known(1)).toEqual([0, 1, 2, 3, 4, 5, 6].map((minute) => 60 * (minute + 1) <= set));
    expect(result.receiverHeight.values.get(0, 389)).toBeCloseTo(600, 4);
  });

  it('has the geometry of a `link` to the same satellite', async () => {
    const satellite = { latitude: 5, longitude: -20, height: 2e7 };
    const shared = { field: { kind: 'dipole' }, drift: [10, 100, -40], structure: smooth(0.4) };
    const single = createModel({
      ...shared,
      link: { receiver: SJC, date: START, satellite, layer: model.config.layer },
    });
    const result = await observe(varied({ ...shared, site: single.site, sources: { satellite } }), {
      duration: 1,
      diffraction: false,
    });
    const { azimuth, elevation, piercePoint, angleToField, effectiveVelocity, distance, sourceDistance } = single.link;
    const expected = {
      azimuth,
      elevation,
      angleToField,
      pierceLatitude: piercePoint.latitude,
      pierceLongitude: piercePoint.longitude,
    };
    for (const [name, value] of Object.entries(expected))
      expect(result[name].values.get(0, 0, 0), name).toBeCloseTo(value, 2);
    expect(result.veff.values.get(0, 0, 0)).toBeCloseTo(effectiveVelocity, 1);
    expect(result.range.values.get(0, 0, 0)).toBeCloseTo(distance + sourceDistance, 3);
  });

  it.each([
    [{ rate: 0 }, /rate: 0 is out of range/],
    [{ elevationMask: 80 }, /no source is in view above the elevationMask of 80°. The highest is geo, at 50/],
    [{ rate: '10 kHz', frequencies: Array(8).fill('L1') }, /80,000 values a second; the limit is 65,536/],
    [{ diffraction: 'no' }, /diffraction: expected true or false, but found "no"/],
    [{ duration: undefined }, /duration: missing/],
  ])('refuses %j', async (product, message) => {
    const error = await observe(model, { duration: 10, ...product }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });
});
