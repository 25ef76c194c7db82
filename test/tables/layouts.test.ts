// Tables as archives and models lay them out. All the numbers are made up.
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { parseOrbitFile } from '../../formats/orbits/orbit-file.js';
import { parseHeightProfile } from '../../formats/tables/curves.js';
import { tleText } from '../orbits/files.js';
import { clockOf, expectClean, read, SPEED, table } from './samples.js';

const fields = (width, ...cells) => cells.map((cell) => String(cell).padStart(width)).join('');
const iso = (k) =>
  clockOf(k)
    .join(' ')
    .replace(/ (..) (..) (..) (..) /, '-$1-$2T$3:$4:');
/** Along a meridian at 7,500 m/s, 500 km up. */
const latitude = (k) => (((k * 7500) / 6_871_200) * (180 / Math.PI)).toFixed(6);

describe('scans', () => {
  const cdaweb = (n, k) => {
    const [year, month, day, ...clock] = clockOf(k);
    return `${day}-${month}-${year} ${clock.join(':')}.000${fields(13, n.toFixed(2), 7, latitude(k), 100, 500)}`;
  };
  const names = `# a listing\n#\n${'EPOCH'.padEnd(23)}${fields(13, 'ION_DENSITY', 'QUALITY', 'LATITUDE', 'LONGITUDE', 'ALTITUDE')}`;
  const units = `dd-mm-yyyy hh:mm:ss.ms ${fields(13, 'cm^-3', '', 'deg', 'deg', 'km')}`;

  it.each([
    [
      "Madrigal's",
      table(
        fields(12, ...'YEAR MONTH DAY HOUR MIN SEC RECNO UT1_UNIX UT2_UNIX GDLAT GLON GDALT NI'.split(' ')),
        (n, k) => fields(16, ...clockOf(k), k, 1646092710 + k, 1646092711 + k, latitude(k), -70, 500, `${n}e+06`),
      ),
    ],
    [
      'a split time',
      table('yyyy,mm,dd,hh,mm,ss,lat,lon,alt,Ne (cm-3)', (n, k) => [...clockOf(k), latitude(k), 3, 500, n].join()),
    ],
    [
      'a date and a time',
      table('Date Time lat lon alt Ne', (n, k) => `${iso(k).replace('T', ' ')} ${latitude(k)} 3 500 ${n}`),
    ],
    ["CDAWeb's, with a blank unit", table(`${names}\n${units}`, cdaweb)],
    ["CDAWeb's, with three rows of header", table(`${names}\n${fields(36, '(@_sensor_1)')}\n${units}`, cdaweb)],
    [
      "Swarm's, with two densities",
      table('Spacecraft,Timestamp,Latitude,Longitude,Radius,N_elec,N_ion,dN_ion,N_ion_error', (n, k) =>
        ['B', iso(k), latitude(k), -70, 6_871_200, 1.1 * n, n, 100, 4294967295].join(),
      ),
    ],
    [
      'a row of units that are not all known',
      table('UT;lat;lon;alt;B;density\nhh:mm:ss;deg N;deg E;km;gauss;cm-3', (n, k) =>
        [iso(k).slice(11), latitude(k), 1, 500, 0.3, n].join(';'),
      ),
    ],
  ])('reads this layout, with a speed or without: %s', (_, text) => {
    expectClean(read(text, SPEED));
    // The speed is measured on chords of 50 samples, which are 1.24e-4 shorter than their arcs.
    expectClean(read(gzipSync(text)), 7500 * (1 - 1.24e-4));
  });

  it('reads a row of units with a scale of time and a logarithm', () =>
    expectClean(
      read(
        table('time,Ne\nUT hours,log10(el/cm^3)', (n, k) => `${21 + k / 3600},${Math.log10(n)}`),
        SPEED,
      ),
    ));

  it('says which density it took', () =>
    expect(read(table('x_m,N_elec,N_ion', (n, k) => `${k},${n},${n}`)).notes[0]).toMatch(
      /"N_ion" rather than "N_elec"/,
    ));
});

describe('several series in one table', () => {
  const both = (header, [a, b], delay) =>
    table(`${header},time (s),Ne`, (n, k) => `${a},${k + delay},${2 * n}\n${b},${k},${n}`);

  it.each([
    ['Spacecraft', ['A', 'C'], 0, 'c'],
    ['Spacecraft', ['A', 'C'], 0.5, 'C'],
    ['PRN', ['12', '05'], 200, 5],
    ['platform', ['left', 'right'], 0.5, 'right'],
    ['id', ['1', '2'], 0.5, 2],
  ])('are refused by %s, and one can be chosen', (header, labels, delay, choice) => {
    const text = both(header, labels, delay);
    expect(() => read(text, SPEED)).toThrow(
      `"${header}" holds "${labels[0]}", "${labels[1]}". Choose one, as with --where`,
    );
    expectClean(read(text, { ...SPEED, where: { [header]: choice } }));
    expect(() => read(text, { ...SPEED, where: { [header]: 'Z' } })).toThrow(/no row fits.* holds/);
  });
});

it('a row of totals, or a measured column, is no series', () =>
  expectClean(read(`${table('sat,probe,time (s),Ne', (n, k) => `A,${k / 7},${k},${n}`)}Total,,,1`, SPEED)));

describe('profiles', () => {
  const HEIGHTS = Array.from({ length: 40 }, (_, k) => 100 + 10 * k);
  const densityAt = (height) => 2e6 - 45 * (height - 300) ** 2;
  const lines = (row) => HEIGHTS.map((height) => row(height, densityAt(height))).join('\n');
  const profile = (text, keys = {}) => parseHeightProfile(Buffer.from(text), 'p.txt', { file: 'p.txt', ...keys });
  const expectWhole = (text, keys = {}, heights = HEIGHTS) =>
    expect(profile(text, keys)).toEqual({
      heights: heights.map((height) => 1000 * height),
      densities: heights.map((height) => 1e6 * densityAt(height)),
    });

  it.each([
    ['the first', (height) => height < 200],
    ['most', (height) => height < 450],
    ['the last', (height) => height > 400],
    ['all', () => true],
  ])("keeps every row where Fortran's stars fill fields in %s", (_, overflows) => {
    const ions = (height) => (overflows(height) ? '********   0************' : fields(4, 98, 1, 0, 0, 0, 0));
    const rows = lines((height, n) => `${fields(6, height.toFixed(1))}${fields(8, n)}  1500${ions(height)}  20.0`);
    const text = `A model\n-\n   H   ELECTRON DENSITY\n   km  Ne/cm-3  Te/K  O+  N+  H+ He+ O2+ NO+   TEC\n${rows}`;
    expectWhole(text);
    expectWhole(text, { heightColumn: '1', densityColumn: '2', heightUnit: 'km', densityUnit: 'cm-3' });
  });

  it('cuts fields that run together or are blank at their places', () => {
    const te = (height) => (height > 450 ? '' : 900);
    const density = (height, n) => (height === 300 ? '********' : height === 310 ? `${n}.` : n);
    const rows = lines((height, n) => fields(8, te(height), height.toFixed(1), density(height, n)));
    expectWhole(`    Te/K    h/km  Ne/cm3\n${rows}`, {}, HEIGHTS.toSpliced(20, 1));
  });

  it("reads NeQuick's two rows of header", () => {
    const rows = lines((height, n) => `${fields(8, 2 * height, 6371 + height, height, 10.11, 20.5)} ${n}E+06`);
    expectWhole(
      `A slant profile\n\n      s       r   height   lat    long   el.density\n     km      km      km   deg N   deg E    m^-3\n${rows}`,
    );
  });

  it('loses no rows in silence', () => {
    const text = `h (km),Ne (cm-3)\n${lines((height, n) => `${height},${n}`)}`;
    expectWhole(text.replace('\n150,', '\nh (km),Ne (cm-3)\n150,'));
    expect(() => profile(text.replace('\n150,', '\nconvergence failed\n150,'))).toThrow(
      /p.txt:7: "convergence failed"/,
    );
    expect(() => profile(`${text}x`)).toThrow(/p.txt:41: /);
  });
});

describe('a file of another format is named', () => {
  it.each([
    ['MATLAB 5.0 MAT-file, Platform: posix\0\x01IM', /MATLAB MAT-file.*writetable/],
    ['\x89HDF\r\n\x1a\n\0', /HDF5 or netCDF-4/],
    ['CDF\x01\0\0', /netCDF/],
    ['\xcd\xf3\0\x01\0\0\xff\xff', /NASA CDF/],
    ['\x93NUMPY\x01\0', /NumPy/],
    ['PK\x03\x04\x14\0', /workbook.*CSV/],
    [`${'     3.04           OBSERVATION DATA    G'.padEnd(60)}RINEX VERSION / TYPE\n1 2\n3 4\n`, /RINEX file.*CSV/],
    ['<!DOCTYPE html>\n<p>\n404\n', /web page/],
    ['[{"t": 1,\n"Ne": 2}]', /JSON/],
  ])('case %#', (text, message) => expect(() => read(Buffer.from(text, 'latin1'))).toThrow(message));
});

it("a satellite's name in a legacy code page is not guessed at", () => {
  const text = `ØRSTED\n${tleText()
    .split('\n')
    .filter((line) => /^[12] /.test(line))
    .join('\n')}`;
  const parse = (encoding) => parseOrbitFile(Buffer.from(text, encoding), 'a.tle', '2025-01-01');
  expect(parse('utf8').records[0].name).toBe('ØRSTED');
  expect(() => parse('latin1')).toThrow(/a.tle:\d: .*unknown code page/);
});
