import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createModel } from '../../src/index.js';
import { equivalentPath, rayPath } from '../../src/medium/ray-path.js';
import { normalized } from '../../src/numerics/vector.js';
import { expectedS4On } from '../../src/propagation/theory/expected-s4.js';
import { expectWithin, L1 } from './support.js';

const structure = { spectrum: { kind: 'density', Cs: 1e14, eta: 2 }, largestScale: 25_600, levels: 11 };
const RAY = { center: [0, 0, 0], direction: [1, 0, 0], length: 100e3, distance: 350e3 } as const;

describe('a path', () => {
  it('through the ends of striations has the weight and the length of cos⁴ and cos²', () => {
    const model = createModel({ structure: { ...structure, length: 2000 } });
    const path = rayPath(model, { ...RAY, direction: normalized([3, 0, 4]) });
    // Along the ray the striations are 2,500 m long.
    expectWithin(path.effectiveLength, (2500 * (1 / 2) ** 2) / (3 / 8), 1e-3);
    const { gain, crossing, narrowing } = equivalentPath(path, 500);
    expectWithin(gain, 1250 ** 2, 1e-3);
    expectWithin(crossing, 0.6 * path.effectiveLength, 1e-9);
    expectWithin(narrowing, 1, 1e-9);
  });

  it('far below the apex of a dipole sees its tubes narrowed as cos³ of the latitude', () => {
    const site = { latitude: -40, longitude: -72.7, height: 350e3, date: '2025-01-01' };
    const model = createModel({ structure, site, field: { kind: 'dipole', referencePlane: 'apex' } });
    const [, , [down, east, south]] = model.field.rotation;
    const latitude = Math.atan(Math.abs(down) / Math.hypot(east, south) / 2);
    expectWithin(equivalentPath(rayPath(model, RAY), 500).narrowing, Math.cos(latitude) ** -3, 0.01);
  });
});

describe('in weak scatter at p = 3, the expected S4', () => {
  const model = createModel({ structure });
  const s4 = (changes, frequency = L1) => expectedS4On(model, { ...RAY, ...changes })(frequency);

  it('is the integral of the phase spectrum under the Fresnel filter', () => {
    const [rhoF, gain] = [Math.sqrt((350e3 * 299_792_458) / (2 * Math.PI * L1)), (2.8179403205e-15 * 299_792_458) / L1];
    let sum = 0;
    for (let x = -7; x < 4; x += 0.02) {
      const mu = Math.exp(x);
      const filter = 1 - Math.cos(mu ** 2) * Math.exp(-((mu ** 2 / 60) ** 4));
      sum += ((2 / Math.PI) * filter * gain ** 2 * 100e3 * model.structure.spectrum2d(mu / rhoF) * mu * 0.02) / rhoF;
    }
    expectWithin(s4({}), Math.sqrt(sum), 0.005);
  });

  it('scales with the angle, the length, the reduced distance and the frequency', () => {
    const whole = (min, max) => fc.integer({ min, max });
    const property = fc.property(
      whole(15, 165),
      whole(50, 400),
      whole(300, 1500),
      whole(200, 9000),
      whole(500, 2000),
      (angle, length, distance, source, megahertz) => {
        const [sine, cosine] = [Math.sin((angle * Math.PI) / 180), Math.cos((angle * Math.PI) / 180)];
        const ray = {
          direction: [0.6 * sine, -0.8 * sine, cosine],
          length: 1e3 * length,
          distance: 1e3 * distance,
          sourceDistance: 1e3 * source,
        };
        const squared = ((length / 100 / sine) * (distance * source)) / (distance + source) / 350;
        expectWithin(s4(ray, 1e6 * megahertz), s4({}) * Math.sqrt(squared) * (L1 / 1e6 / megahertz) ** 1.5, 0.02);
      },
    );
    fc.assert(property, { seed: 3, numRuns: 30 });
  });

  it('rises steadily as the ray turns towards B, and stays finite there', () => {
    const values = [5, 2, 1, 0.5, 0.2, 0.1, 0.02, 0].map((degrees) =>
      s4({ direction: normalized([(degrees * Math.PI) / 180, 0, 1]) }),
    );
    expect(values).toEqual(values.toSorted((a, b) => a - b));
    // Along B the phase is L times the density, with a 2-D spectrum of π Cs κ^−3 (re λ L)². Then S4² is √(π/2) Cs ρF (re λ L)².
    const [rhoF, gain] = [102.96, (2.8179403205e-15 * 299_792_458 * 100e3) / L1];
    expectWithin(values.at(-1), Math.sqrt(1e14 * gain ** 2 * rhoF * Math.sqrt(Math.PI / 2)), 0.03);
  });
});
