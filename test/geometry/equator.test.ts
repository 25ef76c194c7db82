import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ecefToPlace, placeToEcef, topocentricFrame } from '../../src/geometry/earth.js';
import { createModel } from '../../src/index.js';
import { driftAt, driftInField } from '../../src/medium/drift.js';
import { addScaled, dot, norm, scaled, subtract } from '../../src/numerics/vector.js';
import { largestDifference } from '../support/brute-force.js';
import { JICAMARCA, SMALL_STRUCTURE, TROMSO } from '../support/configs.js';

const structure = { ...SMALL_STRUCTURE, levels: 1 };
const BRAZIL = { latitude: -23.2, longitude: -45.9, height: 350e3, date: '2021-04-28' };
const FIJI = { latitude: -17, longitude: 179.9, height: 350e3, date: '2021-04-28' };
const onEquator = (site, rest = {}) =>
  createModel({ structure, site, field: { kind: 'geomagnetic', referencePlane: 'equator' }, ...rest });

/** The apex by brute force: the highest point of a line traced by Runge–Kutta, refined by a parabola. */
function labelsOf({ field, site, config }, point) {
  const frame = topocentricFrame(site);
  const heightOf = (each) => ecefToPlace(frame.toEcef(each)).height;
  const upwards = heightOf(addScaled(point, field.directionAt(point), 1)) > heightOf(point) ? 1 : -1;
  const heights = field.trace(point, -upwards * 20e3, upwards * 5980e3, 300).map(heightOf);
  let arc = upwards * 20e3 * (heights.indexOf(Math.max(...heights)) - 1);
  for (const step of [5e3, 2e3]) {
    const [a, b, c] = field.trace(point, arc - step, arc + step, 2).map(heightOf);
    arc += (step * (a - c)) / (2 * (a - 2 * b + c));
  }
  const [apex] = field.trace(point, arc, arc, 0);
  const [x, y, z] = frame.toEcef(apex);
  const { g, h } = config.field.coefficients;
  const [colatitude, longitude] = [Math.acos(-g[1] / Math.hypot(g[1], g[2], h[2])), Math.atan2(-h[2], -g[2])];
  const [turnedX, turnedY] = [
    x * Math.cos(longitude) + y * Math.sin(longitude),
    y * Math.cos(longitude) - x * Math.sin(longitude),
  ];
  const dipoleLongitude = Math.atan2(turnedY, turnedX * Math.cos(colatitude) - z * Math.sin(colatitude));
  return { height: heightOf(apex), longitude: dipoleLongitude, arc };
}

describe('referencePlane: equator', () => {
  const model = onEquator(BRAZIL);
  const { field } = model;

  it('makes (u, v) linear in the apex height and longitude, and measures s from the apex', () => {
    const points = [
      [0, 0, 0],
      [-80e3, 100e3, -600e3],
      [50e3, 900e3, 100e3],
      [120e3, -1100e3, -300e3],
      [200e3, 300e3, -1500e3],
    ];
    const [origin, ...labels] = points.map((point) => labelsOf(model, point));
    expect(Math.abs(field.equator.apexHeight - origin.height)).toBeLessThan(1e-3);
    const [a, b, ...others] = labels.map(({ height, longitude, arc }, k) => ({
      height: height - origin.height,
      longitude: longitude - origin.longitude,
      arc,
      mapped: field.toField(points[k + 1]),
    }));
    const determinant = a.height * b.longitude - a.longitude * b.height;
    for (const { height, longitude, arc, mapped } of others) {
      const ofA = (height * b.longitude - longitude * b.height) / determinant;
      const ofB = (a.height * longitude - a.longitude * height) / determinant;
      const expected = [0, 1].map((k) => ofA * a.mapped[k] + ofB * b.mapped[k]);
      expect(largestDifference([...expected, -arc], mapped)).toBeLessThan(0.2);
    }
  });

  it.each([BRAZIL, JICAMARCA, FIJI])('agrees with parallel lines to first order, at $longitude°', (site) => {
    const { field } = onEquator(site);
    for (const axis of [0, 1, 2]) {
      const [ahead, behind] = [100, -100].map((step) => field.toField([0, 0, 0].with(axis, step)));
      for (const k of [0, 1]) expect((ahead[k] - behind[k]) / 200).toBeCloseTo(field.rotation[k][axis], 7);
    }
  });

  it('has fromField for its inverse over a whole sky, across the date line too', () => {
    const within = (most) => fc.integer({ min: -most, max: most });
    for (const each of [field, onEquator(FIJI).field]) {
      const property = fc.property(within(200e3), within(1500e3), within(1500e3), (...point) => {
        expect(largestDifference(each.fromField(each.toField(point)), point)).toBeLessThan(1e-3);
      });
      fc.assert(property, { seed: 3, numRuns: 20 });
    }
  });

  it('gives conjugate points one label', () => {
    const [u, v, s] = field.toField([10e3, 200e3, -50e3]);
    const conjugate = field.fromField([u, v, -s]);
    expect(norm(conjugate)).toBeGreaterThan(4e6);
    expect(largestDifference(field.toField(conjugate), [u, v, -s])).toBeLessThan(1e-3);
  });

  it('is smooth to a tenth of a millimetre, where the number of steps changes too', () => {
    const values = Array.from({ length: 600 }, (_, k) => field.toField([10 * k, 300 * k, -1500 * k]));
    const fifth = (k, c) => [1, -5, 10, -10, 5, -1].reduce((sum, weight, j) => sum + weight * values[k + j][c], 0);
    const largest = Math.max(...values.slice(5).flatMap((_, k) => [0, 1].map((c) => Math.abs(fifth(k, c)))));
    expect(largest).toBeLessThan(1e-4);
  });

  it.each([-170, -77, 0, 108])('is continuous for 170° each way from a site at %d°', (longitude) => {
    const site = { ...JICAMARCA, latitude: 0, longitude };
    const [{ field }, frame] = [onEquator(site), topocentricFrame(site)];
    const places = Array.from({ length: 35 }, (_, k) => ({ ...site, longitude: longitude + 10 * (k - 17) }));
    const vs = places.map((place) => field.toField(frame.fromEcef(placeToEcef(place)))[1]);
    const steps = vs.slice(1).map((v, k) => v - vs[k]);
    expect(Math.min(...steps)).toBeGreaterThan(800e3);
    expect(Math.max(...steps)).toBeLessThan(1500e3);
  });

  it('names the cure near a magnetic pole', () => {
    expect(() => onEquator({ ...TROMSO, latitude: 84, longitude: -85 })).toThrow(/referencePlane: .*use "origin"/);
    expect(() => field.fromField([-6e6, 0, 0])).toThrow(/inside the Earth/);
  });
});

describe('a zonal and vertical drift', () => {
  const after = (model, seconds) =>
    model.field.fromField(addScaled(model.field.toField([0, 0, 0]), driftInField(model), seconds));

  it('keeps the apex height for six hours, and moves east', () => {
    const model = onEquator(BRAZIL, { drift: { zonal: 100 } });
    const [start, end] = [0, 21_600].map((seconds) => labelsOf(model, after(model, seconds)));
    expect(Math.abs(end.height - start.height)).toBeLessThan(0.01);
    expect(end.arc).toBeCloseTo(start.arc, 0);
    const [behind, ahead] = [-10, 10].map((seconds) => labelsOf(model, scaled(model.config.drift, seconds)).longitude);
    expect(ahead).toBeGreaterThan(behind);
    expect(end.longitude - start.longitude).toBeCloseTo((21_600 * (ahead - behind)) / 20, 4);
    expect(norm(model.config.drift)).toBeCloseTo(100, 9);
    expect(dot(model.config.drift, model.field.rotation[2])).toBeCloseTo(0, 9);
  });

  it('keeps the longitude when vertical, and moves up', () => {
    const model = onEquator(BRAZIL, { drift: { vertical: '0.04 km/s' } });
    const [start, end] = [0, 3600].map((seconds) => labelsOf(model, after(model, seconds)));
    expect(Math.abs(end.longitude - start.longitude)).toBeLessThan(1e-8);
    expect((end.height - start.height) / (40 * 3600)).toBeCloseTo(model.field.equator.rise, 6);
  });

  it('is level and to the magnetic east in other fields, and up across B', () => {
    const driftOf = (field, drift) => createModel({ structure, field, drift }).config.drift;
    expect(driftOf({ kind: 'parallel' }, { zonal: 100, vertical: 20 })).toEqual([-20, 100, 0]);
    // B points north and 30° down, in each of its two spellings. Up across it leans north.
    for (const angles of [
      { theta: 120, phi: 90 },
      { theta: -120, phi: -90 },
    ]) {
      const drift = driftOf({ kind: 'parallel', ...angles }, { zonal: 7, vertical: 2 });
      expect(largestDifference(drift, [-Math.sqrt(3), 7, -1])).toBeLessThan(1e-12);
    }
    expect(() => driftOf({ kind: 'parallel' }, { zonel: 100 })).toThrow(/Did you mean "zonal"/);
  });

  it.each(['origin', 'apex', 'equator'])('has a velocity at any point that follows the pattern, for %s', (plane) => {
    const field = { kind: 'geomagnetic', referencePlane: plane };
    const model = onEquator(BRAZIL, { field, drift: { zonal: 100, vertical: -30 } });
    const point = [40e3, -300e3, -400e3];
    const velocity = driftAt(model, point);
    const [ahead, behind] = [0.5, -0.5].map((time) => model.field.toField(addScaled(point, velocity, time)));
    expect(largestDifference(subtract(ahead, behind).slice(0, 2), driftInField(model))).toBeLessThan(1e-3);
    expect(largestDifference(driftAt(model, [0, 1, 0]), model.config.drift)).toBeLessThan(1e-3);
  });
});

describe('the World Magnetic Model', () => {
  const dipoleOn = (date) => onEquator({ ...JICAMARCA, date }).config.field.coefficients.g[1];

  it('holds to the end of 2029, with its secular variation', () => {
    // WMM2025 has g10 = −29351.8 nT in 2025.0, changing by 12.0 nT a year.
    expect(dipoleOn('2029-11-13T12:00')).toBeCloseTo(-29351.8 + 12 * (4 + 316.5 / 365), 6);
    expect(dipoleOn('2029-12-31T23:59')).toBeCloseTo(-29351.8 + 60, 3);
  });

  it.each(['2030-01-01', '2014-12-15T03:00'])('is refused on %s, with its true range', (date) => {
    expect(() => dipoleOn(date)).toThrow(/UTC is outside .* from 2014-12-15 07:00 to the end of 2029/);
  });
});
