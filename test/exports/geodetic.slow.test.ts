import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { exportResult } from '../../formats/index.js';
import { compute, createModel } from '../../src/index.js';
import { scratchFolder } from '../support/command.js';
import { JICAMARCA, SMALL_STRUCTURE } from '../support/configs.js';
import { findPython, itWith, runProgram } from '../support/programs.js';

const folder = scratchFolder();
const at = (name) => join(folder, name);
const model = createModel({
  site: JICAMARCA,
  structure: SMALL_STRUCTURE,
  field: { kind: 'parallel', theta: 50, phi: 60 },
});
const product = {
  kind: 'geodetic',
  height: { start: 349e3, step: 500, count: 3 },
  latitude: { start: -11.96, step: 0.004, count: 4 },
  longitude: { start: -76.88, step: 0.005, count: 5 },
};
const grid = await compute(model, product, { threads: 1 });

it('a geodetic grid goes to .csv with a row for each point, and its TEC as a map', async () => {
  await exportResult(grid, at('grid.csv'));
  await exportResult(grid, at('map.csv'), { variables: ['tec'] });
  const [points, map] = ['grid', 'map'].map((name) =>
    readFileSync(at(`${name}.csv`), 'utf8')
      .trim()
      .split('\n'),
  );
  expect(points[0]).toBe('height (m),latitude (degrees_north),longitude (degrees_east),density (m-3)');
  expect([points.length, map.length]).toEqual([61, 21]);
  const row = points[1 + 20 + 2 * 5 + 3].split(',').map(Number);
  expect(row.slice(0, 3)).toEqual([349_500, expect.closeTo(-11.952, 9), expect.closeTo(-76.865, 9)]);
  expect(Math.fround(row[3])).toBe(grid.density.values.get(1, 2, 3));
});

it.each([
  ['vti', /curve of the Earth.*\.vts/],
  ['vts', /\{ model \}/],
  ['fits', /is a geodetic grid/],
  ['rnx', /holds an observation/],
])('a geodetic grid is refused as .%s', (ending, message) =>
  expect(exportResult(grid, at(`refused.${ending}`))).rejects.toThrow(message),
);

const python = findPython('vtk', 'astropy', 'scipy');
itWith('Python with VTK and Astropy', python)(
  'VTK finds the points of a geodetic grid where Astropy puts them',
  async () => {
    await exportResult(grid, at('grid.vts'), { model });
    await exportResult(grid, at('grid.mat'));
    const script = `
import numpy as np, scipy.io
from astropy.coordinates import EarthLocation
from vtkmodules.vtkIOXML import vtkXMLStructuredGridReader
from vtkmodules.util.numpy_support import vtk_to_numpy
reader = vtkXMLStructuredGridReader()
reader.SetFileName('grid.vts')
reader.Update()
grid, mat = reader.GetOutput(), scipy.io.loadmat('grid.mat', simplify_cells=True)
ecef = lambda *place: np.stack([part.value for part in EarthLocation.from_geodetic(*place).geocentric], -1)
height, latitude, longitude = np.meshgrid(mat['height'], mat['latitude'], mat['longitude'], indexing='ij')
site = np.array([-76.87, -11.95, 350e3])
axes = np.array([ecef(*(site + step)) - ecef(*(site - step)) for step in np.array([[0, 0, -9], [1e-3, 0, 0], [0, -1e-3, 0]])])
expected = (ecef(longitude, latitude, height) - ecef(*site)) @ axes.T / np.linalg.norm(axes, axis=1)
print(abs(vtk_to_numpy(grid.GetPoints().GetData()) - expected.reshape(-1, 3)).max())
assert (vtk_to_numpy(grid.GetPointData().GetArray('density')) == mat['density'].ravel()).all()`;
    expect(Number(runProgram(python, ['-c', script], { cwd: folder }))).toBeLessThan(1e-4);
  },
);
