import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { beforeAll, describe, expect, it } from 'vitest';
import { writeOutput } from '../../formats/index.js';
import { createModel } from '../../src/index.js';
import { KeyedRandom, fractionOf } from '../../src/medium/random.js';
import { runConfig, scratchFolder, striations } from '../support/command.js';
import { savedParts, slowConfig, start, until } from '../support/long-runs.js';
import { contentsOf, MIXED_CONFIG } from '../support/outputs.js';

const folder = scratchFolder();

describe('shards', () => {
  const config: any = {
    ...MIXED_CONFIG,
    ensemble: 2,
    products: { ...MIXED_CONFIG.products, large: { kind: 'volume', shape: [17, 200, 600], spacing: 30 } },
  };
  const shards = [0, 1, 2].map((index) => join(folder, `shard-${index}.h5`));
  const merge = (...inputs) => striations(['merge', ...inputs, '-o', join(folder, 'refused.h5')]);
  let single;

  beforeAll(() => {
    single = runConfig(folder, 'single', config);
    for (const index of [0, 1, 2])
      runConfig(folder, `shard-${index}`, config, ['--shard', `${index}/3`, '--threads', `${index + 1}`]);
  });

  it('merge, in any order, into the single run bit for bit', async () => {
    const merged = join(folder, 'merged.h5');
    expect(striations(['merge', shards[2], shards[0], shards[1], '-o', merged]).status).toBe(0);
    expect(await contentsOf(merged)).toEqual(await contentsOf(single));
    expect(readFileSync(shards[0]).length).toBeLessThan(0.6 * readFileSync(single).length);
  });

  it('are refused when missing, repeated, mismatched, damaged or no shards at all', async () => {
    const other = async (name, changes, count) => {
      await writeOutput(createModel({ ...config, ...changes }), join(folder, name), { shard: { index: 2, count } });
      return join(folder, name);
    };
    const damaged = readFileSync(shards[2]);
    const values = damaged.findIndex((_, at) => at > 1e6 && at % 4096 === 0 && damaged.readFloatLE(at) > 1e11);
    writeFileSync(join(folder, 'damaged.h5'), damaged.fill(0, values, values + 4096));
    const cases: [string[], RegExp][] = [
      [[], /shard 2 is missing, of 3/],
      [[shards[2], shards[1]], /shard 1 is repeated/],
      [[await other('seed.h5', { seed: 5 }, 3)], /do not match: their seeds are/],
      [[await other('drift.h5', { drift: [0, 1, 0] }, 3)], /their configs differ/],
      [[await other('count.h5', {}, 4)], /one is of 3 shards and the other of 4/],
      [[join(folder, 'damaged.h5')], /damaged\.h5 is damaged/],
      [[single], /a whole output, not a shard/],
    ];
    for (const [rest, message] of cases) {
      expect(merge(shards[0], shards[1], ...rest)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    }
    expect(existsSync(join(folder, 'refused.h5'))).toBe(false);
  });

  it('are never taken for outputs', async () => {
    await expect(contentsOf(shards[1])).rejects.toThrow(/is shard 1\/3 of a run\. Join all 3/);
    expect(striations(['info', shards[1]]).stdout).toMatch(/shard 1\/3/);
  });
});

it('a run that is killed at 20 random moments, and resumed, equals the single run bit for bit', async () => {
  const expected = await contentsOf(runConfig(folder, 'unbroken', slowConfig(120)));
  const output = join(folder, 'killed.h5');
  const args = ['run', join(folder, 'unbroken.json'), '-o', output, '--resume'];
  const random = new KeyedRandom(20);
  random.seek(0, 0, 0);
  for (let kills = 0; kills < 20;) {
    const before = savedParts(output);
    const { child, ended } = start([...args, '--threads', '1']);
    // Every other kill may land while the file is being created or reopened; the rest land among the writes.
    if (kills % 2) await until(() => savedParts(output) > before || child.exitCode !== null);
    await setTimeout(fractionOf(random.next()) * (kills % 2 ? 220 : 500));
    child.kill('SIGKILL');
    const { signal, status } = await ended;
    if (signal) kills++;
    else expect(status).toBe(0);
    // Whenever the file has its name it is whole. The kills then go on with a new one.
    if (!existsSync(output)) continue;
    expect(await contentsOf(output)).toEqual(expected);
    rmSync(output);
  }
  expect(striations(args).status).toBe(0);
  expect(await contentsOf(output)).toEqual(expected);
  expect(readdirSync(folder).filter((name) => name.startsWith('killed.h5.'))).toEqual([]);
  expect(striations(args)).toMatchObject({ status: 0, stderr: expect.stringContaining('Resumed: 100%') });
});

it('resuming keeps the saved parts, and makes again any that were lost from the disk', async () => {
  const model = createModel({
    ...MIXED_CONFIG,
    products: { v: { kind: 'volume', shape: [64, 256, 512], spacing: 30 } },
  } as any);
  const [whole, broken] = ['whole.h5', 'broken.h5'].map((name) => join(folder, name));
  await writeOutput(model, whole);
  const controller = new AbortController();
  const onProgress = () => savedParts(broken) >= 3 && controller.abort(new Error('stop'));
  // Each block is held up, so that checkpoints fall inside the run.
  const slowly = (fraction) => (
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, fraction > 0.2 ? 210 : 0),
    onProgress()
  );
  await expect(
    writeOutput(model, broken, { threads: 1, signal: controller.signal, onProgress: slowly }),
  ).rejects.toThrow('stop');
  const saved = savedParts(broken);
  writeFileSync(`${broken}.partial`, readFileSync(`${broken}.partial`).fill(0, 1e6, 1e6 + 4096));
  expect((await writeOutput(model, broken, { resume: true })).resumed).toBe((saved - 1) / 16);
  expect(await contentsOf(broken)).toEqual(await contentsOf(whole));
});
