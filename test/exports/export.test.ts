import fc from 'fast-check';
import { closeSync, existsSync, openSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { draftMat } from '../../formats/exports/mat.js';
import { draftOf } from '../../formats/exports/pieces.js';
import { resultSource } from '../../formats/exports/source.js';
import { listed, withPicks } from '../../formats/exports/subsets.js';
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
  ['tilted', 'vts'],
])('exports %s to .%s alike from memory and from a file', async (name, ending) => {
  const [stored, direct] = [at(`stored.${ending}`), at(`direct.${ending}`)];
  await exportProduct(one, name, stored);
  const { bytes } = await exportResult(await compute(createModel(configOf()), name), direct);
  expect(readFileSync(direct).equals(readFileSync(stored))).toBe(true);
  expect(bytes).toBe(readFileSync(stored).length);
});

it('picks any samples of any axis, in any order', () => {
  const shape = [4, 9, 5];
  const data = Float32Array.from({ length: 180 }, (_, k) => k);
  const axes = shape.map((length, k) => ({ name: 'abc'[k], values: Float64Array.from({ length }, (_, j) => 10 * j) }));
  const source = resultSource({ kind: 'volume', density: { values: { data, shape }, axes } });
  const cases = fc
    .nat(2)
    .chain((axis) =>
      fc.tuple(fc.constant(axis), fc.shuffledSubarray([...Array(shape[axis]).keys()], { minLength: 2 })),
    );
  const check = ([axis, indices]) => {
    const [array] = withPicks(source, 'abc'[axis], listed(indices)).arrays;
    const [a, b, c] = shape.map((length, k) => (k === axis ? indices : [...Array(length).keys()]).slice(1));
    const expected = a.flatMap((i) => b.flatMap((j) => c.map((k) => 45 * i + 5 * j + k)));
    expect([...array.read({ start: [1, 1, 1], shape: [a.length, b.length, c.length] })]).toEqual(expected);
    expect([...array.axes[axis].read(0, indices.length)]).toEqual(indices.map((index) => 10 * index));
  };
  fc.assert(fc.property(cases, check), { seed: 5 });
});

it('warns of a rotated grid in a .vti, and of no other', async () => {
  const warningsOf = async (name, ending) => (await exportProduct(one, name, at(`${name}-w.${ending}`))).warnings;
  expect(await warningsOf('tilted', 'vti')).toEqual([expect.stringMatching(/Contour.*\.vts/)]);
  expect([await warningsOf('tilted', 'vts'), await warningsOf('slice', 'vti')]).toEqual([[], []]);
});

it("writes a propagation's series as SigMF, conjugated", async () => {
  await exportProduct(one, 'ground', at('ground.sigmf-meta'), { frequencies: 'L2' });
  const { receiverIntensity, receiverPhase } = await compute(createModel(configOf()), 'ground');
  const samples = readFileSync(at('ground.sigmf-data'));
  const [amplitude, phase] = [Math.sqrt(receiverIntensity.values.get(1, 7)), receiverPhase.values.get(1, 7)];
  expect(samples.length).toBe(8 * 20);
  expect(samples.readFloatLE(8 * 7)).toBeCloseTo(amplitude * Math.cos(phase), 6);
  expect(samples.readFloatLE(8 * 7 + 4)).toBeCloseTo(-amplitude * Math.sin(phase), 6);
  expect(JSON.parse(readFileSync(at('ground.sigmf-meta'), 'utf8'))).toMatchObject({
    global: { 'core:sample_rate': 2 },
    captures: [{ 'core:frequency': 1227.6e6 }],
  });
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
    ['centres', 'vts', {}, /on a grid in space/],
    ['ground', 'rnx', {}, /holds an observation, but ground is a propagation/],
    ['ground', 'ismr', {}, /holds an observation/],
    ['line', 'h5parm', {}, /holds an observation, but line is a screen/],
    ['line', 'sigmf-meta', {}, /holds an observation/],
    ['scan', 'nav', {}, /holds an observation/],
    ['scan', 'mat', { sources: ['G05'] }, /no axis "source"/],
    ['scan', 'mat', { time: 0 }, /no axis of time/],
    ['line', 'mat', { frequencies: ['L5'] }, /no "L5".*1575.42 MHz, 1227.6 MHz/],
    ['line', 'mat', { frequencies: ['L1'], index: { frequency: 0 } }, /both by value and by index/],
    ['line', 'mat', { time: '7..9' }, /no sample at "7..9".*from 0 to 4 s/],
    ['line', 'mat', { time: '4..2' }, /ends before it starts/],
    ['line', 'mat', { interval: 3 }, /not a multiple of the 2 s/],
    ['line', 'mat', { interval: 0 }, /not a multiple/],
    ['centres', 'npy', {}, /catalog/],
    ['line', 'npy', { variables: ['tec', 'phase'] }, /one array/],
    ['ground', 'csv', { variables: ['intensity', 's4'] }, /different axes/],
    ['scan', 'txt', {}, /\.mat, \.npy, \.fits, \.csv, \.vti, \.vts, \.rnx/],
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
  expect(readdirSync(folder).filter((name) => name.includes('.partial'))).toEqual([]);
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
