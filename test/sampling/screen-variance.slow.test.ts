import { expect, it } from 'vitest';
import { compute, createModel } from '../../src/index.js';
import { moved } from '../support/brute-force.js';
import { SMALL_STRUCTURE } from '../support/configs.js';

const field = { kind: 'parallel', theta: 57, phi: 118 } as const;

it('a screen has the variance of equation (4) as its ray turns towards B', async () => {
  const wide = createModel({ seed: 5, structure: { ...SMALL_STRUCTURE, largestScale: 4000, levels: 3 }, field });
  const [u, v, s] = wide.field.rotation;
  const length = 50e3;
  const variances = [];
  for (const degrees of [90, 30, 8, 2, 0]) {
    const angle = (degrees * Math.PI) / 180;
    const direction = moved(
      s.map((value) => value * Math.cos(angle)),
      u,
      Math.sin(angle),
    );
    const product = {
      kind: 'screen',
      axes: [u, v],
      shape: [40, 2500],
      spacing: [60e3, 2000],
      direction,
      length,
    } as const;
    const { data } = (await compute(wide, product)).tec.values;
    const measured = data.reduce((sum, value) => sum + value * value, 0) / data.length;
    // The integral of (4) over q, in polar coordinates.
    let expected = 0;
    for (let k = 0, dq = 4e-5; k < 750; k++) {
      const q = (k + 0.5) * dq;
      let around = 0;
      for (let n = 0; n < 1000; n++) {
        const x = (q * Math.cos(((n + 0.5) * Math.PI) / 2000) * length * Math.sin(angle)) / 2;
        around += (x === 0 ? 1 : (Math.sin(x) / x) ** 2) / 1000;
      }
      expected += (length ** 2 * around * wide.structure.spectrum2d(q) * q * dq) / (2 * Math.PI);
    }
    expect(Math.abs(measured / expected - 1)).toBeLessThan(0.03);
    variances.push(measured);
  }
  expect(variances[4] / variances[0]).toBeGreaterThan(20);
});
