import { createModel, densityAt } from '../../src/index.js';
import { envelopeOf } from '../../src/medium/envelope.js';
import { SMALL_STRUCTURE } from '../support/configs.js';

export const CHAPMAN = { kind: 'chapman', peakDensity: 1e12, peakHeight: 350e3, scaleHeight: 60e3 } as const;
export const BRAZIL = { latitude: -15, longitude: -47.9, height: 350e3, date: '2021-04-28T22:00:00Z' };
export const EQUATOR = { kind: 'geomagnetic', referencePlane: 'equator' } as const;

export const chapmanAt = (height) => {
  const z = (height - 350e3) / 60e3;
  return 1e12 * Math.exp((1 - z - Math.exp(-z)) / 2);
};

/** By default on the magnetic equator of a flat Earth, where u is up from 350 km and v is east. */
export const modelWith = (envelope, rest = {}) =>
  createModel({ structure: SMALL_STRUCTURE, background: CHAPMAN, envelope, ...rest });

export const shapeOf = (model) => envelopeOf(model.structure, model.config.seed);

/** b at a point, through the public function, for a model whose w is 0 there or whose striations are faint. */
export function changeAt(model, point, options?) {
  const { density, totalDensity } = densityAt(model, [point], options);
  return density[0] / (totalDensity[0] - density[0]);
}

export const FAINT = { ...SMALL_STRUCTURE, levels: 1, spectrum: { ...SMALL_STRUCTURE.spectrum, Cs: 1 } };

/** Where a function passes a level between two places, by bisection. */
export function crossing(f, level, from, to) {
  const side = f(from) > level;
  for (let k = 0; k < 45; k++) {
    if (f((from + to) / 2) > level === side) from = (from + to) / 2;
    else to = (from + to) / 2;
  }
  return from;
}

/** The stretches of an even scan over which a test holds, as [first, last]. */
export function runsOf(holds, from, to, step) {
  const runs = [];
  for (let x = from, inside = false; x <= to; x += step) {
    const now = holds(x);
    if (now && !inside) runs.push([x, x]);
    if (now) runs.at(-1)[1] = x;
    inside = now;
  }
  return runs;
}
