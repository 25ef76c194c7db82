import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ecefToPlace, topocentricFrame } from '../../src/geometry/earth.js';
import { createModel } from '../../src/index.js';
import { envelopeOf, maxWeight } from '../../src/medium/envelope.js';
import { SMALL_STRUCTURE, TROMSO } from '../support/configs.js';
import { BRAZIL, changeAt, crossing, EQUATOR, FAINT, modelWith, runsOf, shapeOf } from './support.js';

const listed = (bubble, keys = {}) => ({ kind: 'bubbles', bubbles: [bubble], ...keys });
const ONE = { east: '-300 km', width: '100 km', apexHeight: '900 km', depth: 0.6 };

describe('a listed bubble', () => {
  it.each([
    [0, 0],
    [25, 0],
    [-10, 1],
  ])('has its stated place, width and depth, with a tilt of %d° and a meander of %d', (tilt, meander) => {
    const { change } = shapeOf(modelWith(listed({ ...ONE, tilt, meander })));
    expect(change(0, -300e3)).toBeCloseTo(-0.6, 14);
    expect(crossing((v) => change(0, v), -0.3, -300e3, 0)).toBeCloseTo(-250e3, 3);
    expect(crossing((v) => change(0, v), -0.3, -300e3, -600e3)).toBeCloseTo(-350e3, 3);
    expect([change(0, -230e3), change(0, -370e3), change(600e3, -300e3)]).toEqual([0, 0, 0]);
  });

  it('leans west, up to its apex height', () => {
    const { change } = shapeOf(modelWith(listed({ ...ONE, tilt: 30 })));
    const middleAt = (u) => -300e3 - u / Math.sqrt(3);
    expect(crossing((v) => change(300e3, v), -0.3, middleAt(300e3), 0)).toBeCloseTo(middleAt(300e3) + 50e3, 3);
    expect(crossing((u) => change(u, middleAt(u)), -0.3, 0, 1e6)).toBeCloseTo(550e3, 3);
  });

  it('is roughest on its walls, and has the floor far away', () => {
    const model = modelWith(listed(ONE, { floor: 0.1, interior: 0.25 }));
    const { weight } = shapeOf(model);
    expect([-500e3, -350e3, -300e3, -250e3, 0].map((v) => weight(0, v))).toEqual([0.1, 1, 0.25, 1, 0.1]);
    expect(shapeOf(modelWith(listed(ONE))).weight(0, 0)).toBe(0);
    expect([maxWeight(model.structure), maxWeight(modelWith(listed(ONE, { floor: 3 })).structure)]).toEqual([1, 3]);
  });

  it('forks only if asked, and no branch passes the apex height', () => {
    const channelsAt = (forks, u) => {
      const { change } = shapeOf(modelWith(listed({ ...ONE, apexHeight: '1500 km', forks })));
      return runsOf((v) => change(u, v) < -0.3, -1000e3, 400e3, 2e3).length;
    };
    expect([channelsAt(0, 850e3), channelsAt(2, 0), channelsAt(2, 850e3), channelsAt(2, 1151e3)]).toEqual([1, 1, 3, 0]);
  });

  it('has the w that its outline gives, on a trunk and four branches', () => {
    const bubbles = [{ east: 10e3, apexHeight: 1200e3, depth: 1, tilt: 20, forks: 4, meander: 1 }];
    // Striations fill a band 1.5 times as thick as the wall, so this b is minus the cover that gives w.
    const [shape, thicker] = [0.2, 0.3].map((wall) =>
      shapeOf(modelWith({ kind: 'bubbles', bubbles, wall, floor: 0.1, interior: 0.4 })),
    );
    const errors = Array.from({ length: 20_000 }, (_, k) => {
      const [u, v] = [-300e3 + 60 * k, ((k * 7919) % 9000) * 100 - 600e3];
      const cover = -thicker.change(u, v);
      const offWall = (1 - 2 * cover) ** 2;
      return Math.abs(shape.weight(u, v) - (1 - offWall + offWall * (cover < 0.5 ? 0.1 : 0.4)));
    });
    expect(errors.filter((error) => error > 1e-6).length).toBeGreaterThan(1000);
    expect(Math.max(...errors)).toBeLessThan(5e-3);
  });

  it('reaches its apex height on the true equator, and moves at the zonal drift for six hours', () => {
    const rest = { structure: FAINT, site: BRAZIL, field: EQUATOR, drift: { zonal: 100 } };
    const model = modelWith(listed({ ...ONE, apexHeight: '1100 km' }), rest);
    const half = (f, from, to) => crossing(f, -0.3, from, to);
    expect(half((time) => changeAt(model, [0, 0, 0], { time }), 0, 3000)).toBeCloseTo(2500, 3);
    expect(half((time) => changeAt(model, [0, 0, 0], { time }), 3000, 6000)).toBeCloseTo(3500, 3);
    const { eastward, upward } = model.field.equator;
    for (const time of [0, 21_600]) {
      const apexAt = (up) =>
        model.field.fromField([...[0, 1].map((k) => (100 * time - 300e3) * eastward[k] + up * upward[k]), 0]);
      const top = apexAt(half((up) => changeAt(model, apexAt(up), { time }), 0, 900e3));
      expect(ecefToPlace(topocentricFrame(BRAZIL).toEcef(top)).height).toBeCloseTo(1100e3, 0);
    }
  });

  it.each([
    ['parallel', { kind: 'parallel' }, 0.08],
    ['apex', { kind: 'geomagnetic', referencePlane: 'apex' }, 1e-8],
  ])("knows the origin's apex height in a field of kind %s", (_, field, tolerance) => {
    const heightOf = (each) => modelWith(listed(ONE), { site: BRAZIL, field: each }).structure.envelope.chart.originY;
    expect(Math.abs(heightOf(field) / heightOf(EQUATOR) - 1)).toBeLessThan(tolerance);
  });

  it('is not stretched by sheets', () => {
    const structure = { ...FAINT, sheets: { ratio: 5, angle: 30 } };
    expect(changeAt(modelWith(listed(ONE), { structure }), [-40e3, -250e3, 0])).toBeCloseTo(-0.3, 7);
  });
});

describe('drawn bubbles', () => {
  const envelope = { kind: 'bubbles', spacing: [300e3, 500e3], width: [60e3, 120e3], depth: [0.4, 0.8], forks: 0 };
  const runsFrom = (start, seed = 1) => {
    const { change } = shapeOf(modelWith(envelope, { seed }));
    return runsOf((v) => change(0, v) < 0, start, start + 2e7, 1e3)
      .slice(1, -1)
      .map(([first, last]) => ({
        middle: (first + last) / 2,
        width: (last - first) / 1.3,
        depth: -change(0, (first + last) / 2),
      }));
  };

  it.each([-1e7, 9e8])('fill their ranges, from %d m on', (start) => {
    const runs = runsFrom(start);
    const gaps = runs.slice(1).map(({ middle }, k) => middle - runs[k].middle);
    const cases = [
      [gaps, 299e3, 501e3],
      [runs.map(({ width }) => width), 58e3, 120e3],
      [runs.map(({ depth }) => depth), 0.4, 0.8],
    ];
    for (const [values, low, high] of cases) {
      const [least, most] = [Math.min(...values), Math.max(...values)].map((value) => (value - low) / (high - low));
      expect([least >= 0, least < 0.25, most > 0.75, most <= 1]).toEqual([true, true, true, true]);
    }
  });

  it('are fixed by the seed for ever', () => {
    expect(runsFrom(0, 7).slice(0, 2)).toMatchInlineSnapshot(`
      [
        {
          "depth": 0.7279314518906177,
          "middle": 606000,
          "width": 72307.69230769231,
        },
        {
          "depth": 0.42652785191312437,
          "middle": 927000,
          "width": 104615.38461538461,
        },
      ]
    `);
    expect(runsFrom(0, 8)[0]).not.toEqual(runsFrom(0, 7)[0]);
  });
});

describe('patches', () => {
  const patch = { east: 100e3, north: 200e3, width: 800e3, enhancement: 2 };
  const at = (keys, rest) =>
    modelWith({ kind: 'patches', patches: [{ ...patch, ...keys }] }, { structure: FAINT, ...rest });

  it.each([180, 0])('lie to the north and east where θB is %d°', (theta) => {
    const model = at({ elongation: 1.5, angle: 0 }, { field: { kind: 'parallel', theta, phi: 90 } });
    expect(changeAt(model, [0, 100e3, -200e3])).toBeCloseTo(2, 7);
    expect(changeAt(model, [0, 500e3, -200e3])).toBeCloseTo(1, 7);
    expect(changeAt(model, [0, 100e3, -800e3])).toBeCloseTo(1, 7);
  });

  it.each([
    ['trailing', [1, 0.3]],
    ['leading', [0.3, 1]],
    ['both', [1, 1]],
  ])('are rough on the %s edge', (roughEdge, expected) => {
    const rest = { field: { kind: 'parallel', theta: 180, phi: 90 }, drift: [0, 500, 0] };
    const { weight } = shapeOf(modelWith({ kind: 'patches', patches: [patch], roughEdge }, rest));
    [-300e3, 500e3].forEach((east, k) => expect(weight(200e3, east)).toBeCloseTo(expected[k], 12));
  });
});

describe('any envelope', () => {
  const GRID = { kind: 'grid', east: [-9e5, 0, 1e5, 8e5], apexHeight: [2e5, 4e5, 12e5] };
  const change = [
    [0, -1, -1, 0],
    [3, -1, 0, 0.5],
    [0, 0, -0.9, 0],
  ];

  it.each([
    { kind: 'bubbles', spacing: [100e3, 200e3], tilt: [-60, 60], forks: [0, 4], meander: 1, depth: 1, wall: 0.6 },
    { kind: 'patches', spacing: [600e3, 900e3], elongation: [1, 2.5], meander: 1, wall: 0.6 },
    { ...GRID, change },
    { ...GRID, change, periodic: true },
  ])('of kind $kind is the same in every window, with b ≥ −1 and 0 ≤ w ≤ 1', (envelope) => {
    const model = modelWith(envelope, { drift: [0, 100, 0] });
    const shape = shapeOf(model);
    const whole = shape.within(5e5, 0, 3e6, 3.5e6);
    const place = (least, most) => fc.noBias(fc.integer({ min: least, max: most }));
    const property = fc.property(place(-3e5, 1.3e6), place(-2e6, 2e6), (u, v) => {
      const [b, w] = [shape.change(u, v), shape.weight(u, v)];
      const isSame = Math.abs(b - whole.change(u, v)) < 1e-14 && Math.abs(w - whole.weight(u, v)) < 1e-14;
      return isSame && b >= -1 && w >= 0 && w <= 1 + 1e-12;
    });
    fc.assert(property, { seed: 5, numRuns: 1500 });
    expect(createModel(model.config).config).toEqual(model.config);
  });

  it('passes through the values of a grid, fades beyond it, and repeats if periodic', () => {
    const shape = shapeOf(modelWith({ ...GRID, change, floor: 0.2 }));
    change.forEach((row, i) =>
      row.forEach((b, j) => expect(shape.change(GRID.apexHeight[i] - 350e3, GRID.east[j])).toBeCloseTo(b, 12)),
    );
    expect([shape.change(50e3, 1.5e6), shape.weight(50e3, 1.5e6)]).toEqual([0, 0.2]);
    const periodic = shapeOf(modelWith({ ...GRID, change, periodic: true }));
    expect(periodic.change(77e3, 33e3 - 5 * 2.4e6)).toBeCloseTo(periodic.change(77e3, 33e3), 10);
    expect(periodic.change(77e3, 1.5e6 - 1)).toBeCloseTo(periodic.change(77e3, 1.5e6 + 1), 4);
  });

  it("takes w from a grid's gradient, and b from its densities", () => {
    const density = [1, 2, 3].map((row) => [1, 1, 0.8, 0.6, 1, 1, 1].map((share) => row * share * 1e11));
    const axes = { east: { start: 0, step: '20 km' }, apexHeight: { start: '330 km', step: '20 km' } };
    const { change, weight } = shapeOf(modelWith({ kind: 'grid', ...axes, density }));
    expect(change(0, 60e3)).toBeCloseTo(-0.4, 12);
    expect(weight(0, 40e3)).toBeCloseTo((50 * 0.4) / 40, 12);
    expect(weight(0, 100e3)).toBe(0);
  });

  it('is absent unless the config has one', () => {
    expect(envelopeOf(createModel({ structure: SMALL_STRUCTURE }).structure, 1)).toBeUndefined();
  });

  it.each([
    [listed({ depth: 60 }), /envelope.bubbles\[0\].depth: 60 is out of range/],
    [listed({ apexHeight: 900 }), /apexHeight: 900 is out of range/],
    [listed({ apexHeight: '120 km' }), /bubbles\[0\].apexHeight: 120 km is not above the baseHeight/],
    [listed({}, { width: '50 km' }), /envelope.width: .*each entry of the list/],
    [{ kind: 'bubbles', width: ['200 km', '100 km'] }, /envelope.width: .*lower end first/],
    [{ kind: 'bubbles', width: ['200 km', 'wide'] }, /envelope.width\[1\]: "wide" is not a length/],
    [{ kind: 'bubbles', spacing: '20 km' }, /envelope.spacing: .*would merge/],
    [{ kind: 'bubble' }, /Did you mean "bubbles"/],
    [{ ...GRID, change: change.slice(1) }, /envelope.apexHeight: 3 places for 2 values/],
    [{ ...GRID, change: change.with(1, [0, 0]) }, /2 values in row 1/],
    [{ ...GRID, change: change.with(1, [0, 1e11, 0, 0]) }, /row 1, column 1 .* use the key density/],
    [{ ...GRID, density: change.map((row) => row.map(() => 11.5)) }, /not their logarithms/],
    [{ ...GRID, change, apexHeight: [200, 400, 1200] }, /Are the axes in km/],
    [{ ...GRID, change, east: [0, 2, 1, 3] }, /only rise, or only fall/],
    [{ ...GRID, change: 'b' }, /a name needs a file/],
  ])('refuses %j', (envelope, message) => {
    expect(() => modelWith(envelope)).toThrow(message);
  });

  it('warns of a missing background, and of bubbles that cannot reach the site', () => {
    expect(modelWith(listed(ONE), { background: undefined }).warnings.join()).toMatch(/no background .* 350 km/);
    const { warnings } = modelWith(listed(ONE), { site: TROMSO });
    expect(warnings.join()).toMatch(/only rays towards the magnetic equator.*referencePlane: equator/);
    expect(modelWith(listed(ONE)).warnings).toEqual([]);
  });
});
