// An observation in each format, against the product's own arrays and against closed forms.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { exportProduct, exportResult } from '../../formats/index.js';
import { compute, InputError } from '../../src/index.js';
import { SJC } from '../observation/support.js';
import { scratchFolder } from '../support/command.js';
import { linesOf, ODD_SOURCE, QUICK, readRinex, skyModel, SOURCES, writeNight } from './sky.js';

const folder = scratchFolder();
const at = (name) => join(folder, name);
const file = at('sky.h5');
const [L1, L2, LIGHT] = [1575.42e6, 1227.6e6, 299_792_458];
let night;

beforeAll(async () => {
  night = await writeNight(file);
});

const exported = (name, options) => exportProduct(file, 'night', at(name), options);

describe('CSV', () => {
  it('has UTC, amplitude and phase for each sample in view', async () => {
    await exported('part.csv', { receivers: ['SJC'], sources: ['g8'], frequencies: ['1227.6 MHz', 'L1'] });
    const [headings, ...rows] = linesOf(at('part.csv')).map((line) => line.split(','));
    expect(headings.join()).toBe(
      'receiver,source,utc,time (s),amplitude_1227.6MHz,amplitude_1575.42MHz,' +
        'phase_1227.6MHz (rad),phase_1575.42MHz (rad),tec (m-2),total_tec (m-2)',
    );
    expect(rows).toHaveLength(793);
    expect(rows[407].slice(0, 4)).toEqual(['sjc', 'G08', '2025-03-20T23:34:00.700Z', '40.7']);
    expect(rows[407][4] ** 2).toBeCloseTo(night.intensity.get(0, 0, 1, 407), 6);
    expect(Math.fround(rows[407][7])).toBe(night.phase.get(0, 0, 0, 407));
  });

  it('takes a period in UTC, an interval, and the indices of whole minutes', async () => {
    await exported('thin.csv', { receivers: 'sjc', sources: 'G1*', time: '23:34..23:34:05', interval: '2.5 s' });
    expect(linesOf(at('thin.csv')).map((line) => line.split(',')[3])).toEqual(['time (s)', '40', '42.5', '45']);
    await exported('instant.csv', { receivers: 'sjc', sources: 'G18', index: { time: 7 } });
    expect(linesOf(at('instant.csv'))[1]).toMatch(/^sjc,G18,2025-03-20T23:33:20.700Z,0.7,/);
    await exported('s4.csv', { receivers: 'sjc', sources: 'gps', variables: ['s4', 'roti'], time: '30..' });
    expect(linesOf(at('s4.csv')).slice(1)).toEqual([
      `sjc,G18,2025-03-20T23:34:20.000Z,60,${night.s4.get(0, 1, 0, 1)},${night.s4.get(0, 1, 1, 1)},${night.roti.get(0, 1, 1)}`,
    ]);
  });

  it('counts a leap second, and gives microseconds where samples need them', async () => {
    const start = '2016-12-31T23:59:58.500Z';
    const model = skyModel({ ...QUICK, start, duration: 4, rate: 3 }, { site: { ...SJC, height: 350e3, date: start } });
    await exportResult(await compute(model, 'night', { threads: 1 }), at('leap.csv'), {
      receivers: 'sjc',
    });
    const dates = linesOf(at('leap.csv')).map((line) => line.split(',')[2]);
    expect([dates[2], dates[10]]).toEqual(['2016-12-31T23:59:58.833333Z', '2017-01-01T00:00:00.500000Z']);
  });
});

describe('RINEX', () => {
  it('has a file for each receiver, with names kept as text', async () => {
    const { files, warnings } = await exported('all.rnx');
    expect(files.map((path) => basename(path))).toEqual(['all-sjc.rnx', 'all-_Sao_Ze_.._END_OF_HEADER.rnx']);
    expect(warnings).toEqual([
      expect.stringContaining(`leaves out ${ODD_SOURCE}`),
      expect.stringMatching(/G08, G18.*\.nav/),
    ]);
    const { header, types, epochs } = readRinex(files[1]);
    expect(header['MARKER NAME'][0].trim()).toBe('=Sao, "Ze"/../END OF HEADER');
    expect(header['TIME OF FIRST OBS'][0].trimEnd()).toBe('  2025     3    20    23    33   38.0000000     GPS');
    expect(types).toEqual({ G: ['C1C', 'L1C', 'D1C', 'S1C', 'C2W', 'L2W', 'D2W', 'S2W'] });
    expect([epochs.length, epochs[0].count, epochs[124].count]).toEqual([125, 2, 1]);
  });

  it('delays the code by 40.3 TEC / f², gives the carrier phase / 2π, and fades C/N0', async () => {
    await exported('fast.rnx', { receivers: 'sjc', interval: 0.1, cn0: 40, variables: ['tec'] });
    await exported('total.rnx', { receivers: 'sjc', interval: 0.1 });
    const [{ epochs }, total] = [readRinex(at('fast.rnx')), readRinex(at('total.rnx'))];
    expect(epochs[223].date).toBe('2025 03 20 23 34 00.3000000');
    for (const k of [1, 223, 871, 1248]) {
      const [now, withBackground] = [epochs[k].satellites.G18, total.epochs[k].satellites.G18];
      const [tec, totalTec] = [night.tec.get(0, 1, k), night.total_tec.get(0, 1, k)];
      const ranges = [L1, L2].flatMap((hertz, f) => {
        const [code, wavelength] = [['1C', '2W'][f], LIGHT / hertz];
        const delay = (40.308 * (totalTec - tec)) / hertz ** 2;
        expect(delay).toBeGreaterThan(1);
        expect(withBackground[`C${code}`] - now[`C${code}`]).toBeCloseTo(delay, 2);
        expect(wavelength * (withBackground[`L${code}`] - now[`L${code}`])).toBeCloseTo(-delay, 2);
        expect(now[`S${code}`]).toBeCloseTo(40 + 10 * Math.log10(night.intensity.get(0, 1, f, k)), 2);
        const geometric = (j) => epochs[j].satellites.G18[`L${code}`] - night.phase.get(0, 1, f, j) / (2 * Math.PI);
        expect(now[`D${code}`]).toBeCloseTo((geometric(k - 1) - geometric(k + 1)) / 0.2, 1);
        return [now[`C${code}`] - (40.308 * tec) / hertz ** 2, wavelength * geometric(k)];
      });
      expect(Math.max(...ranges) - Math.min(...ranges)).toBeLessThan(0.0015);
    }
  });
});

it('RINEX holds one set of each system, and no star that is named like a satellite', async () => {
  const sources = { real: { constellation: 'gps', select: ['G18'] }, again: SOURCES.gps, J01: SOURCES[ODD_SOURCE] };
  const model = skyModel({ ...QUICK, duration: 2 }, { sources, receivers: { sjc: SJC } });
  const result = await compute(model, 'night', { threads: 1 });
  const { warnings } = await exportResult(result, at('first.rnx'), { model });
  expect(warnings.join()).toMatch(/leaves out J01.*leaves out again-G08, again-G18.*--source "again-\*"/);
  await exportResult(result, at('second.rnx'), { model, sources: 'again-*' });
  const satellitesIn = (name) => Object.keys(readRinex(at(name)).epochs[0].satellites);
  expect([satellitesIn('first.rnx'), satellitesIn('second.rnx')]).toEqual([['G18'], ['G08', 'G18']]);
});

it("ISMR has 62 columns for each satellite's whole minute, stamped at its end in GPS time", async () => {
  await exported('sjc.ismr', { receivers: ['sjc'] });
  const rows = linesOf(at('sjc.ismr')).map((line) => [NaN, ...line.split(',').map(Number)]);
  // Thursday of GPS week 2358.
  const end = 4 * 86_400 + 23 * 3600 + 34 * 60 + 38;
  expect(rows.map((row) => [row.length - 1, ...row.slice(1, 4)])).toEqual([
    [62, 2358, end, 8],
    [62, 2358, end, 18],
    [62, 2358, end + 60, 18],
  ]);
  const [row, tec] = [rows[2], (sample) => night.total_tec.get(0, 1, sample) / 1e16];
  const expected = {
    ...{ 8: night.s4.get(0, 1, 0, 1), 9: 0, 14: night.sigma_phi.get(0, 1, 0, 1), 25: 120, 27: 120, 42: 120 },
    ...{ 33: night.s4.get(0, 1, 1, 1), 39: night.sigma_phi.get(0, 1, 1, 1) },
    ...{ 17: tec(750), 18: tec(750) - tec(600), 21: tec(1050), 23: tec(1200), 24: tec(1200) - tec(1050) },
    ...{ 5: Math.round(night.azimuth.get(0, 1, 119)), 6: Math.round(night.elevation.get(0, 1, 119)) },
  };
  for (const [column, value] of Object.entries(expected))
    expect(Math.abs(row[column] - value), column).toBeLessThan(5.1e-4);
  const decibels = Array.from({ length: 600 }, (_, k) => 10 * Math.log10(night.intensity.get(0, 1, 0, 600 + k)));
  expect(row[30]).toBeCloseTo(Math.max(...decibels) - Math.min(...decibels), 2);
  expect(Math.abs(row[7] - 45)).toBeLessThan(0.5);
  // A longer window takes in more of the phase's slow changes, and 30 s takes in nearly all that pass the filter.
  expect(row.slice(10, 13)).toEqual(row.slice(10, 13).toSorted((a, b) => a - b));
  expect(Math.abs(row[13] / row[14] - 0.97)).toBeLessThan(0.04);
  expect(row.slice(46).every(Number.isNaN)).toBe(true);
  await exported('late.ismr', { receivers: ['sjc'], time: '23:34:30' });
  expect(linesOf(at('late.ismr'))).toEqual(linesOf(at('sjc.ismr')).slice(2));
});

it('a baseband carrier advances as TEC rises, and RINEX agrees', async () => {
  const model = skyModel({ ...QUICK, rate: 50 }, { sources: { gps: { constellation: 'gps', select: ['G18'] } } });
  const result = await compute(model, 'night', { threads: 1 });
  const options = { model, receivers: 'sjc', frequencies: 'L1' };
  await exportResult(result, at('carrier.sigmf-meta'), options);
  await exportResult(result, at('carrier.rnx'), { ...options, variables: ['tec'], interval: 0.02 });
  const [samples, { epochs }] = [readFileSync(at('carrier.sigmf-data')), readRinex(at('carrier.rnx'))];
  const angle = (k) => Math.atan2(samples.readFloatLE(8 * k + 4), samples.readFloatLE(8 * k));
  const tec = (k) => result.tec.values.get(0, 0, k);
  const codeMinusCarrier = (k) => epochs[k].satellites.G18.C1C - (epochs[k].satellites.G18.L1C * LIGHT) / L1;
  let [turned, largest] = [0, 0];
  for (let k = 1; k < 1000; k++) {
    const step = angle(k) - angle(k - 1);
    turned += Math.atan2(Math.sin(step), Math.cos(step));
    // A plasma shortens the phase path by 40.3 TEC / f², so exp(+iωt) arrives that much earlier.
    const advance = (40.308 * (tec(k) - tec(0))) / L1 ** 2;
    largest = Math.max(largest, Math.abs(advance));
    expect(Math.abs(turned - (2 * Math.PI * L1 * advance) / LIGHT)).toBeLessThan(1e-3);
    expect(Math.abs(codeMinusCarrier(k) - codeMinusCarrier(0) - 2 * advance)).toBeLessThan(1.3e-3);
  }
  expect(largest).toBeGreaterThan(0.01);
});

describe('refusals', () => {
  const refused = async (attempt, message) => {
    await expect(attempt).rejects.toThrow(message);
    await expect(attempt).rejects.toBeInstanceOf(InputError);
    expect(readdirSync(folder).filter((name) => name.startsWith('refused'))).toEqual([]);
  };

  it.each([
    ['csv', { sources: ['G19'] }, /no source "G19".*above its mask.*Did you mean "G18"/],
    ['csv', { receivers: ['gps'] }, /no receiver "gps"/],
    ['csv', { time: 'noon' }, /cannot read "noon"/],
    ['rnx', { sources: [ODD_SOURCE] }, /only GNSS satellites.*Nothing is left/],
    ['nav', { sources: [ODD_SOURCE] }, /Nothing is left/],
    ['rnx', { sources: ['G08'], time: '100..' }, /none of the chosen sources is in view/],
    ['rnx', { variables: ['phase'] }, /fixed set of variables/],
    ['rnx', { cn0: '45' }, /cn0: expected a number/],
    ['rnx', { interval: 0.25 }, /not a multiple of the 0.1 s/],
    ['ismr', { interval: 1 }, /a row for each minute/],
    ['ismr', { time: '10..50' }, /no whole minute/],
    ['ismr', { sources: ['G08'], time: '60..' }, /in view for a whole minute/],
    ['sigmf-meta', { interval: 2 }, /a sample a second/],
    ['sigmf-meta', { variables: ['phase'] }, /complex gain/],
    ['fits', {}, /night is an observation/],
    ['vti', {}, /on a grid in space/],
    ['vts', {}, /on a grid in space/],
  ])('of .%s with %j', (ending, options, message) => refused(exported(`refused.${ending}`, options), message));

  it.each([
    ['rnx', {}, false, /needs the orbits.*\{ model \}/],
    ['h5parm', {}, false, /\{ model \}/],
    ['ismr', {}, true, /whole minutes.*20 s/],
    ['rnx', { twoWay: true }, true, /one-way/],
    ['rnx', { frequencies: ['400 MHz'] }, true, /no signal at 400 MHz for G08, G18/],
  ])('of .%s from memory, with %j', async (ending, product, hasModel, message) => {
    const model = skyModel({ ...QUICK, ...product }, { sources: { gps: SOURCES.gps } });
    const result = await compute(model, 'night', { threads: 1 });
    await refused(exportResult(result, at(`refused.${ending}`), hasModel ? { model } : {}), message);
  });
});

it('writes all the files of an export or none, and replaces one only by force', async () => {
  const own = () => readdirSync(folder).filter((name) => name.startsWith('set'));
  const stopper = new AbortController();
  const onProgress = (fraction) => fraction > 0.7 && stopper.abort();
  await expect(exported('set.sigmf-meta', { signal: stopper.signal, onProgress })).rejects.toThrow(/abort/);
  expect(own()).toEqual([]);
  writeFileSync(at('set-sjc-G18-L2.sigmf-data'), 'earlier');
  await expect(exported('set.sigmf-meta')).rejects.toThrow(/set-sjc-G18-L2.sigmf-data exists already/);
  expect(own()).toHaveLength(1);
  const { files } = await exported('set.sigmf-meta', { force: true });
  expect([files.length, own().length]).toEqual([25, 25]);
});
