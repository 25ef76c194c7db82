// What passes between Python and the engine. python/src/striations/_wire.py is the other end.
//
// A request is one line of JSON. A reply is MARK, the byte length of a JSON header as a little-endian uint32, the
// header, and then the bytes of each array in the order in which the header mentions them.
import type { Attributes, FloatArray } from '../../arrays/quantity.js';

const MARK = 'STRN';

/** One write to a pipe holds less than 2 GiB. */
const MAX_WRITE_BYTES = 2 ** 30;

/** One array, as pieces that Python joins end to end. */
export class Values {
  constructor(readonly pieces: readonly FloatArray[]) {}
}

export interface WireAxis {
  readonly name: string;
  readonly attributes: Attributes;
  readonly values: Values | readonly string[];
}

export interface WireVariable {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly precision: string;
  readonly attributes: Attributes;
  /** Absent for a variable that Python is to read from its file on demand. */
  readonly values?: Values;
}

export interface WireDataset {
  readonly attributes: Attributes;
  readonly axes: readonly WireAxis[];
  readonly variables: readonly WireVariable[];
}

export interface Reply {
  readonly result?: unknown;
  readonly warnings?: readonly string[];
  readonly inputError?: string;
  /** The stack of any other error. */
  readonly failure?: string;
}

interface Envelope {
  readonly call: string;
  readonly folder: string | null;
  readonly request: unknown;
}

/** JSON has no NaN or Infinity, so each travels as `{ $float: 'NaN' }` or the like. */
export function parseRequest(line: string): Envelope {
  const revive = (_: string, value: { $float?: string } | null): unknown => (value?.$float ? Number(value.$float) : value);
  return JSON.parse(line, line.includes('"$float"') ? revive : undefined) as Envelope;
}

export function sendReply(reply: Reply): void {
  const arrays: FloatArray[] = [];
  const text = JSON.stringify(reply, (_, value: unknown) => {
    if (typeof value === 'number' && !Number.isFinite(value)) return { $float: String(value) };
    if (!(value instanceof Values)) return value;
    for (const piece of value.pieces) arrays.push(piece);
    const length = value.pieces.reduce((sum, piece) => sum + piece.length, 0);
    return { $array: [`f${value.pieces[0].BYTES_PER_ELEMENT}`, length] };
  });
  const header = Buffer.from(`${MARK}\0\0\0\0${text}`);
  header.writeUInt32LE(header.length - MARK.length - 4, MARK.length);
  const { stdout } = process;
  // Corked writes go out in one system call, so Python is woken once.
  if (arrays.reduce((sum, { byteLength }) => sum + byteLength, 0) < MAX_WRITE_BYTES) stdout.cork();
  stdout.write(header);
  for (const { buffer, byteOffset, byteLength } of arrays) {
    for (let start = 0; start < byteLength; start += MAX_WRITE_BYTES)
      stdout.write(new Uint8Array(buffer, byteOffset + start, Math.min(MAX_WRITE_BYTES, byteLength - start)));
  }
  stdout.uncork();
}
