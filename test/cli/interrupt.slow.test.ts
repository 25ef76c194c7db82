import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { scratchFolder, striations } from '../support/command.js';
import { SMALL_STRUCTURE } from '../support/configs.js';
import { start, until } from '../support/long-runs.js';

const folder = scratchFolder();
const scan = { kind: 'scan', shape: [1], spacing: 50 };

// Either run would last for minutes, or write gigabytes. The first keeps the main thread in one task.
it.each([
  [
    'crowded',
    {
      structure: { ...SMALL_STRUCTURE, count: 2 ** 20 },
      products: { p: { kind: 'slice', shape: [256, 256], spacing: 80 } },
    },
  ],
  [
    'endless',
    {
      structure: SMALL_STRUCTURE,
      drift: [0, 100, 0],
      products: { p: { ...scan, times: { step: 1e-3, count: 2 ** 27 } } },
    },
  ],
])('one Ctrl-C ends the %s run on one thread, and the next run clears what it left', async (name, config) => {
  const [input, output] = [join(folder, `${name}.json`), join(folder, `${name}.h5`)];
  writeFileSync(input, JSON.stringify(config));
  const { child, ended } = start(['run', input, '-o', output, '--threads', '1']);
  try {
    await until(() => existsSync(`${output}.partial.log`));
    await setTimeout(1000);
    child.kill('SIGINT');
    // The promise is two seconds, and the rest is room for a busy machine.
    await until(() => child.exitCode !== null || child.signalCode !== null, 6);
  } finally {
    child.kill('SIGKILL');
  }
  const { status, signal } = await ended;
  expect(status === 1 || signal === 'SIGINT').toBe(true);
  const small = ['--set', `products.p=${JSON.stringify(scan)}`, '--set', 'structure.count=8'];
  expect(striations(['run', input, '-o', output, '--quiet', ...small])).toMatchObject({ status: 0, stdout: '' });
  expect(readdirSync(folder).filter((file) => file.startsWith(name))).toEqual([`${name}.h5`, `${name}.json`]);
});
