import { afterEach, describe, expect, it, vi } from 'vitest';
import { compute, createModel } from '../../src/index.js';
import { inStretches } from '../../src/parallel/task-order.js';
import { JICAMARCA, SMALL_STRUCTURE } from '../support/configs.js';

const parallel = createModel({
  structure: SMALL_STRUCTURE,
  field: { kind: 'parallel', theta: 50, phi: 20 },
  drift: [0, 90, 0],
});
const background = { kind: 'chapman', peakDensity: 1e12, peakHeight: 4e5, scaleHeight: 6e4, mode: 'scale' } as const;
const curved = createModel({
  structure: { ...SMALL_STRUCTURE, length: 5e5 },
  site: JICAMARCA,
  field: { kind: 'geomagnetic' },
  background,
});
const volume = { kind: 'volume', shape: [19, 150, 531], spacing: [70, 20, 30] } as const;
const screen = {
  kind: 'screen',
  shape: [300, 270],
  spacing: 25,
  direction: [1, 0.3, 0.2],
  length: 4e4,
  layers: 2,
  frequencies: ['L1', 'L2'],
} as const;

const bytesOf = (result) =>
  Buffer.concat(
    Object.values(result).flatMap(({ values }: any) => (values?.data ? [new Uint8Array(values.data.buffer)] : [])),
  );

afterEach(() => vi.unstubAllGlobals());

describe.each([
  ['a volume', parallel, volume],
  [
    'a float64 time series',
    parallel,
    { kind: 'scan', shape: 5001, spacing: 9, precision: 'float64', times: { step: 1, count: 70 } },
  ],
  ['a screen', parallel, screen],
  ['a curved volume', curved, volume],
  ['a curved screen', curved, { ...screen, shape: [40, 270], length: 1e4 }],
])('%s', (_, model, product: any) => {
  it('is the same to the bit on any number of threads, with or without shared memory', async () => {
    const alone = bytesOf(await compute(model, product, { threads: 1 }));
    expect(alone.length).toBeGreaterThan(1e5);
    for (const threads of [2, 5]) expect(bytesOf(await compute(model, product, { threads })).equals(alone)).toBe(true);
    vi.stubGlobal('crossOriginIsolated', false);
    expect(bytesOf(await compute(model, product, { threads: 3 })).equals(alone)).toBe(true);
  });
});

describe.each([1, 2])('with %d threads', (threads) => {
  it('progress rises to 1', async () => {
    const fractions = [];
    await compute(parallel, volume, { threads, onProgress: (fraction) => fractions.push(fraction) });
    expect(fractions.length).toBeGreaterThan(3);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });

  it('an abort stops the work, and the next call is unharmed', async () => {
    const before = bytesOf(await compute(parallel, screen, { threads }));
    const controller = new AbortController();
    let calls = 0;
    const onProgress = () => (++calls, controller.abort(new Error('enough')));
    await expect(compute(parallel, volume, { threads, signal: controller.signal, onProgress })).rejects.toThrow(
      'enough',
    );
    await expect(compute(parallel, volume, { threads, signal: controller.signal, onProgress })).rejects.toThrow(
      'enough',
    );
    expect(bytesOf(await compute(parallel, screen, { threads })).equals(before)).toBe(true);
    expect(calls).toBe(1);
  });

  it('calls that run at once do not mix', async () => {
    const jobs = [
      [parallel, screen],
      [curved, volume],
      [parallel, volume],
    ] as any[];
    const together = await Promise.all(jobs.map(([model, product]) => compute(model, product, { threads })));
    for (const [k, [model, product]] of jobs.entries())
      expect(bytesOf(await compute(model, product, { threads })).equals(bytesOf(together[k]))).toBe(true);
  });
});

it.each([1, 2])('an abort on %d threads does not wait for a block that takes minutes', async (threads) => {
  const crowded = createModel({ structure: { ...SMALL_STRUCTURE, largestScale: 5e4, levels: 9, count: 2 ** 20 } });
  const slice = { kind: 'slice', shape: [256, 1024], spacing: 500 } as const;
  await expect(compute(crowded, slice, { threads, signal: AbortSignal.timeout(100) })).rejects.toThrow(/timeout/);
  const small = { ...slice, shape: [8, 8] };
  const next = await compute(parallel, small, { threads: 2 });
  expect(bytesOf(next).equals(bytesOf(await compute(parallel, small, { threads: 1 })))).toBe(true);
});

it('stretches of tasks give each task once, whichever threads ask', () => {
  for (const [count, threads] of [
    [1, 4],
    [7, 2],
    [16, 3],
    [100, 8],
  ]) {
    const next = inStretches(count, threads);
    const given = Array.from({ length: count }, (_, k) => next((k * k) % threads));
    expect(given.toSorted((a, b) => a - b)).toEqual([...given.keys()]);
  }
  const next = inStretches(8, 2);
  expect([0, 1, 0, 1, 1, 1, 1].map(next)).toEqual([0, 4, 1, 5, 6, 7, 3]);
});
