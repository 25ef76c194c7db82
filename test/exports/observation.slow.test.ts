// An observation's exports as other programs read them, from the command, and from ensembles and long periods.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { exportProduct, exportResult, writeOutput } from '../../formats/index.js';
import { compute } from '../../src/index.js';
import { SJC } from '../observation/support.js';
import { scratchFolder, striations } from '../support/command.js';
import { findProgram, findPython, itWith, runProgram } from '../support/programs.js';
import { ODD_RECEIVER, ODD_SOURCE, QUICK, readRinex, skyModel, SOURCES, writeNight } from './sky.js';

const folder = scratchFolder();
const at = (name) => join(folder, name);
const file = at('sky.h5');
let night;

beforeAll(async () => {
  night = await writeNight(file);
});

const exported = (name, options) => exportProduct(file, 'night', at(name), options);

const python = findPython('h5py', 'tables', 'scipy', 'jsonschema', 'astropy');
itWith('Python with PyTables and others', python)(
  'Python reads the h5parm, SigMF, ISMR, CSV, .mat and .npy',
  async () => {
    expect((await exported('night.h5parm')).warnings).toEqual([
      expect.stringMatching(/G08, G18 hold only at the first/),
    ]);
    for (const name of ['night.sigmf-meta', 'night.ismr', 'night.csv', 'night.mat']) await exported(name);
    await exported('one.npy', {
      sources: [ODD_SOURCE],
      frequencies: [1227.6e6],
      index: { receiver: 1 },
      variables: ['phase'],
    });
    const script = join(import.meta.dirname, 'read_observation.py');
    expect(runProgram(python, ['-W', 'error::UserWarning', script], { cwd: folder })).toBe('read\n');
  },
);

const octave = findProgram('octave-cli', 'octave');
itWith('Octave', octave)('Octave reads the names in .mat', async () => {
  await exported('names.mat', { variables: ['s4'] });
  const script = `d = load('names.mat'); printf('%s\\n', d.receiver{:}, d.source{:}); printf('%.17g', d.s4(2, 3, 1, 2));`;
  writeFileSync(at('read_names.m'), script);
  const lines = runProgram(octave, ['--norc', '--quiet', 'read_names.m'], { cwd: folder }).split('\n');
  expect(lines.slice(0, 5)).toEqual(['sjc', ODD_RECEIVER, 'G08', 'G18', 'Cen A, 東 \\ud83c\\udf0d']);
  expect(Number(lines[5])).toBe(night.s4.get(1, 2, 0, 1));
});

it.each(['csv', 'npy', 'sigmf-meta', 'h5parm', 'ismr', 'rnx', 'nav'])(
  'exports .%s alike from memory and from one seed of a file',
  async (ending) => {
    const product = { ...QUICK, duration: 60 };
    const [model, many] = [skyModel(product, { sources: SOURCES, seed: 8 }), at('many.h5')];
    if (!existsSync(many))
      await writeOutput(skyModel(product, { sources: SOURCES, seed: 7, ensemble: 2 }), many, { threads: 1 });
    const options = { receivers: 'sjc', sources: 'G18', ...(ending === 'sigmf-meta' && { frequencies: 'L1' }) };
    await exportProduct(many, 'night', at(`stored.${ending}`), { ...options, index: { seed: 1 } });
    await exportResult(await compute(model, 'night', { threads: 1 }), at(`direct.${ending}`), { ...options, model });
    const contentOf = (name) => readFileSync(at(`${name}.${ending}`), 'latin1').replace(/.*PGM \/ RUN BY.*/, '');
    // A table from an ensemble names its seed in a first column.
    const stored = ending === 'csv' ? contentOf('stored').replace(/^(seed|8),/gm, '') : contentOf('stored');
    expect(contentOf('direct')).toBe(stored);
    if (!['csv', 'npy', 'nav'].includes(ending))
      await expect(exportProduct(many, 'night', at(`x.${ending}`))).rejects.toThrow(/--index seed=0/);
  },
);

it('RINEX puts epochs on multiples of the interval in GPS time, and flags a satellite that rises', async () => {
  const model = skyModel({ ...QUICK, duration: 3600, rate: 1 / 6 }, { receivers: { sjc: SJC } });
  await exportResult(await compute(model, 'night', { threads: 1 }), at('hour.obs'), { model, interval: '30 s' });
  const { epochs } = readRinex(at('hour.obs'));
  // No sample of this product lies on a multiple of 30 s, so the nearest ones serve.
  expect(epochs.slice(0, 2).map(({ date }) => date.slice(11, 19))).toEqual(['23 34 02', '23 34 32']);
  const flagged = epochs.flatMap(({ satellites }, k) =>
    Object.keys(satellites).flatMap((name) => (satellites[name]['L1C flags'][0] === '1' ? `${name} ${k}` : [])),
  );
  const risen = epochs.flatMap(({ satellites }, k) =>
    Object.keys(satellites).flatMap((name) => (k > 0 && !epochs[k - 1].satellites[name] ? `${name} ${k}` : [])),
  );
  expect(risen.length).toBeGreaterThan(0);
  expect(flagged).toEqual(risen);
});

it('the command chooses by name, and prints warnings', () => {
  const flags = [
    '--receiver',
    ODD_RECEIVER,
    '--source',
    'G08,G18',
    '--frequency',
    'L2',
    '--time',
    '1min..',
    '--cn0',
    '30',
  ];
  expect(
    striations(['export', file, 'night', '-o', 'cli.rnx', ...flags, '--interval', '30s'], { cwd: folder }),
  ).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Wrote cli.rnx: /),
    stderr: expect.stringMatching(/^warning: no published navigation file/),
  });
  const { epochs, types } = readRinex(at('cli.rnx'));
  expect([types.G[0], ...epochs.map(({ date }) => date.slice(11, 19))]).toEqual(['C2W', '23 35 00', '23 35 30']);
  expect(epochs[0].satellites.G18.S2W).toBeCloseTo(30 + 10 * Math.log10(night.intensity.get(1, 1, 1, 820)), 2);
});
