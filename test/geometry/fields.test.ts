import fc from 'fast-check';
import geomagnetism from 'geomagnetism';
import { describe, expect, it } from 'vitest';
import { ecefToPlace, placeToEcef, topocentricFrame } from '../../src/geometry/earth.js';
import { planeCoefficients } from '../../src/geometry/projection.js';
import { addScaled, cross, dot, norm, normalized, subtract } from '../../src/numerics/vector.js';
import { createModel } from '../../src/index.js';
import { largestDifference } from '../support/brute-force.js';
import { JICAMARCA, SMALL_STRUCTURE, TROMSO } from '../support/configs.js';

const fieldOf = (field, site?) => createModel({ structure: { ...SMALL_STRUCTURE, levels: 1 }, field, site }).field;
const degrees = (most) => fc.integer({ min: -100 * most, max: 100 * most }).map((value) => value / 100);

/** The degree-1 coefficients of IGRF-14 for 2025 (IAGA, doi:10.5281/zenodo.14012302). */
const IGRF_DIPOLE = { source: 'IGRF-14', date: '2025-01-01', g: [0, -29350, -1410.3], h: [0, 0, 4545.5] };
const dipoleAt = (site, referencePlane = 'origin') =>
  fieldOf({ kind: 'dipole', coefficients: IGRF_DIPOLE, referencePlane }, site);

describe('the rotation C', () => {
  it('is right-handed, has ŝ along (22), keeps v̂ level, and is float64', () => {
    const property = fc.property(degrees(180), degrees(180), (theta, phi) => {
      const field = fieldOf({ kind: 'parallel', theta, phi });
      const [u, v, s] = field.rotation;
      const [t, p] = [theta, phi].map((angle) => (angle * Math.PI) / 180);
      expect(largestDifference(s, [-Math.cos(t), -Math.sin(t) * Math.cos(p), -Math.sin(t) * Math.sin(p)])).toBeLessThan(
        2e-15,
      );
      expect(largestDifference(cross(u, v), s)).toBeLessThan(2e-15);
      expect(largestDifference(v, [0, Math.sin(p), -Math.cos(p)])).toBeLessThan(2e-15);
      const point = [3_000_000.123, -1_234_567.891, 42.5] as const;
      expect(largestDifference(field.toField(point), [dot(u, point), dot(v, point), dot(s, point)])).toBeLessThan(1e-8);
      expect(largestDifference(field.fromField(field.toField(point)), point)).toBeLessThan(1e-8);
    });
    fc.assert(property, { seed: 1 });
  });

  it("gives a plane's A, B and C as |M⁻ᵀκ|²", () => {
    const { rotation } = fieldOf({ kind: 'parallel', theta: 40, phi: 25 });
    const [first, second] = [normalized([1, 2, 2]), normalized([2, 1, -2])];
    const { A, B, C, determinant } = planeCoefficients(rotation, first, second);
    // A wave across the field, with wavenumber 5, as the plane sees it.
    const wave = addScaled(addScaled([0, 0, 0], rotation[0], 3), rotation[1], 4);
    const [k1, k2] = [dot(wave, first), dot(wave, second)];
    expect(A * k1 * k1 + B * k1 * k2 + C * k2 * k2).toBeCloseTo(25, 10);
    expect(determinant).toBeCloseTo(Math.abs(dot(cross(first, second), rotation[2])), 14);
    expect(planeCoefficients(rotation, rotation[2], rotation[0])).toBeUndefined();
  });
});

it('geodetic positions survive the trip through ECEF', () => {
  expect(
    largestDifference(placeToEcef({ latitude: 90, longitude: 0, height: 0 }), [0, 0, 6_356_752.314245]),
  ).toBeLessThan(1e-6);
  const property = fc.property(
    degrees(90),
    degrees(180),
    fc.integer({ min: -1e3, max: 4e7 }),
    (latitude, longitude, height) => {
      const position = placeToEcef({ latitude, longitude, height });
      expect(ecefToPlace(position).height).toBeCloseTo(height, 6);
      expect(largestDifference(placeToEcef(ecefToPlace(position)), position)).toBeLessThan(1e-6);
    },
  );
  fc.assert(property, { seed: 2 });
});

describe('the dipole', () => {
  it('agrees to 1 m with lines traced through ppigrf', () => {
    const equatorial = dipoleAt(JICAMARCA);
    expect(largestDifference([equatorial.theta, equatorial.phi], [84.70795, 90.65751])).toBeLessThan(1e-4);
    expect(largestDifference(equatorial.toField([1e5, 1e5, 3e5]), [-51740.19, 104423.14, -307689.79])).toBeLessThan(1);
    expect(
      largestDifference(dipoleAt(TROMSO).toField([-8e4, 3e4, 1.5e5]), [-125879.86, -33411.02, -109158.36]),
    ).toBeLessThan(1);
  });

  const axis = normalized([1410.3, -4545.5, 29350]);
  /** r = L cos²λ along a line, and the arc from the magnetic equator in closed form. */
  function shell(site, point) {
    const position = topocentricFrame(site).toEcef(point);
    const sine = dot(position, axis) / norm(position);
    const L = norm(position) / (1 - sine * sine);
    const x = Math.sqrt(3) * sine;
    return {
      L,
      arc: (L / (2 * Math.sqrt(3))) * (x * Math.sqrt(1 + x * x) + Math.asinh(x)),
      meridian: normalized(cross(axis, position)),
    };
  }

  it.each([JICAMARCA, TROMSO])('follows its closed form', (site) => {
    const field = dipoleAt(site);
    const point = [4e4, -9e4, 2e5] as const;
    const [u, v, s] = field.toField(point);
    const [here, foot] = [shell(site, point), shell(site, field.fromField([u, v, 0]))];
    expect(foot.L / here.L).toBeCloseTo(1, 9);
    expect(norm(subtract(foot.meridian, here.meridian))).toBeLessThan(1e-10);
    expect(here.arc - foot.arc).toBeCloseTo(s, 1);
    expect(largestDifference(field.fromField([u, v, s]), point)).toBeLessThan(1e-3);
    const line = field.trace(point, -1e5, 9e5, 10).map((each) => shell(site, each));
    line.forEach(({ arc }, k) => expect(arc - here.arc).toBeCloseTo((k - 1) * 1e5, 1));
  });

  it.each([{ ...JICAMARCA, latitude: 10 }, TROMSO])('can have its reference plane at the apex', (site) => {
    const field = dipoleAt(site, 'apex');
    const [u, v, s] = field.toField([0, 0, 0]);
    expect(Math.hypot(u, v)).toBeLessThan(0.01);
    // The highest point above the ellipsoid lies within a few kilometres of the magnetic equator.
    expect(Math.abs(s - shell(site, [0, 0, 0]).arc)).toBeLessThan(5000);
    const heightAt = (coordinates) => ecefToPlace(topocentricFrame(site).toEcef(field.fromField(coordinates))).height;
    expect(heightAt([0, 0, 1000]) - heightAt([0, 0, -1000])).toBeCloseTo(0, 3);
    expect(heightAt([500, 0, 0]) - heightAt([0, 0, 0])).toBeCloseTo(500, 3);
  });
});

describe('the World Magnetic Model', () => {
  it("points as the geomagnetism package's own evaluation does", () => {
    const dates = fc.constantFrom('2016-05-17', '2022-11-30T12:00Z', '2029-01-01');
    const property = fc.property(degrees(89), degrees(180), dates, (latitude, longitude, date) => {
      const site = { latitude, longitude, height: 400e3, date };
      const { x: north, y: east, z: down } = geomagnetism.model(new Date(date)).point([latitude, longitude, 400]);
      for (const kind of ['geomagnetic', 'parallel']) {
        expect(largestDifference(fieldOf({ kind }, site).rotation[2], normalized([down, east, -north]))).toBeLessThan(
          1e-7,
        );
      }
    });
    fc.assert(property, { seed: 5, numRuns: 30 });
  });

  it('refuses a date outside it, and says what to do', () => {
    expect(() => fieldOf({ kind: 'dipole' }, { ...JICAMARCA, date: '2003-10-29' })).toThrow(
      /site\.date: 2003-10-29 00:00 UTC is outside.*IGRF \.shc/,
    );
  });
});
