// Reads one array in NumPy's .npy format, versions 1 to 3.
import { quote } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import type { NamedArray } from './arrays.js';

type ValueReader = (view: DataView, at: number, isLittle: boolean) => number;

const READERS: Readonly<Record<string, ValueReader>> = {
  f8: (view, at, isLittle) => view.getFloat64(at, isLittle),
  f4: (view, at, isLittle) => view.getFloat32(at, isLittle),
  i8: (view, at, isLittle) => Number(view.getBigInt64(at, isLittle)),
  i4: (view, at, isLittle) => view.getInt32(at, isLittle),
  i2: (view, at, isLittle) => view.getInt16(at, isLittle),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => view.getUint8(at),
};

export const looksLikeNpy = (bytes: Uint8Array): boolean =>
  String.fromCharCode(...bytes.subarray(0, 6)) === '\x93NUMPY';

export function parseNpy(bytes: Uint8Array, file: string): NamedArray {
  const damaged = (): InputError => new InputError(`${file} is damaged or truncated. Save it again with numpy.save.`);
  if (bytes.length < 12) throw damaged();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [from, length] = bytes[6] === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  const header = new TextDecoder().decode(bytes.subarray(from, from + Math.min(length, 4096)));
  const [, order, type] = /'descr':\s*'?([<>|=]?)([^',]*)/.exec(header) ?? [];
  const [, sizes] = /'shape':\s*\(([\d\s,L]*)\)/.exec(header) ?? [];
  const [, isFortran] = /'fortran_order':\s*(True|False)/.exec(header) ?? [];
  if (type === undefined || sizes === undefined || !isFortran) throw damaged();
  if (!Object.hasOwn(READERS, type)) {
    throw new InputError(`${file} holds values of the type ${quote(type)}. Save it with .astype(float).`);
  }
  const shape = (sizes.match(/\d+/g) ?? []).map(Number);
  const [count, width] = [shape.reduce((product, size) => product * size, 1), Number(type[1])];
  if (!(from + length + count * width <= bytes.length) || count === 0) throw damaged();
  // Arrays of more dimensions are refused later, so only a plane need be put in C order.
  const [rows, columns = 1] = shape.filter((size) => size !== 1);
  const placeOf = (k: number): number => (isFortran === 'True' ? Math.floor(k / columns) + (k % columns) * rows : k);
  const read = (_: unknown, k: number): number =>
    READERS[type](view, from + length + width * placeOf(k), order !== '>');
  return { name: '', shape, values: rows * columns === count ? Float64Array.from({ length: count }, read) : undefined };
}
