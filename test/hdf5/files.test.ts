import { copyFileSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { loadHdf5 } from '../../formats/hdf5/library.js';
import { openOutput, verifyOutput, writeOutput } from '../../formats/index.js';
import { deviationOf, summarize } from '../../src/arrays/summary.js';
import { compute, createModel, InputError } from '../../src/index.js';
import { largestDifference, peakOf } from '../support/brute-force.js';
import { ROOT, runConfig, scratchFolder } from '../support/command.js';
import { SMALL_STRUCTURE } from '../support/configs.js';
import { contentsOf, MIXED_CONFIG } from '../support/outputs.js';

const folder = scratchFolder();
const model = createModel(MIXED_CONFIG as any);
const path = join(folder, 'sdk.h5');
const camel = (name) => name.replace(/_(\w)/, (_, letter) => letter.toUpperCase());
const bytes = ({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength);

beforeAll(() => writeOutput(model, path));

describe('an output', () => {
  it('holds what compute gives, with its axes, units and attributes', async () => {
    const output = await openOutput(path);
    expect(Object.keys(output.products)).toEqual(Object.keys(MIXED_CONFIG.products));
    expect([...output.structure.amplitude]).toEqual(model.structure.levels.map((level) => level.amplitude));
    for (const { name, kind, attributes, variables } of Object.values(output.products)) {
      const result = await compute(model, name);
      expect({ kind, attributes }).toEqual({ kind: result.kind, attributes: result.attributes });
      for (const variable of Object.values(variables)) {
        const [stored, made] = [variable.read(), result[camel(variable.name)]];
        expect([stored.values.shape, stored.units, stored.axes]).toEqual([made.values.shape, made.units, made.axes]);
        expect(bytes(stored.values.data).equals(bytes(made.values.data))).toBe(true);
        expect(variable.statistics.maximum).toBe(Math.max(...made.values.data));
      }
    }
    output.close();
  });

  it('is the same from the command, and again from its stored config', async () => {
    const expected = await contentsOf(path);
    expect(await contentsOf(runConfig(folder, 'command', MIXED_CONFIG))).toEqual(expected);
    expect(await contentsOf(runConfig(folder, 'again', expected.config, ['--threads', '3']))).toEqual(expected);
  });

  it('of many parts equals the whole, compressed or not, and reads back in boxes', async () => {
    const product = { kind: 'volume', shape: [21, 300, 701], spacing: 30 } as const;
    const large = createModel({ structure: SMALL_STRUCTURE, products: { v: product } });
    const { data } = ((await compute(large, 'v')) as any).density.values;
    const sizes = [];
    for (const gzip of [undefined, 1]) {
      const target = join(folder, `large-${gzip}.h5`);
      await writeOutput(large, target, { gzip });
      sizes.push(statSync(target).size);
      const output = await openOutput(target);
      const { read, statistics } = output.products.v.variables.density;
      expect(bytes(read().values.data).equals(bytes(data))).toBe(true);
      expect(statistics.mean / (data.reduce((sum, value) => sum + value, 0) / data.length)).toBeCloseTo(1, 5);
      const { values, axes } = read({ start: [5, 100, 3], shape: [10, 150, 8] }, [4, 50, 1]);
      expect([values.shape, [...axes[0].values]]).toEqual([
        [3, 3, 8],
        [-150, -30, 90],
      ]);
      expect(values.get(2, 1, 7)).toBe(data[(13 * 300 + 150) * 701 + 10]);
      expect(() => read({ start: [20, 0, 0], shape: [2, 1, 1] })).toThrow(/does not fit/);
      output.close();
    }
    expect(sizes[1]).toBeLessThan(0.9 * sizes[0]);
  });

  it('has the right spread for a faint structure on a large background', async () => {
    const products = { p: { kind: 'slice', shape: [90, 100], spacing: 3 } };
    const output = await openOutput(runConfig(folder, 'faint', { ...MIXED_CONFIG, products }));
    const { density, total_density: total } = output.products.p.variables;
    expect(total.statistics.std / total.statistics.mean).toBeLessThan(2e-3);
    expect(total.statistics.std / density.statistics.std).toBeCloseTo(1, 4);
    const { data } = density.read().values;
    const mean = data.reduce((sum, value) => sum + value, 0) / data.length;
    const variance = data.reduce((sum, value) => sum + (value - mean) ** 2, 0) / data.length;
    expect(density.statistics.std / Math.sqrt(variance)).toBeCloseTo(1, 5);
    output.close();
  });

  it('can hold an empty catalog', async () => {
    const output = await openOutput(
      runConfig(folder, 'none', {
        structure: SMALL_STRUCTURE,
        products: { c: { kind: 'catalog', u: [0, 1], v: [0, 1] } },
      }),
    );
    expect(output.products.c.variables.u.read().values.shape).toEqual([0]);
    output.close();
  });
});

it('an ensemble holds each seed as a run of its own would, with statistics', async () => {
  const output = await openOutput(runConfig(folder, 'ensemble', MIXED_CONFIG, ['--ensemble', '3']));
  const { l1, centres } = output.products;
  expect([...l1.variables.tec.axes[0].values]).toEqual([0, 1, 2].map((k) => MIXED_CONFIG.seed + k));
  for (const k of [0, 1, 2]) {
    const own = createModel({ ...model.config, seed: MIXED_CONFIG.seed + k });
    const [{ tec }, { u }]: any = [await compute(own, 'l1'), await compute(own, 'centres')];
    const row = ({ shape, read }) => [
      ...read({ start: shape.map((_, axis) => (axis ? 0 : k)), shape: [1, ...shape.slice(1)] }).values.data,
    ];
    const values = row(l1.variables.tec);
    expect(values).toEqual([...tec.values.data]);
    expect(row(centres.variables.u).filter((value) => !Number.isNaN(value))).toEqual([...u.values.data]);
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    expect(l1.statisticsBySeed.tec[k].mean / mean).toBeCloseTo(1, 9);
    expect(
      l1.statisticsBySeed.tec[k].std /
        Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length),
    ).toBeCloseTo(1, 9);
  }
  output.close();
});

// A promise to users: this file is never written again.
it('the fixture of format version 1 opens whole, and its config still makes it', async () => {
  const output = await openOutput(join(ROOT, 'test/fixtures/format-1.h5'));
  expect([output.formatVersion, Object.keys(output.products)]).toEqual([
    1,
    expect.arrayContaining(Object.keys(MIXED_CONFIG.products)),
  ]);
  expect(output.products.ground.variables.intensity.shape).toEqual([1, 24]);
  for (const { name, variables } of Object.values(output.products)) {
    const result = await compute(createModel(output.config), name);
    for (const variable of Object.values(variables)) {
      const [stored, made] = [variable.read(), result[camel(variable.name)]];
      expect(stored.axes).toEqual(made.axes);
      // These are the accuracies that release 1.0.0 stated, for a wave and for all else.
      const share = result.kind === 'propagation' ? 1e-3 : 1e-5;
      // An error of that share in a wave's field moves its phase by as many radians.
      const size = variable.name === 'receiver_phase' ? 1 : peakOf(stored.values.data);
      expect(largestDifference(stored.values.data, made.values.data), variable.name).toBeLessThanOrEqual(share * size);
    }
  }
  output.close();
});

// This file too is never written again.
it('the fixture of format version 2 opens whole, and matches its checksums', async () => {
  const fixture = join(ROOT, 'test/fixtures/format-2/sky.h5');
  expect((await verifyOutput(fixture)).hasChecksums).toBe(true);
  const output = await openOutput(fixture);
  const { values, axes } = output.products.night.variables.intensity.read();
  expect([output.formatVersion, axes[0].labels, axes[1].labels]).toEqual([2, ['São José', 'far'], ['geo']]);
  // As h5py reads them.
  expect([values.get(0, 0, 1, 7), values.get(1, 0, 1, 7)]).toEqual([0.9921749234199524, NaN]);
  expect(output.products.map.variables.density.read().values.get(2, 1, 3)).toBe(307629.25);
  expect(createModel(output.config).structure.levels).toHaveLength(5);
  output.close();
});

it('a large constant has no spread', () => {
  const constants = [36_381_234.567, 1e12 / 3, -7e9 / 11].map((value) => summarize(new Float64Array(60).fill(value)));
  expect(constants.map(deviationOf)).toEqual([0, 0, 0]);
  expect(deviationOf(summarize(Float64Array.of(1, 3, 8)))).toBeCloseTo(Math.sqrt(26 / 3), 12);
});

describe('the reader refuses, with the reason,', () => {
  const refusal = async (name, prepare) => {
    const target = join(folder, name);
    await prepare(target);
    const error = await openOutput(target).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  };
  const edited = (edit) => async (target) => {
    copyFileSync(path, target);
    const file = new (await loadHdf5()).File(target, 'a');
    edit(file);
    file.close();
  };

  it('a truncated file', async () => {
    const whole = readFileSync(path);
    for (const length of [20, 2000, whole.length >> 1, whole.length - 1]) {
      expect(await refusal(`cut-${length}.h5`, (target) => writeFileSync(target, whole.subarray(0, length)))).toMatch(
        /truncated/,
      );
    }
  });

  it('what is not HDF5, or is missing', async () => {
    expect(await refusal('text.h5', (target) => writeFileSync(target, 'seed: 1'))).toMatch(/is not an HDF5 file/);
    expect(await refusal('empty.h5', (target) => writeFileSync(target, ''))).toMatch(/is empty/);
    expect(await refusal('absent.h5', () => {})).toMatch(/no such file/);
  });

  it("another program's file, and a newer version", async () => {
    expect(
      await refusal(
        'foreign.h5',
        edited((file) => file.delete_attribute('format')),
      ),
    ).toMatch(/not one that striations wrote/);
    const newer = edited((file) => {
      file.delete_attribute('format_version');
      file.create_attribute('format_version', 3, [], '<i');
    });
    expect(await refusal('newer.h5', newer)).toMatch(/format version 3, which is newer.*Upgrade/);
  });
});
