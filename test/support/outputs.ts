import { createHash } from 'node:crypto';
import { openOutput, type Output } from '../../formats/index.js';
import { SMALL_STRUCTURE } from './configs.js';

/** One of every gridded kind and a catalog, on grids that are neither square nor symmetric. */
export const MIXED_CONFIG = {
  title: 'Tromsø </script> "1"',
  seed: 2 ** 45 + 3,
  structure: SMALL_STRUCTURE,
  field: { kind: 'parallel', theta: 57, phi: 118 },
  background: { kind: 'chapman', peakDensity: 1e12, peakHeight: '350 km', scaleHeight: '50 km' },
  drift: [0, 100, 10],
  products: {
    line: { kind: 'scan', shape: [11], spacing: [30], precision: 'float64', times: { step: 0.5, count: 2 } },
    plane: {
      kind: 'slice',
      shape: [5, 7],
      spacing: [30, 40],
      center: [1, 2, 3e6],
      axes: [
        [0.6, 0.8, 0],
        [0, 0, 1],
      ],
    },
    cube: { kind: 'volume', shape: [3, 1, 6], spacing: [30, 40, 50] },
    l1: {
      kind: 'screen',
      shape: [4, 9],
      spacing: [30, 40],
      direction: [1, 0.3, 0.2],
      length: '50 km',
      layers: 3,
      frequencies: ['L1', 'L5'],
    },
    centres: { kind: 'catalog', u: [0, 4000], v: [-2000, 1000] },
  },
};

const digest = ({ buffer, byteOffset, byteLength }) =>
  createHash('sha1')
    .update(new Uint8Array(buffer, byteOffset, byteLength))
    .digest('hex');

/** All that an output holds, with its arrays as digests, for comparing two files bit for bit. */
export async function contentsOf(path, options = {}) {
  const output = await openOutput(path, options);
  try {
    return describeContents(output);
  } finally {
    output.close();
  }
}

function describeContents(output: Output) {
  const products = Object.values(output.products).map(({ variables, ...rest }) => ({
    ...rest,
    variables: Object.values(variables).map(({ read, axes, ...described }) => ({
      ...described,
      axes: axes.map(({ name, units, values, labels }) => [name, units, digest(values), labels]),
      values: digest(read().values.data),
    })),
  }));
  return { config: output.config, warnings: output.warnings, structure: output.structure, products };
}
