import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { mergeShards, openOutput, writeOutput } from '../../formats/index.js';
import { compute, createModel } from '../../src/index.js';
import { scratchFolder, striations } from '../support/command.js';
import { contentsOf } from '../support/outputs.js';
import { observe, seriesOf, skyModel, START, structureWith } from './support.js';

const folder = scratchFolder();
const structure = structureWith(0.7, { largestScale: 6400, levels: 5 });
const sources = { gps: { constellation: 'gps', select: ['G02', 'G08'] } };
// At this rate a minute is not a whole number of samples.
const night = { kind: 'observation', start: START, duration: 700, rate: 47.77777, frequencies: ['L5'] };
const config = skyModel({ structure, sources, seed: 0, ensemble: 2, products: { night } }).config;

it('stores the same values whole, in shards and in memory, for each seed of an ensemble', async () => {
  const model = createModel(config);
  const [whole, merged, ...shards] = ['whole', 'merged', 0, 1, 2].map((name) => join(folder, `${name}.h5`));
  await writeOutput(model, whole);
  for (const [index, path] of shards.entries())
    await writeOutput(model, path, { shard: { index, count: 3 }, threads: 1 });
  await mergeShards(shards, merged);
  expect(await contentsOf(merged)).toEqual(await contentsOf(whole));
  const result = await compute(createModel({ ...config, seed: 1, ensemble: undefined }), 'night');
  const output = await openOutput(whole);
  for (const [name, key] of [
    ['phase', 'phase'],
    ['sigma_phi', 'sigmaPhi'],
    ['veff', 'veff'],
  ]) {
    const { data } = output.products.night.variables[name].read().values;
    expect(data.subarray(data.length / 2), name).toEqual(result[key].values.data);
  }
  output.close();
  expect(seriesOf(result.s4, 0, 0, 0).map(Number.isFinite)).toEqual([...Array(11).fill(true), false]);
  expect(seriesOf(result.phase, 0, 0, 0).every(Number.isFinite)).toBe(true);
});

it('lists what is in view before any work', () => {
  const path = join(folder, 'sky.json');
  writeFileSync(path, JSON.stringify(config));
  expect(striations(['info', path]).stdout).toMatch(/sjc +G08 +23:30:00 +23:34:39 +129° to 131° +15° to 16° +1\.\d\d/);
  const [{ inView }] = JSON.parse(striations(['info', path, '--json']).stdout).products;
  expect(inView.map(({ source, to }) => [source, to.slice(11, 19)])).toEqual([
    ['G02', '23:41:40'],
    ['G08', expect.stringMatching(/^23:34:3/)],
  ]);
});

it.each([
  [
    'a ray that misses the layer',
    { sources: { low: { latitude: -23, longitude: -46, height: 1e5 } } },
    {},
    /does not always enter the layer/,
  ],
  [
    'scatter too strong for two axes',
    { structure: structureWith(0.6) },
    { frequencies: [2e8] },
    /for geo, .*along the stripes is left out/,
  ],
  ['a sky in which nothing moves', { drift: undefined }, {}, /nothing moves/],
  [
    'a periodic structure',
    { structure: structureWith(0.3, { tiling: 'periodic' }) },
    {},
    /repeats every 12.8 km by 51.2 km/,
  ],
])('warns of %s', async (_, sky, product, message) => {
  const { warnings, intensity } = await observe(skyModel(sky), { duration: 1, ...product });
  expect(warnings.join('\n')).toMatch(message);
  expect(intensity.values.data.every(Number.isFinite)).toBe(true);
});
