import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fieldRotation } from '../../src/geometry/rotation.js';
import { compute, createModel } from '../../src/index.js';
import {
  densityAt,
  largestDifference,
  moved,
  peakOf,
  positionOf,
  someIndices,
  straightTec,
  striationsAround,
} from '../support/brute-force.js';
import { between, logBetween } from '../support/ray-cases.js';

const TOLERANCE = { float32: 1e-5, float64: 1e-10 };
const RUNS = Number(process.env.PROPERTY_RUNS ?? 120);

const angle = fc.oneof(fc.constantFrom(0, 90, 180), between(0, 180), between(0, 180));
const frame = fc.tuple(angle, angle).map(([theta, phi]) => fieldRotation(theta, phi));
const size = (most) => fc.noBias(fc.integer({ min: 1, max: most }));

const models = fc.record({
  seed: fc.integer({ min: 0, max: 2 ** 53 - 1 }),
  field: fc.record({ kind: fc.constant('parallel'), theta: angle, phi: between(-180, 180) }),
  structure: fc.record({
    spectrum: fc.record({
      kind: fc.constant('density'),
      Cs: fc.constantFrom(1, 1e18),
      eta1: between(0.5, 2.5),
      eta2: between(1, 3.5),
      breakScale: fc.constant(1000),
    }),
    largestScale: fc.constant(20_000),
    levels: size(8),
    count: fc.constantFrom(1, 16, 16, 64),
    tiling: fc.constantFrom('periodic', 'unbounded'),
    sign: fc.constantFrom('random', 'positive', 'negative'),
    length: fc.option(logBetween(2e3, 2e7), { nil: undefined, freq: 2 }).chain((l) => fc.constantFrom(l, undefined)),
  }),
});

const grids = (shapes) =>
  fc
    .record({
      shape: shapes,
      axes: frame,
      step: logBetween(0.5, 600),
      aspect: fc.oneof(fc.constant(1), logBetween(0.03, 1)),
      center: fc.oneof(
        fc.constant([0, 0, 0]),
        frame.map(([far]) => far.map((value) => value * 3e6)),
      ),
      precision: fc.constantFrom('float32', 'float32', 'float64'),
    })
    .map(({ shape, axes, step, aspect, ...rest }) => ({
      ...rest,
      shape,
      axes: axes.slice(0, shape.length),
      spacing: shape.map((_, k) => (k % 2 ? step * aspect : step)),
    }));

describe('the kernels, against the equations in float64', () => {
  it('give density on any grid', async () => {
    const shapes = fc.oneof(
      fc.tuple(size(700)),
      fc.tuple(size(300), size(600)),
      fc.tuple(size(20), size(140), size(140)),
    );
    const property = fc.asyncProperty(models, grids(shapes), async (config: any, grid) => {
      const model = createModel(config);
      const product: any = { kind: ['scan', 'slice', 'volume'][grid.shape.length - 1], ...grid };
      const { density }: any = await compute(model, product, { threads: 1 });
      const indices = someIndices(grid.shape, 400);
      const points = indices.map((index) => model.field.toField(positionOf(grid, index)));
      const striations = await striationsAround(model, points);
      const errors = points.map(
        (p, k) => density.values.get(...indices[k]) - densityAt(striations, p, config.structure.length),
      );
      expect(peakOf(errors)).toBeLessThanOrEqual(TOLERANCE[grid.precision] * peakOf(density.values.data));
    });
    await fc.assert(property, { seed: 2018, numRuns: RUNS, endOnFailure: true });
  });

  it.each(['slice', 'screen'])('keep their bound on a tiny %s where the striations cancel', async (kind) => {
    const spectrum = { kind: 'density', Cs: 1, eta1: 2, eta2: 2, breakScale: 1000 } as const;
    const model = createModel({ structure: { spectrum, largestScale: 20_000, levels: 1 } });
    const path = kind === 'screen' ? { length: 30_000 } : {};
    const valuesOf = async (grid, precision) => {
      const result: any = await compute(model, { kind, ...path, ...grid, precision } as any);
      return (result.tec ?? result.density).values.data;
    };
    const line = await valuesOf({ shape: [20_000, 1], spacing: 10 }, 'float64');
    const crossing = line.findIndex((value, k) => value * line[k + 1] < 0);
    const grid = { shape: [70, 70], spacing: 0.2, center: [0, 10 * (crossing - 10_000), 0] };
    const exact = await valuesOf(grid, 'float64');
    expect(peakOf(exact)).toBeLessThan(0.01 * peakOf(line));
    expect(largestDifference(await valuesOf(grid, 'float32'), exact)).toBeLessThan(1e-6 * peakOf(exact));
  });

  it('give TEC for any ray, along B and nearly so included', async () => {
    const rays = fc.record({
      tilt: fc.oneof(fc.constant(0), logBetween(1e-10, 1), logBetween(0.05, 100), logBetween(0.05, 100)),
      turn: between(0, 2 * Math.PI),
      length: fc.oneof(logBetween(1, 1e4), logBetween(1e4, 3e5)),
      layers: size(3),
    });
    const shapes = fc.oneof(fc.tuple(size(700)), fc.tuple(size(100), size(100)), fc.tuple(size(300), size(300)));
    const property = fc.asyncProperty(
      models,
      grids(shapes),
      rays,
      async (config: any, grid, { tilt, turn, length, layers }) => {
        const model = createModel(config);
        const ray = model.field.fromField([tilt * Math.cos(turn), tilt * Math.sin(turn), 1]);
        const direction = ray.map((value) => value / Math.hypot(...ray));
        const product: any = { kind: 'screen', ...grid, direction, length, layers };
        const { tec }: any = await compute(model, product, { threads: 1 });
        const indices = someIndices(grid.shape, 60);
        const ends = indices.map((index, k) =>
          [0, 1].map((end) =>
            model.field.toField(
              moved(positionOf(grid, index), direction, length * (((k % layers) + end) / layers - 0.5)),
            ),
          ),
        );
        const striations = await striationsAround(model, ends.flat());
        const errors = ends.map(
          ([start, end], k) =>
            tec.values.get(k % layers, ...indices[k]) -
            straightTec(striations, start, end, length / layers, config.structure.length),
        );
        expect(peakOf(errors)).toBeLessThanOrEqual(TOLERANCE[grid.precision] * peakOf(tec.values.data));
      },
    );
    await fc.assert(property, { seed: 2018, numRuns: RUNS, endOnFailure: true });
  });
});
