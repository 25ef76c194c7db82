import { describe, expect, it } from 'vitest';
import { createModel } from '../../src/index.js';
import { integrateRays } from '../../src/sampling/integrate-rays.js';
import { fitRayBundle, interpolateRayBundle } from '../../src/sampling/ray-bundle.js';
import { peakOf, someIndices, straightTec, striationsAround } from '../support/brute-force.js';
import { SMALL_STRUCTURE } from '../support/configs.js';

describe('a fan of rays of unequal lengths', () => {
  it.each([
    [[1, 700], undefined],
    [[90, 300], undefined],
    [[300, 70], 4e5],
  ])('of shape %j has the TEC of each ray alone', async (shape: any, length) => {
    const model = createModel({ seed: 4, structure: { ...SMALL_STRUCTURE, length } });
    const [layers, shift] = [2, [700, -300, 9000] as const];
    const pointAt = ([position, row, column]): any => {
      const towards = [3e5 + 9 * row - 11 * column, 1e5 + 4 * row + 25 * column, 2e5 + 20 * row];
      const share = 0.1 + 1e-5 * column;
      return [
        ...towards.map((value) => value * share * (position - 0.5) + value - 2e5),
        share * Math.hypot(...towards),
        0,
      ];
    };
    const request: any = { shape, layers, pointAt };
    const indices = someIndices([layers, ...shape], 60);
    const ends = indices.map(([layer, i, j]) =>
      [-0.5, 0.5].map((end) => shift.map((by, k) => pointAt([layer + end, i, j])[k] - by)),
    );
    const striations = await striationsAround(model, ends.flat());
    for (const bundle of [fitRayBundle(model.structure, request), interpolateRayBundle([2, 4, 5], request)]) {
      const tec = integrateRays({ population: model.structure, seed: 4, shift }, bundle);
      const errors = indices.map(
        ([layer, i, j], k) =>
          tec[(layer * shape[0] + i) * shape[1] + j] -
          straightTec(striations, ends[k][0], ends[k][1], pointAt([layer, i, j])[3], length),
      );
      expect(peakOf(tec)).toBeGreaterThan(0);
      expect(peakOf(errors)).toBeLessThan(2e-4 * peakOf(tec));
    }
  });
});
