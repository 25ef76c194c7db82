import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runConfig, scratchFolder, striations } from '../support/command.js';
import { slowConfig, until } from '../support/long-runs.js';
import { contentsOf } from '../support/outputs.js';
import { itWith, runProgram } from '../support/programs.js';
import { hasSlurm, startSlurm } from '../support/slurm.js';

const folder = scratchFolder();

itWith('Slurm', hasSlurm)(
  'a job array and its merge equal the single run bit for bit, whatever the names hold',
  async () => {
    const single = runConfig(folder, 'single', slowConfig(4));
    const [output, jobs] = [join(folder, `it's $(touch oops) %j.h5`), join(folder, 'my "jobs"; `touch oops`')];
    const flags = ['--shards', '3', '--dir', jobs, '--time', '0:05:00', '--partition', 'main', '--gzip'];
    expect(striations(['slurm', join(folder, 'single.json'), '-o', output, ...flags]).status).toBe(0);
    const slurm = await startSlurm(join(folder, 'cluster'));
    try {
      expect(runProgram(join(jobs, 'submit.sh'), [], { env: slurm.env })).toMatch(/array job \d+, merge job \d+/);
      await until(() => existsSync(output) && slurm.isIdle());
    } finally {
      slurm.stop();
    }
    expect(await contentsOf(output)).toEqual(await contentsOf(single));
    expect(readFileSync(join(jobs, 'shard-2.log'), 'utf8')).toContain('This is shard 2/3');
    expect([...readdirSync(folder), ...readdirSync(jobs)]).not.toContain('oops');
  },
);

it('refuses a value that could break out of an #SBATCH line, and scripts that were edited', () => {
  runConfig(folder, 'small', slowConfig(1));
  const write = (...flags) => striations(['slurm', join(folder, 'small.json'), '-o', join(folder, 'a.h5'), ...flags]);
  expect(write('--shards', '2', '--account', 'a\nls')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no value for Slurm'),
  });
  expect(write('--shards', '2').status).toBe(0);
  expect(write('--shards', '3')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/array\.sbatch exists already, and differs/),
  });
});
