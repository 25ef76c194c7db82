// Orbit files are mostly kept gzipped.
import { Gunzip } from 'fflate/browser';
import { formatBytes } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { LIMITS } from '../../src/base/limits.js';
import { portableCrc32 } from '../hdf5/crc32.js';

/** Small enough that one piece cannot unpack to much more than the limit. */
const PIECE = 2 ** 14;

function gunzip(bytes: Uint8Array, name: string): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const damaged = new InputError(`${name}: its gzip data are damaged or cut short. Get the file again.`);
  const stream = new Gunzip((piece) => {
    pieces.push(piece);
    size += piece.length;
  });
  for (let from = 0; from < bytes.length; from += PIECE) {
    try {
      stream.push(bytes.subarray(from, from + PIECE), from + PIECE >= bytes.length);
    } catch {
      throw damaged;
    }
    if (size > LIMITS.tableBytes) {
      throw new InputError(
        `${name}: unpacked, it is larger than the limit of ${formatBytes(LIMITS.tableBytes)}. Give a shorter file.`,
      );
    }
  }
  if (bytes.length < 18) throw damaged;
  const whole = new Uint8Array(size);
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  // Gzip files may be joined end to end. The trailer describes the last of them.
  const trailer = new DataView(bytes.buffer, bytes.byteOffset + bytes.length - 8, 8);
  const last = trailer.getUint32(4, true);
  // The library does not check the CRC-32 in gzip's trailer.
  if (
    last > size ||
    (last === 0 && size > 0) ||
    portableCrc32(whole.subarray(size - last)) !== trailer.getUint32(0, true)
  )
    throw damaged;
  return whole;
}

/** The contents of a file that may be gzipped. */
export function unpack(bytes: Uint8Array, name: string): Uint8Array {
  return bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzip(bytes, name) : bytes;
}
