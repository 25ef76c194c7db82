// FLIPS=200 flips more bits.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { portableCrc32 } from '../../formats/hdf5/crc32.js';
import { exportProduct, mergeShards, openOutput, verifyOutput, writeOutput } from '../../formats/index.js';
import { createModel, InputError } from '../../src/index.js';
import { ROOT, scratchFolder } from '../support/command.js';
import { SMALL_STRUCTURE } from '../support/configs.js';
import { contentsOf } from '../support/outputs.js';

const folder = scratchFolder();
const [path, shard, damaged] = ['whole.h5', 'shard.h5', 'damaged.h5'].map((name) => join(folder, name));
const model = createModel({
  seed: 4321,
  ensemble: 2,
  structure: SMALL_STRUCTURE,
  products: {
    plane: { kind: 'slice', shape: [70, 90], spacing: 30, center: [1, 2, 3] },
    line: { kind: 'scan', shape: 40, spacing: 7, center: [5, 6, 7], precision: 'float64' },
  },
});
const bytesOf = ({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength);

/** Where the config, each seed's values and each grid axis lie in the file, as [start, length]. */
let spans: Record<string, number[]>;

beforeAll(async () => {
  await writeOutput(model, path, { threads: 1 });
  await writeOutput(model, shard, { threads: 1, shard: { index: 0, count: 1 } });
  const [file, output] = [readFileSync(path), await openOutput(path)];
  const spanOf = (bytes) => [file.indexOf(bytes), bytes.length];
  spans = { config: spanOf(Buffer.from(JSON.stringify(model.config))) };
  for (const { name, variables } of Object.values(output.products)) {
    const { shape, read, axes } = variables.density;
    for (const seed of [0, 1]) {
      const box = { start: shape.map((_, axis) => (axis ? 0 : seed)), shape: [1, ...shape.slice(1)] };
      spans[`${name} ${seed}`] = spanOf(bytesOf(read(box).values.data));
    }
    for (const axis of axes.slice(1)) spans[`${name} ${axis.name}`] = spanOf(bytesOf(axis.values));
  }
  output.close();
  expect(Object.values(spans).filter(([start]) => start < 0)).toEqual([]);
});

function damage(change, source = path) {
  const bytes = readFileSync(source);
  change(bytes);
  writeFileSync(damaged, bytes);
}

const flip = (start, bit) => (bytes) => (bytes[start + (bit >> 3)] ^= 1 << (bit & 7));
const numRuns = Number(process.env.FLIPS ?? 12);

it("the browser's CRC is zlib's", () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => portableCrc32(bytes) === crc32(bytes)),
    { seed: 1 },
  );
});

it('a flipped bit in the data or the config is found, by verifying and by reading', async () => {
  const place = fc.noBias(fc.tuple(fc.constantFrom('config', ...Object.keys(spans)), fc.nat()));
  const check = async ([name, bit]) => {
    const [start, length] = spans[name];
    damage(flip(start, bit % (8 * length)));
    await expect(verifyOutput(damaged)).rejects.toThrow(/is damaged.*checksum.*--no-verify/);
    await expect(contentsOf(damaged)).rejects.toThrow(/is damaged/);
  };
  await fc.assert(fc.asyncProperty(place, check), { seed: 15, numRuns, endOnFailure: true });
});

it('a flipped bit anywhere else is found, or changes nothing that is read', async () => {
  const [expected, { length }] = [await contentsOf(path), readFileSync(path)];
  const isOutside = (bit) =>
    Object.values(spans).every(([start, size]) => bit < 8 * start || bit >= 8 * (start + size));
  const check = async (bit) => {
    damage(flip(0, bit));
    const found = await contentsOf(damaged).catch((error) => error);
    if (!(found instanceof InputError)) expect(found).toEqual(expected);
  };
  const bits = fc.noBias(fc.nat(8 * length - 1)).filter(isOutside);
  await fc.assert(fc.asyncProperty(bits, check), { seed: 16, numRuns, endOnFailure: true });
});

it('zeros among the texts of a file are found, do not make HDF5 loop for ever, and are forgotten once it is mended', async () => {
  const file = readFileSync(path);
  for (const heap of [file.indexOf('GCOL'), file.lastIndexOf('GCOL')]) {
    for (const [start, end] of [
      [16, 2064],
      [24, 32],
    ]) {
      damage((bytes) => bytes.fill(0, heap + start, heap + end));
      await expect(verifyOutput(damaged)).rejects.toThrow(/is damaged/);
    }
    damage(() => {});
    await verifyOutput(damaged);
  }
});

describe.each([
  [
    '16 kB of zeros',
    () => (bytes) => bytes.fill(0, spans['plane 1'][0] + 400, spans['plane 1'][0] + 16_784),
    /plane\/density\[1:2, 0:70, 0:90\]/,
  ],
  [
    'two changed signs',
    () => (bytes) => [31, 63].forEach((bit) => flip(spans['plane 0'][0], bit)(bytes)),
    /plane\/density\[0:1/,
  ],
  [
    'a changed seed',
    () => (bytes) => bytes.write('4322', bytes.indexOf('"seed":4321') + 7),
    /its config does not match/,
  ],
])('a file with %s', (_, change, message) => {
  it('is not exported or resumed, unless the checks are turned off', async () => {
    damage(change());
    const target = join(folder, 'out.npy');
    await expect(exportProduct(damaged, 'plane', target, { force: true })).rejects.toThrow(message);
    await expect(writeOutput(model, damaged, { resume: true })).rejects.toThrow(message);
    expect((await exportProduct(damaged, 'plane', target, { force: true, verify: false })).bytes).toBeGreaterThan(
      50_400,
    );
    expect((await writeOutput(model, damaged, { resume: true, force: true, threads: 1 })).resumed).toBe(0);
    expect(await verifyOutput(damaged)).toMatchObject({ hasChecksums: true });
  });
});

it('a read checks the blocks that it touches, however little of them it takes', async () => {
  damage(flip(spans['plane 1'][0], 8 * 5000));
  const output = await openOutput(damaged);
  const { read } = output.products.plane.variables.density;
  expect(read(undefined, [2, 1, 1]).values.shape).toEqual([1, 70, 90]);
  expect(() => read({ start: [1, 69, 89], shape: [1, 1, 1] })).toThrow(/checksum/);
  expect(() => read(undefined, [1, 50, 50])).toThrow(/checksum/);
  output.close();
});

it('a shard is verified too, and an edited one is merged only on request', async () => {
  expect((await verifyOutput(shard)).hasChecksums).toBe(true);
  const [start] = spans['line 0'];
  const values = readFileSync(path).subarray(start, start + 64);
  damage((bytes) => bytes.writeDoubleLE(1e30, bytes.indexOf(values)), shard);
  await expect(verifyOutput(damaged)).rejects.toThrow(/line\/density/);
  const merged = join(folder, 'merged.h5');
  await expect(mergeShards([damaged], merged)).rejects.toThrow(/values of \/line do not match.*--no-verify/);
  await mergeShards([damaged], merged, { verify: false });
  expect((await contentsOf(merged)).products[1].variables[0].statistics.maximum).toBe(1e30);
});

it('a file of release 1.0.0 is read through, and said to have no checksums', async () => {
  const found = await verifyOutput(join(ROOT, 'test/fixtures/release-1.0.0/ensemble.h5'));
  expect(found.hasChecksums).toBe(false);
  expect(found.datasets).toBeGreaterThan(1);
});
