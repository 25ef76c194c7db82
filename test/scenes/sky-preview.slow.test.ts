import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { openOutput, writeReport } from '../../formats/index.js';
import { previewDataOf } from '../../scenes/preview-data/preview-data.js';
import { createModel } from '../../src/index.js';
import { itInChromium, pageOpener } from '../support/browser.js';
import { runConfig, scratchFolder, striations } from '../support/command.js';
import { HOSTILE, withoutWebGl } from './pages.js';

const [folder, openPage] = [scratchFolder(), pageOpener()];
const place = { latitude: -15.8, longitude: -47.9 };
const config = {
  site: { ...place, height: 350e3, date: '2025-03-20T23:30:00Z' },
  layer: { height: 350e3, thickness: 20e3 },
  drift: [0, 100, 0],
  structure: {
    spectrum: { kind: 'scintillation', preset: 'moderate', U: 0.3, frequency: 'L1' },
    largestScale: 800,
    levels: 4,
    count: 2,
  },
  receivers: { [HOSTILE]: { ...place, height: 0 } },
  sources: { geo: { latitude: 0, longitude: -20, height: 35_786e3 }, gps: { constellation: 'gps' } },
  products: {
    night: {
      kind: 'observation',
      start: '2025-03-20T23:40:00Z',
      duration: 180,
      rate: 10,
      frequencies: ['L1', 'L2'],
      elevationMask: 45,
    },
    map: {
      kind: 'geodetic',
      height: { start: 340e3, step: 10e3, count: 3 },
      latitude: { start: -15.9, step: 0.01, count: 9 },
      longitude: { start: -48, step: 0.01, count: 14 },
      times: { step: 30, count: 2 },
    },
  },
};
let path, output;
beforeAll(async () => (output = await openOutput((path = runConfig(folder, 'sky', config)))));
afterAll(() => output.close());

it('shows the same rays, S4, series and maps from a config as from its output', async () => {
  const { variables } = output.products.night;
  const stored = (name, ...at) => variables[name].read().values.get(...at);
  for (const source of [{ output }, { threads: 1 }]) {
    const [night, map] = (await previewDataOf(createModel(config), 'sky', { ...source, samples: 1e6 })).products;
    expect(night.times).toEqual([600, 660, 720]);
    expect(night.frames[2].links.length).toBeGreaterThan(1);
    for (const { link, azimuth, elevation, from, toward, records } of night.frames[2].links) {
      const index = variables.s4.axes[1].labels.indexOf(night.links[link].source);
      expect([azimuth, elevation]).toEqual(
        ['azimuth', 'elevation'].map((name) => expect.closeTo(stored(name, 0, index, 150), 6)),
      );
      // The receiver is straight below the origin, so its horizon is parallel to the model's.
      expect(from).toEqual([350e3, 0, 0].map((value) => expect.closeTo(value, 3)));
      expect(-toward[0]).toBeCloseTo(Math.sin((elevation * Math.PI) / 180), 9);
      expect((Math.atan2(toward[1], -toward[2]) * 180) / Math.PI).toBeCloseTo(
        azimuth > 180 ? azimuth - 360 : azimuth,
        6,
      );
      expect(records[1].s4 / stored('s4', 0, index, 1, 2)).toBeCloseTo(1, 1);
      expect(records[1].intensity[77]).toBeCloseTo(stored('intensity', 0, index, 1, 1277), 1);
    }
    const tec = output.products.map.variables.tec;
    expect(
      Math.abs(map.frames[1].map.values[3 * 14 + 5] - tec.read().values.get(1, 3, 5)) / tec.statistics.std,
    ).toBeLessThan(1e-2);
  }
});

it('reports an observation and a geodetic grid', async () => {
  const { figures } = await writeReport(path, join(folder, 'report.html'));
  const wanted = [
    'night-s4-by-link',
    'night-sigma-phi-by-link',
    'night-intensity',
    'night-phase',
    'night-tec',
    'map-tec-latitude-longitude',
  ];
  expect(figures).toEqual(expect.arrayContaining([...wanted, expect.stringMatching(/^night-sky/)]));
  expect(readFileSync(join(folder, 'report.html'), 'utf8').replace(/base64,[^"]*/g, '')).not.toMatch(
    /NaN|undefined|<b>/,
  );
});

itInChromium('follows the selectors for time, link and frequency', async () => {
  const html = join(folder, 'sky.html');
  expect(striations(['preview', path, '-o', html]).status).toBe(0);
  const { page, errors, close } = await openPage(pathToFileURL(html).href, { before: withoutWebGl });
  await page.selectOption('#sky-link', 'geo');
  await page.selectOption('#sky-frequency', '1227.6 MHz');
  await page.fill('#sky-time', '1');
  const { values, axes } = output.products.night.variables.s4.read();
  const s4 = values.get(0, axes[1].labels.indexOf('geo'), 1, 1).toFixed(2);
  expect([await page.textContent('#intensity .readout'), await page.textContent('#sky-time + output')]).toEqual([
    `S4 = ${s4}`,
    '23:41 UTC',
  ]);
  await page.getByRole('button', { name: 'map' }).click();
  expect([await page.isVisible('#map'), await page.isVisible('#sky'), await page.locator('b').count(), errors]).toEqual(
    [true, false, 0, []],
  );
  await close();
});
