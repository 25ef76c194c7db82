// Turns an SVG document into a PNG, with resvg as WebAssembly and our own fonts. Every machine makes the same pixels.
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { readFonts, readPackageFile } from './assets.js';

let loading: Promise<void> | undefined;

/** resvg loses a text's Greek letters if the font joins two of its characters into an arrow, so those are kept apart. */
const withoutArrows = (svg: string): string => svg.replace(/(?<=[-=])(?=&#62;)|(?<=&#60;)(?=[-=])/g, ' ');

/** `scale` is the number of pixels to one CSS pixel of the document. */
export async function svgToPng(svg: string, scale: number): Promise<Uint8Array> {
  await (loading ??= initWasm(readPackageFile('@resvg/resvg-wasm/index_bg.wasm')));
  const options = { font: { fontBuffers: readFonts() }, fitTo: { mode: 'zoom', value: scale } } as const;
  const renderer = new Resvg(withoutArrows(svg), options);
  const picture = renderer.render();
  try {
    return picture.asPng();
  } finally {
    picture.free();
    renderer.free();
  }
}
