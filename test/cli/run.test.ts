import { spawnSync } from 'node:child_process';
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CLI, ROOT, runConfig, scratchFolder, striations } from '../support/command.js';
import { SMALL_STRUCTURE } from '../support/configs.js';
import { savedParts, slowConfig, start, until } from '../support/long-runs.js';
import { contentsOf, MIXED_CONFIG } from '../support/outputs.js';
import { itWith } from '../support/programs.js';

const root = scratchFolder();
const withProduct = (product) => ({ structure: SMALL_STRUCTURE, products: { p: product } });

/** A folder with a config, and an earlier file where the output is to go. */
function setUp(config: object = MIXED_CONFIG) {
  const folder = mkdtempSync(join(root, 'case-'));
  const [input, output] = [join(folder, 'config.json'), join(folder, 'out.h5')];
  writeFileSync(input, JSON.stringify(config));
  writeFileSync(output, 'earlier');
  return { folder, input, output, args: ['run', input, '-o', output, '--force'] };
}

function expectFailure({ status, stderr }, code, message, output) {
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at |HDF5-DIAG/m);
  expect(status).toBe(code);
  expect(readFileSync(output, 'utf8')).toBe('earlier');
}

describe('run', () => {
  it('says what it made on stdout, warns on stderr, and leaves one file', () => {
    const { folder, args } = setUp(withProduct({ kind: 'slice', shape: [30, 2000], spacing: 200 }));
    const { status, stdout, stderr } = striations([...args, '--seed', '77']);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^warning: p: the grid undersamples[^\n]*\n$/)]);
    expect(stdout).toMatch(/Wrote .*out\.h5.*\n1,008 striations.*seed 77\np \(slice\)\n {2}density {2}30 y × 2,000 z/);
    expect(readdirSync(folder).sort()).toEqual(['config.json', 'out.h5']);
  });

  it('keeps a symbolic link, and takes an output as its config', async () => {
    const { folder, output } = setUp();
    const first = runConfig(folder, 'first', MIXED_CONFIG);
    symlinkSync(output, join(folder, 'link.h5'));
    expect(striations(['run', first, '-o', join(folder, 'link.h5'), '--force']).status).toBe(0);
    expect(lstatSync(join(folder, 'link.h5')).isSymbolicLink()).toBe(true);
    expect(await contentsOf(output)).toEqual(await contentsOf(first));
  });

  it.each([
    [
      'wrong units',
      withProduct({ kind: 'scan', shape: 9, spacing: '3 Hz' }),
      [],
      /config\.json:1: products\.p\.spacing: "3 Hz" is not a length/,
    ],
    ['an unknown key', { ...MIXED_CONFIG, sead: 1 }, [], /unknown key "sead"\. Did you mean "seed"/],
    [
      'an impossible size',
      withProduct({ kind: 'volume', shape: [1e6, 1e6, 1e6], spacing: 1 }),
      [],
      /products\.p: a shape of .* the limit is/,
    ],
    [
      'an endless path',
      withProduct({ kind: 'screen', shape: 9, spacing: 1, length: 1e9 }),
      [],
      /passes [\d,]+ striations; the limit/,
    ],
    ['a vast catalog', withProduct({ kind: 'catalog', u: [0, 1e8], v: [0, 1e8] }), [], /the rectangle holds about/],
    ['no products', { structure: SMALL_STRUCTURE }, [], /products: there are none/],
    ['a bad seed', MIXED_CONFIG, ['--seed', '1.5'], /--seed.*'1\.5'.*whole number/],
    ['a bad shard', MIXED_CONFIG, ['--shard', '4/4'], /I from 0 to N − 1/],
    ['an unknown flag', MIXED_CONFIG, ['--thread', '2'], /Did you mean --threads/],
  ])('refuses %s', (_, config, flags, message) => {
    const { folder, output, args } = setUp(config);
    expectFailure(striations([...args, ...flags]), 2, message, output);
    expect(readdirSync(folder)).toHaveLength(2);
  });

  it('refuses a path that it must not or cannot write', () => {
    const { folder, input, output } = setUp();
    const run = (target, ...flags) => striations(['run', input, '-o', target, ...flags]);
    expectFailure(run(output), 2, /exists already\. Use --force/, output);
    expectFailure(run(output, '--resume'), 2, /exists already/, output);
    expectFailure(run(input, '--force'), 2, /it is also the input/, output);
    expectFailure(run(folder, '--force'), 2, /a folder or a device/, output);
    expectFailure(run(join(folder, 'absent/out.h5')), 2, /no such file or folder/, output);
    expectFailure(run(join(output, 'out.h5')), 2, /part of the path is a file/, output);
  });

  it('stops at Ctrl-C, shuts out a second writer until then, and says how to go on', async () => {
    const { output, args } = setUp(slowConfig(5000));
    const { child, ended } = start(args);
    try {
      await until(() => savedParts(output) > 0);
      expectFailure(striations(args), 2, new RegExp(`process ${child.pid} is writing`), output);
    } finally {
      child.kill('SIGINT');
    }
    expectFailure(await ended, 1, /interrupted.*add --resume/, output);
    expectFailure(striations(['info', `${output}.partial`]), 2, /is unfinished/, output);
    expectFailure(striations([...args, '--resume', '--seed', '5']), 2, /begun with another config, seed/, output);
    expect(savedParts(output)).toBeGreaterThan(0);
  });
});

describe('a disk that fills', () => {
  it('inside a write leaves earlier files intact, and the run goes on later', async () => {
    const { folder, output, args } = setUp(slowConfig(30));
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
      const { folder, input } = setUp(slowConfig(24));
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

describe('info', () => {
  it('describes a link in full, in words and in JSON', () => {
    const example = join(ROOT, 'examples/equatorial.yaml');
    const { stdout } = striations(['info', example]);
    for (const label of [
      'misfit',
      'pierce point',
      'field direction',
      'ray direction',
      'path length',
      'distance to receiver',
      'Fresnel scale',
      'A = ',
      'effective scan velocity',
    ]) {
      expect(stdout).toContain(label);
    }
    const { link } = JSON.parse(striations(['info', example, '--json']).stdout);
    expect(link.fresnelScales[0].scale).toBeCloseTo(
      Math.sqrt((link.distance * 299_792_458) / (2 * Math.PI * 1575.42e6)),
      9,
    );
  });

  it('describes an output, and lets no title steer the terminal', () => {
    const { stdout } = striations(['info', runConfig(root, 'titled', { ...MIXED_CONFIG, title: 'red \u001b[31m' })]);
    expect(stdout).toMatch(/format version 1\n\nred \\x1b\[31m\n[^]*2 frequency × 3 layer × 4 y × 9 z/);
  });
});

it('--help and --version succeed, and no arguments do not', () => {
  expect(striations(['run', '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/--shard[^]*Example:/),
  });
  expect(striations(['--version']).stdout.trim()).toBe(
    JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version,
  );
  expect(striations([])).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage:') });
});
