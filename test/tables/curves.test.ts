import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadConfig } from '../../formats/index.js';
import { parseHeightProfile, parseSpectrumTable } from '../../formats/tables/curves.js';
import { scratchFolder } from '../support/command.js';
import { SMALL_STRUCTURE } from '../support/configs.js';

const folder = scratchFolder();
const profile = (text, keys = {}) => parseHeightProfile(Buffer.from(text), 'p.txt', { file: 'p.txt', ...keys });
const spectrum = (text) => parseSpectrumTable(Buffer.from(text), 's.csv');
const WANTED = { heights: [200_000, 300_000, 400_100], densities: [1.5e11, 1.2e12, 6e11] };

// Made-up numbers, laid out as IRI's test program prints them.
const IRI_PRINT = `
yyyy/mmdd(or -ddd)/hh.h):2020/ -80/12.0UT  geog Lat/Long/Alt=-12.0/ 283.1/ 300.0

 URSI maps are used for the F2 peak density (NmF2)
Peak Densities/cm-3: NmF2= 1200000.0   NmF1=       0.0   NmE=  50000.0
Peak Heights/km:     hmF2=    300.00   hmF1=      0.00   hmE=   110.00

Solar Zenith Angle/degree                             70.1
Dip (Magnetic Inclination)/degree                     0.50
-
   H   ELECTRON DENSITY   TEMPERATURES         ION PERCENTAGES[%]*10    1E16m-2
  km  Ne/cm-3 Ne/NmF2 Tn/K  Ti/K  Te/K  O+  N+  H+ He+ O2+ NO+ Clust TEC t/%
  50.0      -1 -1.000    -1    -1    -1  -1  -1  -1  -1  -1  -1  -1  -1.0  -1
 200.0  150000  0.125   800   800  1200 300   0   0   0 200 500  -1  -1.0  -1
 300.0 1200000  1.000   900   900  15001000   0   0   0   0   0  -1  -1.0  -1
 400.1  600000  0.500   900   950  1700 970  20   5   5   0   0  -1  -1.0  -1
`;

describe('height profiles', () => {
  it.each([
    ['an IRI print', IRI_PRINT],
    [
      'a numbered legend',
      'Selected parameters are:\n1 Height, km\n2 Electron_density_Ne, m-3\n\n 1  2\n200 1.5E11\n300 1.2E12\n400.1 6E11\n',
    ],
    ['semicolons and falling heights', 'Te;Altitude [km];Ne [cm⁻³]\n1;400,1;600000\n2;300;1200000\n3;200;150000\n'],
    ['a commented header', '# alt (km)  ne (10^11 m^-3)\n200 1.5\n300 12\n350 NaN\n400.1 6\n'],
    ['a row of units', 'height,density\nkm,m-3\n200,1.5e11\n300,1.2e12\n400.1,6e11\n'],
    ['bare SI', '200000 1.5e11\n300000 1.2e12\n400100 6e11\n'],
  ])('reads %s', (_, text) => expect(profile(text)).toEqual(WANTED));

  it('asks for a unit or a column that the file leaves open, and takes the answer', () => {
    const text = 'h,day,night\n200,150000,1\n300,1200000,2\n400.1,600000,3\n';
    expect(() => profile(text)).toThrow(/"day", "night".*densityColumn/);
    expect(() => profile(text, { densityColumn: 'DAY' })).toThrow(/heightUnit/);
    expect(() => profile(text, { densityColumn: 'day', heightUnit: 'km' })).toThrow(/densityUnit/);
    expect(profile(text, { densityColumn: '2', heightUnit: 'km', densityUnit: 'cm-3' })).toEqual(WANTED);
  });

  it('refuses two profiles in one file, and too many rows', () => {
    expect(() => profile('h_km,ne_m3\n200,1\n300,2\n200,3\n')).toThrow(/p.txt:4: 200 is also on line 2/);
    expect(() => profile(`h_km,ne_m3\n${Array.from({ length: 20_001 }, (_, k) => `${k},1`).join('\n')}`)).toThrow(
      /20,000/,
    );
  });
});

describe('target spectra', () => {
  it('converts the wavenumber, and drops the row of zero', () => {
    expect(spectrum('psd,q (rad/km)\n5,0\n1e22,0.5\n1e18,50\n')).toEqual({
      wavenumbers: [5e-4, 0.05],
      values: [1e22, 1e18],
    });
  });

  it('refuses frequencies and decibels', () => {
    expect(() => spectrum('frequency,psd\n1,2\n2,1\n')).toThrow(/not a wavenumber/);
    expect(() => spectrum('q,psd\n1,2\n2,-1\n')).toThrow(/s.csv:3.*decibels/);
    expect(() => spectrum('q (1/km),psd\n1,2\n2,1\n')).toThrow(/rad\/km/);
  });
});

it('a config takes both tables from beside it', () => {
  writeFileSync(join(folder, 'iri.txt'), IRI_PRINT);
  writeFileSync(join(folder, 'target.csv'), 'wavenumber,spectrum\n1e-4,1e24\n0.1,1e18\n');
  const structure = { ...SMALL_STRUCTURE, spectrum: { kind: 'table', file: 'target.csv' } };
  const background = { kind: 'table', file: 'iri.txt', originHeight: '300 km' };
  writeFileSync(join(folder, 'c.json'), JSON.stringify({ seed: 1, structure, background, products: {} }));
  const config = loadConfig(join(folder, 'c.json'));
  expect(config.background).toMatchObject(WANTED);
  expect(config.structure.spectrum).toEqual({ kind: 'table', wavenumbers: [1e-4, 0.1], values: [1e24, 1e18] });
});
