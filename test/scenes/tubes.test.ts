import fc from 'fast-check';
import { Color, Matrix4, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { fromScene } from '../../scenes/frame.js';
import { createTubes, toScene } from '../../scenes/index.js';
import { driftInField } from '../../src/medium/drift.js';
import { Placement } from '../../src/medium/placement.js';
import { StriationList } from '../../src/medium/striation-list.js';
import { contract } from '../../src/medium/sheets.js';
import { addScaled, angleBetween } from '../../src/numerics/vector.js';
import { compute, createModel, InputError } from '../../src/index.js';
import { JICAMARCA, SMALL_STRUCTURE, TROMSO } from '../support/configs.js';

/** Each instance, read as three.js would draw it, in the topocentric frame. */
function piecesOf(tubes) {
  tubes.updateMatrixWorld();
  return Array.from({ length: tubes.count }, (_, k) => {
    const matrix = tubes.getMatrixAt(k, new Matrix4()).premultiply(tubes.matrixWorld);
    const at = (x, y, z) => fromScene(new Vector3(x, y, z).applyMatrix4(matrix));
    const along = fromScene(new Vector3(0, 1, 0).transformDirection(matrix));
    return { at, along, determinant: matrix.determinant(), ...tubes.striationAt(k) };
  });
}

const WIDE = { ...SMALL_STRUCTURE, largestScale: '400 km' };
const FIELDS = {
  parallel: { field: { kind: 'parallel', theta: 62, phi: 37 } },
  dipole: { field: { kind: 'dipole' }, site: JICAMARCA },
  geomagnetic: { field: { kind: 'geomagnetic' }, site: TROMSO },
  'equator-referenced': { field: { kind: 'dipole', referencePlane: 'equator' }, site: { ...JICAMARCA, latitude: -20 } },
  'apex-referenced': { field: { kind: 'dipole', referencePlane: 'apex' }, site: { ...JICAMARCA, latitude: 5 } },
};
const BOX = { center: [20e3, -70e3, 110e3], size: [300e3, 400e3, 900e3] };

it('turns down, east and south into a right-handed frame with Y up', () => {
  const [down, east, south] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ].map((axis) => new Vector3(...toScene(axis)));
  expect([down.toArray(), east.toArray(), south.toArray()]).toEqual([
    [0, -1, 0],
    [1, 0, 0],
    [0, 0, 1],
  ]);
  expect(down.cross(east).dot(south)).toBe(1);
});

describe.each(Object.entries(FIELDS))('in a %s field', (_, setting) => {
  it('lays tubes along B, inside the box, with their walls on the flux tube', () => {
    const model = createModel({ structure: WIDE, ...setting });
    const pieces = piecesOf(createTubes(model, { ...BOX, thickness: 1 }));
    expect(pieces.length).toBeGreaterThan(50);
    for (const { at, along, scale, determinant } of pieces.filter((_, k) => k % Math.ceil(pieces.length / 40) === 0)) {
      expect(determinant).toBeGreaterThan(0);
      // A piece that the box cuts short keeps the direction of its whole chord, at most 2° off.
      expect(angleBetween(along, model.field.directionAt(at(0, 0, 0)))).toBeLessThan(0.036);
      for (const end of [at(0, -0.5, 0), at(0, 0.5, 0)]) {
        end.forEach((value, k) => expect(Math.abs(value - BOX.center[k])).toBeLessThan(BOX.size[k] / 2 + 1));
      }
      const [axis, wall] = [at(0, 0, 0), at(0.6, 0, -0.8)].map(model.field.toField);
      expect(Math.hypot(wall[0] - axis[0], wall[1] - axis[1]) / (scale / 2)).toBeCloseTo(1, 1);
    }
  });

  it('has a slice peak where each drifting tube cuts it, with that amplitude', async () => {
    // One sparse level, so that most striations stand alone.
    const structure = { ...WIDE, largestScale: '30 km', levels: 1, count: 1, cell: ['110 km', '90 km'] };
    const model = createModel({ structure, drift: [-40, 130, 25], seed: 5, ...setting });
    const pieces = piecesOf(createTubes(model, { ...BOX, time: 300 }));
    const centres = pieces.map(({ at }) => model.field.toField(at(0, 0.2, 0)));
    const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
    const alone = pieces.filter((_, k) =>
      centres.every((other) => !(apart(other, centres[k]) > 2e3 && apart(other, centres[k]) < 40e3)),
    );
    expect(alone.length).toBeGreaterThan(3);
    for (const { at, amplitude } of [alone[0], alone[alone.length >> 1], alone.at(-1)]) {
      const axes = model.field.rotation.slice(0, 2);
      const times = { start: 300, step: 1, count: 1 };
      const { density } = await compute(
        model,
        { kind: 'slice', center: at(0, 0.2, 0), axes, shape: [5, 7], spacing: 2500, times },
        { threads: 1 },
      );
      const shares = [...density.values.data].map((value) => value / amplitude);
      expect(shares.indexOf(Math.max(...shares))).toBe(2 * 7 + 3);
      expect(shares[2 * 7 + 3]).toBeCloseTo(1, 1);
    }
  });
});

it('draws exactly the striations of the catalog, in any parallel field', async () => {
  const angles = fc.record({ theta: fc.integer({ min: 0, max: 180 }), phi: fc.integer({ min: -180, max: 180 }) });
  const property = fc.asyncProperty(angles, fc.nat(), async (field, seed) => {
    const model = createModel({ structure: SMALL_STRUCTURE, field: { kind: 'parallel', ...field }, seed });
    const pieces = piecesOf(createTubes(model, { size: [5000, 6000, 7000] }));
    const { u, v, scale, amplitude } = await compute(model, { kind: 'catalog', u: [-6000, 6000], v: [-6000, 6000] });
    const drawn = pieces.map((piece) => {
      expect(angleBetween(piece.along, model.field.rotation[2])).toBeLessThan(1e-3);
      const [pieceU, pieceV] = model.field.toField(piece.at(0, 0, 0));
      const k = u.values.data.findIndex((value, k) => Math.hypot(value - pieceU, v.values.data[k] - pieceV) < 0.01);
      expect([piece.scale, piece.amplitude]).toEqual([scale.values.data[k], Math.fround(amplitude.values.data[k])]);
      return k;
    });
    const scales = new Set(pieces.map((piece) => piece.scale));
    // These lines pass through the ball that the box holds.
    const due = [...u.values.data.keys()].filter(
      (k) => scales.has(scale.values.data[k]) && Math.hypot(u.values.data[k], v.values.data[k]) < 2500,
    );
    expect(due.length).toBeGreaterThan(5);
    expect(drawn).toEqual(expect.arrayContaining(due));
  });
  await fc.assert(property, { seed: 6, numRuns: 10 });
});

it('ends finite striations where they end, as they drift along B', () => {
  const model = createModel({ structure: { ...SMALL_STRUCTURE, length: '3 km' }, drift: [0, 0, -10] });
  const [{ at }] = piecesOf(createTubes(model, { time: 100 }));
  expect([at(0, -0.5, 0)[2], at(0, 0.5, 0)[2]]).toEqual([500, -2500]);
  expect(createTubes(model, { time: 1000 }).count).toBe(0);
});

it('colours peaks red and voids blue', () => {
  const tubes = createTubes(createModel({ structure: SMALL_STRUCTURE }));
  expect(tubes.count).toBeGreaterThan(100);
  for (let k = 0; k < tubes.count; k++) {
    const { r, b } = tubes.getColorAt(k, new Color());
    expect(Math.sign(r - b)).toBe(Math.sign(tubes.striationAt(k).amplitude));
  }
});

it('keeps to its budget in a box of any size, and refuses nonsense', () => {
  const model = createModel({ structure: { ...SMALL_STRUCTURE, levels: 14 } });
  for (const size of [8e3, 1e5, 1e8]) {
    const { count } = createTubes(model, { size, budget: 200 });
    expect(count).toBeGreaterThan(60);
    expect(count).toBeLessThan(250);
  }
  for (const options of [
    { size: -1 },
    { size: '5 km' },
    { time: NaN },
    { budget: 0 },
    { colorMap: 'jet' },
    { range: [1, 1] },
  ]) {
    expect(() => createTubes(model, options)).toThrow(InputError);
  }
});

it('draws sheets of finer levels, under a zonal drift, on the striations that the density has', () => {
  const sheets = { ratio: 4, angle: 30 };
  const structure = { ...SMALL_STRUCTURE, levelsPerOctave: 2, sheets };
  const model = createModel({ structure, ...FIELDS.parallel, drift: { zonal: 90, vertical: 20 } });
  const pieces = piecesOf(createTubes(model, { size: 20e3, thickness: 1, time: 50 }));
  expect(new Set(pieces.map(({ scale }) => scale)).size).toBeGreaterThan(2);
  const placed = (point) => contract(sheets, addScaled(model.field.toField(point), driftInField(model), -50));
  for (const { at, scale, amplitude } of pieces.filter((_, k) => k % 20 === 0)) {
    const [axis, wall] = [at(0, 0, 0), at(0.6, 0, -0.8)].map(placed);
    expect(Math.hypot(wall[0] - axis[0], wall[1] - axis[1]) / (scale / 2)).toBeCloseTo(1, 2);
    const [level, list] = [
      model.structure.levels.findIndex((each) => Math.abs(each.scale - scale) < 1),
      new StriationList(),
    ];
    new Placement(model.structure, model.config.seed).collect(
      level,
      { u: axis[0], v: axis[1], spans: [], margin: 1 },
      list,
      0,
    );
    const found = Array.from({ length: list.count }, (_, k) => list.values.subarray(4 * k, 4 * k + 4));
    expect(found.find(([u, v]) => Math.hypot(u - axis[0], v - axis[1]) < 1)[3] / amplitude).toBeCloseTo(1, 5);
  }
});
