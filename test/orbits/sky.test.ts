import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ecefToPlace, placeToEcef, topocentricFrame } from '../../src/geometry/earth.js';
import { gpsSeconds, leapSeconds, utcDate, WEEK } from '../../src/geometry/time.js';
import { createModel } from '../../src/index.js';
import { skyDuring } from '../../src/links/sky-during.js';
import { motionOf } from '../../src/links/trajectory.js';
import { BASE, DATE, distance, keplerRecord, modelOf, modelWith, motionsOf, rinexText } from './files.js';

const NOMINAL = { sources: { gps: { constellation: 'gps' } } };

function receiversOf(receivers, files = {}, duration = 1) {
  const period = skyDuring(modelWith({ ...NOMINAL, receivers }, files).sky, DATE, duration);
  return period.receivers.map(({ trajectory }) => motionOf(trajectory, period.epoch));
}

describe('time', () => {
  it('counts leap seconds', () => {
    expect(gpsSeconds('1980-01-06T00:00:00Z')).toBe(0);
    // The second rollover of the GPS week came 18 s before midnight in UTC.
    expect(utcDate(2048 * WEEK)).toBe('2019-04-06T23:59:42.000Z');
    expect(gpsSeconds('2017-01-01T00:00:00Z') - gpsSeconds('2016-12-31T23:59:59Z')).toBe(2);
    expect(['1998-12-31T23:59:59Z', '1999-01-01', '2026-01-01'].map((date) => leapSeconds(gpsSeconds(date)))).toEqual([
      12, 13, 18,
    ]);
    const dates = fc
      .date({ min: new Date('1965-01-01'), max: new Date('2090-01-01'), noInvalidDate: true })
      .map((date) => date.toISOString());
    fc.assert(
      fc.property(dates, (date) => utcDate(gpsSeconds(date)) === date),
      { seed: 1 },
    );
  });

  it('turns the sky with no jump at a leap second, whichever period is asked for', () => {
    const model = modelWith({ sources: { star: { rightAscension: 10, declination: 0 } } });
    const [before, after] = ['2016-12-31T23:00:00Z', '2017-01-01T00:00:00Z'].map(
      (start) => motionsOf(model, start).star,
    );
    expect(distance(before.position(3611), after.position(10)) / 1e18).toBeLessThan(1e-10);
    for (const t of [2000, 3100, 3600, 3601])
      expect(Math.hypot(...before.velocity(t)) / 1e18 / 7.292115e-5).toBeCloseTo(1, 2);
  });
});

describe('receivers', () => {
  const home = { latitude: -23.2, longitude: -45.9, height: 600 };

  it('are placed by ecef, and by offsets from each other in any order', () => {
    const [far, east, same] = receiversOf({
      far: { from: 'east', offsetEnu: [0, '2 km', 30] },
      east: { from: 'home', offsetEnu: ['1 km', 0, 0] },
      home: { ecef: placeToEcef(home) },
    }).map(({ position }) => topocentricFrame(home).fromEcef(position(0)));
    expect(distance(same, [0, 0, 0]) + distance(east, [0, 1000, 0])).toBeLessThan(1e-6);
    expect(distance(far, [-30, 1000, -2000])).toBeLessThan(0.2);
  });

  it('follow the curve of the Earth over a long leg and across the date line', () => {
    const [plane] = receiversOf(
      {
        plane: {
          track: [
            [0, 0, 175, '10 km'],
            [`${DATE}T01:00:00Z`, 0, -175, '10 km'],
          ],
        },
      },
      {},
      3600,
    );
    const { latitude, longitude, height } = ecefToPlace(plane.position(1800));
    expect(distance([latitude, Math.abs(longitude), height], [0, 180, 10e3])).toBeLessThan(1e-6);
    expect(distance(plane.velocity(1800), [0, -309.7, 0])).toBeLessThan(1);
  });

  it('follow a turn smoothly, carry their offsets along, and stand still at a stop', () => {
    const frame = topocentricFrame(home);
    const circle = (t) => frame.toEcef([-t, 2000 * Math.sin(t / 40), 2000 * Math.cos(t / 40)]);
    const track = [0, 1, 2.5, 3, 4, 6, 7].map((t) => [t, ...Object.values(ecefToPlace(circle(t)))]);
    const [car, mast] = receiversOf({ car: { track }, mast: { from: 'car', offsetEnu: [0, 0, 5] } }, {}, 7);
    for (const t of [1.7, 3, 5.1]) expect(distance(car.position(t), circle(t))).toBeLessThan(0.02);
    expect(ecefToPlace(mast.position(2)).height - ecefToPlace(car.position(2)).height).toBeCloseTo(5, 6);
    const [bus] = receiversOf(
      {
        bus: {
          track: [
            [0, 10, 20, 0],
            [60, 10.01, 20, 9],
            [120, 10.01, 20, 9],
            [180, 10.01, 20.01, 0],
          ],
        },
      },
      {},
      180,
    );
    expect(distance(bus.position(75), placeToEcef({ latitude: 10.01, longitude: 20, height: 9 }))).toBeLessThan(1e-6);
  });

  it('are read from a table in any of its forms', () => {
    const places = [0, 1, 2].map((k) => ({ latitude: -23.25 + k / 8, longitude: -45.5, height: 1500 }));
    const table = (header, row) => [header, ...places.map(row)].join('\r\n');
    const expected = placeToEcef(places[1]);
    for (const car of [
      table('Time,Latitude,Longitude,Altitude (km)', (p, k) => `${DATE}T00:0${k}:00Z,${p.latitude},${p.longitude},1.5`),
      table('date;time;lon;lat;h', (p, k) => `${DATE};00:0${k}:00;-45,5;${p.latitude};1500`.replace('.', ',')),
      table('GPST x y z', (p, k) => `2024/03/13 00:0${k}:18.000 ${placeToEcef(p).join(' ')}`),
      table('unix time,lat,lon,height', (p, k) => `${Date.parse(DATE) / 1e3 + 60 * k},${Object.values(p)}`),
      table('time (min),lat,lon,height', (p, k) => `${k},${Object.values(p)}`),
      table('# no header', (p, k) => [60 * k, ...Object.values(p)].join(' ')),
    ]) {
      expect(distance(receiversOf({ car: { file: 'car' } }, { car }, 120)[0].position(60), expected), car).toBeLessThan(
        1e-3,
      );
    }
  });

  it('take the days from a column of dates', () => {
    const ship = 'date,time,lat,lon,height\n2024-03-13,10:00,1,2,0\n2024-03-15,09:00,2,3,0\n';
    const { start, track } = modelWith({ receivers: { ship: { file: 'ship' } } }, { ship }).config.receivers.ship;
    expect([start, track[1][0]]).toEqual(['2024-03-13T10:00:00.000Z', 47 * 3600]);
  });

  it('refuse a period outside their track', () => {
    expect(() =>
      receiversOf(
        {
          car: {
            track: [
              [0, 1, 2, 3],
              [60, 1, 2, 3],
            ],
          },
        },
        {},
        61,
      ),
    ).toThrow(/"car" covers 2024-03-13T00:00:00Z to 2024-03-13T00:01:00Z/);
  });
});

describe('nominal constellations', () => {
  it.each([
    ['gps', 24, 55, 43_080],
    ['galileo', 24, 56, 50_681],
    ['glonass', 24, 64.8, 40_544],
    ['beidou', 30, 55, 46_393],
  ])('%s has its size, inclination and period, and covers the sky', (constellation, count, inclination, period) => {
    const motions = Object.values(motionsOf(modelWith({ sources: { all: { constellation } } }), DATE));
    expect(motions).toHaveLength(count);
    const { position, velocity } = motions.at(-1);
    const [[x, y, z], [u, v, w]] = [position(500), velocity(500)];
    const inertial = [u - 7.292115e-5 * y, v + 7.292115e-5 * x, w];
    const [radius, speed] = [Math.hypot(x, y, z), Math.hypot(...inertial)];
    expect(Math.acos((x * inertial[1] - y * inertial[0]) / (radius * speed)) * (180 / Math.PI)).toBeCloseTo(
      inclination,
      3,
    );
    expect((2 * Math.PI * radius) / speed / period).toBeCloseTo(1, 3);
    const frame = topocentricFrame(BASE.site);
    for (let t = 0; t < 86_400; t += 3000) {
      const high = motions
        .map((motion) => frame.fromEcef(motion.position(t)))
        .filter((p) => -p[0] > Math.sin(0.087) * Math.hypot(...p));
      expect(high.length).toBeGreaterThanOrEqual(5);
      expect(high.length).toBeLessThanOrEqual(12);
    }
  });

  it('take their key as a prefix when a name is taken', () => {
    const sources = { sats: { file: 'orbits' }, nominal: { constellation: 'gps', select: ['G04', 'G05'] } };
    const { groups } = modelOf(rinexText([keplerRecord('G05', 0)]), {}, { sources }).sky;
    expect(groups.flatMap(({ members }) => members.map(({ name, satellite }) => [name, satellite]))).toEqual([
      ['G05', 'G05'],
      ['nominal-G04', 'G04'],
      ['nominal-G05', 'G05'],
    ]);
  });
});

describe('the config', () => {
  it('takes celestial coordinates as catalogues write them', () => {
    const read = (rightAscension, declination) =>
      modelWith({ sources: { a: { rightAscension, declination } } }).config.sources.a;
    const expected = { rightAscension: expect.closeTo(350.85, 9), declination: expect.closeTo(-0.815, 9) };
    for (const pair of [
      ['23h23m24s', '-0d48m54s'],
      ['23:23:24.0', '-00:48:54'],
      ['23 23 24', '−0° 48′ 54″'],
      ['23.39 h', '-0.815 deg'],
    ]) {
      expect(read(...pair)).toEqual(expected);
    }
    for (const pair of [
      ['25:00:00', 0],
      [0, '10:61:00'],
      [0, '3h'],
      ['north', 0],
    ])
      expect(() => read(...pair)).toThrow(/Give degrees, or write it as|out of range/);
  });

  it('states a spectrum for the vertical ray, as a link to the zenith does', () => {
    const structure = { ...BASE.structure, spectrum: { kind: 'scintillation', preset: 'weak', frequency: 'L1' } };
    const link = {
      receiver: { latitude: -23.2, longitude: -45.9 },
      date: DATE,
      azimuth: 0,
      elevation: 90,
      layer: BASE.layer,
    };
    const [vertical, linked] = [
      { ...BASE, structure },
      { structure, link },
    ].map((config) => createModel(config).config.structure.spectrum);
    for (const key of ['pathLength', 'distance', 'angle']) expect(vertical[key]).toBeCloseTo(linked[key], 4);
    expect(Math.abs(vertical.angle - 90)).toBeGreaterThan(30);
  });

  const link = { receiver: { latitude: 0, longitude: 0 }, date: DATE, azimuth: 0, elevation: 40, layer: BASE.layer };
  it.each([
    [{ site: undefined, link }, 'receivers: a link cannot be combined with receivers'],
    [{ layer: undefined }, 'layer: missing'],
    [{ site: undefined }, 'site: missing. Give a site with its date, or an observation with a start'],
    [{ layer: { height: 350, thickness: '100 km' } }, 'layer: its bottom, at -49.65 km, is not above the ground'],
    [{ receivers: { a: { ecef: [4084, -4209, -2498] } } }, 'under the ground. Check the units'],
    [{ receivers: { a: { latitude: 1 } } }, 'receivers.a.longitude: missing'],
    [
      { receivers: { a: { latitude: 1, longitude: 2, ecef: [1, 2, 3] } } },
      'receivers.a.ecef: this does not go with latitude',
    ],
    [{ receivers: { a: { from: 'toString', offsetEnu: [1, 2, 3] } } }, 'there is no receiver "toString"'],
    [
      { receivers: { a: { from: 'b', offsetEnu: [1, 2, 3] }, b: { from: 'a', offsetEnu: [1, 2, 3] } } },
      'leads back to this receiver',
    ],
    [
      {
        receivers: {
          a: {
            track: [
              [5, 1, 2, 3],
              [5, 1, 2, 3],
            ],
          },
        },
      },
      'row 2 is not later than row 1',
    ],
    [
      {
        receivers: {
          a: {
            track: [
              [0, 1, 2, 3],
              [1, 2, 2, 3],
            ],
          },
        },
      },
      'moves 110.57 km in 1 s',
    ],
    [{ sources: { geo: { ecef: [29_814, -29_814, 0] } } }, 'sources.geo: it is 6336 km under the ground'],
    [{ sources: { a: { constellation: 'gsp' } } }, 'Use one of: gps'],
    [{ sources: { a: {} } }, 'sources.a: give one of these: file; constellation'],
    [{ sources: { a: { file: 'brdc.rnx' } } }, 'Use loadConfig'],
  ])('refuses bad input %#', (change, message) => {
    expect(() => createModel({ ...BASE, ...change })).toThrow(message);
  });
});
