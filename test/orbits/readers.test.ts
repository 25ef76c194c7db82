import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { gpsSeconds } from '../../src/geometry/time.js';
import { clockOf } from '../../src/links/orbits/clock.js';
import { skyDuring } from '../../src/links/sky-during.js';
import { motionOf } from '../../src/links/trajectory.js';
import {
  ALMANAC,
  DATE,
  distance,
  glonassRecord,
  keplerRecord,
  MEAN_ELEMENTS,
  modelOf,
  modelWith,
  motionsOf,
  OMM_TEXTS,
  rinexText,
  semText,
  sp3Text,
  tleLines,
  tleText,
  yumaText,
} from './files.js';

const orbitsOf = (...args) => modelOf(...args).config.sources.sats.orbits;
const namesOf = (...args) => modelOf(...args).sky.groups[0].members.map(({ name }) => name);
const at = (clock) => `${DATE}T${clock}Z`;
/** Midnight in GPS time, which is 18 s before midnight in UTC. */
const MIDNIGHT = gpsSeconds(DATE) - 18;
const hours = (name, ...list) => list.map((hour) => keplerRecord(name, 3600 * hour));
const GPS = [...hours('G05', 0, 2, 4, 6), ...hours('G12', 0, 2, 4, 6)];

describe('RINEX navigation', () => {
  it('gives the same orbits in versions 2, 3 and 4', () => {
    for (const records of [GPS, [glonassRecord('R07', 900)]]) {
      const [old, ...others] = [2.11, 3.04, 4].map((version) => orbitsOf(rinexText(records, version)));
      expect(old.flatMap((orbit) => orbit.records)).toHaveLength(records.length);
      expect(others).toEqual([old, old]);
    }
  });

  it("puts each system's dates on its own time scale", () => {
    const orbits = orbitsOf(rinexText([keplerRecord('C21', 0), keplerRecord('G05', 0), glonassRecord('R07', 0)]));
    expect(orbits.map(({ records }) => records[0][0] - MIDNIGHT)).toEqual([14, 0, 18]);
  });

  it('passes over other messages in silence, and says why when one is asked for', () => {
    const others = '> ION G29 LNAV\n    2024 03 13 00 00 00 1.0\n> EPH G07 CNAV\nG07 2024 03 13 00 00 00\n    1.0\n';
    const text = rinexText(GPS, 4).replace('> EPH G12', `${others}> EPH G12`);
    expect(modelOf(text).warnings).toEqual(modelOf(rinexText(GPS, 4)).warnings);
    expect(orbitsOf(text)).toEqual(orbitsOf(rinexText(GPS)));
    expect(() => modelOf(text, { select: 'G07' })).toThrow(/G07 has SBAS or CNAV records/);
  });

  it('reads exponents that have no letter', () => {
    const text = rinexText(GPS).replaceAll(' 0.000000000000D+00', ' 0.499063314480-269');
    expect(orbitsOf(text.replaceAll(/ 0\.499063314480-269(?=-8)/g, ' 0.000000000000D+00'))[0].records[0][10]).toBe(
      0.49906331448e-269,
    );
  });

  it('joins files, whether listed or put end to end', () => {
    const [a, b] = [hours('G05', 0, 2), hours('G05', 2, 4)].map((records) => rinexText(records));
    const whole = orbitsOf(rinexText(hours('G05', 0, 2, 4)));
    expect(orbitsOf(a + b)).toEqual(whole);
    expect(orbitsOf(Buffer.concat([gzipSync(a), gzipSync(b)]))).toEqual(whole);
    expect(modelWith({ sources: { sats: { file: ['b', 'a'] } } }, { a, b }).config.sources.sats.orbits).toEqual(whole);
  });

  it('gives the group delay of each carrier, and prefers I/NAV', () => {
    const fnav = keplerRecord('E11', 0, { source: 258, af0: 2e-4 });
    const text = rinexText([
      fnav,
      ...['E11', 'C21', 'G05'].map((name) => keplerRecord(name, 0)),
      glonassRecord('R07', 0),
    ]);
    const [beidou, galileo, gps, glonass] = orbitsOf(text).map((orbit) => clockOf(orbit, MIDNIGHT));
    const delays = (clock, ...megahertz) =>
      megahertz.map((f) => Number((1e9 * clock.groupDelay(0, 1e6 * f)).toFixed(2)));
    expect(delays(gps, 1575.42, 1227.6)).toEqual([-8, -13.18]);
    expect(delays(beidou, 1561.098, 1207.14, 1268.52)).toEqual([-8, -9, 0]);
    expect(delays(galileo, 1575.42, 1207.14, 1176.45)).toEqual([-9, -15.33, -15.35]);
    expect(galileo.offset(0)).toBeCloseTo(1.25e-4, 8);
    expect(glonass.channel).toBe(-4);
  });

  it('hands over from one record to the next with no jump in position or velocity', () => {
    const [first, second] = [keplerRecord('G05', 0), keplerRecord('G05', 7200, { shift: 5 })];
    const [both, early, late] = [[first, second], [first], [second]].map((records) =>
      motionOf(orbitsOf(rinexText(records))[0], MIDNIGHT),
    );
    const drift = (t) => distance(both.position(t), early.position(t));
    expect([drift(3200), distance(both.position(4000), late.position(4000))]).toEqual([0, 0]);
    expect(drift(3600)).toBeCloseTo(2.5, 1);
    const bends = Array.from({ length: 800 }, (_, k) =>
      Math.abs(drift(3199 + k) - 2 * drift(3200 + k) + drift(3201 + k)),
    );
    expect(Math.max(...bends)).toBeLessThan(1e-4);
  });
});

describe('messages', () => {
  const fileWarnings = (...args) => modelOf(...args).warnings.filter((text) => text.startsWith('sources'));

  it('names a damaged record, and keeps the rest', () => {
    const lines = rinexText(GPS).split('\n');
    for (const [text, fault] of [
      [lines.toSpliced(12, 1), 'it has 7 lines, not 8'],
      [lines.with(12, lines[12].replace('5.15365', '5.1x365')), 'its sqrtA, "5.1x365.*", is not a number'],
      [lines.with(12, lines[12].replace('D+03', 'D+13')), 'its sqrtA cannot be 5.154e13'],
      [lines.with(12, lines[12].slice(0, -6)), 'its sqrtA is cut short'],
      [lines.with(10, lines[10].replace('03 13', '02 30')), '"2024 02 30 02 00 00" is not a date'],
    ].map(([changed, fault]) => [changed.join('\n'), fault])) {
      expect(fileWarnings(text)).toEqual([
        expect.stringMatching(`sources.sats: orbits:11: a record of G05 is damaged and was left out: ${fault}`),
      ]);
      expect(orbitsOf(text).map(({ records }) => records.length)).toEqual([3, 4]);
      expect(fileWarnings(text, { select: 'G12' })).toEqual([]);
    }
  });

  it('leaves out a record that is far off its neighbours, but keeps both sides of a manoeuvre', () => {
    for (const k of [0, 1, 3]) {
      const text = rinexText(GPS.with(k, keplerRecord('G05', 7200 * k, { shift: 40e3 })));
      expect(fileWarnings(text)).toEqual([
        expect.stringMatching(`orbits:${3 + 8 * k}: the record of G05 for .* is (39|40)\\.\\d+ km off`),
      ]);
      expect(orbitsOf(text)[0].records).toEqual(orbitsOf(rinexText(GPS))[0].records.toSpliced(k, 1));
    }
    expect(
      fileWarnings(rinexText([0, 1, 2, 3].map((k) => keplerRecord('G05', 7200 * k, { shift: k < 2 ? 0 : 9e3 })))),
    ).toEqual([]);
  });

  it("leaves out a satellite that has only a copy of another's record", () => {
    const text = rinexText([...GPS, { ...GPS[1], name: 'G06' }]);
    expect(namesOf(text)).toEqual(['G05', 'G12']);
    expect(fileWarnings(text)).toEqual([expect.stringContaining('G06 has only copies of the records of G05')]);
  });

  it('leaves out a satellite while it is unhealthy', () => {
    const text = rinexText(GPS.with(2, keplerRecord('G05', 4 * 3600, { health: 63 })));
    const { sources, warnings } = skyDuring(modelOf(text).sky, at('01:59:42'), 4 * 3600);
    expect(sources.map(({ spans }) => spans.flat())).toEqual([
      [0, 3600, 10_800, 14_400],
      [0, 14_400],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/G05 is flagged as unhealthy.*includeUnhealthy/)]);
    expect(skyDuring(modelOf(text).sky, at('01:00:00'), 600).warnings).toEqual([]);
    expect(() => motionsOf(modelOf(text, { select: ['G05', 'G12'] }), at('04:00:00'))).toThrow(
      /G05 is flagged as unhealthy from/,
    );
    expect(Object.keys(motionsOf(modelOf(text, { includeUnhealthy: true }), at('04:00:00')))).toEqual(['G05', 'G12']);
  });

  it('refuses a time outside the file, and names a satellite that the file lacks then', () => {
    expect(() => motionsOf(modelOf(rinexText(GPS)), at('07:30:00'), 3600)).toThrow(
      'sources.sats has orbits for 2024-03-12T21:59:42Z to 2024-03-13T07:59:42Z, but the observation runs from 2024-03-13T07:30:00Z to',
    );
    const { sources, warnings } = skyDuring(modelOf(rinexText(GPS.slice(0, 5))).sky, at('05:00:00'), 60);
    expect(sources.map(({ name }) => name)).toEqual(['G05']);
    expect(warnings).toEqual([expect.stringContaining('G12 is without an orbit')]);
  });

  it('warns of old elements, and leaves out a satellite that has decayed', () => {
    const falling = { ...MEAN_ELEMENTS[0], MEAN_MOTION: 16.4, BSTAR: 0.00099 };
    const { sources, warnings } = skyDuring(
      modelOf(tleText([falling, MEAN_ELEMENTS[1]])).sky,
      '2024-04-01T18:00:00Z',
      60,
    );
    expect(sources.map(({ name }) => name)).toEqual(['HALF DAY']);
    expect(warnings).toEqual([
      expect.stringContaining('LOW & FAST is decayed'),
      expect.stringContaining('up to 20 days'),
    ]);
  });

  it.each([
    ['', 'the file is empty'],
    ['<!DOCTYPE html><html>Log in', 'a web page'],
    ['height,density\n1,2', 'not an orbit file'],
    [rinexText(GPS).replace('N: GNSS NAV DATA', 'OBSERVATION DATA'), 'a RINEX observation file'],
    [gzipSync(rinexText(GPS)).subarray(0, 300), 'damaged or cut short'],
    [gzipSync(rinexText(GPS), { level: 0 }).fill('7', 500, 501), 'damaged or cut short'],
    [Buffer.from([0x1f, 0x9d, 0x90]), 'gzip -d'],
    [
      tleText([MEAN_ELEMENTS[0]]).replace('97.6543', '97.6544'),
      'orbits:2: a record of LOW & FAST is damaged.*checksum',
    ],
    [OMM_TEXTS.kvn.replaceAll('SGP/SGP4', 'DSST'), 'MEAN_ELEMENT_THEORY, "DSST"'],
  ])('says what is wrong with file %#', (content, message) => {
    expect(() => modelOf(content)).toThrow(new RegExp(`sources.sats.file: .*${message}`));
  });
});

describe('SP3', () => {
  const truth = motionOf(orbitsOf(rinexText(hours('G05', 2)))[0], MIDNIGHT).position;
  const worstOf = (orbit, from, to, epoch = MIDNIGHT) => {
    const { position } = motionOf(orbit, epoch);
    return Math.max(
      ...Array.from({ length: 200 }, (_, k) => from + ((to - from) * k) / 199).map((t) =>
        distance(position(t), truth(t)),
      ),
    );
  };

  it('interpolates to centimetres, up to the ends, on each time scale', () => {
    for (const [scale, lead] of Object.entries({ GPS: 0, UTC: 18, TAI: -19, BDT: 14 })) {
      expect(worstOf(orbitsOf(sp3Text({ G05: truth }, { scale }))[0], 0, 21_600, MIDNIGHT + lead)).toBeLessThan(0.03);
    }
  });

  it('reaches half a minute past the last epoch, and no further', () => {
    const model = modelOf(sp3Text({ G05: truth }));
    expect(distance(motionsOf(model, at('06:00:00'), 12).G05.position(12), truth(21_630))).toBeLessThan(0.2);
    expect(() => motionsOf(model, at('06:00:00'), 13)).toThrow(/has orbits for/);
  });

  it('adds relativity to the clock, as a broadcast orbit does', () => {
    const [precise, broadcast] = [sp3Text({ G05: truth }), rinexText(hours('G05', 2))].map((text) =>
      clockOf(orbitsOf(text)[0], MIDNIGHT),
    );
    const relativity = broadcast.offset(9000) - 1.25e-4 - 3.5e-12 * 1800;
    expect(Math.abs(relativity)).toBeGreaterThan(5e-9);
    expect(1e9 * (precise.offset(9000) - 125.01e-6)).toBeCloseTo(1e9 * relativity, 0);
  });

  it('bridges one missing epoch, and not a long gap', () => {
    const withGap = (from, to) => sp3Text({ G05: (t) => (t >= from && t <= to ? [0, 0, 0] : truth(t)), G06: truth });
    expect(worstOf(orbitsOf(withGap(9000, 9000))[0], 7000, 11_000)).toBeLessThan(0.01);
    const { sources } = skyDuring(modelOf(withGap(9000, 11_700)).sky, '2024-03-12T23:59:42Z', 21_600);
    expect(sources[0].spans.flat()).toEqual([0, 8130, 12_570, 21_600]);
  });

  it.each([0, 1, 3, 12, 22, 24])('finds a position that is off the curve, at epoch %i', (k) => {
    const model = modelOf(sp3Text({ G05: (t) => truth(t).map((value) => value + (t === 900 * k ? 3000 : 0)) }));
    expect(model.warnings.filter((text) => text.includes('off its neighbours'))).toEqual([
      expect.stringContaining(`orbits:${4 + 2 * k}:`),
    ]);
    expect(worstOf(model.config.sources.sats.orbits[0], 1800, 19_000)).toBeLessThan(0.05);
  });
});

describe('mean elements and almanacs', () => {
  it.each(Object.keys(OMM_TEXTS))('OMM as %s is the same as the TLE', (form) => {
    const [omm, tle] = [OMM_TEXTS[form], tleText()].map((text) => motionsOf(modelOf(text), DATE));
    expect(Object.keys(omm)).toEqual(MEAN_ELEMENTS.map(({ OBJECT_NAME }) => OBJECT_NAME));
    for (const name of Object.keys(omm))
      expect(distance(omm[name].position(0), tle[name].position(0))).toBeLessThan(0.01);
  });

  it('names and selects satellites', () => {
    const [a, b] = MEAN_ELEMENTS;
    expect(namesOf(tleLines(a).join('\n'))).toEqual(['90001']);
    expect(namesOf(tleText([a, b].map((set) => ({ ...set, OBJECT_NAME: '0 R/B' }))))).toEqual([
      'R/B (90001)',
      'R/B (90002)',
    ]);
    expect(namesOf(tleText(), { select: [190004, 'half  day', '*cent*'] })).toEqual(['HALF DAY', 'ECCENTRIC', 'STILL']);
    const mixed = rinexText([...GPS, ...hours('E11', 0), ...hours('C21', 0)]);
    expect(namesOf(mixed, { select: ['g5', 'galileo', 'C'] })).toEqual(['C21', 'E11', 'G05']);
    expect(() => modelOf(mixed, { select: 'G33' })).toThrow(
      'no satellite matches "G33". Choose from C21, E11, G05, G12.',
    );
  });

  it("follows the nearest of a satellite's TLEs", () => {
    const [early, late] = ['24072.00000000', '24074.00000000'].map((day) => tleLines(MEAN_ELEMENTS[1], day).join('\n'));
    const positionAt = (text, date) => motionsOf(modelOf(text), date)[90002].position(0);
    expect(positionAt(`${late}\n${early}`, '2024-03-12T23:00:00Z')).toEqual(positionAt(early, '2024-03-12T23:00:00Z'));
    expect(positionAt(`${late}\n${early}`, at('01:00:00'))).toEqual(positionAt(late, at('01:00:00')));
  });

  it('reads YUMA and SEM alike, in the week that is nearest the date', () => {
    const { e, toa, i0, sqrtA, omega0, omega, m0 } = ALMANAC;
    let anomaly = m0;
    for (let pass = 0; pass < 20; pass++) anomaly = m0 + e * Math.sin(anomaly);
    const u = omega + 2 * Math.atan(Math.sqrt((1 + e) / (1 - e)) * Math.tan(anomaly / 2));
    const [r, longitude] = [
      sqrtA ** 2 * (1 - e * Math.cos(anomaly)),
      omega0 - 7.2921151467e-5 * toa + Math.atan2(Math.cos(i0) * Math.sin(u), Math.cos(u)),
    ];
    const z = r * Math.sin(i0) * Math.sin(u);
    const expected = [Math.cos(longitude), Math.sin(longitude)].map((share) => share * Math.sqrt(r * r - z * z));
    for (const text of [yumaText({ 5: 0, 9: 63 }), semText({ 5: 0, 9: 63 })]) {
      const motions = motionsOf(modelOf(text), at('16:44:30'));
      expect(Object.keys(motions)).toEqual(['G05']);
      expect(distance(motions.G05.position(0), [...expected, z])).toBeLessThan(1e-3);
    }
  });
});

describe('files as Windows and spreadsheets save them', () => {
  const texts = { ...OMM_TEXTS, rinex: rinexText(GPS), tle: tleText(), yuma: yumaText(), sem: semText() };
  it.each(Object.keys(texts))('%s', (form) => {
    const windows = `\ufeff${texts[form].replaceAll('\n', '\r\n')}\r\n\r\n`;
    for (const content of [
      windows,
      Buffer.from(windows, 'utf16le'),
      gzipSync(windows),
      `${texts[form].replaceAll('\n', '  \n')}\x1a`,
    ]) {
      expect(modelOf(content).config.sources).toEqual(modelOf(texts[form]).config.sources);
    }
  });

  it('OMM with semicolons and decimal commas', () => {
    expect(orbitsOf(`sep=;\n${OMM_TEXTS.csv.replaceAll(',', ';').replaceAll('.', ',')}\n;;;`)).toEqual(
      orbitsOf(OMM_TEXTS.csv),
    );
  });
});
