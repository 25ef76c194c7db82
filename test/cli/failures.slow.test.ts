import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CLI, runConfig, scratchFolder, striations } from '../support/command.js';
import { savedParts, slowConfig, start, until } from '../support/long-runs.js';
import { contentsOf } from '../support/outputs.js';
import { itWith } from '../support/programs.js';
import { expectFailure, setUp } from '../support/run-case.js';

const root = scratchFolder();

it('a run stops at Ctrl-C, shuts out a second writer until then, and says how to go on', async () => {
  const { output, args } = setUp(root, slowConfig(5000));
  const { child, ended } = start(args);
  try {
    await until(() => savedParts(output) > 0);
    expectFailure(striations(args), 2, new RegExp(`process ${child.pid} is writing`), output);
  } finally {
    child.kill('SIGINT');
  }
  // On a busy machine the run may be ended before it has stopped by itself.
  const { status, signal, stderr } = await ended;
  expectFailure({ status: status ?? signal, stderr }, signal ? 'SIGINT' : 1, /interrupted.*add --resume/, output);
  expectFailure(striations(['info', `${output}.partial`]), 2, /is unfinished/, output);
  expectFailure(striations([...args, '--resume', '--seed', '5']), 2, /begun with another config, seed/, output);
  expect(savedParts(output)).toBeGreaterThan(0);
});

describe('a disk that fills', () => {
  it('inside a write leaves earlier files intact, and the run goes on later', async () => {
    const { folder, output, args } = setUp(root, slowConfig(30));
    // The shell's limit on a file's size, in blocks of 512 bytes, makes a write fail as a full disk does.
    const limited = spawnSync('sh', ['-c', 'ulimit -f 3000; exec "$@"', 'sh', process.execPath, CLI, ...args], {
      encoding: 'utf8',
    });
    expectFailure(limited, 1, /cannot write .*out\.h5: the file is larger than this disk or account allows/, output);
    expect(striations([...args, '--resume']).status).toBe(0);
    expect(await contentsOf(output)).toEqual(await contentsOf(runConfig(folder, 'single', slowConfig(30))));
  });

  const inOwnMounts = (script, ...args) =>
    spawnSync('unshare', ['-rm', 'sh', '-c', script, 'sh', ...args], { encoding: 'utf8' });
  const canMount = inOwnMounts('mount -t tmpfs tmpfs "$1"', root).status === 0;

  itWith('unshare, for a small private disk', canMount)(
    'is reported ahead or on the way, and resumed once there is room',
    async () => {
      const { folder, input } = setUp(root, slowConfig(24));
      mkdirSync(join(folder, 'disk'));
      const script = `cd "$1"; shift; mount -t tmpfs -o size=1400k tmpfs disk; printf earlier > disk/out.h5
      "$@"; echo "ahead $? $(ls disk)"; "$@" --gzip; echo "on the way $? $(cat disk/out.h5)"
      mount -o remount,size=30m disk; "$@" --gzip --resume > /dev/null; cp disk/out.h5 resumed.h5`;
      const { stdout, stderr } = inOwnMounts(
        script,
        folder,
        process.execPath,
        CLI,
        'run',
        input,
        '-o',
        'disk/out.h5',
        '--force',
      );
      expect(stdout).toBe('ahead 1 out.h5\non the way 1 earlier\n');
      expect(stderr).toMatch(/the disk is full.*\n.*the disk is full.*--resume.*\nResumed: [1-9]\d%/);
      expect(await contentsOf(join(folder, 'resumed.h5'))).toEqual(
        await contentsOf(runConfig(folder, 'single', slowConfig(24))),
      );
    },
  );
});
