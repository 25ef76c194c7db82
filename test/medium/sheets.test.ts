import { describe, expect, it } from 'vitest';
import { compute, createModel, densityAt, expectedSpectrum, structureFunction } from '../../src/index.js';
import { SMALL_STRUCTURE } from '../support/configs.js';
import { expectWithin } from './support.js';

const SHEETS = { ratio: 5, angle: 30 };
const structure = { ...SMALL_STRUCTURE, largestScale: 2000, levels: 4 };
const model = createModel({
  structure: { ...structure, sheets: SHEETS },
  field: { kind: 'parallel', theta: 55, phi: 70 },
  drift: [30, 80, -20],
});
/** The topocentric direction that lies this many degrees from v towards u. */
const towards = (degrees) =>
  model.field.fromField([Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180), 0]);
const [WIDE, NARROW] = [towards(30), towards(120)];

describe('sheets', () => {
  it('are five times as long in their wide direction, and have the stated spectrum in the narrow one', async () => {
    const scan = (axis, spacing) => ({ kind: 'scan', shape: [60_000], spacing, axes: [axis] }) as const;
    const [wide, narrow] = await Promise.all(
      [scan(WIDE, 500), scan(NARROW, 100)].map(async (product) => {
        const { density } = await compute(model, product, { threads: 1 });
        return structureFunction(density, { lags: [1, 4, 30] }).values;
      }),
    );
    wide.forEach((value, k) => expectWithin(value, narrow[k], 0.06));
    expectWithin(narrow[2], 2 * model.structure.variance, 0.06);
    const expected = (axis) => expectedSpectrum(model, scan(axis, 1), { aliasing: false });
    expectWithin(expected(NARROW)(0.01), createModel({ structure }).structure.spectrum1d(0.01), 1e-3);
    expectWithin(expected(WIDE)(0.002), 5 * expected(NARROW)(0.01), 1e-3);
  });

  it('are the ellipses of the catalog in a moving scan, at any point, and along a ray', async () => {
    const catalog = await compute(model, { kind: 'catalog', u: [-12e3, 12e3], v: [-12e3, 12e3] });
    const [sin, cos] = [0.5, Math.sqrt(0.75)];
    function density(point) {
      const [u, v] = model.field.toField([point[0] - 300, point[1] - 800, point[2] + 200]);
      return Array.from(catalog.u.values.data).reduce((sum, _, k) => {
        const [du, dv] = [u - catalog.u.values.get(k), v - catalog.v.values.get(k)];
        const rho = Math.hypot((du * sin + dv * cos) / 5, du * cos - dv * sin) / catalog.scale.values.get(k);
        return sum + (rho < 0.5 ? catalog.amplitude.values.get(k) * Math.cos(Math.PI * rho) ** 2 : 0);
      }, 0);
    }
    const peak = Math.sqrt(model.structure.variance);
    const line = { shape: [3], spacing: 700, times: { start: 10, step: 1, count: 1 } };
    const scan = await compute(model, { kind: 'scan', ...line }, { threads: 1 });
    const screen = await compute(model, { kind: 'screen', ...line, length: 3000 }, { threads: 1 });
    [-700, 0, 700].forEach((y, k) => {
      expect(scan.density.values.get(0, k) / peak).toBeCloseTo(density([0, y, 0]) / peak, 4);
      const samples = Array.from({ length: 300 }, (_, step) => density([10 * step - 1495, y, 0]));
      expect(screen.tec.values.data[k] / peak / 3000).toBeCloseTo(samples.reduce((a, b) => a + b) / 300 / peak, 3);
    });
    const { density: atPoint } = densityAt(model, [[100, 200, 300]], { time: 10 });
    expect(atPoint[0] / peak).toBeCloseTo(density([100, 200, 300]) / peak, 6);
  });

  it('give a stated phase spectrum to a ray in their plane, and the same at a fifth of the wavenumber across it', () => {
    const spectrum = { kind: 'phase', Cp: 1e-5, p: 3, frequency: 1e9, pathLength: 300e3 };
    const sheets = createModel({ structure: { ...structure, spectrum, sheets: SHEETS }, field: model.config.field });
    const phase = (direction, axis) =>
      expectedSpectrum(
        sheets,
        { kind: 'screen', shape: [8], spacing: 1, direction, axes: [axis] },
        { frequency: 1e9, aliasing: false },
      );
    expectWithin(phase(WIDE, NARROW)(0.01), sheets.structure.achieved(0.01), 1e-3);
    expectWithin(phase(WIDE, NARROW)(0.01), 1e-5 * 0.01 ** -3, 0.1);
    expectWithin(phase(NARROW, WIDE)(0.002), phase(WIDE, NARROW)(0.01), 0.02);
  });
});
