// Other people's programs read each export, and h5py says what they should find.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect } from 'vitest';
import { exportProduct } from '../../formats/index.js';
import { compute, createModel } from '../../src/index.js';
import { scratchFolder } from '../support/command.js';
import { findProgram, findPython, itWith, runProgram } from '../support/programs.js';
import { configOf, PRODUCTS, writeProducts } from './support.js';

const folder = scratchFolder();
const octave = findProgram('octave-cli', 'octave');
const { volume, moving, centres } = PRODUCTS;
/** More than one tile of the export, and many compressed chunks. */
const big = { kind: 'volume', shape: [150, 131, 259], spacing: 200 };

beforeAll(async () => {
  await writeProducts(folder, 'one.h5');
  await writeProducts(folder, 'many.h5', configOf({ volume, moving, centres }, { ensemble: 3, seed: 7 }));
  await writeProducts(folder, 'big.h5', configOf({ big }), { gzip: 1 });
}, 60_000);

const exported = (file, product, name, options) =>
  exportProduct(join(folder, file), product, join(folder, name), options);

function inPython(title, modules, prepare, script) {
  const python = findPython('h5py', ...modules);
  const prelude = `import h5py, numpy as np
from numpy.testing import assert_allclose as close, assert_array_equal as same
one, many, big = (h5py.File(name + '.h5') for name in ('one', 'many', 'big'))`;
  itWith(`Python with h5py and ${modules}`, python)(
    title,
    async () => {
      await prepare();
      expect(runProgram(python, ['-c', `${prelude}\n${script}\nprint('read')`], { cwd: folder })).toBe('read\n');
    },
    60_000,
  );
}

inPython(
  'SciPy reads .mat',
  ['scipy'],
  async () => {
    for (const name of Object.keys(PRODUCTS)) await exported('one.h5', name, `${name}.mat`);
    await exported('many.h5', 'moving', 'many.mat');
    await exported('many.h5', 'moving', 'part.mat', { variables: ['phase'], index: { seed: 2, frequency: 1 } });
    await exported('big.h5', 'big', 'big.mat');
  },
  `
import json, scipy.io
groups = {name: one[name] for name in one if name != 'structure'} | {'many': many['moving'], 'big': big['big']}
for name, group in groups.items():
    mat = scipy.io.loadmat(name + '.mat')
    assert json.loads(mat['config'][0]) == json.loads(group.file.attrs['config'])
    for key, dataset in group.items():
        if key == 'statistics': continue
        assert mat[key].dtype == dataset.dtype and mat['units'][key][0, 0][0] == dataset.attrs['units']
        same(mat[key], dataset[:].reshape(-1, 1) if dataset.ndim == 1 else dataset[:])
stack = scipy.io.loadmat('stack.mat', simplify_cells=True)
assert stack['dimensions']['phase'] == 'frequency layer y z' and stack['attributes']['kind'] == 'screen'
same(stack['attributes']['axis_vectors'], [[0, 1, 0], [0, 0, 1]])
same(stack['attributes']['U'], one['stack'].attrs['U'])
part = scipy.io.loadmat('part.mat')
same(part['phase'], many['moving/phase'][2, :, 1])
assert part['seed'] == 9 and part['frequency'] == 1227.6e6 and 'tec' not in part`,
);

itWith('Octave', octave)('Octave reads .mat', async () => {
  await exported('one.h5', 'stack', 'octave.mat');
  const script = `d = load('octave.mat');
    printf('%s\\n', mat2str(size(d.phase)), class(d.phase), d.units.tec, d.dimensions.tec);
    printf('%.17g\\n', d.phase(2, 3, 10, 2), d.tec(1, 2, 7), d.y(12), d.z(1), d.frequency(2), d.attributes.direction(2));`;
  writeFileSync(join(folder, 'read_stack.m'), script);
  const lines = runProgram(octave, ['--norc', '--quiet', 'read_stack.m'], { cwd: folder }).trim().split('\n');
  const { phase, tec, attributes } = await compute(createModel(configOf()), 'stack');
  expect(lines.slice(0, 4)).toEqual(['[2 3 12 7]', 'single', 'm-2', 'layer y z']);
  const expected = [
    phase.values.get(1, 2, 9, 1),
    tec.values.get(0, 1, 6),
    250,
    -171,
    1227.6e6,
    attributes.direction[1],
  ];
  expect(lines.slice(4).map(Number)).toEqual(expected);
});

inPython(
  'NumPy reads .npy and .csv',
  ['numpy'],
  async () => {
    for (const name of ['scan', 'tilted', 'moving', 'ground']) await exported('one.h5', name, `${name}.npy`);
    await exported('big.h5', 'big', 'big.npy');
    await exported('one.h5', 'ground', 's4.npy', { variables: ['s4'], index: { time: 0, frequency: 1 } });
    for (const name of ['scan', 'line', 'ground', 'centres', 'nothing']) await exported('one.h5', name, `${name}.csv`);
    await exported('one.h5', 'ground', 'series.csv', { variables: ['receiver_intensity', 'receiver_phase'] });
    await exported('one.h5', 'volume', 'cut.csv', { index: { x: 1, z: 4 } });
    await exported('many.h5', 'centres', 'many.csv');
  },
  `
for name, dataset in dict(scan=one['scan/density'], tilted=one['tilted/density'], moving=one['moving/phase'],
                          ground=one['ground/intensity'], big=big['big/density']).items():
    array = np.load(name + '.npy', mmap_mode='r')
    assert array.dtype == dataset.dtype and array.shape == dataset.shape
    same(array, dataset[:])
assert np.load('s4.npy').shape == () and np.load('s4.npy') == one['ground/s4'][0, 1]

def table(name):
    headings = open(name).readline().strip().split(',')
    return dict(zip(headings, np.loadtxt(name, delimiter=',', skiprows=1).T))
scan, line, ground, centres, series, cut, seeds = map(table, (name + '.csv' for name in 'scan line ground centres series cut many'.split()))
assert list(scan) == ['y (m)', 'density (m-3)']
same(scan['y (m)'], one['scan/y'][:]); same(scan['density (m-3)'], one['scan/density'][:])
assert len(line) == 2 + 4 + 2
same(line['time (s)'], np.repeat([0, 2, 4], 200)); same(line['y (m)'], np.tile(one['line/y'], 3))
same(line['phase_1227.6MHz_layer0 (rad)'].astype('f4'), one['line/phase'][:, 1, 0].ravel())
same(line['tec_layer1 (m-2)'].astype('f4'), one['line/tec'][:, 1].ravel())
same(ground['intensity_1575.42MHz'].astype('f4'), one['ground/intensity'][0, 0])
same(series['receiver_time (s)'], np.arange(20) / 2)
same(series['receiver_phase_1227.6MHz (rad)'].astype('f4'), one['ground/receiver_phase'][1])
same(cut['density (m-3)'].astype('f4'), one['volume/density'][1, :, 4])
assert list(centres)[1:] == ['u (m)', 'v (m)', 'scale (m)', 'amplitude (m-3)']
same(centres['v (m)'], one['centres/v'][:])
u = many['centres/u'][:]
assert np.isnan(u).any()
same(seeds['u (m)'], u[~np.isnan(u)]); same(seeds['seed'], 7 + np.nonzero(~np.isnan(u))[0])
assert len(open('nothing.csv').readlines()) == 1`,
);

inPython(
  'Astropy reads .fits, and OSKAR would find each sample at its place',
  ['astropy'],
  async () => {
    for (const name of ['moving', 'turned']) await exported('one.h5', name, `${name}.fits`);
    await exported('many.h5', 'moving', 'seed.fits', { index: { seed: 1, layer: 1 } });
  },
  `
from astropy.io import fits
def check(name, tec, east, north):
    with fits.open(name) as file:
        file.verify('exception')
        header, cube = file[0].header, np.array(file[0].data)
    assert [header[key] for key in 'BUNIT CTYPE1 CTYPE2 CTYPE3 CUNIT1 CDELT1 CDELT2'.split()] == ['TECU', 'XX', 'YY', 'TIME', 'm', 100, 100]
    assert cube.shape == (len(tec), len(north), len(east))
    assert (header['CRPIX1'] - 1, header['CRPIX2'] - 1) == (len(east) // 2, len(north) // 2)
    x, y = (len(values) // 2 + np.round(values / header['CDELT1']).astype(int) for values in (east, north))
    i, j = np.nonzero(x < len(east))[0], np.nonzero(y < len(north))[0]
    assert len(i) + len(j) == len(east) + len(north) - 1
    close(cube[:, y[j]][:, :, x[i]], tec[:, i][:, :, j].transpose(0, 2, 1) / 1e16, rtol=2e-7)
    return header, cube
group = one['moving']
header, cube = check('moving.fits', group['tec'][:].sum(1, dtype='f8'), group['y'][:], -group['z'][:])
assert (header['BITPIX'], header['CRVAL3'], header['CDELT3']) == (-32, 5, 0.1)
same(cube[:, 0], cube[:, 1])
close(-8.44797245e9 * cube[:, 5, 6] / 1575.42e6, group['phase'][:, 0, :, 6, 5].sum(1), rtol=1e-5)
group = one['turned']
header, _ = check('turned.fits', group['tec'][:].transpose(0, 2, 1), -group['b'][:], -group['z'][:])
assert header['BITPIX'] == -64
group = many['moving']
check('seed.fits', group['tec'][1, :, 1], group['y'][:], -group['z'][:])`,
);

const fitsverify = findProgram('fitsverify');
itWith('fitsverify', fitsverify)('fitsverify finds no fault in .fits', async () => {
  for (const name of ['moving', 'turned']) {
    await exported('one.h5', name, `${name}-verified.fits`);
    const report = runProgram(fitsverify, [`${name}-verified.fits`], { cwd: folder });
    expect(report).toMatch(/found 0 warning\(s\) and 0 error\(s\)/);
  }
});

inPython(
  'VTK reads .vti and .vts, with each point and each contour at its place',
  ['vtk', 'scipy'],
  async () => {
    for (const name of ['scan', 'slice', 'volume', 'tilted', 'stack', 'turned'])
      for (const ending of ['vti', 'vts']) await exported('one.h5', name, `${name}.${ending}`);
    for (const ending of ['vti', 'vts']) {
      await exported('one.h5', 'stack', `layer.${ending}`, { index: { layer: 2 } });
      await exported('many.h5', 'volume', `seed.${ending}`, { index: { seed: 2, y: 6 } });
    }
  },
  `
from vtkmodules.vtkCommonCore import vtkDataArray
from vtkmodules.vtkIOXML import vtkXMLImageDataReader, vtkXMLStructuredGridReader
def places(group):
    axes = group.attrs['axis_vectors'].reshape(-1, 3)
    shape = group[group.attrs['signal']].shape[-len(axes):]
    offsets = np.meshgrid(*[(np.arange(n) - n // 2) * step for n, step in zip(shape, group.attrs['spacing'])], indexing='ij')
    points = group.attrs['center'] + np.stack(offsets, -1) @ axes
    return np.add.outer(np.zeros(1), points) + np.multiply.outer(group['layer'], group.attrs['direction'])[:, None, None] if 'layer' in group else points
def read(name):
    reader = vtkXMLImageDataReader() if name.endswith('.vti') else vtkXMLStructuredGridReader()
    reader.SetFileName(name)
    reader.Update()
    return reader.GetOutput()
def check(name, points, units, **arrays):
    check_points(read(name + '.vts'), points, units, arrays)
    return check_points(read(name + '.vti'), points, units, arrays)
def check_points(image, points, units, arrays):
    points = points.reshape(-1, 3)
    theirs = np.array([image.GetPoint(k) for k in range(image.GetNumberOfPoints())])
    assert theirs.shape == points.shape
    match = np.linalg.norm(theirs[:, None] - points, axis=2).argmin(1)
    close(theirs, points[match], atol=1e-6)
    for (key, values), unit in zip(arrays.items(), units):
        array = image.GetPointData().GetArray(key)
        same([array.GetValue(k) for k in range(len(points))], values.ravel()[match])
        assert array.GetInformation().Get(vtkDataArray.UNITS_LABEL()) == unit
        assert image.GetFieldData().GetAbstractArray(key + '_units').GetValue(0) == unit
    return image.GetDimensions()
sizes = [check(name, places(one[name]), ['m-3'], density=one[name]['density'][:]) for name in ('scan', 'slice', 'volume', 'tilted')]
assert sizes == [(1, 37, 1), (14, 1, 9), (5, 8, 11), (4, 7, 6)]
for name in 'stack', 'turned':
    check(name, places(one[name]), ['m-2', 'rad'], tec=one[name]['tec'][:], **{'phase_1227.6MHz': one[name]['phase'][1]})
check('layer', places(one['stack'])[2], ['m-2'], tec=one['stack/tec'][2])
check('seed', places(many['volume'])[:, 6], ['m-3'], density=many['volume/density'][2, :, 6])

# Every vertex of a contour must lie where the grid's own values, interpolated, have that level.
from scipy.ndimage import map_coordinates
from vtkmodules.vtkFiltersCore import vtkContourFilter
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
group = one['tilted']
density, contour, sizes = group['density'][:], vtkContourFilter(), vtkCellSizeFilter()
contour.SetInputData(read('tilted.vts'))
contour.SetValue(0, density.mean())
contour.Update()
surface = contour.GetOutput()
vertices = np.array([surface.GetPoint(k) for k in range(surface.GetNumberOfPoints())])
assert len(vertices) > 20
indices = (vertices - places(group)[0, 0, 0]) @ group.attrs['axis_vectors'].reshape(3, 3).T / group.attrs['spacing']
assert indices.min() > -1e-5 and (indices < np.array(density.shape) - 1 + 1e-5).all()
close(map_coordinates(density, indices.T, order=1, mode='nearest'), density.mean(), atol=1e-4 * density.std())
sizes.SetInputData(read('tilted.vts'))
sizes.Update()
close(sizes.GetOutput().GetCellData().GetArray('Volume').GetRange(), 60 * 90 * 40)`,
);
