import { expect } from 'vitest';
import { compute } from '../../src/index.js';
import { productOf } from '../../src/model/resolve-product.js';
import { planProduct } from '../../src/run/plan-product.js';

export const L1 = 1575.42e6;

export const expectWithin = (value, expected, share) =>
  expect(Math.abs(value / expected - 1), `${value} against ${expected}`).toBeLessThan(share);

/** The mean over seeds of numbers that `measure` takes from a product. */
export async function overSeeds(model, product, seeds, measure) {
  const rows = [];
  for (let seed = 1; seed <= seeds; seed++) {
    rows.push(measure(await compute({ ...model, config: { ...model.config, seed } }, product, { threads: 1 })));
  }
  return Array.from(rows[0], (_, k) => rows.reduce((sum, row) => sum + row[k], 0) / seeds);
}

/** One plan serves all the seeds, so a curved field is mapped once. */
export async function ensembleS4(model, screen, seeds, rest = {}) {
  const plan = planProduct(
    model,
    productOf(model, { kind: 'propagation', screen: { kind: 'screen', ...screen }, ...rest }),
    [],
  );
  const at = plan.regionsOf(0).findIndex(({ variable }) => variable === 's4');
  let sum = 0;
  for (let seed = 1; seed <= seeds; seed++) sum += (await plan.computePart(0, seed, { threads: 1 })).data[at][0] ** 2;
  return Math.sqrt(sum / seeds);
}

export const linkFrom = (latitude, longitude, azimuth = 0, elevation = 90, thickness = 100e3) => ({
  receiver: { latitude, longitude },
  date: '2025-03-20T22:00:00Z',
  azimuth,
  elevation,
  layer: { height: 350e3, thickness },
});

/** Rino's (1979) weak-scatter S4 over √U, 2^((3−p)/4) √(Γ((5−p)/4) / (√π (p−1) Γ((p+1)/4))), and Cp over re² λ² Cs′ L. */
export const RINO = {
  2.2: { s4: 0.831678, cp: 0.300354 },
  2.6: { s4: 0.751307, cp: 0.271823 },
  3: { s4: 0.707107, cp: 0.25 },
  3.6: { s4: 0.693526, cp: 0.225196 },
};

/** For rods, on a ray at an angle to B whose sine is given. */
export function rinoS4({ CkL, p, thickness }, { pathLength = thickness, distance = 350e3, sine = 1, frequency = L1 }) {
  const wavelength = 299_792_458 / frequency;
  const Cs = (CkL * ((2 * Math.PI) / 1000) ** (p + 1)) / thickness;
  const Cp = ((2.8179403205e-15 * wavelength) ** 2 * Cs * pathLength * RINO[p].cp) / sine;
  return RINO[p].s4 * Math.sqrt(Cp * ((distance * wavelength) / (2 * Math.PI)) ** ((p - 1) / 2));
}
