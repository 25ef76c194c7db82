import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { openOutput, writeOutput, writeReport } from '../../formats/index.js';
import { createModel } from '../../src/index.js';
import { itInChromium, pageOpener } from '../support/browser.js';
import { scratchFolder, striations } from '../support/command.js';
import { SMALL_STRUCTURE, TROMSO } from '../support/configs.js';
import { MIXED_CONFIG } from '../support/outputs.js';

const folder = scratchFolder();
const open = pageOpener();

async function report(name, config) {
  const [input, page] = [join(folder, `${name}.h5`), join(folder, `${name}.html`)];
  await writeOutput(createModel(config), input, { threads: 1 });
  const { figures } = await writeReport(input, page, { figures: join(folder, name) });
  const html = readFileSync(page, 'utf8');
  expect(html.replace(/base64,[^"]*/g, '')).not.toMatch(/NaN|undefined|Infinity/);
  return { figures, html, url: pathToFileURL(page).href };
}

/** The decibels that a figure's caption lists. */
function octavesOf(html, figure) {
  const list = /from the left: (.*?) dB/.exec(html.slice(html.indexOf(`data-name="${figure}"`)))[1];
  return list.split(', ').map((text) => Number(text.replace('−', '-')));
}

const AWKWARD = {
  ...MIXED_CONFIG,
  ensemble: 2,
  products: {
    ...MIXED_CONFIG.products,
    '<b>point': { kind: 'scan', shape: [1], spacing: [30] },
    'B POINT': { kind: 'slice', shape: [1, 1], spacing: [30] },
    bare: { kind: 'screen', shape: [40, 1], spacing: 50, length: 2000 },
    nobody: { kind: 'catalog', u: [0, 1], v: [0, 1] },
    ground: {
      kind: 'propagation',
      screen: { kind: 'screen', shape: [64], spacing: 30, length: 5000, frequencies: ['L1', 'L2'] },
      distance: 1e5,
      times: { step: 1, count: 3 },
    },
  },
};

describe('a report', () => {
  let awkward;
  beforeAll(async () => (awkward = await report('awkward', AWKWARD)));

  it('covers every kind, with seeds, times, layers, a background and axes of one sample', () => {
    const wanted = [
      'line-density-y',
      'plane-total-density-az',
      'cube-density-xz',
      'l1-phase-yz',
      'centres-map',
      'bare-tec-y',
    ];
    const propagated = ['intensity-y', 'intensity-spectrum', 's4', 'receiver-intensity', 'receiver-phase'].map(
      (name) => `ground-${name}`,
    );
    expect(awkward.figures).toEqual(expect.arrayContaining([...wanted, ...propagated]));
    expect(readdirSync(join(folder, 'awkward')).sort()).toEqual(awkward.figures.map((name) => `${name}.svg`).sort());
    expect(awkward.html).toContain('all 3 layers');
  });

  it('measures spectra that agree with theory, through layers and on both axes', async () => {
    const screen = {
      kind: 'screen',
      shape: [8, 2048],
      spacing: [20_000, 60],
      length: 9000,
      layers: 3,
      direction: [1, 0.2, 0.1],
      frequencies: ['L5'],
    };
    const slice = { kind: 'slice', shape: [1024, 32], spacing: [80, 3000] };
    const field = { kind: 'parallel', theta: 50, phi: 60 };
    const { html } = await report('agree', {
      ensemble: 16,
      structure: SMALL_STRUCTURE,
      field,
      products: { screen, slice },
    });
    for (const figure of ['screen-spectrum-z', 'slice-spectrum-y']) {
      expect(octavesOf(html, figure)).toHaveLength(5);
      for (const error of octavesOf(html, figure)) expect(Math.abs(error)).toBeLessThanOrEqual(0.5);
    }
  });

  it("gives the monitors' σφ beside the undetrended one", async () => {
    const screen = { kind: 'screen', shape: [256], spacing: 30, length: 5000, frequencies: ['L1'] };
    const ground = { kind: 'propagation', screen, distance: 1e5, receiverTimes: { step: 0.5, count: 300 } };
    const { html } = await report('monitor', { structure: SMALL_STRUCTURE, drift: [0, 50, 0], products: { ground } });
    const [headings, cells] = [/<th>([^<]*)/g, /<td>([^<]*)/g].map((tag) =>
      [...html.slice(html.indexOf('<th>frequency')).matchAll(tag)].map((match) => match[1]),
    );
    const output = await openOutput(join(folder, 'monitor.h5'));
    const stored = (name) => output.products.ground.variables[name].read().values.get(0);
    expect(cells[headings.indexOf('monitors’ σφ (rad)')] / stored('receiver_sigma_phi')).toBeCloseTo(1, 2);
    expect(cells[headings.indexOf('undetrended σφ (rad)')] / stored('sigma_phi')).toBeCloseTo(1, 2);
    output.close();
  });

  it('copes with a plane that holds B, and with a curved field', async () => {
    const products = { p: { kind: 'slice', shape: [256, 40], spacing: 100 } };
    const meridian = await report('meridian', { structure: SMALL_STRUCTURE, products });
    expect(meridian.html).toContain('Axis z runs along B');
    expect(meridian.figures.filter((name) => name.includes('spectrum'))).toEqual([
      'structure-spectrum',
      'p-spectrum-y',
    ]);
    const curved = await report('curved', {
      structure: SMALL_STRUCTURE,
      site: TROMSO,
      field: { kind: 'geomagnetic' },
      products,
    });
    expect(curved.figures).toContain('p-expected-2d-spectrum');
  });

  it('replaces nothing unasked, and names a file that is not an output', () => {
    const run = (...args) => striations(['report', ...args], { cwd: folder });
    expect(run('awkward.h5', '-o', 'awkward.html').stderr).toMatch(/--force/);
    expect(run('awkward.h5', '-o', 'new.html', '--figures', 'awkward').stderr).toMatch(/--force/);
    expect(run('awkward.h5', '-o', 'awkward.h5', '--force').status).toBe(2);
    expect(run('awkward.html', '-o', 'new.html').status).toBe(2);
    expect(readdirSync(folder)).not.toContain('new.html');
    expect(run('awkward.h5', '-o', 'new.html').status).toBe(0);
    expect(readFileSync(join(folder, 'new.html'), 'utf8')).toBe(awkward.html);
  });

  itInChromium('stands alone, keeps names as text, and saves PNG and SVG', async () => {
    const { page, errors, outside } = await open(awkward.url);
    expect(await page.locator('h1').textContent()).toBe(MIXED_CONFIG.title);
    expect(await page.locator('h2').allTextContents()).toContain('<b>point (scan)');
    const save = async (format) => {
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        page.click(`[data-name=l1-phase-yz] [data-format=${format}]`),
      ]);
      expect(download.suggestedFilename()).toBe(`l1-phase-yz.${format}`);
      return readFileSync(await download.path());
    };
    const png = await save('png');
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 2240]);
    expect((await save('svg')).toString()).toMatch(/^<svg [^]*Unwrapped phase/);
    expect([errors, outside]).toEqual([[], []]);
  });
});
