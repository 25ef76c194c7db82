// Turns a plot's samples into pixels.
import { COLOR_STEPS, colorTable } from './color-scale.js';
import type { ColorBar, PlotImage } from './plot.js';
import type { IndexedImage, Surface } from './surface.js';
import type { Projection } from './series.js';

/** The last entry of the palette is transparent, and stands for NaN. */
const BLANK = COLOR_STEPS - 1;

/** `steps` are −1 for an axis that is drawn in reverse, and otherwise 1. */
function indexedImage(image: PlotImage, steps: readonly number[], { colorMap, range, log }: ColorBar): IndexedImage {
  const { values: data, shape } = image;
  const [height, width] = shape;
  const stride = image.stride.map((length, k) => length * steps[k]);
  const offset = stride.reduce((sum, length, k) => sum - Math.min(0, length) * (shape[k] - 1), 0);
  const indices = new Uint8ClampedArray(height * width);
  const [low, high] = log ? range.map(Math.log) : range;
  const gain = (COLOR_STEPS - 1) / (high - low);
  for (let row = 0, at = 0; row < height; row++) {
    for (let column = 0, from = offset + row * stride[0]; column < width; column++, from += stride[1]) {
      const step = ((log ? Math.log(Math.max(0, data[from])) : data[from]) - low) * gain;
      indices[at++] = Number.isNaN(step) ? BLANK : Math.min(step, BLANK - 1);
    }
  }
  const palette = colorTable(colorMap).slice();
  palette[4 * BLANK + 3] = 0;
  return { width, height, indices: new Uint8Array(indices.buffer), palette };
}

/** A plot is drawn again at every step of a zoom, so the pixels are kept for as long as their samples are. */
const recent = new WeakMap<PlotImage, { key: string; pixels: IndexedImage }>();

export function drawImage(surface: Surface, image: PlotImage, scale: ColorBar, project: Projection): void {
  const [[x0, y0], [x1, y1]] = [0, 1].map((end) => project(image.x[end], image.y[end]));
  const steps = [y1 < y0 ? -1 : 1, x1 < x0 ? -1 : 1];
  const key = String([steps, scale.colorMap, scale.range, scale.log]);
  if (recent.get(image)?.key !== key) recent.set(image, { key, pixels: indexedImage(image, steps, scale) });
  const box = { left: Math.min(x0, x1), top: Math.min(y0, y1), width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) };
  surface.image(recent.get(image)!.pixels, box);
}
