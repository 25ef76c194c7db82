import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readEnvelopeGrid } from '../../formats/envelopes/read-grid.js';
import { loadConfig } from '../../formats/index.js';
import { InputError } from '../../src/index.js';
import { scratchFolder } from '../support/command.js';
import { SMALL_STRUCTURE } from '../support/configs.js';
import { findPython, itWith, runProgram } from '../support/programs.js';

const folder = scratchFolder();
const change = [
  [0, -0.5, 0.25],
  [-0.125, -0.75, 0],
];
const EXPECTED = {
  kind: 'grid',
  east: [-1e4, 0, 1e4],
  apexHeight: [3e5, 4e5],
  change,
  gradientScale: 5e4,
  periodic: false,
  floor: 0,
};
const AXES = { east: { start: '-10 km', step: '10 km' }, apexHeight: ['300 km', '400 km'] };
const NODES =
  'east (km),apex height (km),change\n0,400,-0.75\n-10,300,0\n0,300,-0.5\n10,300,0.25\n-10,400,-0.125\n10,400,0\n';

function load(file, keys = {}, text?) {
  if (text !== undefined) writeFileSync(join(folder, file), text);
  const path = join(folder, 'config.json');
  writeFileSync(path, JSON.stringify({ structure: SMALL_STRUCTURE, envelope: { kind: 'grid', file, ...keys } }));
  return loadConfig(path).envelope;
}

describe("an envelope's grid is read from", () => {
  it.each([
    ['a row for each node, in any order', {}, NODES],
    [
      'a spreadsheet with decimal commas',
      {},
      `\uFEFF${NODES.replaceAll(',', ';').replaceAll('.', ',').replaceAll('\n', '\r\n')}`,
    ],
    [
      'columns of other names',
      { east: 'y', apexHeight: 'z', change: 'dn', lengthUnit: 'km' },
      NODES.replace(/.*/, 'y,z,dn'),
    ],
    ['a bare matrix', { ...AXES, holds: 'change' }, '0 -0.5 0.25\n-0.125 -0.75 0\n'],
    ['a matrix the other way round', { ...AXES, holds: 'change', transpose: true }, '0,-0.125\n-0.5,-0.75\n0.25,0\n'],
  ])('%s', (_, keys, text) => {
    expect(load('grid.csv', keys, text)).toEqual(EXPECTED);
  });

  const python = findPython('h5py', 'numpy');
  itWith('h5py', python)('the files of NumPy and h5py', () => {
    const script = `
import h5py, numpy as np
b = np.array(${JSON.stringify(change)})
np.save('plain.npy', b); np.save('fortran.npy', np.asfortranarray(b.astype('>f4'))[None]); np.save('cube.npy', np.zeros((2, 2, 2)))
with h5py.File('model.h5', 'w', libver='latest') as f:
    f['grid/east'] = [-10, 0, 10]; f['grid/east'].attrs['units'] = 'km'
    f['grid/altitude'] = [4e5, 3e5]; f['grid/altitude'].attrs['units'] = np.bytes_('m')
    f.create_dataset('t0/Ne', data=8e11 * (1 + b[::-1].T), compression='gzip')
    f['t0/packed'] = (8 * b[::-1]).astype('i2'); f['t0/packed'].attrs['scale_factor'] = 0.125
    f['title'] = 'made up'`;
    runProgram(python, ['-c', script], { cwd: folder });
    for (const file of ['plain.npy', 'fortran.npy']) expect(load(file, { ...AXES, holds: 'change' })).toEqual(EXPECTED);
    expect(load('model.h5', { change: '/t0/packed' })).toEqual(EXPECTED);
    expect(load('model.h5').change).toEqual([
      [0, -0.5, 0.25],
      [0, -0.71429, 0.14286],
    ]);
    expect(() => load('model.h5', { change: 't0/pakced' })).toThrow(/Did you mean "t0\/packed"/);
    expect(() => load('plain.npy', AXES)).toThrow(/Add holds: change/);
    expect(() => load('cube.npy', { ...AXES, holds: 'change' })).toThrow(/\[2, 2, 2\].*Save one plane/);
    const cut = readFileSync(join(folder, 'model.h5')).subarray(0, 900);
    expect(() => load('cut.h5', {}, cut)).toThrow(/cut.h5 is damaged or truncated/);
  });
});

describe("an envelope's file is refused", () => {
  it.each([
    [NODES.replace(/.*/, 'east,apex,change'), /"apex" states no unit of length. Add lengthUnit/],
    [NODES.replace('-0.75', 'NaN'), /grid.csv:2: "change" has no value/],
    [NODES.replace('10,400,0\n', ''), /5 rows do not fill a grid of 2 × 3/],
    [`${NODES}0,300,0.1\n`, /grid.csv:8: this node is also on line 4/],
    [NODES.replace('change', 'phi'), /is named change or density or weight/],
    ['PK\x03\x04....', /a ZIP archive/],
  ])('for %j', (text, message) => {
    expect(() => load('grid.csv', {}, text)).toThrow(message);
  });

  it('past the limit, with a thinning that works', () => {
    const text = `${'0 '.repeat(500)}\n`.repeat(300);
    const keys = { ...AXES, apexHeight: { start: 2e5, step: 1e3 }, holds: 'change' };
    expect(() => load('large.txt', keys, text)).toThrow(/150,000 values; the limit is 131,072.*every: 2/);
    expect(load('large.txt', { ...keys, every: 2 }).east.slice(0, 2)).toEqual([-1e4, 1e4]);
  });

  it('or read, whatever the damage', () => {
    const header = "{'descr': '<f8', 'fortran_order': False, 'shape': (2, 3), }\n";
    const npy = Buffer.concat([
      Buffer.from(`\x93NUMPY\x01\x00${String.fromCharCode(header.length)}\x00${header}`, 'latin1'),
      Buffer.from(Float64Array.from(change.flat()).buffer),
    ]);
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
    const property = fc.property(fc.constantFrom(npy, Buffer.from(NODES)), edits, fc.nat(8), (clean, changes, cut) => {
      const bytes = Uint8Array.from(clean.subarray(0, cut < 6 ? undefined : cut * cut - 30));
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      const source = { kind: 'grid', periodic: false, floor: 0, holds: clean === npy ? 'change' : undefined } as const;
      try {
        expect(readEnvelopeGrid({ name: 'grid', bytes }, source).transpose).toBe(false);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 400 });
  });
});
