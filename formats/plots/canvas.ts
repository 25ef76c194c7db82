// A surface that draws on a browser's 2-D canvas.
import { FONT_FAMILY, type IndexedImage, outlineOf, type Surface, textRuns } from './surface.js';

const bitmaps = new WeakMap<IndexedImage, OffscreenCanvas>();

function bitmapOf(image: IndexedImage): OffscreenCanvas {
  if (bitmaps.has(image)) return bitmaps.get(image)!;
  const { width, height, indices } = image;
  const [palette, pixels] = [new Uint32Array(image.palette.buffer), new Uint32Array(indices.length)];
  for (let k = 0; k < indices.length; k++) pixels[k] = palette[indices[k]];
  const bitmap = new OffscreenCanvas(width, height);
  const data = new ImageData(new Uint8ClampedArray(pixels.buffer), width);
  bitmap.getContext('2d', { willReadFrequently: true })!.putImageData(data, 0, 0);
  bitmaps.set(image, bitmap);
  return bitmap;
}

export function canvasSurface(context: CanvasRenderingContext2D): Surface {
  return {
    path(outline, { stroke, width = 1, dash = [], fill, fillOpacity = 1 }) {
      const path = new Path2D(outline);
      if (fill) Object.assign(context, { fillStyle: fill, globalAlpha: fillOpacity }).fill(path);
      context.globalAlpha = 1;
      if (!stroke) return;
      Object.assign(context, { strokeStyle: stroke, lineWidth: width, lineJoin: 'round', lineCap: 'round' });
      context.setLineDash(dash);
      context.stroke(path);
    },
    text(text, x, y, { color, size, anchor = 'start', weight = 400, upright }) {
      context.save();
      const runs = textRuns(text).map((run) => {
        const font = (context.font = `${weight} ${run.scale * size}px ${FONT_FAMILY}`);
        return { ...run, font, width: context.measureText(run.text).width };
      });
      context.translate(x, y);
      if (upright) context.rotate(-Math.PI / 2);
      context.fillStyle = color;
      let at = -{ start: 0, middle: 0.5, end: 1 }[anchor] * runs.reduce((sum, run) => sum + run.width, 0);
      for (const run of runs) {
        context.font = run.font;
        context.fillText(run.text, at, (0.35 - run.rise) * size);
        at += run.width;
      }
      context.restore();
    },
    image(image, { left, top, width, height }) {
      // Samples that are several pixels wide are shown as the blocks that they are.
      context.imageSmoothingEnabled = width < 2 * image.width || height < 2 * image.height;
      context.imageSmoothingQuality = 'medium';
      context.drawImage(bitmapOf(image), left, top, width, height);
    },
    clip(box, draw) {
      context.save();
      context.clip(new Path2D(outlineOf(box)));
      draw();
      context.restore();
    },
  };
}
