// A run with everything that a layout can declare: labels, CF attributes, sparse variables and parts that hold nothing.
import { createModel } from '../../src/index.js';
import { planRun } from '../../src/run/run-plan.js';
import { SMALL_STRUCTURE } from './configs.js';

export const SOURCES = ['G05', 'Tromsø "1"', 'never up'];
const TILE = 4000;
const source = { name: 'source', units: '1', length: 3, labels: SOURCES, valueAt: (k) => k };
const time = {
  name: 'time',
  units: 'seconds since 2021-04-28T22:00:00Z',
  length: 10 * TILE + 700,
  attributes: { standard_name: 'time' },
  valueAt: (k) => k / 2,
};
const variable = (name, precision, axes, rest = {}) => ({ name, units: 'm', label: name, precision, axes, ...rest });
const tile = (variable, row, index) => ({
  variable,
  box: { start: [row, index * TILE], shape: [1, Math.min(TILE, time.length - index * TILE)] },
});

/** The first part is empty, the first box of `level` is cut short, and `late` has no other kind. */
const PARTS = [
  [],
  [tile('level', 0, 10), tile('late', 1, 10)],
  [tile('level', 1, 2)],
  [{ variable: 'height', box: { start: [0], shape: [3] } }],
  [],
];

export const valueAt = (seed, row, column) => 1000 * seed + 100 * row + column / 4;

const plan = {
  kind: 'survey',
  attributes: { mask: 15 },
  signal: 'level',
  variables: [
    variable('level', 'float32', [source, time], { isSparse: true, attributes: { standard_name: 'altitude' } }),
    variable('late', 'float64', [source, time], { isSparse: true }),
    variable('never', 'float32', [source, time], { isSparse: true }),
    variable('height', 'float64', [source]),
  ],
  warnings: [],
  partCount: PARTS.length,
  regionsOf: (index) => PARTS[index],
  computePart: async (index, seed) => ({
    data: PARTS[index].map(({ variable, box: { start, shape } }) =>
      (variable === 'level' ? Float32Array : Float64Array).from({ length: shape.at(-1) }, (_, k) =>
        valueAt(seed, start[0], start.at(-1) + k),
      ),
    ),
  }),
};

export function sparseRun(extra = {}) {
  const products = { sky: { kind: 'scan', shape: [2], spacing: 1 } };
  return planRun(createModel({ structure: SMALL_STRUCTURE, products, ...extra } as any), () => plan as any);
}
