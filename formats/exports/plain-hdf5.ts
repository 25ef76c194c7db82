// A small HDF5 file of groups, contiguous datasets and text attributes, as a list of pieces. h5wasm cannot make the
// array-valued columns that an h5parm's tables have. The bytes follow the HDF5 File Format Specification, version 3.
import { lookup3 } from '../hdf5/lookup3.js';
import { byteLength, type Piece } from './pieces.js';

type Texts = Readonly<Record<string, string>>;

/** A datatype message (section IV.A.2.d), and the bytes that one value takes. */
export interface Datatype {
  readonly size: number;
  readonly message: Buffer;
}

export interface Dataset {
  readonly type: Datatype;
  readonly shape: readonly number[];
  readonly values: Piece;
  readonly attributes?: Texts;
}

export interface Group {
  readonly members: Readonly<Record<string, Group | Dataset>>;
  readonly attributes?: Texts;
}

const MESSAGE = {
  dataspace: 1,
  linkInfo: 2,
  datatype: 3,
  fillValue: 5,
  link: 6,
  layout: 8,
  groupInfo: 10,
  attribute: 12,
};
const CLASS = { float: 1, text: 3, compound: 6, array: 10 };
const SIGNATURE = Buffer.from('\x89HDF\r\n\x1a\n', 'latin1');
const SUPERBLOCK_BYTES = 48;
const NO_ADDRESS = Buffer.alloc(8, 0xff);

/** Unsigned little-endian integers, each of this many bytes. */
function uint(bytes: number, ...values: number[]): Buffer {
  const buffer = Buffer.alloc(bytes * values.length);
  values.forEach((value, k) => buffer.writeUIntLE(value, k * bytes, Math.min(6, bytes)));
  return buffer;
}

const join = (...parts: Uint8Array[]): Buffer => Buffer.concat(parts);
const terminated = (text: string): Buffer => Buffer.from(`${text}\0`);
const withChecksum = (bytes: Buffer): Buffer => join(bytes, uint(4, lookup3(bytes) >>> 0));

const datatype = (version: number, kind: number, bits: number, size: number, ...properties: Buffer[]): Datatype => ({
  size,
  message: join(uint(1, (version << 4) | kind), uint(3, bits), uint(4, size), ...properties),
});

/** IEEE 754, little-endian. The class bits say that the mantissa's leading 1 is implied, and where the sign is. */
function floatType(size: number, exponentBits: number): Datatype {
  const [bits, mantissaBits] = [8 * size, 8 * size - 1 - exponentBits];
  const fields = uint(1, mantissaBits, exponentBits, 0, mantissaBits);
  const bias = uint(4, 2 ** (exponentBits - 1) - 1);
  return datatype(1, CLASS.float, 0x20 | ((bits - 1) << 8), size, uint(2, 0, bits), fields, bias);
}

export const FLOAT_TYPES = { float32: floatType(4, 8), float64: floatType(8, 11) };

/** Text of a fixed size, which ends with a zero byte. */
export const textType = (size: number): Datatype => datatype(1, CLASS.text, 0, size);

export const arrayType = (base: Datatype, length: number): Datatype =>
  datatype(3, CLASS.array, 0, base.size * length, uint(1, 1), uint(4, length), base.message);

/** A table's row, with no padding between its columns. */
export function compoundType(columns: Readonly<Record<string, Datatype>>): Datatype {
  const entries = Object.entries(columns);
  const offsetOf = (count: number): number => entries.slice(0, count).reduce((sum, [, { size }]) => sum + size, 0);
  const size = offsetOf(entries.length);
  const offsetBytes = Math.floor(Math.log2(size) / 8) + 1;
  const members = entries.map(([name, type], k) =>
    join(terminated(name), uint(offsetBytes, offsetOf(k)), type.message),
  );
  return datatype(3, CLASS.compound, entries.length, size, ...members);
}

/** An empty shape is that of a single value. */
const dataspace = (shape: readonly number[]): Buffer =>
  join(uint(1, 2, shape.length, 0, Number(shape.length > 0)), uint(8, ...shape));

function message(type: number, ...parts: Buffer[]): Buffer {
  const body = join(...parts);
  return join(uint(1, type), uint(2, body.length), uint(1, 0), body);
}

function attribute([key, text]: [string, string]): Buffer {
  const value = terminated(text);
  const parts = [terminated(key), textType(value.length).message, dataspace([])];
  const sizes = uint(2, ...parts.map(({ length }) => length));
  return message(MESSAGE.attribute, uint(1, 3, 0), sizes, uint(1, 0), ...parts, value);
}

/** An object header of version 2 (section IV.A.1.b), whose size takes four bytes. */
function objectHeader(messages: readonly Buffer[], attributes: Texts = {}): Buffer {
  const body = join(...messages, ...Object.entries(attributes).map(attribute));
  return withChecksum(join(Buffer.from('OHDR'), uint(1, 2, 2), uint(4, body.length), body));
}

export function hdf5Pieces(root: Group): Piece[] {
  const pieces: Piece[] = [];
  let end = SUPERBLOCK_BYTES;
  /** Returns the piece's address. */
  function append(piece: Piece): number {
    const address = end;
    pieces.push(piece);
    end += byteLength([piece]);
    return address;
  }
  const datasetMessages = ({ type, shape, values }: Dataset): Buffer[] => [
    message(MESSAGE.dataspace, dataspace(shape)),
    message(MESSAGE.datatype, type.message),
    // These flags say that the dataset has no fill value of its own.
    message(MESSAGE.fillValue, uint(1, 3, 0x0a)),
    // Version 3, and contiguous storage.
    message(MESSAGE.layout, uint(1, 3, 1), uint(8, append(values), byteLength([values]))),
  ];
  const groupMessages = ({ members }: Group): Buffer[] => [
    message(MESSAGE.linkInfo, uint(1, 0, 0), NO_ADDRESS, NO_ADDRESS),
    message(MESSAGE.groupInfo, uint(1, 0, 0)),
    ...Object.entries(members).map(([name, member]) =>
      message(MESSAGE.link, uint(1, 1, 0, name.length), Buffer.from(name), uint(8, appendObject(member))),
    ),
  ];
  // Each object follows all that it points to, so every address is known when it is needed.
  const appendObject = (object: Group | Dataset): number =>
    append(objectHeader('members' in object ? groupMessages(object) : datasetMessages(object), object.attributes));
  const rootAddress = appendObject(root);
  const superblock = join(SIGNATURE, uint(1, 2, 8, 8, 0), uint(8, 0), NO_ADDRESS, uint(8, end, rootAddress));
  return [withChecksum(superblock), ...pieces];
}
