import { beforeAll, expect } from 'vitest';
import { compute, createModel } from '../../src/index.js';
import { runConfig, scratchFolder } from '../support/command.js';
import { MIXED_CONFIG } from '../support/outputs.js';
import { findProgram, findPython, itWith, runProgram } from '../support/programs.js';

const folder = scratchFolder();
const model = createModel(MIXED_CONFIG as any);
let path, ensemble, phase;

beforeAll(async () => {
  path = runConfig(folder, 'mixed', MIXED_CONFIG);
  ensemble = runConfig(folder, 'ensemble', MIXED_CONFIG, ['--ensemble', '2', '--gzip']);
  phase = ((await compute(model, 'l1')) as any).phase.values;
});

const python = findPython('h5py', 'xarray', 'netCDF4', 'h5netcdf');
const inPython = (script) => JSON.parse(runProgram(python, ['-c', `import json, sys\n${script}`, path, ensemble]));

itWith('Python with h5py and xarray', python)(
  'h5py finds the layout of the contract, and NumPy remakes a volume from the catalog',
  () => {
    const found = inPython(`
import h5py
f = h5py.File(sys.argv[1])
datasets = {}
f.visititems(lambda name, d: datasets.update({name: [d.attrs['units'], str(d.dtype), [s[0].name for s in d.dims if len(s)]]}) if isinstance(d, h5py.Dataset) else None)
plain = lambda attrs: {k: v.tolist() if hasattr(v, 'tolist') else v for k, v in attrs.items()}
print(json.dumps({'root': plain(f.attrs), 'l1': plain(f['l1'].attrs), 'datasets': datasets, 'value': float(f['l1/phase'][1, 2, 3, 7])}))`);
    expect(found.root).toMatchObject({
      format: 'striations',
      format_version: 1,
      default: 'line',
      title: MIXED_CONFIG.title,
    });
    expect(JSON.parse(found.root.config)).toEqual(model.config);
    expect(found.l1).toMatchObject({
      NX_class: 'NXdata',
      signal: 'phase',
      axes: ['frequency', 'layer', 'y', 'z'],
      kind: 'screen',
      length: 50e3,
    });
    expect(found.datasets).toMatchObject({
      'structure/scale': ['m', 'float64', ['/structure/level']],
      'structure/amplitude': ['m-3', 'float64', ['/structure/level']],
      'structure/number_density': ['m-2', 'float64', ['/structure/level']],
      'line/density': ['m-3', 'float64', ['/line/time', '/line/y']],
      'plane/density': ['m-3', 'float32', ['/plane/a', '/plane/z']],
      'cube/total_density': ['m-3', 'float32', ['/cube/x', '/cube/y', '/cube/z']],
      'l1/tec': ['m-2', 'float32', ['/l1/layer', '/l1/y', '/l1/z']],
      'l1/phase': ['rad', 'float32', ['/l1/frequency', '/l1/layer', '/l1/y', '/l1/z']],
      'centres/amplitude': ['m-3', 'float64', ['/centres/striation']],
    });
    expect(found.value).toBe(phase.get(1, 2, 3, 7));

    const products = {
      cube: { kind: 'volume', shape: [5, 70, 9], spacing: [300, 40, 500], center: [100, 200, 300] },
      all: { kind: 'catalog', u: [-9e3, 9e3], v: [-9e3, 9e3] },
    };
    const error = inPython(`
import h5py, numpy as np
f = h5py.File(${JSON.stringify(runConfig(folder, 'remade', { ...MIXED_CONFIG, products }))})
x, y, z = np.meshgrid(*(f['cube'][name][:] for name in 'xyz'), indexing='ij')
t, p = np.radians([57, 118])
u = -np.sin(t) * x + np.cos(t) * (np.cos(p) * y + np.sin(p) * z)
v = np.sin(p) * y - np.cos(p) * z
c = {name: d[:] for name, d in f['all'].items()}
rho = np.hypot(u[..., None] - c['u'], v[..., None] - c['v']) / c['scale']
density = (c['amplitude'] * (rho < 0.5) * (1 + np.cos(2 * np.pi * rho)) / 2).sum(-1)
print(abs(density - f['cube/density'][:]).max() / abs(density).max())`);
    expect(error).toBeLessThan(1e-5);
  },
);

itWith('Python with h5py and xarray', python)('xarray opens every group by name, with both engines', () => {
  const found = inPython(`
import xarray as xr
out = []
for engine in ('netcdf4', 'h5netcdf'):
    for group in ('structure', 'line', 'plane', 'cube', 'centres'):
        xr.open_dataset(sys.argv[1], group=group, engine=engine).load()
    phase = xr.open_dataset(sys.argv[1], group='l1', engine=engine).phase
    spread = xr.open_dataset(sys.argv[2], group='l1/statistics', engine=engine).tec_std
    out.append([phase.dims, phase.units, float(phase.sel(frequency=1176.45e6, y=30, z=120)[2]), spread.dims])
print(json.dumps(out))`);
  const expected = [['frequency', 'layer', 'y', 'z'], 'rad', phase.get(1, 2, 3, 7), ['seed']];
  expect(found).toEqual([expected, expected]);
});

const h5dump = findProgram('h5dump');
itWith('h5dump', h5dump)('h5dump reads the whole file', () => {
  expect(runProgram(h5dump, [ensemble])).toContain('DATASET "total_tec"');
  const one = runProgram(h5dump, ['-d', '/l1/phase', '-s', '1,2,3,7', '-c', '1,1,1,1', '-m', '%.9e', '-A', '0', path]);
  expect(Math.fround(Number(/\(1,2,3,7\): (\S+)/.exec(one)[1]))).toBe(phase.get(1, 2, 3, 7));
});

const ncdump = findProgram('ncdump');
itWith('ncdump', ncdump)('ncdump reads the whole file, with named dimensions', () => {
  const text = runProgram(ncdump, ['-f', 'c', '-p', '9,17', path]);
  expect(text).toContain('float phase(frequency, layer, y, z) ;');
  expect(text).not.toContain('phony_dim');
  expect(Math.fround(Number(/(\S+),\s+\/\/ phase\(1,2,3,7\)/.exec(text)[1]))).toBe(phase.get(1, 2, 3, 7));
  expect(runProgram(ncdump, [ensemble])).toContain('double tec_std(seed) ;');
});

const octave = findProgram('octave-cli', 'octave');
itWith('Octave', octave)('Octave loads it, with the dimensions reversed', () => {
  const script = `f = load('-hdf5', '${path}'); printf('%.17g ', size(f.l1.phase), f.l1.phase(8, 4, 3, 2), f.structure.scale(1))`;
  expect(runProgram(octave, ['--norc', '--eval', script]).trim().split(' ').map(Number)).toEqual([
    9,
    4,
    3,
    2,
    phase.get(1, 2, 3, 7),
    8000,
  ]);
});
