// JSON that carries Float32Arrays as base64, and that is safe inside a script element.

const KEY = 'float32 in base64';

function toBase64(values: Float32Array): string {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(text);
}

function fromBase64(base64: string): Float32Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return new Float32Array(bytes.buffer);
}

export function pack(data: unknown): string {
  const json = JSON.stringify(data, (_, value) => (value instanceof Float32Array ? { [KEY]: toBase64(value) } : value));
  return json.replaceAll('<', '\\u003c');
}

export const unpack = <Data>(text: string): Data =>
  JSON.parse(text, (_, value) => (typeof value?.[KEY] === 'string' ? fromBase64(value[KEY]) : value));
