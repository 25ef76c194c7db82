import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { gpsSeconds, leapSeconds } from '../../src/geometry/time.js';
import { clockOf } from '../../src/links/orbits/clock.js';
import { skyDuring } from '../../src/links/sky-during.js';
import { motionOf } from '../../src/links/trajectory.js';
import { angleBetween } from '../../src/numerics/vector.js';
import { scratchFolder } from '../support/command.js';
import { findProgram, findPython, itWith, runProgram } from '../support/programs.js';
import {
  DATE,
  distance,
  glonassRecord,
  headerLine,
  keplerRecord,
  MEAN_ELEMENTS,
  modelOf,
  modelWith,
  motionsOf,
  rinexText,
  tleLines,
  tleText,
} from './files.js';

const folder = scratchFolder();
const ask = (python, script, input) =>
  JSON.parse(
    runProgram(python, ['-c', `import json, sys\ngiven = json.load(sys.stdin)\n${script}`], {
      input: JSON.stringify(input),
    }),
  );

const sgp4 = findPython('sgp4', 'skyfield');
itWith('python3-sgp4 with Skyfield', sgp4)('TLEs give the positions and velocities of python3-sgp4', () => {
  const times = [0, 1234.5, 86_400, 400_000];
  const script = `
import numpy as np
from sgp4.api import Satrec, jday
from skyfield.sgp4lib import TEME_to_ITRF
day, _ = jday(2024, 3, 13, 0, 0, 0)
def state(lines, t):
    _, r, v = Satrec.twoline2rv(*lines).sgp4(day, t / 86400)
    r, v = TEME_to_ITRF(day, np.array(r), np.array(v) * 86400, fraction_ut1=t / 86400)
    return [list(1e3 * r), list(1e3 * v / 86400)]
print(json.dumps([[state(lines, t) for t in given['times']] for lines in given['sets']]))`;
  const expected = ask(sgp4, script, { times, sets: MEAN_ELEMENTS.map((set) => tleLines(set)) });
  const motions = motionsOf(modelOf(tleText()), DATE, 400_000);
  MEAN_ELEMENTS.forEach(({ OBJECT_NAME }, k) =>
    times.forEach((t, j) => {
      expect(distance(motions[OBJECT_NAME].position(t), expected[k][j][0])).toBeLessThan(0.05);
      // SGP4's own velocity leaves out the rates of some periodic terms, so it is not quite the position's derivative.
      expect(distance(motions[OBJECT_NAME].velocity(t), expected[k][j][1])).toBeLessThan(k === 2 ? 3 : 0.2);
    }),
  );
});

const astropy = findPython('astropy');
itWith('Astropy', astropy)('celestial directions and leap seconds are those of Astropy', () => {
  const dates = [
    '1985-06-30T23:00:00',
    '1999-01-01T00:00:00',
    '2012-10-31T07:20:00',
    '2016-12-31T20:00:00',
    '2021-04-28T22:00:00',
  ];
  const places = [
    [350.85, 58.815],
    [201.365, -43.019],
    [83.633, 22.0145],
    [10, -89.9],
  ];
  const script = `
from astropy.utils import iers
iers.conf.auto_download = False
iers.conf.auto_max_age = None
import erfa
from astropy.coordinates import SkyCoord, TETE
from astropy.time import Time
import numpy as np
time = Time(given['dates'], scale='utc')
ra, dec = np.array(given['places']).T
apparent = SkyCoord(ra[:, None], dec[:, None], unit='deg').transform_to(TETE(obstime=time))
east = apparent.ra.rad - erfa.gst06a(*erfa.utcut1(time.jd1, time.jd2, 0), time.tt.jd1, time.tt.jd2)
print(json.dumps({'gps': time.gps.tolist(), 'directions': erfa.s2c(east, apparent.dec.rad).tolist()}))`;
  const { gps, directions } = ask(astropy, script, { dates, places });
  const sources = Object.fromEntries(
    places.map(([rightAscension, declination], k) => [`s${k}`, { rightAscension, declination }]),
  );
  const model = modelWith({ sources });
  dates.forEach((date, j) => {
    expect(gpsSeconds(`${date}Z`)).toBeCloseTo(gps[j], 4);
    const motions = motionsOf(model, `${date}Z`);
    const arcseconds = places.map((_, k) => angleBetween(motions[`s${k}`].position(0), directions[k][j]) * 206_265);
    expect(Math.max(...arcseconds)).toBeLessThan(0.5);
  });
});

const rtklib = findProgram('rnx2rtkp');
itWith('RTKLIB', rtklib)('broadcast positions and clocks of all five systems are those of RTKLIB', () => {
  const records = [
    ...['G05', 'E11', 'J02', 'C03', 'C21'].map((name) => keplerRecord(name, 7200)),
    glonassRecord('R07', 8100),
  ];
  const names = records.map(({ name }) => name);
  const observations = [
    headerLine('     3.04           OBSERVATION DATA    M', 'RINEX VERSION / TYPE'),
    ...[...'GEJCR'].map((system) =>
      headerLine(`${system}    1 ${system === 'C' ? 'C2I' : 'C1C'}`, 'SYS / # / OBS TYPES'),
    ),
    headerLine('', 'END OF HEADER'),
    `> 2024 03 13 02 27 30.0000000  0  ${names.length}`,
    ...names.map((name) => `${name}  23983396.640  `),
    '',
  ];
  const [obs, nav, out] = ['a.obs', 'a.nav', 'a.pos'].map((name) => join(folder, name));
  writeFileSync(obs, observations.join('\n'));
  writeFileSync(nav, rinexText(records));
  writeFileSync(join(folder, 'a.conf'), 'pos1-navsys=61\n');
  runProgram(rtklib, ['-k', join(folder, 'a.conf'), '-p', '0', '-x', '4', '-o', out, obs, nav]);
  const traced = [
    ...readFileSync(`${out}.trace`, 'utf8').matchAll(/:(\d\d\.\d+) sat= *\d+ rs= *(\S+) +(\S+) +(\S+) dts= *(\S+)/g),
  ];
  const { sources, epoch } = skyDuring(modelOf(rinexText(records)).sky, `${DATE}T02:27:00Z`, 30);
  expect(traced).toHaveLength(names.length);
  // RTKLIB lists the systems in this order, and gives each satellite's time of sending in GPS time.
  ['G05', 'R07', 'E11', 'J02', 'C03', 'C21'].forEach((name, k) => {
    const [second, x, y, z, nanoseconds] = traced[k].slice(1).map(Number);
    const { trajectory } = sources.find((source) => source.name === name);
    const t = second - leapSeconds(epoch);
    expect(distance(motionOf(trajectory, epoch).position(t), [x, y, z]), name).toBeLessThan(0.02);
    expect(1e9 * clockOf(trajectory, epoch).offset(t), name).toBeCloseTo(nanoseconds, 2);
  });
});
