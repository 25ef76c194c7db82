import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { openOutput, writeOutput, writePlot } from '../../formats/index.js';
import { svgToPng } from '../../formats/plots/rasterize.js';
import { figuresOf } from '../../formats/report/plot-file.js';
import { createModel, InputError } from '../../src/index.js';
import { scratchFolder, striations } from '../support/command.js';
import { MIXED_CONFIG } from '../support/outputs.js';

const folder = scratchFolder();
const input = join(folder, 'mixed.h5');
const ground = {
  kind: 'propagation',
  screen: { kind: 'screen', shape: [64], spacing: 30, length: 5000, frequencies: ['L1', 'L2'] },
  distance: 1e5,
  times: { step: 1, count: 3 },
  receiverTimes: { step: 0.5, count: 200 },
};
let output;
beforeAll(async () => {
  const config = { ...MIXED_CONFIG, seed: 7, ensemble: 3, products: { ...MIXED_CONFIG.products, ground } };
  await writeOutput(createModel(config), input, { threads: 1 });
  output = await openOutput(input);
});
afterAll(() => output.close());

const plotsOf = (product, options) =>
  figuresOf(output, output.products[product], options).flatMap(({ plots }) => plots);
const sampleOf = ({ image: { values, stride } }, row, column) => values[row * stride[0] + column * stride[1]];
const stored = (product, variable) => output.products[product].variables[variable].read().values;

it('draws the overview and every variable of every product, with nothing undefined', async () => {
  const path = join(folder, 'each.svg');
  for (const [product, { variables }] of Object.entries(output.products)) {
    for (const variable of [undefined, ...Object.keys(variables)]) {
      await writePlot(input, path, { product, variable, force: true });
      const svg = readFileSync(path, 'utf8').replace(/base64,[^"]*/g, '');
      expect(svg, `${product} ${variable}`).not.toMatch(/NaN|undefined|Infinity/);
      expect(svg).toMatch(/<image|"#(0072b2|d55e00)"/);
    }
  }
});

it('shows the samples that were asked for, and names them in the title', () => {
  const [map] = plotsOf('l1', { at: { seed: 8, frequency: 'l5', z: '-50 m..45' }, index: { layer: 2 } });
  expect(map.title).toBe('Unwrapped phase, seed 8, 1176.45 MHz, layer = 16.667 km');
  expect([map.image.y, map.image.shape]).toEqual([
    [-60, 60],
    [3, 4],
  ]);
  expect(sampleOf(map, 0, 1)).toBe(stored('l1', 'phase').get(1, 1, 2, 1, 3));

  const [summed] = plotsOf('l1', { variable: 'tec' });
  const layers = [0, 1, 2].map((layer) => stored('l1', 'tec').get(0, layer, 3, 8));
  expect(sampleOf(summed, 8, 3)).toBe(layers[0] + layers[1] + layers[2]);

  const [{ series }] = plotsOf('ground', { figure: 'series', at: { time: '0.5 min..40', seed: 9 } });
  expect([series[1].label, series[1].x[0], series[1].x.length]).toEqual(['1227.6 MHz', 30, 21]);
  expect(series[1].y[2]).toBeCloseTo(10 * Math.log10(stored('ground', 'receiver_intensity').get(2, 1, 62)), 9);
  const [pattern] = plotsOf('ground', { at: { time: 2, frequency: '1227 MHz' } });
  expect(pattern.title).toContain(`t = 2 s, 1227.6 MHz: S4 = ${stored('ground', 's4').get(0, 2, 1).toFixed(2)}`);
});

it.each([
  [{ product: 'grond' }, /Did you mean "ground"/],
  [{ product: 'constructor' }, /has no product/],
  [{ variable: 'S4' }, /Did you mean "s4"/],
  [{ figure: 'sky' }, /no figure "sky". Use one of: intensity/],
  [{ product: 'cube', figure: 'spectrum' }, /no data for the figure "spectrum". Use one of: map, total, seeds/],
  [{ figure: 's4', variable: 's4' }, /Give one of them/],
  [{ at: { frequency: 'L5' } }, /Use one of: 1575.42 MHz, 1227.6 MHz/],
  [{ at: { time: 500 } }, /no sample at "500". The axis holds t = 0 s to t = 2 s/],
  [{ at: { time: 'noon' } }, /cannot read "noon"/],
  [{ at: { seed: 1 } }, /seed 7 to seed 9/],
  [{ at: { source: 'G05' } }, /no axis "source"/],
  [{ index: { y: 64 } }, /from 0 to 63/],
  [{ colorMap: 'jet' }, /viridis/],
  [{ range: [2, 1] }, /the lower first/],
  [{ size: [50, 400] }, /300 to 6000 pixels/],
])('refuses %j, and says what would do', async (options, message) => {
  const error = await writePlot(input, join(folder, 'refused.svg'), options).catch((thrown) => thrown);
  expect([error instanceof InputError, error.message]).toEqual([true, expect.stringMatching(message)]);
  expect(readdirSync(folder)).not.toContain('refused.svg');
});

it('writes a PNG of the asked size from the command, and replaces nothing unasked', () => {
  const run = (...args) => striations(['plot', 'mixed.h5', ...args], { cwd: folder });
  const { stdout } = run(
    'l1',
    '-o',
    'l1.PNG',
    '--size',
    '801x500',
    '--frequency',
    'L5',
    '--seed',
    '8',
    '--range=-9..9',
  );
  const png = readFileSync(join(folder, 'l1.PNG'));
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', 801, 500]);
  expect(stdout).toContain('seed 8, 1176.45 MHz');
  expect(run('-o', 'l1.PNG')).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
  expect(run('-o', 'l1.jpg')).toMatchObject({ status: 2, stderr: expect.stringContaining('.png or an .svg') });
});

it('draws Latin, Greek and Cyrillic letters from its own fonts', async () => {
  const pictureOf = (text) =>
    svgToPng(
      `<svg xmlns="http://www.w3.org/2000/svg" width="60" height="24"><text y="18" font-family="Inter">${text}</text></svg>`,
      1,
    );
  // A letter that the fonts lack is drawn as a box, which is the same for all such letters.
  const pictures = [];
  for (const letter of ['', '東', 'σ', 'Δ', 'ж', 'ł', '−', '’'])
    pictures.push(Buffer.from(await pictureOf(`a-&#62;${letter}`)).toString('hex'));
  expect(new Set(pictures).size).toBe(pictures.length);
});
