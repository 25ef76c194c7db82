import { expect, it } from 'vitest';
import { ecefToPlace, placeToEcef } from '../../src/geometry/earth.js';
import { compute, createModel } from '../../src/index.js';
import { BASE, DATE, keplerRecord, modelOf, modelWith, motionsOf, rinexText, sp3Text } from './files.js';

const NOMINAL = { sources: { gps: { constellation: 'gps' } } };
const observation = (clock, duration = 60) => ({
  kind: 'observation',
  start: `${DATE}T${clock}Z`,
  duration,
  rate: 1,
  frequencies: ['L1'],
});

it('puts the default site above the first receiver, at the earliest start', () => {
  const receivers = {
    b: { ecef: placeToEcef({ latitude: 69.5, longitude: 19.25, height: 80 }) },
    a: BASE.receivers.home,
  };
  const { config } = modelWith({
    ...NOMINAL,
    site: undefined,
    receivers,
    products: { late: observation('05:00:00'), early: observation('03:00:00') },
  });
  expect(config.site).toEqual({
    latitude: expect.closeTo(69.5, 9),
    longitude: expect.closeTo(19.25, 9),
    height: 350e3,
    date: `${DATE}T03:00:00.000Z`,
  });
  expect(createModel(config).config).toEqual(config);
});

const broadcast = rinexText(Array.from({ length: 12 }, (_, k) => keplerRecord('G05', 7200 * k, { shift: k % 3 })));
const truth = motionsOf(modelOf(broadcast), DATE, 80_000).G05.position;
it.each([
  ['broadcast', broadcast, 4],
  ['precise', sp3Text({ G05: truth }, { count: 90 }), 45],
])('keeps just the %s orbits that its products need, and they give the same positions', (_, text, most) => {
  const model = modelOf(text, {}, { products: { a: observation('02:55:00', 300), b: observation('15:00:00') } });
  const again = createModel(JSON.parse(JSON.stringify(model.config)));
  expect(model.config.sources.sats.orbits[0].records.length).toBeLessThanOrEqual(most + 1);
  expect(JSON.stringify(again.config)).toBe(JSON.stringify(model.config));
  const whole = motionsOf(modelOf(text), `${DATE}T02:55:00Z`, 50_000).G05;
  for (const t of [-100, 0, 290.02, 400])
    expect(motionsOf(again, `${DATE}T02:55:00Z`, 300).G05.position(t)).toEqual(whole.position(t));
  expect(motionsOf(model, `${DATE}T09:00:00Z`).G05.position(0)).toEqual(whole.position(21_900));
  expect(() => motionsOf(again, `${DATE}T09:00:00Z`)).toThrow(
    /was stored with orbits only for .* Name the orbit file again/,
  );
});

it('computes an observation at a time that no product names', async () => {
  const below = ecefToPlace(truth(9 * 3600));
  const config = {
    site: undefined,
    receivers: { home: { ...below, height: 0 } },
    products: { a: observation('01:00:00') },
  };
  const result = await compute(modelOf(broadcast, {}, config), observation('09:00:00', 2), { threads: 1 });
  expect(result.elevation.values.data[0]).toBeCloseTo(90, 3);
});
