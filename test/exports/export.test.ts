import fc from 'fast-check';
import { closeSync, existsSync, openSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { draftMat } from '../../formats/exports/mat.js';
import { draftOf } from '../../formats/exports/pieces.js';
import { resultSource } from '../../formats/exports/source.js';
import { exportProduct, exportResult } from '../../formats/index.js';
import { compute, createModel, InputError } from '../../src/index.js';
import { scratchFolder, striations } from '../support/command.js';
import { configOf, PRODUCTS, writeProducts } from './support.js';

const folder = scratchFolder();
const at = (name) => join(folder, name);
const [one, many] = [at('one.h5'), at('many.h5')];

beforeAll(async () => {
  const skewed = {
    ...PRODUCTS.moving,
    axes: [
      [0, 1, 1],
      [0, -1, 1],
    ],
  };
  await writeProducts(folder, 'one.h5', configOf({ ...PRODUCTS, skewed }));
  await writeProducts(folder, 'many.h5', configOf({ moving: PRODUCTS.moving }, { ensemble: 2 }));
});

it('writes any array with its axes in any order', () => {
  const arrays = fc
    .array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 5 })
    .chain((shape) =>
      fc.tuple(fc.constant(shape), fc.shuffledSubarray([...shape.keys()], { minLength: shape.length })),
    );
  const check = ([shape, order]) => {
    const data = Float32Array.from({ length: shape.reduce((a, b) => a * b) }, (_, k) => k);
    const axes = shape.map((length) => ({ values: new Float64Array(length) }));
    const [array] = resultSource({ kind: 'volume', density: { values: { data, shape }, axes } }).arrays;
    const descriptor = openSync(at('raw'), 'w');
    Array.from(draftOf([{ array, order }]).write(descriptor));
    closeSync(descriptor);
    const stride = (axis) => shape.slice(axis + 1).reduce((a, b) => a * b, 1);
    const expected = order.reduce(
      (offsets, axis) =>
        offsets.flatMap((offset) => Array.from({ length: shape[axis] }, (_, k) => offset + k * stride(axis))),
      [0],
    );
    expect(readFileSync(at('raw')).equals(Buffer.from(Float32Array.from(expected).buffer))).toBe(true);
  };
  fc.assert(fc.property(arrays, check), { seed: 3 });
});

it.each([
  ['moving', 'fits'],
  ['moving', 'npy'],
  ['line', 'csv'],
  ['stack', 'vti'],
])('exports %s to .%s alike from memory and from a file', async (name, ending) => {
  const [stored, direct] = [at(`stored.${ending}`), at(`direct.${ending}`)];
  await exportProduct(one, name, stored);
  const { bytes } = await exportResult(await compute(createModel(configOf()), name), direct);
  expect(readFileSync(direct).equals(readFileSync(stored))).toBe(true);
  expect(bytes).toBe(readFileSync(stored).length);
});

describe('refusals', () => {
  it.each([
    ['volume', 'csv', {}, /holds a line.*--index x=0 --index y=0/],
    ['volume', 'fits', {}, /volume is a volume/],
    ['ground', 'fits', {}, /is a propagation/],
    ['line', 'fits', {}, /two axes/],
    ['stack', 'fits', {}, /square pixels.*40 m by 60 m/],
    ['skewed', 'fits', {}, /east and north/],
    ['moving', 'fits', { variables: ['phase'] }, /holds TEC/],
    ['moving', 'vti', {}, /4 samples of time.*--index time=0/],
    ['centres', 'vti', {}, /on a grid in space/],
    ['centres', 'npy', {}, /catalog/],
    ['line', 'npy', { variables: ['tec', 'phase'] }, /one array/],
    ['ground', 'csv', { variables: ['intensity', 's4'] }, /different axes/],
    ['scan', 'txt', {}, /\.mat, \.npy, \.fits, \.csv, \.vti/],
    ['scna', 'mat', {}, /no product "scna"/],
    ['scan', 'mat', { variables: ['densty'] }, /Did you mean "density"/],
    ['scan', 'mat', { index: { time: 0 } }, /no axis "time"/],
    ['moving', 'mat', { index: { time: 4 } }, /from 0 to 3/],
    ['moving', 'mat', { index: { time: 0.5 } }, /from 0 to 3/],
  ])('of %s to .%s with %j', async (name, ending, options, message) => {
    const attempt = exportProduct(one, name, at(`refused.${ending}`), options);
    await expect(attempt).rejects.toThrow(message);
    await expect(attempt).rejects.toBeInstanceOf(InputError);
    expect(existsSync(at(`refused.${ending}`))).toBe(false);
  });

  it('of an ensemble for OSKAR', () =>
    expect(exportProduct(many, 'moving', at('x.fits'))).rejects.toThrow(/--index seed=0/));

  it('of more than 2 GiB in a MATLAB variable', () => {
    const axes = [1024, 1024, 512].map((length, k) => ({ name: 'xyz'[k], units: 'm', length }));
    const arrays = [{ name: 'density', units: 'm-3', precision: 'float32', axes }];
    expect(() => draftMat({ kind: 'volume', attributes: {}, arrays })).toThrow(/2.15 GB.*h5read/);
  });
});

it('leaves an earlier file whole when it is stopped', async () => {
  writeFileSync(at('kept.mat'), 'earlier');
  const stopper = new AbortController();
  const options = { force: true, signal: stopper.signal, onProgress: () => stopper.abort() };
  await expect(exportProduct(one, 'moving', at('kept.mat'), options)).rejects.toThrow(/abort/);
  expect(readFileSync(at('kept.mat'), 'utf8')).toBe('earlier');
  expect(readdirSync(folder).filter((name) => name.endsWith('.partial'))).toEqual([]);
});

describe('the command', () => {
  const run = (...args) => striations(['export', ...args], { cwd: folder });

  it('takes a part, and replaces a file only by force', () => {
    const args = [many, 'moving', '-o', 'cut.CSV', '--variable', 'tec', '--index', 'seed=1', '--index', 'z=3'];
    expect(run(...args)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Wrote cut.CSV/), stderr: '' });
    const lines = readFileSync(at('cut.CSV'), 'utf8').trim().split('\n');
    expect([lines[0], lines.length]).toEqual(['time (s),y (m),tec_layer0 (m-2),tec_layer1 (m-2)', 1 + 4 * 13]);
    expect(run(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(/--force/) });
    expect(run(...args, '--force').status).toBe(0);
  });

  it('exits with 2 for bad input, and spares its input', () => {
    symlinkSync(one, at('link.mat'));
    expect(run(one, 'scan', '-o', 'link.mat', '--force')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/also the input/),
    });
    expect(run(one, 'scan', '-o', 'a.mat', '--index', 'y')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/time=0/),
    });
    expect(run('absent.h5', 'scan', '-o', 'a.mat')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/no such file/),
    });
  });
});
