import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeOutput } from '../../formats/index.js';
import { placeToEcef, topocentricFrame } from '../../src/geometry/earth.js';
import { compute, createModel, densityAt } from '../../src/index.js';
import { tecAlong } from '../../src/medium/density.js';
import { largestDifference, peakOf, romberg, someIndices } from '../support/brute-force.js';
import { scratchFolder } from '../support/command.js';
import { SMALL_STRUCTURE } from '../support/configs.js';
import { findPython, itWith, runProgram } from '../support/programs.js';
import { BRAZIL, CHAPMAN, chapmanAt, EQUATOR, modelWith } from './support.js';

const structure = { spectrum: { ...SMALL_STRUCTURE.spectrum, Cs: 1e20 }, largestScale: 40e3, levels: 2 };
const envelope = { kind: 'bubbles', bubbles: [{ east: 30e3, apexHeight: 1300e3, tilt: 10 }], floor: 0.3 };
const GRID = {
  kind: 'geodetic',
  height: { start: 280e3, step: 30e3, count: 5 },
  latitude: { start: -15.5, step: 0.2, count: 6 },
  longitude: { start: -48.6, step: 0.1, count: 15 },
} as const;
const placeOf = ({ height, latitude, longitude }, [k, i, j]) => ({
  latitude: latitude.start + i * latitude.step,
  longitude: longitude.start + j * longitude.step,
  height: height.start + k * height.step,
});

describe('a geodetic grid', () => {
  it.each([
    ['the equator surface', BRAZIL, EQUATOR, GRID],
    ['parallel lines', BRAZIL, { kind: 'parallel' }, GRID],
    [
      'the date line',
      { ...BRAZIL, latitude: 8, longitude: -179.9 },
      EQUATOR,
      { ...GRID, latitude: { start: 7.5, step: 0.2, count: 6 }, longitude: { start: 179.4, step: 0.1, count: 15 } },
    ],
  ])('has the density and the vertical TEC of brute force, on %s', async (_, site, field, grid) => {
    const model = modelWith(envelope, {
      structure,
      site,
      field,
      drift: { zonal: 100 },
      background: { ...CHAPMAN, mode: 'scale' },
    });
    const result = await compute(model, { ...grid, times: { step: 100, count: 2 } }, { threads: 1 });
    expect(result.density.axes.map(({ name }) => name)).toEqual(['time', 'height', 'latitude', 'longitude']);
    expect(result.totalTec.values.shape).toEqual([2, 6, 15]);
    const indices = someIndices([5, 6, 15], 40);
    const points = indices.map((index) => Object.values(placeOf(grid, index)));
    const expected = densityAt(model, points, { frame: 'geodetic', time: 100 });
    for (const name of ['density', 'totalDensity']) {
      const found = indices.map((index) => result[name].values.get(1, ...index));
      expect(largestDifference(found, expected[name])).toBeLessThan(1e-5 * peakOf(expected[name]));
    }
    const background = romberg(chapmanAt, 280e3, 400e3);
    for (const index of [
      [1, 4],
      [5, 9],
    ]) {
      const [from, to] = [0, 4].map((k) => topocentricFrame(site).fromEcef(placeToEcef(placeOf(grid, [k, ...index]))));
      const [tec, total] = [result.tec, result.totalTec].map(({ values }) => values.get(1, ...index));
      expect(Math.abs(tec - tecAlong(model, 1, from, to, 100))).toBeLessThan(1e-3 * peakOf(result.tec.values.data));
      expect((total - tec) / background).toBeCloseTo(1, 5);
    }
    expect(peakOf(result.tec.values.data) / background).toBeGreaterThan(0.5);
  });

  it('has TEC at one height only if told between which heights', async () => {
    const model = createModel({ structure, site: BRAZIL });
    const level = { ...GRID, height: { ...GRID.height, count: 1 } };
    expect((await compute(model, level)).tec).toBeUndefined();
    const [stated, usual] = [
      await compute(model, { ...level, tecHeights: ['280 km', '400 km'] }),
      await compute(model, GRID),
    ];
    expect(stated.tec.values.data).toEqual(usual.tec.values.data);
  });

  it.each([
    [{ latitude: { start: 80, step: 1, count: 12 } }, BRAZIL, /product.latitude: it ends at 91°, past the pole/],
    [{ longitude: { start: 0, step: 2, count: 182 } }, BRAZIL, /more than once around/],
    [{}, undefined, /Give the config a site/],
  ])('refuses %j', async (keys, site, message) => {
    await expect(compute(createModel({ structure, site }), { ...GRID, ...keys })).rejects.toThrow(message);
  });

  const python = findPython('xarray', 'h5netcdf');
  itWith('xarray', python)('opens in xarray with CF coordinates, and holds what compute gives', async () => {
    const model = modelWith(envelope, { structure, site: BRAZIL, field: EQUATOR, products: { map: GRID } });
    const path = join(scratchFolder(), 'map.h5');
    await writeOutput(model, path, { threads: 1 });
    const script = `
import json, sys, xarray
d = xarray.open_dataset(sys.argv[1], group='map', engine='h5netcdf')
at = dict(latitude=-15.1, longitude=-47.7, method='nearest')
print(json.dumps([d.total_density.dims, d.total_tec.dims, d.latitude.units, d.longitude.standard_name, d.height.positive,
                  float(d.total_density.sel(height=310e3, **at)), float(d.total_tec.sel(**at))]))`;
    const { totalDensity, totalTec } = await compute(model, 'map');
    expect(JSON.parse(runProgram(python, ['-c', script, path]))).toEqual([
      ['height', 'latitude', 'longitude'],
      ['latitude', 'longitude'],
      'degrees_north',
      'longitude',
      'up',
      totalDensity.values.get(1, 2, 9),
      totalTec.values.get(2, 9),
    ]);
  });
});
