import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { exportProduct, mergeShards, verifyOutput, writeOutput } from '../../formats/index.js';
import { writeAtomically } from '../../formats/runs/target-file.js';
import { createModel, InputError } from '../../src/index.js';
import { scratchFolder } from '../support/command.js';
import { SMALL_STRUCTURE } from '../support/configs.js';
import { contentsOf } from '../support/outputs.js';

const root = scratchFolder();
const products = { a: { kind: 'scan', shape: 9, spacing: 30 }, b: { kind: 'scan', shape: 50, spacing: 30 } } as const;
const model = createModel({ structure: SMALL_STRUCTURE, products, ensemble: 3 });
const single = join(root, 'single.h5');
const FOREIGN_WRITER = 'node7+00000000+123+1+abc';

const freshPath = (name = 'out.h5') => join(mkdtempSync(join(root, 'case-')), name);
const filesBeside = (path) => readdirSync(join(path, '..'));
const writeText = (path, text, options = {}) => writeAtomically(path, options, (file) => writeFileSync(file, text));

/** The heartbeat file of a writer on another host, which last wrote it this many seconds ago. */
function claimFromElsewhere(path, secondsAgo = 0) {
  const heartbeat = join(`${path}.partial.lock`, FOREIGN_WRITER, 'heartbeat');
  mkdirSync(join(heartbeat, '..'), { recursive: true });
  writeFileSync(heartbeat, '0');
  utimesSync(heartbeat, Date.now() / 1000 - secondsAgo, Date.now() / 1000 - secondsAgo);
  return heartbeat;
}

beforeAll(() => writeOutput(model, single, { threads: 1 }));

it.each([false, true])('of two exports to one path, one is refused (force: %s)', async (force) => {
  const path = freshPath('out.npy');
  const results = await Promise.allSettled(['a', 'b'].map((name) => exportProduct(single, name, path, { force })));
  expect(results).toMatchObject([
    { status: 'fulfilled' },
    { reason: { message: expect.stringMatching(/is writing/) } },
  ]);
  expect(readFileSync(path, 'latin1')).toContain("'shape': (3, 9");
  expect(filesBeside(path)).toEqual(['out.npy']);
});

it('a run shuts out a merge, and a link to its path is the same path', async () => {
  const [path, shard] = [freshPath(), freshPath()];
  await writeOutput(model, shard, { threads: 1, shard: { index: 0, count: 1 } });
  symlinkSync('out.h5', join(path, '../link.h5'));
  await writeAtomically(path, {}, async () => {
    await expect(mergeShards([shard], path, { force: true })).rejects.toThrow(/is writing/);
    await expect(writeOutput(model, join(path, '../link.h5'), { resume: true })).rejects.toThrow(/is writing/);
  });
});

it('a link that leads nowhere yet is written through, and stays a link', async () => {
  const path = freshPath();
  symlinkSync('next.h5', path);
  symlinkSync('real.h5', join(path, '../next.h5'));
  await writeOutput(model, path, { threads: 1 });
  expect(lstatSync(path).isSymbolicLink()).toBe(true);
  expect(await contentsOf(join(path, '../real.h5'))).toEqual(await contentsOf(single));
});

it('a writer on another host is obeyed while its heart beats, and replaced once it is silent', async () => {
  const path = freshPath('out.txt');
  const heartbeat = claimFromElsewhere(path);
  let beats = 0;
  const timer = setInterval(() => writeFileSync(heartbeat, String(++beats)), 20);
  await expect(writeText(path, 'mine')).rejects.toThrow(/process 123 on node7 is writing/);
  clearInterval(timer);
  await expect(writeText(path, 'mine', { signal: AbortSignal.timeout(100) })).rejects.toThrow(/timeout/);
  claimFromElsewhere(path, 21);
  await writeText(path, 'mine');
  expect([readFileSync(path, 'utf8'), filesBeside(path)]).toEqual(['mine', ['out.txt']]);
});

/** Does to a claim what a writer on another host does when it takes over. */
function takeOver(path) {
  const lock = `${path}.partial.lock`;
  renameSync(join(lock, readdirSync(lock)[0]), join(lock, FOREIGN_WRITER));
}

it("an export that has lost its claim leaves its successor's file and claim alone", async () => {
  const path = freshPath('out.txt');
  const loser = writeAtomically(path, { force: true }, (file) => {
    writeFileSync(file, 'loser');
    takeOver(path);
    writeFileSync(path, 'winner');
  });
  await expect(loser).rejects.toThrow(/another writer took over/);
  expect([readFileSync(path, 'utf8'), readdirSync(`${path}.partial.lock`)]).toEqual(['winner', [FOREIGN_WRITER]]);
});

it.each([0.1, 1])("a run that loses its claim at %s of the work leaves its successor's files alone", async (moment) => {
  const path = freshPath();
  const names = [path, `${path}.partial`, `${path}.partial.log`];
  const onProgress = (fraction) => {
    if (fraction < moment || existsSync(path)) return;
    takeOver(path);
    for (const name of names) rmSync(name, { force: true });
    for (const name of names) writeFileSync(name, 'winner');
  };
  await expect(writeOutput(model, path, { threads: 1, force: true, onProgress })).rejects.toThrow(/took over/);
  expect(names.map((name) => readFileSync(name, 'utf8'))).toEqual(['winner', 'winner', 'winner']);
});

it('a signal or a callback of the wrong type is bad input', async () => {
  const path = freshPath();
  const calls = [
    (options) => writeOutput(model, path, options),
    (options) => mergeShards([single], path, options),
    (options) => exportProduct(single, 'a', `${path}.npy`, options),
    (options) => verifyOutput(single, options),
  ];
  for (const call of calls) {
    for (const options of [{ signal: new AbortController() }, { signal: 5 }, { onProgress: 'yes' }, null])
      await expect(call(options)).rejects.toThrow(InputError);
  }
  expect(filesBeside(path)).toEqual([]);
});

it.each(['x.png', 'x.CSV', 'x.mat', 'x.h5.gz', 'x.json', 'x.h5.partial'])('HDF5 is not written as %s', async (name) => {
  const path = freshPath(name);
  await expect(writeOutput(model, path)).rejects.toThrow(/the output is HDF5, not|marks an unfinished file/);
  expect(filesBeside(path)).toEqual([]);
});
