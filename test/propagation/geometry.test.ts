import { describe, expect, it } from 'vitest';
import { compute, createModel } from '../../src/index.js';
import { DISTANCE, L1, largestDifference, meanOf, scintillating, smoothModel, through, WAVENUMBER } from './support.js';

const SLANTED = { field: { kind: 'parallel', theta: 65, phi: 50 } };
const RAY = [1, 0.5, -0.3];

describe('one striation', () => {
  async function onAxis(sign) {
    const model = createModel({
      structure: {
        spectrum: { kind: 'density', Cs: 3e18, eta1: 2, eta2: 2, breakScale: 1000 },
        ...{ largestScale: 1000, levels: 1, count: 1, cell: [20_000, 20_000], tiling: 'periodic', sign },
      },
    });
    const { u, v } = await compute(model, { kind: 'catalog', u: [0, 20_000], v: [0, 20_000] });
    const center = model.field.fromField([u.values.get(0), v.values.get(0), 0]);
    const screen = { shape: [801], spacing: 5, center, length: 2000, frequencies: ['L1'] };
    const { phase } = await compute(model, { kind: 'screen', ...screen });
    const { intensity } = await compute(model, through(screen, { distance: DISTANCE }));
    const at = (k) => phase.values.get(0, 0, k);
    // Rays crowd by 1 / (1 + ρF² φ″).
    const lens = 1 / (1 + (1e4 * (at(399) - 2 * at(400) + at(401))) / 25);
    expect(meanOf(intensity.values.data)).toBeCloseTo(1, 4);
    expect((intensity.values.get(0, 400) - 1) / (lens - 1)).toBeCloseTo(1, 1);
    return intensity.values.get(0, 400);
  }

  it('focuses the wave if it is a void', async () => expect(await onAxis('negative')).toBeGreaterThan(1.03));
  it('spreads the wave if it is an enhancement', async () => expect(await onAxis('positive')).toBeLessThan(0.97));
});

describe('the guard band', () => {
  it.each([
    ['moderate', 10],
    ['strong', 4],
  ])('gives a short line the values of a long one, in %s scatter', async (preset, spacing) => {
    const model = createModel(scintillating({ preset }, { structure: { sign: 'positive' } }));
    const screen = { spacing, layers: 2, frequencies: ['L1', 'L5'] };
    const short = await compute(model, through({ ...screen, shape: [301] }));
    const long = await compute(model, through({ ...screen, shape: [20_000] }));
    expect(short.intensity.values.shape).toEqual([2, 301]);
    const [inShort, inLong] = [(k) => short.intensity.values.get(1, k), (k) => long.intensity.values.get(1, k + 9850)];
    expect(largestDifference(301, inShort, inLong)).toBeLessThan(3e-3);
    expect(largestDifference(301, inShort, () => 1)).toBeGreaterThan(0.5);
  });

  it.each([
    ['across', RAY],
    ['along', [0.4226, 0.5826, 0.6943]],
  ])('is as good as a wider one on a plane, for a ray %s B', async (_, direction) => {
    const model = smoothModel(SLANTED);
    const screen = { shape: [37, 50], spacing: [25, 20], direction, length: direction === RAY ? 1e5 : 5e3 };
    const [usual, wide] = await Promise.all(
      [undefined, 6000].map((guard) => compute(model, through(screen, { guard }))),
    );
    const [first, second] = [usual, wide].map(
      ({ intensity }) =>
        (k) =>
          intensity.values.data[k],
    );
    expect(largestDifference(37 * 50, first, second)).toBeLessThan(3e-3);
    expect(usual.s4.values.get(0)).toBeGreaterThan(0.1);
  });
});

describe('an oblique ray', () => {
  // The ends of the path differ between the grids that are compared here, and count for less on a long one.
  const structure = { largestScale: 6400, levels: 6 };
  const model = createModel(scintillating({ preset: 'moderate', pathLength: '600 km' }, { structure, ...SLANTED }));

  it('gives a line that meets the striations at a slant the values of a plane', async () => {
    const line = await compute(model, through({ shape: [400], spacing: 15, direction: RAY }));
    const plane = await compute(model, through({ shape: [400, 3], spacing: 15, direction: RAY }));
    const [onLine, onPlane] = [(k) => line.intensity.values.get(0, k), (k) => plane.intensity.values.get(0, k, 1)];
    expect(Math.hypot(...line.attributes.normal_steps[0])).toBeLessThan(0.8 * 15);
    expect(Math.sqrt(meanOf(Array.from({ length: 400 }, (_, k) => (onLine(k) - onPlane(k)) ** 2)))).toBeLessThan(0.01);
    expect(line.s4.values.get(0)).toBeGreaterThan(0.3);
  });

  it('gives a level screen the values of one normal to the ray, along the line that they share', async () => {
    const shared = [0, 0.3, 0.5];
    const screen = { shape: [200, 1], spacing: 15, direction: RAY };
    const level = await compute(model, through({ ...screen, axes: [shared, [0, 0.5, -0.3]] }));
    const normal = await compute(model, through({ ...screen, axes: [shared, [0.34, -0.5, 0.3]] }));
    const [first, second] = [level, normal].map(
      ({ intensity }) =>
        (k) =>
          intensity.values.data[k],
    );
    expect(largestDifference(200, first, second)).toBeLessThan(0.03);
    expect(level.s4.values.get(0)).toBeGreaterThan(0.2);
  });

  it('lands where the ray does', async () => {
    const result = await compute(
      model,
      through({ shape: [5], spacing: 10, direction: [4, 3, 0], center: [0, 7, 0] }, { distance: 5e5 }),
    );
    expect(result.attributes.center).toEqual([4e5, 300_007, 0]);
    expect([...result.intensity.axes[1].values]).toEqual([299_987, 299_997, 300_007, 300_017, 300_027]);
  });
});

describe('a spherical wave', () => {
  it('matches the Fresnel integral from a point source', async () => {
    const model = smoothModel();
    const [source, distance] = [4e5, 3e5];
    const { phase } = await compute(model, { kind: 'screen', shape: [8001], spacing: 2 });
    const result = await compute(model, through({ shape: [41], spacing: 10 }, { distance, sourceDistance: source }));
    function integral(y, strength) {
      let [re, im] = [0, 0];
      for (let k = 0; k <= 8000; k++) {
        const x = 2 * (k - 4000);
        const angle =
          strength * phase.values.get(0, 0, k) + (WAVENUMBER / 2) * (x ** 2 / source + (y - x) ** 2 / distance);
        const weight = Math.exp(-((x / 6000) ** 12));
        [re, im] = [re + weight * Math.cos(angle), im + weight * Math.sin(angle)];
      }
      return re * re + im * im;
    }
    const ys = result.intensity.axes[1].values;
    expect(ys[40]).toBeCloseTo(350, 9);
    const exact = (k) => integral(ys[k], 1) / integral(ys[k], 0);
    expect(largestDifference(41, (k) => result.intensity.values.get(0, k), exact)).toBeLessThan(3e-3);
    expect(largestDifference(41, exact, () => 1)).toBeGreaterThan(0.2);
  });

  it('meets each layer at its own width and distance', async () => {
    const model = createModel(
      scintillating({ preset: 'weak', U: 1e-5 }, { structure: { largestScale: 6400, levels: 6 } }),
    );
    const common = { shape: [301], length: 5e4 };
    const whole = await compute(
      model,
      through({ ...common, spacing: 10, length: 1e5, layers: 2 }, { distance: 3e5, sourceDistance: 2e5 }),
    );
    const [upper, lower] = await Promise.all(
      [-25e3, 25e3].map((x) =>
        compute(
          model,
          through(
            { ...common, spacing: 10 * (1 + x / 2e5), center: [x, 0, 0] },
            { distance: 3e5 - x, sourceDistance: 2e5 + x },
          ),
        ),
      ),
    );
    // Weak ripples add.
    const sum = (k) => upper.intensity.values.get(0, k) + lower.intensity.values.get(0, k) - 1;
    const miss = largestDifference(301, (k) => whole.intensity.values.get(0, k), sum);
    expect(miss / largestDifference(301, sum, () => 1)).toBeLessThan(0.03);
  });

  it("takes its source and distance from the link, and warns of a plane wave's error", async () => {
    const link = {
      ...{ receiver: { latitude: -12, longitude: -77, height: 0 }, date: '2025-01-01' },
      ...{ azimuth: 40, elevation: 60, range: '900 km', layer: { height: '350 km', thickness: '100 km' } },
    };
    const model = createModel(scintillating({ preset: 'weak', distance: undefined, pathLength: undefined }, { link }));
    const screen = { shape: [512], spacing: 10 };
    const { attributes, warnings } = await compute(model, through(screen, { wave: 'spherical' }));
    const { distance, sourceDistance } = model.link;
    expect(attributes).toMatchObject({ distance, source_distance: sourceDistance });
    expect(attributes.rhoF[0]).toBeCloseTo(Math.sqrt((distance * sourceDistance) / 9e5 / WAVENUMBER), 6);
    expect(warnings).toEqual([]);
    expect((await compute(model, through(screen))).warnings[0]).toMatch(/wave: spherical/);
  });
});

it('follows the screen in unwrapped phase, inversely with frequency, just behind it', async () => {
  const model = createModel(scintillating({ preset: 'moderate' }, { structure: { sign: 'negative' }, ...SLANTED }));
  const screen = { shape: [300, 41], spacing: 20, frequencies: [L1, L1 / 2] };
  const { phase } = await compute(model, { kind: 'screen', ...screen });
  const result = await compute(model, through(screen, { distance: 1 }));
  const [before, after] = [phase, result.phase].map(
    ({ values }) =>
      (k) =>
        values.data[k],
  );
  expect(largestDifference(phase.values.size, before, after)).toBeLessThan(2e-3);
  expect(result.phase.values.get(0, 0, 0)).toBeGreaterThan(10 * Math.PI);
  expect(result.sigmaPhi.values.get(1) / result.sigmaPhi.values.get(0)).toBeCloseTo(2, 3);
});
