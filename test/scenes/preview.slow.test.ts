import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { colorize, colorScaleFor } from '../../formats/plots/color-scale.js';
import { compute, createModel } from '../../src/index.js';
import { itInChromium, pageOpener } from '../support/browser.js';
import { ROOT, runConfig, scratchFolder, striations } from '../support/command.js';
import { JICAMARCA, SMALL_STRUCTURE } from '../support/configs.js';
import {
  downloadBy,
  HOSTILE,
  isFire,
  isIce,
  numberIn,
  pixelsOf,
  positionIn,
  screenPixels,
  withoutWebGl,
} from './pages.js';

const [folder, openPage] = [scratchFolder(), pageOpener()];
const viewport = { width: 900, height: 700 };

function preview(input, name) {
  const path = join(folder, name);
  const { status, stderr } = striations(['preview', input, '-o', path]);
  expect(status, stderr).toBe(0);
  return pathToFileURL(path).href;
}

const drawn = (page) => page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));

itInChromium("previews the paper's example in under 10 MB, and says how it was thinned", async () => {
  const url = preview(join(ROOT, 'examples/paper.yaml'), 'paper.html');
  expect(statSync(new URL(url)).size).toBeLessThan(10e6);
  const { page, errors, outside, close } = await openPage(url, { viewport, before: withoutWebGl });
  await page.waitForSelector('#product[data-shape="1024×1024"]');
  expect(await page.textContent('.caption')).toMatch(
    /Thinned from 2,048 × 4,096 to 1,024 × 1,024 .* budget of 1,048,576/,
  );
  expect(await page.getByRole('alert').innerText()).toMatch(/needs WebGL 2/);
  expect([errors, outside]).toEqual([[], []]);
  await close();
});

itInChromium('draws an output from disk, with each value in its place and users’ text as text', async () => {
  // Coarse, so that a sample covers many pixels; and with axes that the flat picture must swap and flip.
  const cut = {
    kind: 'slice',
    axes: [
      [0, -1, 0],
      [1, 0, 0],
    ],
    shape: [16, 11],
    spacing: [500, 600],
    center: [700, 900, 0],
  };
  const config = {
    title: HOSTILE,
    structure: { ...SMALL_STRUCTURE, levels: 4 },
    site: JICAMARCA,
    field: { kind: 'parallel', theta: 80, phi: 100 },
    products: { '<b>cut': cut, cube: { kind: 'volume', shape: [24, 32, 40], spacing: 250 } },
  };
  const url = preview(runConfig(folder, '<b>name', config), 'output.html');
  const { page, errors, outside, close } = await openPage(url, { viewport });
  await page.waitForSelector('#product[data-shape="16×11"]');
  expect([await page.title(), await page.textContent('h1')]).toEqual([HOSTILE, HOSTILE]);
  expect(await page.textContent('hgroup p')).toContain('<b>name.h5');
  expect(await page.locator('b').count()).toBe(0);

  const { density } = await compute(createModel(config), '<b>cut', { threads: 1 });
  const scale = colorScaleFor(density.values.data, { colorMap: 'ice-fire' });
  const withTubes = await screenPixels(page);
  await page.getByLabel('Tubes').uncheck();
  await drawn(page);
  const bare = await screenPixels(page);
  expect(withTubes.share(isFire) - bare.share(isFire)).toBeGreaterThan(0.001);

  const panel = await page.locator('#product canvas').boundingBox();
  const positions = [];
  for (const [dx, dy] of [
    [-60, -45],
    [70, -45],
    [-60, 20],
  ]) {
    await page.mouse.move(panel.x + panel.width / 2 + dx, panel.y + panel.height / 2 + dy);
    const [x, y] = positionIn(await page.textContent('.tooltip'));
    const value = density.values.get(8 - (y - 900) / 500, 5 + (x - 700) / 600);
    expect(numberIn(await page.textContent('#product .readout')) / value).toBeCloseTo(1, 2);
    positions.push({ x, y });
    // Under the marker in the flat picture, and under its twin in the scene, lies that value's colour.
    for (const marker of ['#product .marker', '.stage .marker']) {
      const box = await page.locator(marker).boundingBox();
      const color = bare.at(box.x + box.width / 2, box.y + box.height / 2);
      color.forEach((channel, k) => expect(Math.abs(channel - colorize([value], scale)[k]), marker).toBeLessThan(24));
    }
  }
  // East is to the right, and down is down.
  expect([positions[1].y > positions[0].y, positions[2].x > positions[0].x]).toEqual([true, true]);

  await page.getByRole('button', { name: 'cube' }).click();
  await drawn(page);
  const volume = await screenPixels(page);
  expect(volume.share(isFire) + volume.share(isIce)).toBeGreaterThan(0.01);
  await page.getByRole('button', { name: 'Earth' }).click();
  await drawn(page);
  const png = await downloadBy(page, 'Save PNG');
  const earth = await pixelsOf(page, png.bytes);
  expect([png.name, earth.width]).toEqual(['b-name.png', 1800]);
  expect(earth.share((r, g, b) => b > 70 && b > 2.5 * r && b > 1.4 * g)).toBeGreaterThan(0.1);
  expect([errors, outside]).toEqual([[], []]);
  await close();
});

it('keeps an existing page without --force, and names a bad input', () => {
  const [config, page] = [join(folder, 'bare.json'), join(folder, 'bare.html')];
  writeFileSync(config, JSON.stringify({ structure: SMALL_STRUCTURE }));
  writeFileSync(page, 'mine');
  expect(striations(['preview', config, '-o', page]).status).toBe(2);
  expect(striations(['preview', page, '-o', config, '--force'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('bare.html:1'),
  });
  expect(readFileSync(page, 'utf8')).toBe('mine');
  expect(striations(['preview', config, '-o', page, '--force']).stdout).toContain('no products');
});
