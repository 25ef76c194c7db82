import { statSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { chunkShapeOf } from '../../formats/hdf5/chunks.js';
import { lookup3 } from '../../formats/hdf5/lookup3.js';
import { openOutput, verifyOutput } from '../../formats/index.js';
import { writePlannedOutput } from '../../formats/runs/write-output.js';
import { planRun } from '../../src/run/run-plan.js';
import { scratchFolder } from '../support/command.js';
import { contentsOf } from '../support/outputs.js';
import { findProgram, findPython, itWith, runProgram } from '../support/programs.js';
import { SOURCES, sparseRun, valueAt } from '../support/sparse-run.js';

const folder = scratchFolder();
const [path, ensemble] = ['sparse.h5', 'ensemble.h5'].map((name) => join(folder, name));

beforeAll(async () => {
  await writePlannedOutput(sparseRun(), path, { threads: 1 });
  await writePlannedOutput(sparseRun({ ensemble: 2 }), ensemble, { threads: 1, gzip: 1 });
});

it("lookup3 gives the value in its author's own test", () => {
  expect(lookup3(new TextEncoder().encode('Four score and seven years ago'))).toBe(0x17770551);
});

it('boxes that no part covers read as NaN, take no disk, and stay out of the statistics', async () => {
  const output = await openOutput(path);
  const { level, late, never } = output.products.sky.variables;
  const { values } = level.read();
  expect([values.get(0, 40_699), values.get(1, 8000)]).toEqual([valueAt(1, 0, 40_699), valueAt(1, 1, 8000)]);
  const counts = [level, late, never].map((each) => each.read().values.data.filter(Number.isFinite).length);
  expect(counts).toEqual([4700, 700, 0]);
  expect(late.statistics).toMatchObject({ mean: valueAt(1, 1, 40_349.5), minimum: valueAt(1, 1, 40_000) });
  expect(Object.values(never.statistics)).toEqual([NaN, NaN, NaN, NaN]);
  // The time axis takes 326 kB, and the three variables would take 1.95 MB.
  expect(statSync(path).size).toBeLessThan(420_000);
  expect([output.formatVersion, output.products.sky.attributes]).toEqual([2, { mask: 15 }]);
  expect(level.axes[0]).toMatchObject({ labels: SOURCES, values: Float64Array.of(0, 1, 2) });
  const [cut] = level.read({ start: [0, 0], shape: [3, 1] }, [2, 1]).axes;
  expect(cut).toMatchObject({ labels: [SOURCES[0], SOURCES[2]], values: Float64Array.of(0, 2) });
  output.close();
});

it('a stopped run with empty parts resumes to the same file', async () => {
  const [again, stopper] = [join(folder, 'again.h5'), new AbortController()];
  const onProgress = (fraction) => fraction > 0.5 && stopper.abort();
  await expect(writePlannedOutput(sparseRun(), again, { onProgress, signal: stopper.signal })).rejects.toThrow();
  expect((await writePlannedOutput(sparseRun(), again, { resume: true })).resumed).toBeGreaterThan(0.3);
  expect(await contentsOf(again)).toEqual(await contentsOf(path));
});

it.each([
  [
    [2101, 2003],
    [2101, 2003],
    [701, 2003],
  ],
  [
    [4000, 3000],
    [2000, 3000],
    [500, 3000],
  ],
])('a variable of %j in parts of %j is compressed in smaller chunks', async (shape, tile, chunk) => {
  const axes = shape.map((length, k) => ({ name: 'yz'[k], units: 'm', length, valueAt: (index) => index }));
  const variables = [{ name: 'level', units: 'm', label: 'level', precision: 'float32', axes }];
  const regionsOf = (part) => [{ variable: 'level', box: { start: [part * tile[0], 0], shape: tile } }];
  const computePart = async (part) => ({ data: [new Float32Array(tile[0] * tile[1]).fill(part + 1, -1)] });
  const { model, products } = sparseRun();
  const partCount = shape[0] / tile[0];
  const run = planRun(model, () => ({ ...products[0].plan, variables, partCount, regionsOf, computePart }) as any);
  expect(chunkShapeOf(run, run.products[0], run.products[0].variables[0])).toEqual(chunk);
  if (partCount > 1) return;
  await writePlannedOutput(run, join(folder, 'large.h5'), { gzip: 1 });
  expect((await verifyOutput(join(folder, 'large.h5'))).hasChecksums).toBe(true);
});

const python = findPython('h5py', 'xarray', 'netCDF4', 'h5netcdf');
itWith('Python with h5py and xarray', python)('xarray selects by name and date, with both engines', () => {
  const script = `import json, sys, h5py, numpy as np, xarray as xr
out = [list(h5py.File(sys.argv[1])['sky/source'].asstr())]
for engine in ('netcdf4', 'h5netcdf'):
    sky = xr.open_dataset(sys.argv[1], group='sky', engine=engine).sel(seed=2)
    value = sky.level.sel(source='Tromsø "1"', time=np.datetime64('2021-04-28T23:06:40'))
    out.append([value.item(), value.standard_name, sky.time.standard_name, int(sky.level.count()), int(sky.late.count())])
print(json.dumps(out))`;
  const expected = [valueAt(2, 1, 8000), 'altitude', 'time', 4700, 700];
  expect(JSON.parse(runProgram(python, ['-c', script, ensemble]))).toEqual([SOURCES, expected, expected]);
});

const octave = findProgram('octave-cli', 'octave');
itWith('Octave', octave)('Octave loads a product that has labels', () => {
  const script = `s = load('-hdf5', '${ensemble}').sky; names = strsplit(s.source, "\\n");
printf('%s|%g|%g|%g', names{2}, s.level(8001, 2, 1), s.level(1, 1, 1), s.statistics.height_minimum(2))`;
  expect(runProgram(octave, ['--norc', '--eval', script])).toBe(`${SOURCES[1]}|${valueAt(1, 1, 8000)}|NaN|2000`);
});

const ncdump = findProgram('ncdump');
itWith('ncdump', ncdump)('ncdump prints the labels', () => {
  expect(runProgram(ncdump, ['-v', '/sky/source', path])).toContain('source = "G05", "Tromsø \\"1\\"", "never up" ;');
});
