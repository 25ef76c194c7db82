import { Ajv } from 'ajv';
import fc from 'fast-check';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { parseConfigText } from '../../formats/config-text.js';
import { loadConfig } from '../../formats/index.js';
import { configJsonSchema } from '../../src/config/json-schema.js';
import { parseQuantity } from '../../src/config/units.js';
import { createModel, InputError } from '../../src/index.js';
import { ROOT, scratchFolder } from '../support/command.js';

const folder = scratchFolder();
const TEXT = `title: Tromsø
structure:
  spectrum: { kind: density, Cs: 1e18, eta1: 1.5, eta2: 2.5, breakScale: 3 km }
  largestScale: 50 km
  levels: 9
products:
  plane: { kind: slice, shape: [8, 9], spacing: [24, 0.048 km] }
`;
const read = (text) => parseConfigText(typeof text === 'string' ? Buffer.from(text) : text, 'a.yaml').config;

it('fills in the defaults of the contract', () => {
  expect(read(TEXT)).toMatchObject({
    seed: 1,
    structure: { count: 16, cell: [50e3, 200e3], tiling: 'unbounded', sign: 'random', amplitudes: 'fitted' },
    field: { kind: 'parallel', theta: 90, phi: 90 },
    products: {
      plane: {
        center: [0, 0, 0],
        axes: [
          [0, 1, 0],
          [0, 0, 1],
        ],
        spacing: [24, 48],
        precision: 'float32',
      },
    },
  });
});

it('converts units without rounding', () => {
  expect(parseQuantity('1575.42 MHz', 'frequency')).toBe(1_575_420_000);
  expect(parseQuantity('1.1km', 'length')).toBe(1100);
  expect(parseQuantity('2.5e5 cm-3', 'density')).toBe(2.5e11);
  expect(parseQuantity('2 min', 'time')).toBe(120);
  expect(parseQuantity(`${Math.PI} rad`, 'angle')).toBeCloseTo(180, 12);
  expect(parseQuantity('l5', 'frequency')).toBe(1_176_450_000);
});

it.each([
  ['a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['UTF-16 LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16 BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['UTF-16 with no mark', Buffer.from(TEXT, 'utf16le')],
  ['JSON with tabs', Buffer.from(JSON.stringify(parse(TEXT), null, '\t'))],
])('reads the same with %s', (_, bytes) => expect(read(bytes)).toEqual(read(TEXT)));

it('lets a legacy code page pass in comments, and does not guess at it elsewhere', () => {
  const commented = TEXT.replace('title:', '#');
  expect(read(Buffer.from(commented, 'latin1'))).toEqual(read(commented));
  expect(() => read(Buffer.from(TEXT, 'latin1'))).toThrow(/a\.yaml:1: .* unknown code page\. Save the file as UTF-8/);
});

describe('a problem names the line, the key, the value and the hint', () => {
  it.each(
    [
      ['50 km', '50 MHz', /a\.yaml:4: structure\.largestScale: "50 MHz" is not a length\. .* km/],
      ['50 km', '1,5 km', /a\.yaml:4: .*"1,5 km" is not a length/],
      ['50 km', '-3', /a\.yaml:4: structure\.largestScale: -3 is out of range\. .*above 0/],
      ['50 km', '.nan', /a\.yaml:4: structure\.largestScale: expected a length, but found NaN/],
      ['levels', 'levles', /a\.yaml:5: structure\.levles: unknown key "levles"\. Did you mean "levels"\?/],
      ['levels: 9', 'levels: 99', /a\.yaml:5: structure\.levels: expected a whole number from 1 to 24, but found 99/],
      ['Cs: 1e18, ', '', /a\.yaml:3: structure\.spectrum\.Cs: missing/],
      ['levels: 9', 'levels: 9\n  levels: 8', /a\.yaml:6: the key "levels" appears twice/],
      ['levels: 9', 'levels: 24\n  tiling: periodic', /268,435,440 striations in the periodic cell; the limit is/],
      [
        'kind: slice',
        'kind: slize',
        /a\.yaml:7: products\.plane\.kind: "slize" is not a kind\. Did you mean "slice"\?/,
      ],
      ['[8, 9]', '[8, 9.5]', /a\.yaml:7: products\.plane\.shape\[1\]: expected a whole number .* 9\.5/],
      ['[8, 9]', '[8, 9, 10]', /shape: \[8, 9, 10\] has 3 axes, but a slice has 2/],
      ['0.048 km', '48 s', /products\.plane\.spacing\[1\]: "48 s" is not a length/],
      ['shape:', 'axes: [[1, 0, 0], [1, 1, 0]], shape:', /axes 0 and 1 meet at 45°/],
      ['shape:', 'axes: [[1, 0, 0], [0, 0, 0]], shape:', /axes\[1\]: \[0, 0, 0\] points nowhere/],
      ['plane:', 'structure:', /products\.structure: this name is reserved/],
      ['plane:', 'a/b:', /"a\/b" cannot name an HDF5 group/],
      ['plane:', '__proto__:', /__proto__: this name cannot be used/],
      ['title: Tromsø', 'seed: 9007199254740993', /seed: expected a whole number from 0 to 2\^53 − 1/],
      ['title: Tromsø', 'field: { kind: dipole }', /site: missing\. A dipole field needs a site/],
      [
        'title: Tromsø',
        'site: { latitude: 1, longitude: 2, height: 3, date: 2025-02-30 }',
        /site\.date: "2025-02-30" is not a date/,
      ],
      ['3 km }', '3 km', /a\.yaml:\d: not valid YAML or JSON/],
      ['Tromsø', '['.repeat(1e6), /a\.yaml:1: nested more than 16 deep/],
      ['Tromsø', '&a [*a]', /nested more than 16 deep/],
      ['Tromsø', 'x'.repeat(3e6), /2\.1 MB at most/],
      [TEXT, '', /the file is empty/],
    ].map(([from, to, message]) => ({ from, to, message })) as any[],
  )('$message', ({ from, to, message }) => {
    expect(() => read(TEXT.replace(from, to))).toThrow(message);
  });

  it('whatever a key is given', () => {
    const paths = [
      ['seed'],
      ['structure'],
      ['structure', 'spectrum', 'Cs'],
      ['structure', 'cell'],
      ['field'],
      ['link'],
      ['background'],
      ['drift'],
      ['products'],
      ['products', 'plane', 'axes'],
      ['products', 'plane', 'spacing'],
    ];
    let refused = 0;
    const property = fc.property(fc.constantFrom(...paths), fc.jsonValue({ maxDepth: 2 }), (path, value) => {
      const config = parse(TEXT);
      path.slice(0, -1).reduce((node, key) => node[key], config)[path.at(-1)] = value;
      try {
        read(JSON.stringify(config));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).not.toMatch(/Invalid input|undefined/);
        refused++;
      }
    });
    fc.assert(property, { seed: 11, numRuns: 600 });
    expect(refused).toBeGreaterThan(450);
  });
});

describe('the published JSON Schema', () => {
  const published = JSON.parse(readFileSync(join(ROOT, 'docs/config.schema.json'), 'utf8'));
  const validate = new Ajv({ strict: false }).compile(published);

  it('is up to date (npm run schema)', () => expect(published).toEqual(configJsonSchema()));

  it.each(readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.yaml')))(
    'accepts %s, written and resolved',
    (name) => {
      const path = join(ROOT, 'examples', name);
      const { config } = createModel(loadConfig(path));
      expect([validate(parse(readFileSync(path, 'utf8'))), validate(config)]).toEqual([true, true]);
      expect(createModel(JSON.parse(JSON.stringify(config))).config).toEqual(config);
    },
  );

  it.each([
    ['levels', 'levles'],
    ['50 km', '50 MHz'],
    ['[8, 9]', '[8, 0]'],
  ])('refuses %s written as %s', (from, to) => {
    expect(validate(parse(TEXT.replace(from, to)))).toBe(false);
  });
});

describe('a .shc file', () => {
  const SHC = `# made up
1 2 3 2 1 2000.0 2010.0
   2000.0 2005.0 2010.0
1  0 -30000 -29000 -28000
1  1 -1700 -1600 -1400
1 -1 5000 5000 4000
2  0 -2000 -2100 -2200
2  1 3000 3000 3000
2 -1 -2500 -2600 -2700
2  2 1600 1600 1600
2 -2 -400 -500 -600
`;
  function load(text, date = '2007-07-02T12:00Z') {
    mkdirSync(join(folder, 'models'), { recursive: true });
    writeFileSync(join(folder, 'models/m.shc'), text);
    const place = `site: { latitude: 1, longitude: 2, height: 3e5, date: "${date}" }`;
    writeFileSync(join(folder, 'a.yaml'), `${TEXT}${place}\nfield: { kind: geomagnetic, coefficients: models/m.shc }`);
    return (loadConfig(join(folder, 'a.yaml')).field as any).coefficients;
  }

  it('is found beside the config, interpolated to the date, and kept in the config', () => {
    const expected = { source: 'm.shc', g: [0, -28500, -1500, -2150, 3000, 1600], h: [0, 0, 4500, 0, -2650, -550] };
    expect(load(SHC)).toMatchObject(expected);
    expect(load(`\ufeff${SHC.replace(/^(\d) -(\d)/gm, '$1\t$2').replaceAll('\n', '\r\n')}`)).toMatchObject(expected);
    expect(load(SHC, '2010-01-01').g[1]).toBe(-28000);
  });

  it('is refused when it is cut short, is something else, or ends before the date', () => {
    expect(() => load(SHC.slice(0, -6))).toThrow(/m\.shc:11: 2 values for 3 epochs/);
    expect(() => load(SHC.replace(/2 -2.*\n/, ''))).toThrow(/7 of 8 coefficients/);
    expect(() => load('<html>')).toThrow(/m\.shc:1: "<html>" is not a number/);
    expect(() => load(SHC, '2010-01-02')).toThrow(
      /a\.yaml:9: field\.coefficients: 2010-01-02 is outside .* 2000 to 2010/,
    );
  });
});
