// MATLAB's level 5 format, uncompressed, which MATLAB, Octave and SciPy all load.
import type { Attributes } from '../../src/arrays/quantity.js';
import { formatBytes } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { SOFTWARE } from '../hdf5/format.js';
import type { Draft } from './draft.js';
import { byteLength, draftOf, inFortranOrder, type Piece } from './pieces.js';
import { axisAsArray, shapeOf, type Source, type SourceArray, type SourceAxis } from './source.js';
import { axesOf } from './subsets.js';

const TYPE = { int8: 1, int32: 5, uint32: 6, float32: 7, float64: 9, matrix: 14, utf8: 16, utf16: 17 } as const;
const CLASS = { cell: 1, struct: 2, char: 4, float64: 6, float32: 7 } as const;
/** The most that one variable's values may take, leaving room for its header. */
const MAX_BYTES = 2 ** 31 - 1024;
const FIELD_NAME_BYTES = 32;

const words = (...values: number[]): Uint8Array => new Uint8Array(Uint32Array.from(values).buffer);

/** A tag, the contents, and padding to a multiple of eight bytes. */
function element(type: number, ...contents: Piece[]): Piece[] {
  const bytes = byteLength(contents);
  return [words(type, bytes), ...contents, new Uint8Array((8 - (bytes % 8)) % 8)];
}

/** MATLAB has no arrays of one dimension, so those become columns. */
function matrix(name: string, kind: number, shape: readonly number[], contents: readonly Piece[]): Piece[] {
  return element(
    TYPE.matrix,
    ...element(TYPE.uint32, words(kind, 0)),
    ...element(TYPE.int32, words(...[...shape, 1, 1].slice(0, Math.max(2, shape.length)))),
    ...element(TYPE.int8, Buffer.from(name)),
    ...contents,
  );
}

const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Characters beyond ASCII are escaped as in JSON, so that the config takes one byte for each character. */
function textMatrix(name: string, text: string): Piece[] {
  const ascii = text.replace(/[^ -~]/g, escapeUnit);
  return matrix(name, CLASS.char, [1, ascii.length], element(TYPE.utf8, Buffer.from(ascii)));
}

/** A column of cells, each with one name. The readers count characters beyond U+FFFF differently, so those are escaped. */
function namesMatrix(name: string, labels: readonly string[]): Piece[] {
  const cells = labels.flatMap((label) => {
    const text = label.replace(/[\ud800-\udfff]/g, escapeUnit);
    return matrix('', CLASS.char, [1, text.length], element(TYPE.utf16, Buffer.from(text, 'utf16le')));
  });
  return matrix(name, CLASS.cell, [labels.length], cells);
}

/** A list of vectors becomes a matrix with one in each row. */
function valueMatrix(value: Attributes[string]): Piece[] {
  if (typeof value === 'string') return textMatrix('', value);
  const rows = (typeof value === 'number' ? [value] : value).map((row) => [row].flat());
  const columns = (rows[0] ?? []).flatMap((_, k) => rows.map((row) => row[k]));
  const bytes = new Uint8Array(Float64Array.from(columns).buffer);
  return matrix('', CLASS.float64, [rows.length, rows[0]?.length ?? 0], element(TYPE.float64, bytes));
}

function struct(name: string, fields: Attributes): Piece[] {
  const entries = Object.entries(fields).filter(([key]) => /^[a-z]\w{0,30}$/i.test(key));
  return matrix(
    name,
    CLASS.struct,
    [1, 1],
    [
      // The length of the names is a short element, whose tag shares eight bytes with its value.
      words(TYPE.int32 + (4 << 16), FIELD_NAME_BYTES),
      ...element(TYPE.int8, Buffer.from(entries.map(([key]) => key.padEnd(FIELD_NAME_BYTES, '\0')).join(''))),
      ...entries.flatMap(([, value]) => valueMatrix(value)),
    ],
  );
}

function arrayMatrix(array: SourceArray): Piece[] {
  const values = inFortranOrder(array);
  if (byteLength([values]) > MAX_BYTES) {
    throw new InputError(
      `${array.name} takes ${formatBytes(byteLength([values]))}, and a .mat file holds at most 2 GiB in a variable. ` +
        'Read the HDF5 file itself with h5read, export to .npy, or pick a part with --index, --source or --time.',
    );
  }
  return matrix(array.name, CLASS[array.precision], shapeOf(array), element(TYPE[array.precision], values));
}

const axisMatrix = (axis: SourceAxis): Piece[] =>
  axis.labels ? namesMatrix(axis.name, axis.labels) : arrayMatrix(axisAsArray(axis));

export function draftMat({ arrays, attributes, kind, fixed = [], config }: Source): Draft {
  const axes = [...axesOf(arrays), ...fixed];
  const header = `${`MATLAB 5.0 MAT-file, written by ${SOFTWARE}`.padEnd(116)}${'\0'.repeat(8)}\x00\x01IM`;
  const names = (array: SourceArray): string => array.axes.map(({ name }) => name).join(' ');
  return draftOf([
    Buffer.from(header, 'latin1'),
    ...arrays.flatMap(arrayMatrix),
    ...axes.flatMap(axisMatrix),
    ...struct('units', Object.fromEntries([...arrays, ...axes].map(({ name, units }) => [name, units]))),
    ...struct('dimensions', Object.fromEntries(arrays.map((array) => [array.name, names(array)]))),
    ...struct('attributes', { kind, ...attributes }),
    ...(config === undefined ? [] : textMatrix('config', JSON.stringify(config))),
  ]);
}
