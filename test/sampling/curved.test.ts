import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { latticePoint } from '../../src/sampling/job.js';
import { ecefToPlace, topocentricFrame } from '../../src/geometry/earth.js';
import { compute, createModel, InputError } from '../../src/index.js';
import { backgroundProfile } from '../../src/medium/background.js';
import { fieldMapFor, mappedPoint } from '../../src/sampling/field-map.js';
import { samplingOf } from '../../src/sampling/grid.js';
import {
  densityAt,
  largestDifference,
  moved,
  peakOf,
  positionOf,
  someIndices,
  striationsAround,
} from '../support/brute-force.js';
import { JICAMARCA, SMALL_STRUCTURE, TROMSO } from '../support/configs.js';

const ASCENSION = { latitude: -7.95, longitude: -14.4, height: 350_000, date: '2025-01-01' };
const [X, Y, Z] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const curved = (site, field = {}, structure = {}, rest = {}) =>
  createModel({
    seed: 9,
    site,
    field: { kind: 'geomagnetic', ...field },
    structure: { ...SMALL_STRUCTURE, ...structure },
    ...rest,
  });

describe('the map of a curved field', () => {
  it('is within a thousandth of the smallest striation on any grid', () => {
    const axis = fc.tuple(fc.constantFrom(1, 2, 3, 5, 70, 1000), fc.constantFrom(100, 3e4, 4e5, 1.2e6));
    const property = fc.property(
      fc.constantFrom(JICAMARCA, ASCENSION, TROMSO),
      fc.tuple(axis, axis, axis),
      (site, axes) => {
        const model = curved(site, {}, { levels: 9 });
        const shape = axes.map(([count]) => count);
        const spacing = axes.map(([count, extent], k) => (k ? extent : extent / 2) / count);
        const sampling = samplingOf({
          kind: 'volume',
          precision: 'float32',
          center: [0, 2e4, 0],
          axes: [X, Y, Z],
          shape,
          spacing,
        } as any);
        const map = fieldMapFor(model, sampling, [1, 64, 64]);
        for (const index of someIndices(shape, 30) as any) {
          const [traced, mapped] = [
            model.field.toField(latticePoint(sampling.lattice, index)),
            mappedPoint(map, index),
          ];
          expect(Math.hypot(traced[0] - mapped[0], traced[1] - mapped[1])).toBeLessThan(1e-3 * (8000 / 2 ** 8));
        }
      },
    );
    fc.assert(property, { seed: 3, numRuns: 12 });
  });
});

describe('curved density', () => {
  it.each([
    ['a volume', curved(ASCENSION), { axes: [X, Y, Z], shape: [9, 70, 131], spacing: [900, 35, 20] }],
    [
      'a fine slice with a length',
      curved(TROMSO, {}, { length: 3e5 }),
      { axes: [Y, X], shape: [200, 600], spacing: [9, 30] },
    ],
    ['a wide slice', curved(JICAMARCA, { kind: 'dipole' }), { axes: [X, Z], shape: [130, 200], spacing: [300, 4000] }],
    ['a scan across several patches', curved(JICAMARCA), { axes: [Z], shape: [700], spacing: [7500] }],
    [
      'a slice with the plane at the apex',
      curved(ASCENSION, { referencePlane: 'apex' }),
      { axes: [X, Y], shape: [64, 129], spacing: [50, 60] },
    ],
  ])('equals (7) at the traced coordinates, for %s', async (_, model, grid) => {
    const product: any = {
      kind: ['scan', 'slice', 'volume'][grid.shape.length - 1],
      center: [5e3, -2e4, 3e4],
      ...grid,
    };
    const { density }: any = await compute(model, product);
    const indices = someIndices(grid.shape, 150);
    const points = indices.map((index) => model.field.toField(positionOf(product, index)));
    const striations = await Promise.all(points.map((point) => striationsAround(model, [point])));
    const errors = points.map(
      (point, k) => density.values.get(...indices[k]) - densityAt(striations[k], point, model.structure.length),
    );
    expect(peakOf(errors)).toBeLessThan(1e-5 * peakOf(density.values.data));
  });

  it('is constant along a traced line, before and after a drift', async () => {
    const model = curved(ASCENSION, {}, {}, { drift: [10, 120, 0] });
    const times = { step: 3600, count: 2 };
    const line = model.field.trace([1e4, 2e4, 0], -4e5, 4e5, 8);
    const values = await Promise.all(
      line.map(
        async (center) =>
          (await compute(model, { kind: 'scan', shape: 1, spacing: 1, center, times })).density.values.data,
      ),
    );
    const deviation = Math.sqrt(model.structure.variance);
    for (const value of values) expect(largestDifference(value, values[0])).toBeLessThan(1e-5 * deviation);
    expect(Math.abs(values[0][1] - values[0][0])).toBeGreaterThan(0.01 * deviation);
  });

  it.each(['origin', 'apex'])(
    'drifts past the origin at the given velocity, with the plane at the %s',
    async (referencePlane) => {
      const drift = [30, 100, -20];
      const model = curved(ASCENSION, { referencePlane }, {}, { drift });
      const scan = { kind: 'scan', shape: 41, spacing: 20, precision: 'float64' } as const;
      const later = (await compute(model, { ...scan, times: { start: 2, step: 1, count: 1 } })).density.values.data;
      const upstream = (await compute(model, { ...scan, center: moved([0, 0, 0], drift, -2) })).density.values.data;
      expect(largestDifference(later, upstream)).toBeLessThan(2e-3 * peakOf(later));
    },
  );

  it('tends to the parallel model as the square of the size of the box', async () => {
    const errors = [];
    for (const spacing of [100, 50, 25]) {
      const volume = { kind: 'volume', shape: [9, 9, 9], spacing, precision: 'float64' } as const;
      const wide = { levels: 1, largestScale: 5e4 };
      const [bent, straight] = await Promise.all(
        [{}, { kind: 'parallel' }].map((field) => compute(curved(ASCENSION, field, wide), volume)),
      );
      errors.push(largestDifference(bent.density.values.data, straight.density.values.data));
    }
    for (const k of [0, 1]) expect(Math.abs(errors[k] / errors[k + 1] - 4)).toBeLessThan(0.25);
  });
});

describe('a curved screen', () => {
  /** Traced at 200 points that parabolas join, and summed at 10,000. */
  async function bruteForceTec(model, start, direction, length, weightAt: any = () => 1) {
    const step = length / 200;
    const traced = Array.from({ length: 201 }, (_, n) => model.field.toField(moved(start, direction, step * n)));
    const striations = await striationsAround(model, traced);
    let sum = 0;
    for (let n = 1; n < 200; n += 2) {
      const [a, b, c] = traced.slice(n - 1, n + 2);
      const near = striations.filter(({ u, v, scale }) => Math.hypot(u - b[0], v - b[1]) < scale / 2 + 1.5 * step);
      for (let t = -0.99; t < 1; t += 0.02) {
        const point = b.map((value, i) => value + (t * (c[i] - a[i])) / 2 + (t * t * (a[i] + c[i] - 2 * value)) / 2);
        sum +=
          0.02 *
          step *
          densityAt(near, point, model.structure.length) *
          weightAt(moved(start, direction, step * (n + t)));
      }
    }
    return sum;
  }

  it('is within 1e-3 of a brute-force integration, for any ray, length and background', async () => {
    const heights = Array.from({ length: 121 }, (_, k) => 1e4 * k - 2e5);
    const table = { kind: 'table', heights, densities: heights.map((h) => 1e12 / (1 + ((h - 4e5) / 6e4) ** 2)) };
    const chapman = { kind: 'chapman', peakDensity: 1e12, peakHeight: 3e5, scaleHeight: 4e4 };
    const cases = fc.record({
      site: fc.constantFrom(JICAMARCA, ASCENSION, TROMSO),
      kind: fc.constantFrom('dipole', 'geomagnetic'),
      // A single level leaves no larger striations for an error to hide behind.
      structure: fc.record({
        levels: fc.constantFrom(1, 1, 5),
        largestScale: fc.constantFrom(3000, 20_000),
        count: fc.constantFrom(2, 16),
        length: fc.constantFrom(undefined, undefined, 1.5e5, 2e6),
      }),
      background: fc.constantFrom(undefined, undefined, { ...chapman, mode: 'scale' }, { ...table, mode: 'scale' }),
      tilt: fc.constantFrom(0, 0.003, 0.05, 0.5, 3, 1e6, 'level'),
      turn: fc.integer({ min: 0, max: 6 }),
      length: fc.constantFrom(5e3, 6e4, 3e5),
    });
    const property = fc.asyncProperty(cases, async ({ site, kind, structure, background, tilt, turn, length }: any) => {
      const model = curved(site, { kind }, structure, { background });
      const [u, v, s] = model.field.rotation;
      const ray =
        tilt === 'level'
          ? [0, Math.sin(turn), Math.cos(turn)]
          : moved(moved(s, u, tilt * Math.cos(turn)), v, tilt * Math.sin(turn));
      const direction = ray.map((value) => value / Math.hypot(...ray));
      const spacing = [structure.largestScale / 40, structure.largestScale / 50];
      const product: any = {
        kind: 'screen',
        center: [0, 0, 0],
        axes: [Y, [0.6, 0, 0.8]],
        shape: [45, 70],
        spacing,
        direction,
        length,
        layers: 2,
      };
      const { tec }: any = await compute(model, product);
      const [frame, profile] = [topocentricFrame(site), background && backgroundProfile(background)];
      const weightAt = profile && ((point) => profile(ecefToPlace(frame.toEcef(point)).height) / profile(site.height));
      for (const [k, index] of someIndices(product.shape, 12).slice(6).entries()) {
        const start = moved(positionOf(product, index), direction, k % 2 ? 0 : -length / 2);
        const expected = await bruteForceTec(model, start, direction, length / 2, weightAt);
        expect(Math.abs(tec.values.get(k % 2, ...index) - expected)).toBeLessThanOrEqual(
          1e-3 * peakOf(tec.values.data),
        );
      }
    });
    await fc.assert(property, { seed: 6, numRuns: Number(process.env.PROPERTY_RUNS ?? 30), endOnFailure: true });
  });
});

describe('awkward places', () => {
  const slice = { kind: 'slice', shape: [20, 31], spacing: 100 } as const;
  const valuesAt = async (place) => (await compute(curved({ ...JICAMARCA, ...place }), slice)).density.values.data;

  it.each([90, -90])('latitude %d is the limit of the latitudes near it', async (latitude) => {
    const [pole, near] = [await valuesAt({ latitude }), await valuesAt({ latitude: latitude * (1 - 1e-9) })];
    expect(peakOf(pole)).toBeGreaterThan(0);
    expect(largestDifference(pole, near)).toBeLessThan(1e-4 * peakOf(pole));
  });

  it('the date line is the same from either side', async () => {
    const [east, west] = [await valuesAt({ longitude: 180 }), await valuesAt({ longitude: -180 })];
    expect(largestDifference(east, west)).toBeLessThan(1e-5 * peakOf(east));
  });

  it('a line that never reaches the plane is refused', async () => {
    const far = compute(curved(TROMSO), { ...slice, center: [3e6, 0, 6e6] });
    await expect(far).rejects.toThrow(/product: the field line through .* does not reach the reference plane/);
    await expect(compute(curved(JICAMARCA), { ...slice, center: [6.7e6, 0, 0] })).rejects.toThrow(InputError);
    expect(() => curved({ ...TROMSO, latitude: 81, longitude: -72 }, { referencePlane: 'apex' })).toThrow(
      /no apex.*use "origin"/,
    );
  });
});
