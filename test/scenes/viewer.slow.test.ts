import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { preview as serveStatic } from 'vite';
import { expect, onTestFinished } from 'vitest';
import { loadConfig, openOutput } from '../../formats/index.js';
import { compute, createModel } from '../../src/index.js';
import { itInChromium, pageOpener } from '../support/browser.js';
import { runConfig, scratchFolder, striations } from '../support/command.js';
import { JICAMARCA, SMALL_STRUCTURE } from '../support/configs.js';
import * as pages from './pages.js';

const { downloadBy, drop, HOSTILE, isFire, isIce, numberIn, pixelsOf, positionIn, settled } = pages;
const [folder, openPage, startViewer] = [scratchFolder(), pageOpener(), pages.viewerStarter()];
const viewport = { width: 1100, height: 640 };

async function type(page, id, text) {
  await page.fill(id, text);
  await page.press(id, 'Enter');
  await settled(page);
}

/** Saves the config and the HDF5 file. The file must hold what Node makes of that config. */
async function expectSameAsNode(page) {
  const model = createModel(loadConfig((await downloadBy(page, 'Save config')).path));
  const output = await openOutput((await downloadBy(page, 'Save HDF5')).path);
  onTestFinished(output.close);
  for (const [name, variable] of [
    ['view_slice', 'density'],
    ['view_screen', 'phase'],
    ['view_ground', 'intensity'],
  ]) {
    const [theirs, ours] = [output.products[name].variables[variable].read(), (await compute(model, name))[variable]];
    const [a, b] = [theirs, ours].map(({ values }) => values.data);
    expect(a.length).toBe(512 * 512);
    // The two engines' Math.pow and Math.sin may differ in the last bit, and so may a float32 that follows from them.
    const [error, largest] = [a.map((value, k) => value - b[k]), b].map((each) =>
      each.reduce((max, value) => Math.max(max, Math.abs(value)), 0),
    );
    expect(error / largest, name).toBeLessThan(1e-6);
  }
  return { model, output };
}

itInChromium('draws the default scene, follows its controls, and saves what Node would make', async () => {
  const { url } = await startViewer();
  const { page, errors, outside, close } = await openPage(url, { viewport });
  await settled(page);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  const scenePixels = async () => pixelsOf(page, await page.locator('#scene').screenshot());
  const signed = await scenePixels();
  expect(Math.min(signed.share(isFire), signed.share(isIce))).toBeGreaterThan(0.02);

  const s4 = async () => numberIn((await page.textContent('#ground .readout')).slice(4));
  const before = await s4();
  await type(page, '#spectrum-Cs', '5e20');
  // In weak scatter, S4 goes as the square root of the strength.
  expect((await s4()) / before).toBeCloseTo(0.5, 1);
  await page.selectOption('#sign', 'positive');
  await type(page, '#seed', '7');
  expect((await scenePixels()).share(isIce)).toBeLessThan(0.001);

  const { model, output } = await expectSameAsNode(page);
  expect(model.config).toMatchObject({ seed: 7, structure: { sign: 'positive', spectrum: { Cs: 5e20 } } });
  expect(await s4()).toBeCloseTo(output.products.view_ground.variables.s4.read().values.get(0), 2);
  await page.mouse.move(...(await pages.pointOnPlot(page, '#screen', 0.3, 0.4)));
  const [, y, z] = positionIn(await page.getAttribute('#screen .marker', 'data-position'));
  const [row, column] = [y, z].map((value) => 256 + Math.round((value / 10e3) * 512));
  const phase = output.products.view_screen.variables.phase.read().values.get(0, 0, row, column);
  expect(numberIn(await page.textContent('#screen .readout')) / phase).toBeCloseTo(1, 2);

  const picture = await pixelsOf(page, (await downloadBy(page, 'Save PNG')).bytes);
  expect(picture.width).toBe(2 * (await page.locator('main').boundingBox()).width);
  expect(picture.share(isFire)).toBeGreaterThan(0.03);
  expect([errors, outside]).toEqual([[], []]);
  await close();
});

itInChromium('moves the slice by pointer and keys, plays the drift, and keeps it all in the URL', async () => {
  const { url } = await startViewer();
  const { page, errors, outside, close } = await openPage(`${url}#offset=0&tubes=false&stretch=1`, { viewport });
  const valueOf = async (id) => Number(await (await settled(page), page.inputValue(id)));
  /** Where the scene shows a place on the flat slice, found through the linked marker. */
  async function spotAt(share) {
    await page.mouse.move(...(await pages.pointOnPlot(page, '#slice', 0.5, share)));
    const { x, y } = await page.locator('.stage .marker').boundingBox();
    return [x + 6, y + 6];
  }
  async function drag([x, y], by) {
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + by, y);
    await page.mouse.up();
  }
  await settled(page);
  // North, along B, is to the right of the picture.
  await drag(await spotAt(0.5), 40);
  const offset = await valueOf('#offset');
  expect(offset).toBeGreaterThan(10);
  expect(offset).toBeLessThan(35);
  await drag(await spotAt(0.015), 25);
  expect(await valueOf('#tilt')).toBeGreaterThan(5);
  await page.press('#scene', ']');
  expect(await valueOf('#offset')).toBeCloseTo(offset + 2, 6);

  const sliceImage = () => page.locator('#slice canvas').evaluate((canvas) => canvas.toDataURL());
  const still = await sliceImage();
  await page.press('#scene', 'ArrowLeft');
  await page.press('#scene', ' ');
  await page.waitForFunction(() => Number(document.querySelector('#time').value) > 1);
  await page.press('#scene', ' ');
  await settled(page);
  await type(page, '#time', '12');
  const moved = await sliceImage();
  expect(moved).not.toBe(still);
  await page.waitForURL(/time=12&.*camera=54/);
  await page.reload();
  await settled(page);
  expect(await sliceImage()).toBe(moved);
  expect([errors, outside]).toEqual([[], []]);
  await close();
});

itInChromium('opens dropped files, and says what is wrong with bad ones', async () => {
  const cut = {
    kind: 'slice',
    shape: [40, 60],
    spacing: 100,
    axes: [
      [1, 0, 0],
      [0, 1, 0],
    ],
  };
  const path = runConfig(folder, 'stored', { structure: SMALL_STRUCTURE, seed: 9, products: { cut } });
  const { url } = await startViewer(path);
  const { page, errors, outside, close } = await openPage(url, { viewport, before: pages.withoutWebGl });
  await settled(page);
  expect(await page.innerText('.stage .absence')).toMatch(/needs WebGL 2/);
  expect([await page.textContent('h1'), await page.getAttribute('#product', 'data-shape')]).toEqual([
    'stored.h5',
    '40×60',
  ]);

  const config = { title: HOSTILE, structure: SMALL_STRUCTURE, site: JICAMARCA, field: { kind: 'dipole' } };
  await drop(page, { 'mine.json': JSON.stringify(config) });
  expect([await page.textContent('h1'), await page.inputValue('#field')]).toEqual([HOSTILE, 'dipole']);
  expect(await page.isVisible('#slice[data-shape="512×512"]')).toBe(true);

  const bytes = readFileSync(path);
  const named = JSON.stringify({ ...config, field: { kind: 'dipole', coefficients: 'data/my.shc' } });
  for (const [name, contents, message] of [
    ['<b>typo.yaml', 'seed: 1\nstructur: {}', /^<b>typo.yaml:2: .*Did you mean "structure"/],
    ['short.h5', bytes.subarray(0, 3000), /^short.h5 is (truncated|damaged)/],
    ['empty.h5', '', /^empty.h5 is empty/],
    ['picture.png', Buffer.from([137, 80, 78, 71, 0, 0, 0, 0]), /not a text file/],
    ['named.json', named, /"my.shc" is needed too/],
  ]) {
    await drop(page, { [name]: contents });
    expect(await page.innerText('.banner p')).toMatch(message);
    expect(await page.textContent('h1')).toBe(HOSTILE);
  }
  await type(page, '#levels', '99');
  expect(await page.innerText('.banner p')).toMatch(/structure.levels: expected a whole number from 1 to 24/);

  await drop(page, { '<b>out': bytes });
  expect([await page.textContent('h1'), await page.inputValue('#seed')]).toEqual(['<b>out', '9']);
  await page.hover('#product canvas');
  const [x, y] = positionIn(await page.getAttribute('#product .marker', 'data-position'));
  const output = await openOutput(path);
  onTestFinished(output.close);
  const value = output.products.cut.variables.density
    .read()
    .values.get(20 + Math.round(x / 100), 30 + Math.round(y / 100));
  expect(numberIn(await page.textContent('#product .readout')) / value).toBeCloseTo(1, 2);
  expect(await page.locator(':not(.tooltip) > b, .banner:visible').count()).toBe(0);
  expect([errors, outside]).toEqual([[], []]);
  await close();
});

itInChromium('works as static files under any path, without shared memory, in a curved field on a tablet', async () => {
  const [config, outDir] = [join(folder, 'curved.json'), join(folder, 'site')];
  writeFileSync(
    config,
    JSON.stringify({ structure: SMALL_STRUCTURE, site: JICAMARCA, field: { kind: 'geomagnetic' } }),
  );
  expect(striations(['view', config, '--static', join(outDir, 'talk')]).status).toBe(0);
  const settings = {
    root: folder,
    configFile: false,
    appType: 'mpa',
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0 },
  };
  const server = await serveStatic(settings);
  onTestFinished(() => server.close());
  const tablet = { viewport: { width: 768, height: 1024 }, hasTouch: true, before: pages.withoutWebGl };
  const { page, errors, outside, close } = await openPage(
    `${server.resolvedUrls.local[0]}talk/#pathLength=20000`,
    tablet,
  );
  await settled(page);
  expect(
    await page.evaluate(() => [crossOriginIsolated, document.body.scrollWidth, document.body.scrollHeight]),
  ).toEqual([false, 768, 1024]);
  await page.tap('#slice canvas');
  expect(await page.textContent('#slice .readout')).toMatch(/m⁻³$/);
  await expectSameAsNode(page);
  expect([errors, outside]).toEqual([[], []]);
  await close();
});

itInChromium(
  'fits a phone, enlarges and zooms a panel, reads L2, and leaves the config alone in the Earth view',
  async () => {
    const { url } = await startViewer();
    const phone = { viewport: { width: 390, height: 844 }, hasTouch: true, before: pages.withoutWebGl };
    const { page, errors, close } = await openPage(url, phone);
    await settled(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    const numbersOf = async (name) => (await page.getAttribute('#screen', name)).split(',').map(Number);
    const [west, east] = await numbersOf('data-ranges');
    await page.click('#screen .enlarge');
    await page.click('#screen [aria-label="Zoom in"]');
    await expect
      .poll(async () => (await numbersOf('data-ranges'))[1] - (await numbersOf('data-ranges'))[0])
      .toBeCloseTo((east - west) / 1.6, 3);
    expect(await page.locator('#screen').boundingBox()).toEqual({ x: 0, y: 0, width: 390, height: 844 });
    await page.keyboard.press('Escape');

    await page.getByRole('button', { name: 'Earth' }).click();
    await page.click('#drawer');
    await type(page, '#frequency', 'L2');
    expect([await page.inputValue('#frequency'), await page.inputValue('#carrier')]).toEqual(['1227.6', 'L2']);
    expect(await page.textContent('.help-line')).toMatch(/^Frequency\. .*L2/);
    await type(page, '#s4', '0.5');
    await page.selectOption('#spectrum-kind', 'scintillation');
    await settled(page);
    expect(Number(await page.inputValue('#s4'))).toBeCloseTo(0.5, 1);
    expect(numberIn((await page.textContent('#ground .readout')).slice(4))).toBeCloseTo(0.5, 0.7);
    await type(page, '#frequency', 'L9');
    expect(await page.textContent('.banner p')).toMatch(/cannot read "L9"/);
    const saved = loadConfig((await downloadBy(page, 'Save config')).path);
    expect([saved.site, saved.structure.spectrum.kind, errors]).toEqual([undefined, 'scintillation', []]);
    await close();
  },
);
