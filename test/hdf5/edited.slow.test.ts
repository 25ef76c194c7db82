// Files that other programs have changed or copied.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect } from 'vitest';
import { openOutput, verifyOutput, writeOutput } from '../../formats/index.js';
import { createModel } from '../../src/index.js';
import { ROOT, scratchFolder, striations } from '../support/command.js';
import { contentsOf, MIXED_CONFIG } from '../support/outputs.js';
import { findProgram, findPython, itWith, runProgram } from '../support/programs.js';

const folder = scratchFolder();
const current = join(folder, 'current.h5');
const [python, nccopy] = [findPython('h5py'), findProgram('nccopy')];
const itWithH5py = itWith('Python with h5py', python);

beforeAll(() => writeOutput(createModel(MIXED_CONFIG as any), current, { threads: 1 }));

let copies = 0;
function edited(source, script) {
  const path = join(folder, `edited-${copies++}.h5`);
  copyFileSync(source, path);
  const replace = `def replace(name, **options):
    attrs, values = dict(f[name].attrs), f[name][:]
    del f[name]
    f.create_dataset(name, data=values, **options).attrs.update(attrs)`;
  runProgram(python, [
    '-c',
    `import h5py, numpy as np, sys\nf = h5py.File(sys.argv[1], 'a')\n${replace}\n${script}\nf.close()`,
    path,
  ]);
  return path;
}

describe.each([
  ['of this release', current],
  ['of release 1.0.0', join(ROOT, 'test/fixtures/release-1.0.0/parallel.h5')],
])('a file %s', (_, source) => {
  itWithH5py('reads as before with datasets, groups, links and attributes added', async () => {
    const path = edited(
      source,
      `g = f['plane']
g.create_dataset('mine', data=np.arange(3)).attrs['description'] = 'my own'
g.create_dataset('note', data='text').attrs.update(description='a note', units='1')
g.create_group('statistics').attrs['description'] = 'a group'
g['nowhere'], g['elsewhere'], g['kind'] = h5py.SoftLink('/absent'), h5py.ExternalLink('absent.h5', '/'), np.dtype('i2')
for owner in (f, g, g['density']):
    owner.attrs.update(checked=True, names=['a', 'b'], table=np.eye(2), z=1j, none=h5py.Empty('f'), U='text', runs=3)`,
    );
    const [found, expected] = [await contentsOf(path), await contentsOf(source)];
    expect(found.products.map(({ variables }) => variables)).toEqual(
      expected.products.map(({ variables }) => variables),
    );
    const plane = (contents) => contents.products.find(({ name }) => name === 'plane');
    expect(plane(found).attributes).toEqual({ ...plane(expected).attributes, U: 'text', runs: 3 });
    for (const args of [['info'], ['export', 'plane', '-o', `${path}.mat`]])
      expect(striations([args[0], path, ...args.slice(1)])).toMatchObject({ status: 0, stderr: '' });
  });

  itWith('nccopy', nccopy)('reads as before after nccopy has compressed it', async () => {
    const path = join(folder, `copy-${copies++}.nc`);
    runProgram(nccopy, ['-d4', '-s', source, path]);
    expect(await contentsOf(path)).toEqual(await contentsOf(source));
    expect((await verifyOutput(path)).hasChecksums).toBe(source === current);
  });

  itWithH5py('names a dataset that has lost an axis, or is stored in a way that we cannot read', async () => {
    const cases: [string, RegExp][] = [
      ["del f['cube/y']", /\/cube\/y is missing|no axis is attached to dimension 1 of \/cube\/density/],
      ["replace('cube/density', compression='lzf')", /\/cube\/density is compressed with lzf.*gzip/],
      ["replace('cube/density', dtype='>f4')", /\/cube\/density does not hold little-endian float/],
    ];
    for (const [script, message] of cases) {
      const path = edited(source, script);
      for (const verify of [true, false]) await expect(contentsOf(path, { verify })).rejects.toThrow(message);
    }
  });
});

itWithH5py('a value that was edited on purpose is read with the flag that the message names', async () => {
  const path = edited(
    current,
    "f['cube/density'][1, 0, 2] = np.nan; f['line/density'].attrs['units'] = 'cm-3'; del f['l1']",
  );
  const exporting = ['export', path, 'cube', '-o', join(folder, 'cube.npy')];
  const commands = [
    exporting,
    ['info', path],
    ['run', path, '-o', join(folder, 'again.h5')],
    ['slurm', path, '-o', join(folder, 'later.h5'), '--shards', '2'],
  ];
  for (const args of commands) {
    expect(striations(args)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/\/l1 is missing.*--no-verify/),
    });
    expect(striations([...args, '--no-verify']).status).toBe(0);
  }
  const output = await openOutput(path, { verify: false });
  expect(output.products.cube.variables.density.read().values.get(1, 0, 2)).toBeNaN();
  expect(output.products.line.variables.density.units).toBe('cm-3');
  output.close();
  expect(striations(['verify', current, edited(current, "f['cube/density'][1, 0, 2] = np.nan")])).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/current\.h5: intact/),
    stderr: expect.stringMatching(/the values of \/cube\/density\[0:3, 0:1, 0:6\] do not match[^]*1 of 2 files failed/),
  });
});

itWithH5py("Python's own zlib gives the stored checksums", () => {
  const script = `import h5py, json, sys, zlib
f = h5py.File(sys.argv[1])
sums = json.loads(f.attrs['checksums'])
print(sums['/l1/phase']['values'], sums['/']['attributes']['config'])
print('%08x %08x' % (zlib.crc32(f['l1/phase'][:]), zlib.crc32(f.attrs['config'].encode())))`;
  const [stored, computed] = runProgram(python, ['-c', script, current]).trim().split('\n');
  expect(stored).toBe(computed);
});
