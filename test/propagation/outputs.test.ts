import { describe, expect, it, vi } from 'vitest';
import { join } from 'node:path';
import { mergeShards, openOutput, writeOutput } from '../../formats/index.js';
import { compute, createModel } from '../../src/index.js';
import { detrendedDeviations } from '../../src/propagation/detrending.js';
import { scratchFolder } from '../support/command.js';
import { largestDifference, meanOf, scintillating, smoothModel, through } from './support.js';

const folder = scratchFolder();

describe('statistics', async () => {
  const model = createModel(scintillating({ preset: 'weak', U: 0.01 }, { drift: [0, -80, 30] }));
  const result = await compute(model, through({ shape: [100_001], spacing: 8 }));
  const deviation = (values) => Math.sqrt(meanOf(Array.from(values, (value) => value ** 2)) - meanOf(values) ** 2);
  const intensity = result.intensity.values.data;

  it('are those of the arrays', () => {
    expect(result.s4.values.get(0)).toBeCloseTo(deviation(intensity) / meanOf(intensity), 9);
    expect(result.sigmaPhi.values.get(0)).toBeCloseTo(deviation(result.phase.values.data), 9);
    expect(meanOf(intensity)).toBeCloseTo(1, 3);
  });

  it('have the spectrum 4 sin²(μ²/2) of the phase in weak scatter, whose integral is S4²', () => {
    const { values, axes } = result.intensitySpectrum;
    const bins = Array.from(axes[1].values, (q, k) => ({ mu: 100 * q, value: values.get(0, k) }));
    for (const lowest of [0.25, 0.5, 1, 2, 4]) {
      const octave = bins.filter(({ mu }) => mu >= lowest && mu < 2 * lowest);
      const theory = meanOf(octave.map(({ mu }) => 4 * Math.sin(mu ** 2 / 2) ** 2 * 100 * 0.01 * mu ** -3));
      expect(Math.abs(meanOf(octave.map(({ value }) => value)) / theory - 1)).toBeLessThan(0.2);
    }
    const variance = (bins.length * meanOf(values.data) * axes[1].values[0]) / Math.PI;
    expect(variance / result.s4.values.get(0) ** 2).toBeCloseTo(1, 1);
  });

  it('decorrelate where the autocorrelation is 1/e', () => {
    const mean = meanOf(intensity);
    const covariance = (lag) =>
      meanOf(Array.from(intensity.subarray(lag), (value, k) => (value - mean) * (intensity[k] - mean)));
    const lag = result.decorrelationLength.values.get(0) / 8;
    const [below, above] = [Math.floor(lag), Math.ceil(lag)].map((at) => covariance(at) / covariance(0));
    expect(below + (lag % 1) * (above - below)).toBeCloseTo(Math.exp(-1), 4);
    expect(result.decorrelationTime.values.get(0)).toBeCloseTo((8 * lag) / 80, 9);
  });

  it('run along the axis that crosses the striations', async () => {
    const axes = [
      [0, 1, 0],
      [0, 0, 1],
    ];
    const usual = await compute(smoothModel(), through({ shape: [500, 7], spacing: [10, 30], axes }));
    const turned = await compute(
      smoothModel(),
      through({ shape: [7, 500], spacing: [30, 10], axes: axes.toReversed() }),
    );
    expect(turned.attributes.spectrum_axis).toBe('y');
    expect(turned.decorrelationLength.values.get(0)).toBeCloseTo(usual.decorrelationLength.values.get(0), 1);
    expect(turned.decorrelationTime).toBeUndefined();
  });
});

describe("the receiver's series", () => {
  it.each([
    [[101], [0, -90, 0]],
    [
      [21, 12],
      [0, 90, -35],
    ],
  ])('is the centre of the moving pattern, on a grid of %j', async (shape, drift) => {
    const model = smoothModel({ field: { kind: 'parallel', theta: 75, phi: 70 }, drift });
    const times = { start: -1.3, step: 0.77, count: 6 };
    const result = await compute(
      model,
      through({ shape, spacing: 12, direction: [1, 0.2, 0.1], frequencies: ['L1', 'L2'], times }),
    );
    const center = shape.map((length) => length >> 1);
    const recorded = (k) => result.receiverIntensity.values.get(1, k);
    expect([...result.receiverIntensity.axes[1].values]).toEqual([...result.intensity.axes[0].values]);
    expect(largestDifference(6, recorded, (k) => result.intensity.values.get(k, 1, ...center))).toBeLessThan(5e-3);
    expect(largestDifference(6, recorded, () => recorded(0))).toBeGreaterThan(0.3);
    const phases = [(k) => result.receiverPhase.values.get(1, k), (k) => result.phase.values.get(k, 1, ...center)];
    expect(largestDifference(6, ...phases)).toBeLessThan(5e-3);
  });

  it("of a line follows a drift nearly along the striations as a plane's does", async () => {
    const model = smoothModel({ field: { kind: 'parallel', theta: 70, phi: 90 }, drift: [0, 10, 1000] });
    const receiverTimes = { step: 4, count: 12 };
    const line = await compute(model, through({ shape: [200], spacing: 10 }, { receiverTimes }));
    const plane = await compute(model, through({ shape: [1, 1], spacing: 10, center: [0, -440, -44_000] }));
    expect(line.receiverIntensity.values.get(0, 11)).toBeCloseTo(plane.intensity.values.get(0, 0, 0), 2);
    expect(Math.abs(plane.intensity.values.get(0, 0, 0) - 1)).toBeGreaterThan(0.05);
  });

  it('has a σφ that keeps what lies above 0.1 Hz', () => {
    const times = { start: 0, step: 0.02, count: 18_000 };
    const wave = (hertz) =>
      Array.from(
        { length: times.count },
        (_, k) => 300 + 0.01 * k + Math.SQRT2 * Math.sin(2 * Math.PI * hertz * k * times.step),
      );
    const deviations = detrendedDeviations(Float32Array.from([0.05, 0.1, 1].flatMap(wave)), times);
    [0.05, 0.1, 1].forEach((hertz, k) => expect(deviations[k]).toBeCloseTo((1 + (0.1 / hertz) ** 12) ** -0.5, 3));
  });

  it('sees what lay upstream, a sample at a time by default', async () => {
    const result = await compute(smoothModel({ drift: [0, 50, 0] }), through({ shape: [400], spacing: 10 }));
    expect(result.receiverIntensity.axes[1].values[1]).toBeCloseTo(0.2, 12);
    const upstream = (k) => result.intensity.values.get(0, 200 - k);
    expect(largestDifference(200, (k) => result.receiverIntensity.values.get(0, k), upstream)).toBeLessThan(1e-3);
  });
});

describe('any way of running', () => {
  const product = through(
    { shape: [130, 45], spacing: 25, layers: 2, direction: [1, 0.3, 0.2], frequencies: ['L1', 'L5'] },
    { times: { step: 1, count: 2 } },
  );
  const model = smoothModel({ drift: [0, 100, 0] });
  const bitsOf = (result) =>
    Object.values(result).flatMap(({ values }) =>
      values?.data ? Buffer.from(values.data.slice().buffer).toString('base64') : [],
    );

  it('gives the same bits on any threads, with or without shared memory', async () => {
    const expected = bitsOf(await compute(model, product, { threads: 1 }));
    expect(expected).toHaveLength(9);
    expect(bitsOf(await compute(model, product, { threads: 3 }))).toEqual(expected);
    vi.stubGlobal('crossOriginIsolated', false);
    const unshared = await compute(model, product, { threads: 2 }).finally(() => vi.unstubAllGlobals());
    expect(bitsOf(unshared)).toEqual(expected);
  });

  it('stores the same values through an ensemble and shards', async () => {
    const ensemble = createModel({ ...model.config, seed: 0, ensemble: 2, products: { ground: product } });
    const shards = [0, 1, 2].map((index) => join(folder, `${index}.h5`));
    for (const [index, path] of shards.entries()) await writeOutput(ensemble, path, { shard: { index, count: 3 } });
    await mergeShards(shards, join(folder, 'whole.h5'));
    const output = await openOutput(join(folder, 'whole.h5'));
    const result = await compute(model, product);
    for (const [name, key] of [
      ['intensity', 'intensity'],
      ['s4', 's4'],
      ['receiver_phase', 'receiverPhase'],
    ]) {
      const { data, shape } = output.products.ground.variables[name].read().values;
      expect(shape).toEqual([2, ...result[key].values.shape]);
      expect([...data.subarray(data.length / 2)]).toEqual([...result[key].values.data]);
    }
    output.close();
  });

  it('reports rising progress, and stops when asked', async () => {
    const seen = [];
    await compute(model, product, { onProgress: (fraction) => seen.push(fraction) });
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect(seen.at(-1)).toBe(1);
    const stopper = new AbortController();
    await expect(
      compute(model, product, { signal: stopper.signal, onProgress: () => stopper.abort() }),
    ).rejects.toThrow(/abort/);
  });
});
