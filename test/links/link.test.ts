import { describe, expect, it } from 'vitest';
import { placeToEcef } from '../../src/geometry/earth.js';
import { createModel } from '../../src/index.js';
import { largestDifference } from '../support/brute-force.js';
import { SMALL_STRUCTURE } from '../support/configs.js';

const R = 6_378_137;
const base = {
  receiver: { latitude: 0, longitude: 30 },
  date: '2025-01-01',
  layer: { height: '350 km', thickness: '100 km' },
};
const northward = { kind: 'parallel', theta: 90, phi: 90 } as const;
const linked = (link, rest = {}) =>
  createModel({ structure: SMALL_STRUCTURE, field: northward, link: { ...base, ...link }, ...rest });

describe('a link along the equator, which is a circle', () => {
  it.each([90, 35, 0])('follows plane trigonometry at an elevation of %d°', (elevation) => {
    const { link, site } = linked({ azimuth: 90, elevation });
    const e = (elevation * Math.PI) / 180;
    const rangeTo = (height) => Math.sqrt((R + height) ** 2 - (R * Math.cos(e)) ** 2) - R * Math.sin(e);
    const zenith = Math.asin((R * Math.cos(e)) / (R + 350e3));
    expect(link.distance).toBeCloseTo(rangeTo(350e3), 5);
    expect(link.pathLength).toBeCloseTo(rangeTo(400e3) - rangeTo(300e3), 5);
    // From a satellite in the east, the wave travels down and to the west.
    expect(largestDifference(link.direction, [Math.cos(zenith), -Math.sin(zenith), 0])).toBeLessThan(1e-12);
    expect(
      largestDifference(
        [site.latitude, site.longitude, site.height],
        [0, 30 + 90 - elevation - (zenith * 180) / Math.PI, 350e3],
      ),
    ).toBeLessThan(1e-9);
    expect(link.angleToField).toBeCloseTo(90, 9);
  });

  it('sends a wave from the north towards the south, and crosses the date line', () => {
    const { link, site } = linked({ azimuth: 0, elevation: 45 });
    expect(link.direction[2]).toBeGreaterThan(0.6);
    expect(site.latitude).toBeGreaterThan(2);
    expect(
      linked({ receiver: { latitude: 0, longitude: 179 }, azimuth: 90, elevation: 30 }).site.longitude,
    ).toBeCloseTo(-176.18, 1);
  });
});

describe("a satellite's position", () => {
  const receiver = { latitude: 69.58, longitude: 19.23, height: 86 };
  const satellite = { latitude: 50, longitude: -10, height: 20_200e3 };

  it('gives the link that its azimuth, elevation and range do', () => {
    const { link } = linked({ receiver, satellite });
    expect(link.azimuth).toBeGreaterThan(180);
    expect(link.azimuth).toBeLessThan(270);
    const others = [
      { azimuth: link.azimuth, elevation: link.elevation, range: link.distance + link.sourceDistance },
      { satellite: { ecef: placeToEcef(satellite) } },
    ];
    for (const other of others.map((form) => linked({ receiver, ...form }).link)) {
      expect(largestDifference(other.direction, link.direction)).toBeLessThan(1e-12);
      expect(other.sourceDistance).toBeCloseTo(link.sourceDistance, 4);
    }
  });

  it('is refused below the horizon, inside the layer, or when given twice', () => {
    expect(() => linked({ receiver, satellite: { ...satellite, latitude: -60 } })).toThrow(
      /link\.satellite: .*horizon/,
    );
    expect(() => linked({ satellite: { latitude: 0, longitude: 30, height: 20_200 } })).toThrow(
      /satellite is 20.2 km away/,
    );
    expect(() => linked({ satellite, azimuth: 3, elevation: 4 })).toThrow(/in one way/);
  });
});

describe('the effective scan velocity', () => {
  const overhead = { receiver: { latitude: 0, longitude: 0 }, azimuth: 0, elevation: 90, range: 20_000e3 };
  const speed = (link, drift) => linked({ ...overhead, ...link }, { drift }).link.effectiveVelocity;

  it('counts only motion across both the ray and B', () => {
    expect(speed({}, [40, 100, 70])).toBeCloseTo(100, 9);
    expect(speed({ receiver: { ...overhead.receiver, velocityEnu: [0, 250, 10] } }, [0, 0, 0])).toBeCloseTo(0, 9);
  });

  it('weights each end by its lever arm, and takes the drift away', () => {
    // At longitude 0, the y axis of ECEF points east.
    expect(speed({ satellite: { velocityEcef: [0, 4000, 0] } }, [0, 100, 0])).toBeCloseTo(
      100 - 4000 * (350 / 20_000),
      6,
    );
    expect(speed({ receiver: { ...overhead.receiver, velocityEnu: [-200, 0, 0] } }, [0, 100, 0])).toBeCloseTo(
      100 + 200 * (1 - 350 / 20_000),
      6,
    );
  });
});

it('a link gives screens and phase spectra their path', () => {
  const spectrum = { kind: 'scintillation', U: 0.3, p1: 2.5, p2: 3.5, mu0: 0.5, frequency: 'L1' };
  const { config, link } = linked(
    { azimuth: 200, elevation: 40 },
    {
      field: undefined,
      structure: { ...SMALL_STRUCTURE, spectrum },
      products: { l1: { kind: 'screen', shape: 8, spacing: 10 } },
    },
  );
  expect(config.structure.spectrum).toMatchObject({
    pathLength: link.pathLength,
    distance: link.distance,
    angle: link.angleToField,
  });
  expect(config.products.l1).toMatchObject({
    direction: link.direction,
    length: link.pathLength,
    frequencies: [1575.42e6],
  });
  expect(createModel(config).config).toEqual(config);
});
