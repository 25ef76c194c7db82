// What a format's writer returns. All checks come first, so that a refusal leaves nothing on the disk.
import { writeSync } from 'node:fs';

/** A file that has passed its format's checks, and is ready to be written. */
export interface Draft {
  /** The size of the file. For text it is an estimate. */
  readonly bytes: number;
  /** Writes a little at each step, and yields the fraction done. */
  write(descriptor: number): Iterable<number>;
}

export interface FileDraft extends Draft {
  readonly path: string;
}

/** The files of one export, which are written in this order. */
export interface ExportPlan {
  readonly files: readonly FileDraft[];
  readonly warnings?: readonly string[];
}

export function writeAt(descriptor: number, bytes: Uint8Array, position: number): void {
  for (let done = 0; done < bytes.length;)
    done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
}

/** The next part of a file, and the fraction of the file that is done with it. */
export type Chunk = readonly [content: string | Uint8Array, fraction: number];

/** A file that is written from start to end, as its chunks are made. */
export function streamedDraft(bytes: number, chunks: () => Iterable<Chunk>): Draft {
  return {
    bytes,
    *write(descriptor) {
      let position = 0;
      for (const [content, fraction] of chunks()) {
        const buffer = typeof content === 'string' ? Buffer.from(content) : content;
        writeAt(descriptor, buffer, position);
        position += buffer.length;
        yield fraction;
      }
    },
  };
}

/** Cuts the indices from 0 to `length` into runs of at most `max`, each given as its first index and its count. */
export function* runsOf(length: number, max: number): Iterable<readonly [first: number, count: number]> {
  const size = Math.max(1, Math.floor(max));
  for (let first = 0; first < length; first += size) yield [first, Math.min(size, length - first)];
}
