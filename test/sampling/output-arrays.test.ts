import { describe, expect, it } from 'vitest';
import { compute, createModel, InputError } from '../../src/index.js';
import { SMALL_STRUCTURE } from '../support/configs.js';

const background = { kind: 'chapman', peakDensity: 1e12, peakHeight: 4e5, scaleHeight: 6e4 } as const;
const model = createModel({ structure: SMALL_STRUCTURE, field: { kind: 'parallel', theta: 50, phi: 20 }, background });
const screen = { kind: 'screen', shape: [270, 30], spacing: 25, length: 2e4, frequencies: ['L1', 'L5'] } as const;
const SIZE = 270 * 30;
const same = (a, b) => a.length === b.length && a.every((value, k) => value === b[k]);

describe('arrays that are passed in', () => {
  it.each([1, 2])('are overwritten with the values of a new result, on %d threads', async (threads) => {
    const expected = await compute(model, screen, { threads });
    const earlier = await compute(model, { ...screen, center: [0, 9000, 0] }, { threads });
    expect(same(earlier.tec.values.data, expected.tec.values.data)).toBe(false);
    const again = await compute(model, screen, { threads, into: earlier });
    for (const name of ['tec', 'phase', 'totalTec']) {
      expect(again[name].values.data).toBe(earlier[name].values.data);
      expect(same(again[name].values.data, expected[name].values.data)).toBe(true);
    }
    expect(again.tec.axes).toEqual(expected.tec.axes);
  });

  it.each([
    [1, ArrayBuffer],
    [2, ArrayBuffer],
    [2, SharedArrayBuffer],
  ])('may be a view of a larger buffer, for only some quantities, on %d threads', async (threads, Memory: any) => {
    const expected = await compute(model, screen, { threads: 1 });
    const whole = new Float32Array(new Memory(4 * (2 * SIZE + 4))).fill(NaN);
    const phase = whole.subarray(3, -1);
    const result = await compute(model, screen, { threads, into: { phase } });
    expect(result.phase.values.data).toBe(phase);
    expect(same(phase, expected.phase.values.data)).toBe(true);
    expect(same(result.tec.values.data, expected.tec.values.data)).toBe(true);
    expect([whole[2], whole.at(-1)]).toEqual([NaN, NaN]);
  });

  it('serve other kinds of product too', async () => {
    const catalog = { kind: 'catalog', u: [0, 2000], v: [0, 2000] } as const;
    const { u } = await compute(model, catalog);
    const array = new Float64Array(u.values.size);
    expect((await compute(model, catalog, { into: { u: array } })).u.values.data).toBe(array);
    expect(same(array, u.values.data)).toBe(true);
  });

  const buffer = new Float32Array(2 * SIZE);
  it.each([
    [{ tec: new Float32Array(7) }, /into\.tec: expected 8,100 values, for a shape of 1 × 270 × 30, but found 7/],
    [{ tec: new Float64Array(SIZE) }, /into\.tec: expected a Float32Array.*found a Float64Array/],
    [{ tec: [1, 2] }, /into\.tec: .*found a plain array/],
    [{ tec: null }, /into\.tec: expected a Float32Array/],
    [{ density: new Float32Array(SIZE) }, /no "density"\. It has tec, phase, totalTec/],
    [{ tec: buffer.subarray(SIZE), phase: buffer }, /into\.phase: it overlaps into\.tec/],
    [new Float32Array(SIZE), /into: expected an earlier result, or \{ tec: array \}/],
    [Promise.resolve({}), /await it first/],
  ])('are refused if they do not fit: case %#', async (into: any, message) => {
    const error = await compute(model, screen, { into }).catch((caught) => caught);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  it('are left alone once an abort has been reported', async () => {
    const slice = { kind: 'slice', shape: [1024, 1024], spacing: 30 } as const;
    const into = await compute(model, slice, { threads: 2 });
    const controller = new AbortController();
    const options = { threads: 2, into, signal: controller.signal, onProgress: () => controller.abort() };
    await expect(compute(model, slice, options)).rejects.toThrow(/abort/);
    const { data } = into.density.values;
    data.fill(0);
    await compute(model, slice, { threads: 2 });
    expect(data.every((value) => value === 0)).toBe(true);
  });
});
