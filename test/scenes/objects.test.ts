import { hcl } from 'd3-color';
import { Box3, Group, Raycaster, Scene, Vector3 } from 'three';
import { expect, it } from 'vitest';
import { colorize, colorTable } from '../../formats/plots/color-scale.js';
import { fromScene } from '../../scenes/frame.js';
import * as scenes from '../../scenes/index.js';
import { ecefToPlace, topocentricFrame } from '../../src/geometry/earth.js';
import { addScaled, angleBetween, cross, subtract } from '../../src/numerics/vector.js';
import { compute, createModel } from '../../src/index.js';
import { ROOT } from '../support/command.js';
import { JICAMARCA, SMALL_STRUCTURE, TROMSO } from '../support/configs.js';
import { runProgram } from '../support/programs.js';

const { createAxes, createEarth, createFieldArrow, createPlane, createRay, createTubes, createVolume, toScene } =
  scenes;
const model = createModel({
  structure: SMALL_STRUCTURE,
  field: { kind: 'parallel', theta: 62, phi: 37 },
  drift: [0, 90, 0],
});
const sited = createModel({ structure: SMALL_STRUCTURE, site: JICAMARCA, field: { kind: 'geomagnetic' } });
const make = (product) => compute(model, product, { threads: 1 });
const point = (vector) => new Vector3(...toScene(vector));
const AXES = [
  [0.6, 0, 0.8],
  [0, -1, 0],
  [-0.8, 0, 0.6],
];
const GRID = { center: [300, -900, 1500], axes: AXES.slice(0, 2), shape: [6, 9], spacing: [410, 270] };

const positionOf = ({ center, axes, shape, spacing }, index) =>
  axes.reduce((sum, axis, k) => addScaled(sum, axis, (index[k] - (shape[k] >> 1)) * spacing[k]), center);

it('imports from the built package without a DOM', () => {
  const script = "console.log(Object.keys(await import('striations/scenes')).join(' '))";
  expect(runProgram(process.execPath, ['--input-type=module', '-e', script], { cwd: ROOT }).trim()).toBe(
    'createAxes createBubbles createEarth createFieldArrow createPlane createRay createTubes createVolume toScene',
  );
});

it("puts each of a slice's texels where its sample was taken", async () => {
  const slice = await make({ kind: 'slice', ...GRID });
  const plane = createPlane(slice);
  const parent = new Group().add(plane);
  parent.scale.setScalar(0.001);
  parent.position.set(4, 5, 6);
  parent.updateMatrixWorld();
  const normal = point(cross(...GRID.axes));
  for (const [i, j] of [
    [0, 0],
    [5, 1],
    [2, 8],
    [3, 4],
  ]) {
    const target = parent.localToWorld(point(positionOf(GRID, [i, j])));
    const [{ uv, distance, point: hit }] = new Raycaster(target.clone().sub(normal), normal).intersectObject(plane);
    const value = slice.density.values.get(i, j);
    expect(distance).toBeCloseTo(1, 6);
    expect([uv.x * 9 - 0.5, uv.y * 6 - 0.5]).toEqual([expect.closeTo(j, 4), expect.closeTo(i, 4)]);
    const { data } = plane.material.map.image;
    expect(data.slice(4 * (9 * i + j), 4 * (9 * i + j + 1))).toEqual(colorize([value], plane.colorScale));
    expect(plane.valueAt(hit)).toBe(value);
  }
});

it("picks a screen's time and frequency, and sums its layers unless one is chosen", async () => {
  const times = { step: 5, count: 2 };
  const screen = await make({ kind: 'screen', ...GRID, length: '9 km', layers: 3, frequencies: ['L1', 'L2'], times });
  const valueWith = (options) => createPlane(screen, options).valueAt(point(positionOf(GRID, [1, 7])));
  const { phase, tec } = screen;
  const summed = [0, 1, 2].reduce((sum, layer) => sum + phase.values.get(1, 1, layer, 1, 7), 0);
  expect(valueWith({ index: { time: 1, frequency: 1 } }) / summed).toBeCloseTo(1, 5);
  expect(valueWith({ variable: 'tec', index: { layer: 2 } })).toBe(tec.values.get(0, 2, 1, 7));
  expect(() => valueWith({ index: { layer: 3 } })).toThrow(/index.layer: 3 is out of range/);
  expect(() => valueWith({ variable: 'density' })).toThrow(/Use one of: tec, phase/);
  expect(() => createVolume(screen)).toThrow(/cannot be drawn as a volume/);
});

it.each([1, -1])("puts each of a volume's voxels where its sample was taken (handedness %i)", async (sign) => {
  const axes = [AXES[0], AXES[1], AXES[2].map((value) => sign * value)];
  const grid = { ...GRID, axes, shape: [4, 5, 6], spacing: [410, 270, 330] };
  const result = await make({ kind: 'volume', ...grid });
  const volume = createVolume(result, { range: [-2e11, 2e11] });
  volume.updateMatrixWorld();
  const { data, width, height, depth } = volume.material.uniforms.shares.value.image;
  for (const index of [
    [0, 0, 0],
    [3, 1, 2],
    [1, 4, 5],
  ]) {
    const inCube = volume.worldToLocal(point(positionOf(grid, index))).addScalar(0.5);
    const [x, y, z] = inCube
      .multiply(new Vector3(width, height, depth))
      .subScalar(0.5)
      .toArray();
    expect([z, y, x]).toEqual(index.map((value) => expect.closeTo(value, 6)));
    const step = data[(Math.round(z) * height + Math.round(y)) * width + Math.round(x)];
    expect(step).toBe(Math.round(255 * (result.density.values.get(...index) / 4e11 + 0.5)));
  }
  expect(() => createPlane(result)).toThrow(/cannot be drawn as a plane/);
});

it('points arrows along the ray and along B', () => {
  const tipOf = (arrow) =>
    fromScene(new Box3().setFromObject(arrow.updateMatrixWorld() ?? arrow.children[1]).getCenter(new Vector3()));
  const [center, direction] = [
    [100, 200, -300],
    [2, -1, 0.5],
  ];
  expect(angleBetween(subtract(tipOf(createRay({ center, direction, length: 1000 })), center), direction)).toBeLessThan(
    1e-6,
  );
  // At the magnetic equator B points north, which is −z.
  expect(angleBetween(tipOf(createFieldArrow(createModel({ structure: SMALL_STRUCTURE }))), [0, 0, -1])).toBeLessThan(
    1e-6,
  );
});

it('labels ticks with their own coordinate in km', () => {
  const axes = createAxes({ center: [-3000, 20_000, 500], size: [4000, 6000, 9000] });
  const labels = axes.getObjectsByProperty('isSprite', true);
  const seen = new Set();
  for (const label of labels.filter(({ name }) => !name.includes('km'))) {
    const axis = 'xyz'.indexOf(label.parent.children.at(-1).name[0]);
    seen.add(axis);
    expect(fromScene(label.getWorldPosition(new Vector3()))[axis]).toBeCloseTo(
      1000 * Number(label.name.replace('−', '-')),
      6,
    );
  }
  expect(seen.size).toBe(3);
});

it.each([JICAMARCA, TROMSO])('puts the Earth under the site, and its field lines along B', (site) => {
  const model = createModel({ structure: SMALL_STRUCTURE, site, field: { kind: 'geomagnetic' } });
  const earth = createEarth(model);
  earth.updateMatrixWorld();
  const [{ distance }] = new Raycaster(new Vector3(), point([1, 0, 0])).intersectObject(earth.getObjectByName('globe'));
  // The globe's facets sag by up to 7 km.
  expect(distance - site.height).toBeGreaterThan(0);
  expect(distance - site.height).toBeLessThan(7000);
  const { points } = earth.getObjectByName('own field line').geometry.parameters.path;
  const origin = points.findIndex((each) => each.length() === 0);
  const chord = fromScene(points[origin + 1].clone().sub(points[origin - 1]));
  expect(angleBetween(chord, model.field.rotation[2])).toBeLessThan(0.01);
  // B comes down to the ground in the north.
  const foot = ecefToPlace(topocentricFrame(site).toEcef(fromScene(points.at(-1))));
  expect(foot.height).toBeLessThan(0);
  expect(foot.latitude).toBeGreaterThan(-5);
  expect(() => createEarth(createModel({ structure: SMALL_STRUCTURE }))).toThrow(/site or a link/);
});

it('frees every geometry, material and texture on dispose, and leaves the scene', async () => {
  const volume = await make({ kind: 'volume', shape: [4, 4, 4], spacing: 100 });
  const objects = [
    createTubes(model),
    createPlane(await make({ kind: 'slice', ...GRID })),
    createVolume(volume),
    createRay({ direction: [1, 0, 0], length: 1 }),
    createFieldArrow(model),
    createAxes({ size: 1000 }),
    createEarth(sited),
  ];
  const scene = new Scene().add(...objects);
  const held = new Set();
  scene.traverse(({ geometry, material, isSprite }) => {
    const textures = [
      material?.map,
      material?.matcap,
      material?.uniforms?.shares.value,
      material?.uniforms?.colors.value,
    ];
    for (const resource of [!isSprite && geometry, material, ...textures]) if (resource) held.add(resource);
  });
  held.add(objects[0]);
  for (const resource of held) resource.addEventListener('dispose', () => held.delete(resource));
  expect(held.size).toBeGreaterThan(30);
  for (const object of objects) object.dispose();
  expect([held.size, scene.children.length]).toEqual([0, 0]);
});

it('has an ice-fire map whose lightness rises evenly from zero on both sides', () => {
  const table = colorTable('ice-fire');
  for (let step = 0; step < 256; step++) {
    const { l } = hcl(`rgb(${table.slice(4 * step, 4 * step + 3).join()})`);
    expect(Math.abs(l - (9 + 80 * Math.abs(step / 127.5 - 1)))).toBeLessThan(2);
  }
});
