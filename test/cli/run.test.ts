import { lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT, runConfig, scratchFolder, striations } from '../support/command.js';
import { SMALL_STRUCTURE } from '../support/configs.js';
import { contentsOf, MIXED_CONFIG } from '../support/outputs.js';
import { expectFailure, setUp } from '../support/run-case.js';

const root = scratchFolder();
const withProduct = (product) => ({ structure: SMALL_STRUCTURE, products: { p: product } });

describe('run', () => {
  it('says what it made on stdout, warns on stderr, and leaves one file', () => {
    const { folder, args } = setUp(root, withProduct({ kind: 'slice', shape: [30, 2000], spacing: 200 }));
    const { status, stdout, stderr } = striations([...args, '--seed', '77']);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^warning: p: the grid undersamples[^\n]*\n$/)]);
    expect(stdout).toMatch(/Wrote .*out\.h5.*\n1,008 striations.*seed 77\np \(slice\)\n {2}density {2}30 y × 2,000 z/);
    expect(readdirSync(folder).sort()).toEqual(['config.json', 'out.h5']);
  });

  it('keeps a symbolic link, and takes an output as its config', async () => {
    const { folder, output } = setUp(root);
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
    const { folder, output, args } = setUp(root, config);
    expectFailure(striations([...args, ...flags]), 2, message, output);
    expect(readdirSync(folder)).toHaveLength(2);
  });

  it('refuses a path that it must not or cannot write', () => {
    const { folder, input, output } = setUp(root);
    const run = (target, ...flags) => striations(['run', input, '-o', target, ...flags]);
    expectFailure(run(output), 2, /exists already\. Use --force/, output);
    expectFailure(run(output, '--resume'), 2, /exists already/, output);
    expectFailure(run('-'), 2, /cannot write to standard output/, output);
    expectFailure(run(input, '--force'), 2, /it is also the input/, output);
    expectFailure(run(folder, '--force'), 2, /a folder or a device/, output);
    expectFailure(run(join(folder, 'absent/out.h5')), 2, /no such file or folder/, output);
    expectFailure(run(join(output, 'out.h5')), 2, /part of the path is a file/, output);
  });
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
      'of memory and',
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
    const title = 'red \u001b[31m \u009b\u007f';
    const path = runConfig(root, 'titled', { ...MIXED_CONFIG, title });
    const [text, json] = [[], ['--json']].map((flags) => striations(['info', path, ...flags]).stdout);
    expect(text).toMatch(/format version 1\n\nred \\x1b\[31m \\x9b\\x7f\n[^]*2 frequency × 3 layer × 4 y × 9 z/);
    expect(json).not.toMatch(/[^\P{Cc}\n]/u);
    expect(JSON.parse(json).config.title).toBe(title);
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
