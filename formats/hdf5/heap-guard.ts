// HDF5 keeps text in "global heaps", which have no checksum, and loops for ever on a heap in which an object's size is
// zero. That is what a run of zeros leaves. So each heap is checked as HDF5 reads it, and a broken one fails the read.
// The layout is in section III.E of the HDF5 File Format Specification, version 3.
import type { Hdf5 } from './library.js';

type FileSystem = Hdf5['module']['FS'];

/** "GCOL", version 1, and three reserved bytes. */
const SIGNATURE = [0x47, 0x43, 0x4f, 0x4c, 1, 0, 0, 0];
/** The heap and each of its objects start with this many bytes, of which the last eight give a size. */
const HEADER_BYTES = 16;
/** Emscripten's number for an input or output error. */
const EIO = 29;

/** Whether the objects follow one another to the heap's end. `headerAt` reads a header at an offset into the heap. */
function isSound(headerAt: (offset: number) => DataView): boolean {
  const sizeIn = (header: DataView): number => Number(header.getBigUint64(8, true));
  const end = sizeIn(headerAt(0));
  for (let offset = HEADER_BYTES; offset + HEADER_BYTES <= end;) {
    const header = headerAt(offset);
    // Object 0 is the free space, whose size includes its header.
    const length = header.getUint16(0, true) === 0 ? sizeIn(header) : HEADER_BYTES + 8 * Math.ceil(sizeIn(header) / 8);
    if (length < HEADER_BYTES || offset + length > end) return false;
    offset += length;
  }
  return true;
}

export function guardGlobalHeaps(FS: FileSystem): void {
  const read = FS.read.bind(FS);
  FS.read = (stream, buffer, first, length, position) => {
    const start = position ?? (stream as { position: number }).position;
    const count = read(stream, buffer, first, length, position);
    const bytes = new Uint8Array(buffer.buffer, buffer.byteOffset + first, count);
    if (count < HEADER_BYTES || SIGNATURE.some((byte, k) => bytes[k] !== byte)) return count;
    const headerAt = (offset: number): DataView => {
      const header = new Uint8Array(HEADER_BYTES);
      if (offset + HEADER_BYTES <= count) header.set(bytes.subarray(offset, offset + HEADER_BYTES));
      else read(stream, header, 0, HEADER_BYTES, start + offset);
      return new DataView(header.buffer);
    };
    if (isSound(headerAt)) return count;
    throw new (FS as unknown as { ErrnoError: new (code: number) => Error }).ErrnoError(EIO);
  };
}
