// RTKLIB solves for the receiver's place from our RINEX, with its own orbits, clocks and light time.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { exportResult } from '../../formats/index.js';
import { placeToEcef } from '../../src/geometry/earth.js';
import { compute } from '../../src/index.js';
import { skyDuring } from '../../src/links/sky-during.js';
import { motionOf } from '../../src/links/trajectory.js';
import { CHAPMAN, SJC } from '../observation/support.js';
import { DATE, distance, glonassRecord, keplerRecord, modelWith, rinexText, yumaText } from '../orbits/files.js';
import { scratchFolder } from '../support/command.js';
import { findProgram, itWith, runProgram } from '../support/programs.js';
import { linesOf, readRinex } from './sky.js';

const folder = scratchFolder();
const at = (name) => join(folder, name);
const rtklib = findProgram('rnx2rtkp');
const test = itWith('RTKLIB', rtklib);
const SYSTEM_BITS = { G: 1, R: 4, E: 8, J: 16, C: 32 };
const PRODUCT = { kind: 'observation', start: `${DATE}T02:06:00Z`, duration: 180, rate: 0.1, diffraction: false };

/** Each epoch's ECEF position and velocity, and the number of satellites that it used. */
function solve(name, systems, ionosphere = 'off', navigation = `${name}.nav`) {
  const bits = [...systems].reduce((sum, system) => sum + SYSTEM_BITS[system], 0);
  const settings = [`pos1-navsys=${bits}`, `pos1-ionoopt=${ionosphere}`, 'pos1-elmask=4', 'out-outvel=on'];
  writeFileSync(at('rtklib.conf'), `${settings.join('\n')}\n`);
  runProgram(rtklib, ['-k', 'rtklib.conf', '-p', '0', '-e', '-o', 'out.pos', `${name}.rnx`, navigation], {
    cwd: folder,
  });
  const rows = linesOf(at('out.pos')).filter((line) => line[0] !== '%');
  return rows
    .map((line) => line.trim().split(/ +/).map(Number))
    .map((row) => ({ position: row.slice(2, 5), used: row[6], velocity: row.slice(15, 18) }));
}

function expectAt(solutions, placeAt, metres) {
  expect(solutions).toHaveLength(18);
  expect(Math.max(...solutions.map(({ position }, k) => distance(position, placeAt(k))))).toBeLessThan(metres);
}

async function exported(name, model, product, options = {}) {
  const result = await compute(model, { ...PRODUCT, elevationMask: 5, ...product }, { threads: 1 });
  const { warnings } = await exportResult(result, at(`${name}.rnx`), { model, ...options });
  await exportResult(result, at(`${name}.nav`), { model });
  return { result, warnings };
}

test('RTKLIB finds a southern receiver from broadcast orbits of five systems, behind a background', async () => {
  const numbered = (system, count) => Array.from({ length: count }, (_, k) => system + String(k + 1).padStart(2, '0'));
  const names = [
    ...numbered('G', 32),
    ...numbered('E', 24),
    ...numbered('J', 4),
    'C03',
    ...numbered('C', 30).slice(10),
  ];
  const records = names.map((name, k) => keplerRecord(name, 7200, { af0: 3e-5 * ((k % 17) - 8) }));
  const navigation = rinexText([...records, glonassRecord('R07', 7200)]);
  writeFileSync(at('given.nav'), navigation);
  const receiver = { latitude: -4.1, longitude: -139.2, height: 412 };
  const site = { ...receiver, height: 350e3, date: DATE };
  const config = { site, receivers: { receiver }, background: CHAPMAN, sources: { all: { file: 'nav' } } };
  const model = modelWith(config, { nav: navigation });
  const { result } = await exported('real', model, { frequencies: ['L1', 'L2', 'L5', 'E5b'] });
  const home = () => placeToEcef(receiver);
  const seen = Object.keys(readRinex(at('real.rnx')).epochs[0].satellites);
  expect(new Set(seen.map(([system]) => system))).toEqual(new Set('GREJC'));

  // Uncorrected, the background's delay of some metres moves the solution. A second carrier takes it out.
  const single = solve('real', 'GREJC', 'off', 'given.nav');
  expectAt(single, home, 10);
  expect(distance(single[0].position, home())).toBeGreaterThan(1);
  expect(single[0].used).toBe(seen.length);
  for (const file of ['given.nav', 'real.nav']) expectAt(solve('real', 'G', 'dual-freq', file), home, 0.02);
  await exportResult(result, at('real.rnx'), { model, variables: ['tec'], force: true });
  for (const file of ['given.nav', 'real.nav']) expectAt(solve('real', 'GREJC', 'off', file), home, 0.05);
});

test('RTKLIB follows an aircraft from each nominal constellation, with our navigation file', async () => {
  const track = [
    [-200, -23.4, -46.2, 9000],
    [400, -22.7, -45.1, 11_000],
  ];
  const systems = { G: 'gps', R: 'glonass', E: 'galileo', C: 'beidou' };
  const sources = Object.fromEntries(Object.values(systems).map((name) => [name, { constellation: name }]));
  const model = modelWith({ receivers: { plane: { start: PRODUCT.start, track } }, sources });
  const { warnings } = await exported('nominal', model, { frequencies: ['L1'] });
  expect(warnings.join()).toMatch(/glonass signal 1C takes its fading from 1575.42 MHz.*ends in \.nav/);
  const { receivers, epoch } = skyDuring(model.sky, PRODUCT.start, PRODUCT.duration);
  const { position, velocity } = motionOf(receivers[0].trajectory, epoch);
  for (const system of Object.keys(systems)) {
    const solutions = solve('nominal', system);
    expectAt(solutions, (k) => position(10 * k), system === 'R' ? 0.5 : 0.1);
    expect(distance(solutions[5].velocity, velocity(50))).toBeLessThan(0.02);
  }
});

test("RTKLIB takes an almanac's orbit and clock, and BeiDou's geostationary ones, from our navigation file", async () => {
  const receiver = { ...SJC, latitude: -31.9, longitude: 115.9 };
  const sources = {
    almanac: { file: 'yuma' },
    gps: { constellation: 'gps', select: ['G1*', 'G2*'] },
    beidou: { constellation: 'beidou' },
  };
  const config = { site: { ...receiver, height: 350e3, date: DATE }, receivers: { receiver }, sources };
  await exported('almanac', modelWith(config, { yuma: yumaText() }), { start: `${DATE}T12:06:00Z` });
  const seen = Object.keys(readRinex(at('almanac.rnx')).epochs[0].satellites);
  expect(seen).toEqual(expect.arrayContaining(['G05', 'C01', 'C03', 'C07']));
  const solutions = solve('almanac', 'GC');
  expectAt(solutions, () => placeToEcef(receiver), 0.1);
  expect(solutions[0].used).toBe(seen.length);
});
