// Makes the unwritten chunks of a dataset read as NaN in every program. HDF5 takes that value from the dataset's
// header, and h5wasm has no call to set it, so the header is edited here. The layout of the bytes is in the HDF5 File
// Format Specification, version 3: sections IV.A.1.b (object header) and IV.A.2.f (fill value message).
import type { Dataset } from 'h5wasm';
import { allocate } from '../../src/arrays/boxes.js';
import type { Precision } from '../../src/arrays/quantity.js';
import type { Hdf5 } from './library.js';
import { lookup3 } from './lookup3.js';

const [PADDING_MESSAGE, FILL_VALUE_MESSAGE] = [0, 5];
const FILL_VALUE_DEFINED = 0x20;
/** A message starts with its type (1 byte), the size of its body (2) and its flags (1). */
const MESSAGE_PREFIX = 4;
/** "OHDR", version 2, and the flags for four times and a size of two bytes. The size follows the times. */
const HEADER_START = [0x4f, 0x48, 0x44, 0x52, 2, 0x21];
const [SIZE_OFFSET, FIRST_MESSAGE] = [22, 24];
const MAX_HEADER_BYTES = 1024;

/** Where a dataset's header lies in its file. An object reference is that address. */
export function headerAddressOf(dataset: Dataset): number {
  return Number(new DataView(Uint8Array.from(dataset.create_reference().ref_data).buffer).getBigUint64(0, true));
}

/** Lengthens the fill value message into the padding at the header's end. Returns the header with its new checksum. */
function withFillValue(header: Uint8Array, value: Uint8Array): Uint8Array {
  const view = new DataView(header.buffer);
  const end = FIRST_MESSAGE + view.getUint16(SIZE_OFFSET, true);
  const bodySize = (message: number): number => view.getUint16(message + 1, true);
  const offsets = new Map<number, number>();
  for (let at = FIRST_MESSAGE; at + MESSAGE_PREFIX <= end; at += MESSAGE_PREFIX + bodySize(at))
    offsets.set(header[at], at);
  const [fill, padding] = [offsets.get(FILL_VALUE_MESSAGE) ?? NaN, offsets.get(PADDING_MESSAGE) ?? NaN];
  const added = 4 + value.length;
  const isKnown = HEADER_START.every((byte, k) => header[k] === byte) && fill < padding && bodySize(fill) === 2;
  if (!isKnown || bodySize(padding) < added)
    throw new Error('this version of h5wasm lays out datasets in an unknown way. Install the one that we name.');

  const bodyEnd = fill + MESSAGE_PREFIX + 2;
  view.setUint16(padding + 1, bodySize(padding) - added, true);
  header.copyWithin(bodyEnd + added, bodyEnd, end - added);
  view.setUint16(fill + 1, 2 + added, true);
  header[bodyEnd - 1] |= FILL_VALUE_DEFINED;
  view.setUint32(bodyEnd, value.length, true);
  header.set(value, bodyEnd + 4);
  view.setUint32(end, lookup3(header.subarray(0, end)), true);
  return header.subarray(0, end + 4);
}

/** The file must be closed, and the dataset must have no attributes yet, since they take up the padding. */
export function setNanFill({ module: { FS } }: Hdf5, path: string, address: number, precision: Precision): void {
  const stream = FS.open(path, 'r+');
  try {
    const header = new Uint8Array(MAX_HEADER_BYTES);
    FS.read(stream, header, 0, header.length, address);
    const edited = withFillValue(header, new Uint8Array(allocate(precision, 1).fill(NaN).buffer));
    FS.write(stream, edited, 0, edited.length, address);
  } finally {
    FS.close(stream);
  }
}
