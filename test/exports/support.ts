import { join } from 'node:path';
import { writeOutput } from '../../formats/index.js';
import { createModel } from '../../src/index.js';
import { SMALL_STRUCTURE } from '../support/configs.js';

const screen = { kind: 'screen', length: '20 km', distance: '300 km', frequencies: ['L1', 'L2'] };
const TILTED = [
  [0, 3, 4],
  [5, 0, 0],
  [0, 4, -3],
];

/** No two axes are alike in length or spacing, and no centre is the origin. */
export const PRODUCTS = {
  scan: { kind: 'scan', shape: [37], spacing: 90, center: [5, 1000.5, -40], precision: 'float64' },
  slice: {
    kind: 'slice',
    shape: [9, 14],
    spacing: [70, 110],
    center: [300, -200, 100],
    axes: [
      [0, 0, 1],
      [1, 0, 0],
    ],
  },
  volume: { kind: 'volume', shape: [5, 8, 11], spacing: [50, 80, 120], center: [10, 20, 30] },
  tilted: {
    kind: 'volume',
    shape: [4, 7, 6],
    spacing: [60, 90, 40],
    center: [-10, 5, 70],
    axes: TILTED,
    precision: 'float64',
  },
  line: { ...screen, shape: [200], spacing: 30, layers: 2, times: { step: 2, count: 3 } },
  stack: { ...screen, shape: [12, 7], spacing: [40, 60], layers: 3, direction: [1, 0.3, 0.2], center: [0, 50, 9] },
  moving: { ...screen, shape: [13, 10], spacing: 100, layers: 2, times: { start: 5, step: 0.1, count: 4 } },
  turned: {
    ...screen,
    shape: [9, 6],
    spacing: 100,
    axes: [
      [0, 0, 1],
      [0, -1, 0],
    ],
    precision: 'float64',
  },
  ground: {
    kind: 'propagation',
    screen: 'line',
    times: { step: 1, count: 1 },
    receiverTimes: { step: 0.5, count: 20 },
  },
  centres: { kind: 'catalog', u: [0, 3000], v: [-500, 2000] },
  nothing: { kind: 'catalog', u: [0, 0.001], v: [0, 0.001] },
};

export const configOf = (products = PRODUCTS, rest = {}) => ({
  title: 'Ångström’s "run" <1> 🌍',
  structure: SMALL_STRUCTURE,
  field: { kind: 'parallel', theta: 50, phi: 60 },
  drift: [0, 70, -20],
  products,
  ...rest,
});

export async function writeProducts(folder, name, config = configOf(), options = {}) {
  await writeOutput(createModel(config), join(folder, name), options);
  return join(folder, name);
}
