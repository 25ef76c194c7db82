const REVERSED_POLYNOMIAL = 0xedb88320;

const TABLE = Int32Array.from({ length: 256 }, (_, remainder) => {
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? REVERSED_POLYNOMIAL : 0);
  return remainder;
});

/** A fallback for browsers, which have no built-in CRC-32. */
export function portableCrc32(bytes: Uint8Array): number {
  let remainder = -1;
  for (let k = 0; k < bytes.length; k++) remainder = (remainder >>> 8) ^ TABLE[(remainder ^ bytes[k]) & 255];
  return ~remainder >>> 0;
}

const crc32 = globalThis.process?.getBuiltinModule?.('node:zlib').crc32 ?? portableCrc32;

/** The CRC-32 of zlib, as eight hexadecimal digits. Text counts as its UTF-8 bytes. */
export function checksumOf(data: ArrayBufferView | string): string {
  const { buffer, byteOffset, byteLength } = typeof data === 'string' ? new TextEncoder().encode(data) : data;
  const sum = crc32(new Uint8Array(buffer, byteOffset, byteLength));
  return sum.toString(16).padStart(8, '0');
}
