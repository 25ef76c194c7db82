// The parser and the JSON Schema must accept and refuse the same spellings.
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { declination, latitudeAngle, longitudeAngle, rightAscension } from '../../src/config/angles.js';
import { parseWith } from '../../src/config/parse.js';
import { date, measure } from '../../src/config/values.js';

const quantity = (dimension) => measure(dimension, -1e300, 1e300);
const [MARCH_20, AT_TEN] = ['2025-03-20T00:00:00.000Z', '2025-03-20T22:00:00.000Z'];

/** For each kind of value: its schema, the spellings of some values, and spellings that are refused. */
const KINDS = {
  length: [
    quantity('length'),
    [
      [350e3, '350 km', '350 KM', '350Km', '350 kilometres', '350000 M', '3.5D5 meters', '3.5×10^5 m', '350\u00a0km'],
      [-0.002, '–2 mm', '−0.2 CM', '-2 x 10⁻³'],
    ],
    ['1 Mm', '1 MM', '1,5 km', '20,200 km', '350 k', 'km', '1 m/s', '1 nm'],
  ],
  frequency: [
    quantity('frequency'),
    [[1_575_420_000, '1575.42 mhz', '1575.42 MHZ', '1575.42Mhz', '1.57542 ghz', 'l1', '1575420 KHz']],
    ['1575.42 mHz', '1575.42 mHZ', 'L9'],
  ],
  time: [quantity('time'), [[7200, '2 hours', '2 hr', '120 mins', '7200 sec', '7.2e6 msec']], ['1 Ms', '2 m']],
  speed: [quantity('speed'), [[100, '100 M/S', '100 m s-1', '100 m s⁻¹', '100 m/sec', '0.1 km s^-1']], ['100 m']],
  density: [
    quantity('density'),
    [
      [1e12, '1e12 /m^3', '1e12/m3', '1e12 m^-3', '1e12 m⁻³', '10^12 el/m³', '1e12 1/m^3', '10¹² per m3', '1e12 m**-3'],
      [1e12, '1e6 /cc', '1e6 CM-3', '1e6 #/cm^3', '1e6 cm^{-3}', '1e6 cm–3'],
      [1e11, '1e11/m3', '100000000000/m3'],
      [21, '21/m3'],
    ],
    ['1e12 m3', '1e12 /m^-3', '1e12 m-2', '1e6 cc'],
  ],
  latitude: [
    latitudeAngle,
    [
      [-11.95, '11.95 S', '11.95°S', '11.95s', 'S 11.95', '11.95 deg South', "11°57'S", '11° 57′ 0″ S', '–11.95'],
      [-11.95, '11 57 S', '11:57:00 S', '11 57 00 s', '-11°57’', '11d57m00sS', '-11d57m0s', "S11°57.0'"],
      [11.95, '11.95 N', '+11:57', '11d57m00s', '11.95 degrees'],
      [-0.5, "-0°30'", "0°30'S"],
    ],
    ['-11.95 S', '11.95 W', "11°67'S", "11.5°30'", "11°30.5'10", '11d57m30S', 'N 11 S', '11,95 S'],
  ],
  longitude: [
    longitudeAngle,
    [
      [-76.875, "76°52.5'W", '76°52\'30"W', 'W 76.875', "76º52'30'' west"],
      [283.5, '283.5 E', '283.5E'],
    ],
    ['76 S', '-76 W'],
  ],
  'right ascension': [rightAscension, [[350.85, '23h23m24s', '23:23:24', '23 23 24', '350d51m', '23.39h']], ['23 S']],
  declination: [declination, [[-0.815, '-00d48m54s', '−0:48:54', '-0° 48\' 54"']], ['3h']],
  date: [
    date,
    [
      [MARCH_20, '2025-079', '2025/3/20', 20250320, '20 March 2025', 'Mar 20th, 2025', '2025-Mar-20', '2025-03-20 UTC'],
      [AT_TEN, '2025-03-20T22:00:00+0000', '2025-03-20 22:00:00 UTC', '2025-03-20 22:00 UT', '20250320T220000Z'],
      [AT_TEN, '2025-079T22:00', '2025:079:22:00:00', '20-Mar-2025 22:00:00', '2025-03-20 10:00 PM', '2025-03-20t22z'],
      [AT_TEN, '2025-03-20T17:00-05', '2025-03-21 3:30 +0530', '2025-03-20 19:00 UTC-3', '2025–03–20 22:00 GMT'],
      ['2024-12-31T00:00:00.250Z', '2024-366T00:00:00.25', '2024-12-31 12:00:00,25 am'],
    ],
    ['01/02/2025', '20.03.2025', '2025-03', 2025.079, '2025-03-20 22:00 EST', '25-03-20', 'today'],
  ],
};

describe.each(Object.keys(KINDS))('a %s', (kind) => {
  const [schema, accepted, refused] = KINDS[kind];
  const validate = new Ajv({ strict: false }).compile(z.toJSONSchema(schema, { io: 'input', target: 'draft-7' }));

  it('is read in its ordinary spellings', () => {
    for (const [value, ...spellings] of accepted) {
      const wanted = typeof value === 'number' ? expect.closeTo(value, 11) : value;
      for (const text of spellings)
        expect([text, parseWith(schema, text), validate(text)]).toEqual([text, wanted, true]);
    }
  });

  it('is refused where it could be misread', () => {
    for (const text of refused) {
      expect(() => parseWith(schema, text), String(text)).toThrow(/ is not an? /);
      expect([text, validate(text)]).toEqual([text, false]);
    }
  });
});

it('refuses a day or an hour that does not exist', () => {
  for (const text of ['2025-366', '2025-000', '31 April 2025', '2025-00-10', '2025-03-20 25:00', '2025-03-20 13:00 pm'])
    expect(() => parseWith(date, text), text).toThrow(/is not a date/);
});

it('names the cause of a refusal', () => {
  expect(() => parseWith(quantity('frequency'), '1575 mHz')).toThrow(/milli.*mega/);
  expect(() => parseWith(quantity('length'), '20,200 km')).toThrow(/comma/);
  expect(() => parseWith(date, '01/02/2025')).toThrow(/day and month could be swapped/);
});
