import { drawPlot } from '../../formats/plots/render.js';
import { PAPER_STYLE, textWidth } from '../../formats/plots/surface.js';

/** Draws a plot on a surface that only takes notes. Each text gets the box that it is estimated to fill. */
export function record(plot, width = 560, height = 380, style = PAPER_STYLE) {
  const [paths, texts, images] = [[], [], []];
  const surface = {
    path: (outline, paint) => paths.push({ outline, ...paint }),
    image: (image, box) => images.push({ ...image, box }),
    clip: (_, draw) => draw(),
    text(text, x, y, { size, anchor = 'start', upright }) {
      const [length, share] = [textWidth(text, size), { start: 0, middle: 0.5, end: 1 }[anchor]];
      const along = [-share * length, (1 - share) * length];
      const [xs, ys] = upright
        ? [[-size / 2, size / 2], along.map((d) => -d).reverse()]
        : [along, [-size / 2, size / 2]];
      texts.push({ text, x, y, left: x + xs[0], right: x + xs[1], top: y + ys[0], bottom: y + ys[1] });
    },
  };
  const frame = drawPlot(surface, plot, { left: 0, top: 0, width, height }, style);
  return { paths, texts, images, frame };
}
