import { crc32, deflateSync } from 'node:zlib';
import type { IndexedImage } from './surface.js';

function chunk(type: string, data: Uint8Array): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  const framed = Buffer.alloc(body.length + 8);
  framed.writeUInt32BE(data.length);
  body.copy(framed, 4);
  framed.writeUInt32BE(crc32(body), body.length + 4);
  return framed;
}

/** The image as a PNG with a palette, in a data URL. */
export function pngDataUrl({ width, height, indices, palette }: IndexedImage): string {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 3, 0, 0, 0]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  // Each row starts with a byte that names its filter. It stays 0, for none.
  const rows = new Uint8Array(height * (width + 1));
  for (let row = 0; row < height; row++)
    rows.set(indices.subarray(row * width, (row + 1) * width), row * (width + 1) + 1);
  const colors = palette.filter((_, at) => at % 4 !== 3);
  const opacities = palette.filter((_, at) => at % 4 === 3);
  const chunks = [
    chunk('IHDR', header),
    chunk('PLTE', colors),
    chunk('tRNS', opacities),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND', new Uint8Array()),
  ];
  return `data:image/png;base64,${Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...chunks]).toString('base64')}`;
}
