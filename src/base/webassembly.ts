/** The bytes of a WebAssembly module that the build has embedded as text. */
export function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return bytes;
}

/** The exports of a new instance of an embedded module that imports nothing. */
export const instantiate = (base64: string): WebAssembly.Exports =>
  new WebAssembly.Instance(new WebAssembly.Module(bytesOf(base64))).exports;
