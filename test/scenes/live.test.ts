import fc from 'fast-check';
import { expect, it } from 'vitest';
import { open } from '../../scenes/viewer/live/opening.js';
import { pictureMaker } from '../../scenes/viewer/live/picture.js';
import { boundsFor, rayDirection, screenProduct, sliceAxes } from '../../scenes/viewer/live/probes.js';
import { spectraOf } from '../../scenes/viewer/live/spectra.js';
import { DEFAULT_LOOK } from '../../scenes/ui/content.js';
import { DEFAULT_SPECTRA, EXAMPLES } from '../../scenes/viewer/examples.js';
import { CONTROL_HELP } from '../../scenes/viewer/control-help.js';
import { readField } from '../../scenes/viewer/control-panel.js';
import { SECTIONS } from '../../scenes/viewer/settings.js';
import { changedView, readBookmark, writeBookmark } from '../../scenes/viewer/state.js';
import { resolveConfig } from '../../src/model/resolve-config.js';
import { fieldRotation } from '../../src/geometry/rotation.js';
import { angleBetween, cross, dot } from '../../src/numerics/vector.js';
import { createModel } from '../../src/index.js';
import { SMALL_STRUCTURE } from '../support/configs.js';

const LINK = {
  receiver: { latitude: -7.95, longitude: -14.4 },
  date: '2025-01-01',
  azimuth: 130,
  elevation: 50,
  layer: { height: '350 km', thickness: '50 km' },
};
const start = (config) => open({ fileName: '', config });

it('keeps the slice axes right-handed and perpendicular at any tilt and turn', () => {
  const angle = fc.double({ min: -90, max: 90, noNaN: true });
  const property = fc.property(angle, angle, (tilt, turn) => {
    const [up, level, normal] = sliceAxes({ tilt, turn }, fieldRotation(62, 37));
    expect([dot(up, level), dot(cross(up, level), normal)]).toEqual([expect.closeTo(0, 12), expect.closeTo(1, 12)]);
  });
  fc.assert(property, { seed: 6 });
});

it("sends the ray away from its source, and takes it from a config's link", async () => {
  expect(rayDirection({ zenith: 30, azimuth: 90 })).toEqual([
    expect.closeTo(Math.sqrt(3) / 2),
    expect.closeTo(-0.5),
    0,
  ]);
  const config = { structure: SMALL_STRUCTURE, link: LINK };
  const [{ probes }, { link }] = [await start(config), createModel(config)];
  expect(angleBetween(rayDirection(probes), link.direction)).toBeLessThan(1e-12);
  expect(probes).toMatchObject({
    distance: link.distance,
    pathLength: link.pathLength,
    azimuth: expect.closeTo(130, -0.5),
  });
});

it('sends coarse parts and then sharp ones, and only those that changed', async () => {
  const sent = [];
  const show = pictureMaker(
    ({ part, value }) => part !== 'stale' && sent.push([part, value?.shape?.[0]].join(' ').trim()),
  );
  const { config, probes } = await start({ structure: SMALL_STRUCTURE });
  await show({ config, probes }, false);
  expect(sent.splice(0).join()).toBe(
    'info,slice 128,box,slice 512,screen 128,earth,expectedS4,spectra,screen 512,ground',
  );
  await show({ config, probes: { ...probes, tilt: 10 } }, false);
  expect(sent.splice(0).join()).toBe('slice 128,slice 512');
  const calls = [2, 3, 4].map((seed) => show({ config: { ...config, seed }, probes }, false));
  expect(await Promise.all(calls)).toEqual([false, false, true]);
  expect(sent.filter((part) => part === 'ground')).toHaveLength(1);
});

it.each([
  DEFAULT_SPECTRA.density,
  { kind: 'phase', Cp: 2e-4, p1: 2.5, p2: 3.5, breakScale: 1000, frequency: 'L1', pathLength: 20e3, angle: 50 },
])('measures a $kind spectrum that lies on its target', async (spectrum) => {
  const model = createModel({
    structure: { spectrum, largestScale: 10e3, levels: 8, count: 64, sheets: { ratio: 3, angle: 20 } },
    field: { kind: 'parallel', theta: 20 },
  });
  const { wavenumbers, values } = (await spectraOf(model, { threads: 1 })).measured;
  const errors = [...wavenumbers].flatMap((q, k) =>
    q > 5e-3 && q < model.structure.band[1] ? 10 * Math.log10(values[k] / model.structure.target(q)) : [],
  );
  expect(errors.length).toBeGreaterThan(10);
  expect(Math.abs(errors.reduce((a, b) => a + b) / errors.length)).toBeLessThan(0.5);
});

it('gives a valid config, which shows the value, for every control in every example', async () => {
  for (const example of [...EXAMPLES, { config: { structure: SMALL_STRUCTURE, link: LINK }, view: {} }]) {
    const { config, probes } = await start(example.config);
    const state = { config, view: changedView({ ...probes, ...DEFAULT_LOOK }, example.view) };
    const { field, site } = createModel(config);
    const info = { ...field, site };
    for (const { id, widget, get, set } of Object.values(SECTIONS).flat()) {
      if (!set || get(state, info) === undefined) continue;
      const others = { date: ['2020-03-04'], checkbox: [false] }[widget.input];
      for (const value of widget.choices ?? others ?? [widget.min * (widget.factor ?? 1)]) {
        const changed = set(state, value, info);
        expect(get(changed, info), id).toBe(value);
        if (changed.config !== config) resolveConfig(changed.config);
      }
    }
  }
});

it('reads back the state that it writes in the URL, and passes over nonsense', async () => {
  const { config, probes } = await start({ title: 'a&b=c#d %', structure: SMALL_STRUCTURE, seed: 2 ** 53 - 1 });
  const view = { ...probes, ...DEFAULT_LOOK, tilt: -12.5, mode: 'screen', cutaway: false };
  const bookmark = { file: 'a b.h5', config, view, camera: [-30, 12, 1.5] };
  expect(readBookmark(writeBookmark(bookmark))).toEqual(bookmark);
  const odd = readBookmark('#mode=up&size=NaN&tilt=500&tubes=7&camera=1_2&other=1');
  expect([changedView(view, odd.view), odd.camera]).toEqual([{ ...view, tilt: 90 }, undefined]);
});

it('has a line of help for every control', () => {
  for (const { id } of Object.values(SECTIONS).flat()) expect(CONTROL_HELP[id], id).toMatch(/^\S.{15,110}\.$/);
});

it('reads names and units in a field, and takes a bare number in the unit beside it', () => {
  const [megahertz, kilometres] = [
    { unit: 'MHz', factor: 1e6 },
    { unit: 'km', factor: 1000 },
  ];
  const frequencies = ['L2', ' l5 ', '150', '1.4 GHz', 'L9', '', '1,5'].map((text) => readField(text, megahertz));
  expect(frequencies).toEqual([1227.6e6, 1176.45e6, 150e6, 1.4e9, undefined, undefined, undefined]);
  expect(['500 m', '−2', 'L1', '1e999'].map((text) => readField(text, kilometres))).toEqual([
    500,
    -2000,
    undefined,
    undefined,
  ]);
});

it('draws the box as wide as the screen in every example’s Screen view', async () => {
  for (const { config, view } of EXAMPLES) {
    const probes = { ...(await start(config)).probes, ...view, mode: 'screen' };
    const { shape, spacing } = screenProduct(probes);
    expect(boundsFor(probes).size[1]).toBeCloseTo(shape[0] * spacing, 6);
  }
});
