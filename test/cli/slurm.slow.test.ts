import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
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
    const flags = [
      '--shards',
      '3',
      '--max-tasks',
      '2',
      '--dir',
      jobs,
      '--time',
      '0:05:00',
      '--partition',
      'main',
      '--gzip',
    ];
    expect(striations(['slurm', join(folder, 'single.json'), '-o', output, ...flags]).status).toBe(0);
    const slurm = await startSlurm(join(folder, 'cluster'));
    try {
      const submit = (...args) => runProgram(join(jobs, 'submit.sh'), args, { env: slurm.env });
      expect(submit('--array=0-1999%1')).toMatch(/array job \d+, merge job \d+/);
      expect(submit()).toMatch(/Nothing was submitted.*scancel \d+ \d+/);
      await until(() => existsSync(output) && slurm.isIdle());
      expect(readFileSync(join(jobs, 'merge.log'), 'utf8').match(/^Wrote/gm)).toHaveLength(1);

      // Submitting a finished run changes nothing.
      const { mtimeMs } = statSync(output);
      expect(submit()).toMatch(/array job/);
      await until(slurm.isIdle);
      expect(readFileSync(join(jobs, 'merge.log'), 'utf8')).toContain('Resumed: 100%');
      expect(statSync(output).mtimeMs).toBe(mtimeMs);

      // Slurm's default limits admit the scripts for 2,000 shards.
      const many = ['slurm', join(folder, 'single.json'), '-o', join(folder, 'many.h5'), '--shards', '2000'];
      expect(striations(many).status).toBe(0);
      expect(
        runProgram(join(folder, 'many-slurm/submit.sh'), ['--hold', '-a', '0-1999%7'], { env: slurm.env }),
      ).toMatch(/array job/);
      expect(slurm.queue()).toMatch(/^\d+_\[0-999%7\]\n\d+$|^\d+\n\d+_\[0-999%7\]$/);
    } finally {
      slurm.stop();
    }
    expect(await contentsOf(output)).toEqual(await contentsOf(single));
    expect(readFileSync(join(jobs, 'shard-0.log'), 'utf8')).toContain('This is shard 2/3');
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
