import { closeSync, openSync, readSync } from 'node:fs';
import { formatBytes } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import { explainFileError } from './file-errors.js';

/** Up to `maxBytes` bytes from the start of a file or a pipe. */
export function readStart(path: string, maxBytes: number): Uint8Array {
  const chunks: Buffer[] = [];
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    for (let left = maxBytes, count = -1; left > 0 && count !== 0; left -= count) {
      const chunk = Buffer.allocUnsafe(Math.min(left, 2 ** 20));
      count = readSync(descriptor, chunk);
      chunks.push(count === chunk.length ? chunk : Buffer.from(chunk.subarray(0, count)));
    }
  } catch (error) {
    throw explainFileError(error, 'read', path);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  return Buffer.concat(chunks);
}

/** A whole file of the user's, which is refused past a size. */
export function readUserFile(path: string, maxBytes: number): Uint8Array {
  const bytes = readStart(path, maxBytes + 1);
  if (bytes.length <= maxBytes) return bytes;
  throw new InputError(
    `${path}: larger than the limit of ${formatBytes(maxBytes)} for such a file. Is it the right one?`,
  );
}
