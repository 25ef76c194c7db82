// NumPy's format, version 1.0.
import { InputError } from '../../src/base/input-error.js';
import type { Draft } from './draft.js';
import { draftOf, inCOrder } from './pieces.js';
import { onlyArray } from './format-limits.js';
import { shapeOf, type Source } from './source.js';

const MAGIC = '\x93NUMPY\x01\x00';

export function draftNpy(source: Source): Draft {
  if (source.kind === 'catalog' && !source.isChosen) {
    throw new InputError(
      `.npy holds one array, but ${source.name} is a catalog of four. Export to .csv or .mat, or pick one with --variable.`,
    );
  }
  const array = onlyArray(source, '.npy');
  const shape = shapeOf(array).map((length) => `${length},`);
  const text = `{'descr': '<f${array.precision === 'float64' ? 8 : 4}', 'fortran_order': False, 'shape': (${shape.join(' ')}), }`;
  // The values start on a multiple of 64 bytes, so that NumPy can memory-map the file.
  const length = 64 * Math.ceil((MAGIC.length + 2 + text.length + 1) / 64) - MAGIC.length - 2;
  const header = `${MAGIC}${String.fromCharCode(length & 255, length >> 8)}${text.padEnd(length - 1)}\n`;
  return draftOf([Buffer.from(header, 'latin1'), inCOrder(array)]);
}
