// Draws plots as an SVG document, which stands alone or inside a page.
import { layOut } from './layout.js';
import { element, type Markup } from './markup.js';
import type { Plot } from './plot.js';
import { pngDataUrl } from './png.js';
import { drawPlot } from './render.js';
import { FONT_FAMILY, PAPER_STYLE, shortened, type Surface, textRuns } from './surface.js';

/** Plots in rows, under one heading. */
export interface PlotGrid {
  readonly plots: readonly Plot[];
  readonly title?: string;
  /** Default: as many as make the picture a little wider than tall. */
  readonly columns?: number;
  /** The width and height of the whole, in CSS pixels. Default: whatever suits the plots. */
  readonly size?: readonly [number, number];
  /** Without a `size`: the width and the greatest height of each plot. */
  readonly panel?: readonly [number, number];
}

/** The usual width and height of one plot, in CSS pixels. */
const PANEL = [560, 380];
const HEADING_HEIGHT = 34;

function svgSurface(): Surface & { drawn: Markup[] } {
  const drawn: Markup[] = [];
  return {
    drawn,
    path(d, { stroke, width, dash, fill = 'none', fillOpacity }) {
      const line = { stroke, 'stroke-width': width, 'stroke-dasharray': dash?.join(' ') };
      if (d) drawn.push(element('path', { d, fill, 'fill-opacity': fillOpacity, ...line }));
    },
    text(text, x, y, { color, size, anchor, weight, upright }) {
      const spans = textRuns(text).map((run, k, runs) => {
        const dy = ((runs[k - 1]?.rise ?? 0) - run.rise) * size;
        return dy === 0 ? run.text : element('tspan', { dy, 'font-size': run.scale * size }, run.text);
      });
      const transform = `translate(${x.toFixed(1)} ${y.toFixed(1)})${upright ? ' rotate(-90)' : ''}`;
      const font = { fill: color, 'font-size': size, 'font-weight': weight, 'text-anchor': anchor };
      drawn.push(element('text', { transform, y: 0.35 * size, ...font }, spans));
    },
    image(image, { left: x, top: y, width, height }) {
      // Samples that are wider than a pixel are shown as blocks. Programs know one or the other way to ask for that.
      const isCoarse = image.width < width && image.height < height;
      const blocks = isCoarse && { 'image-rendering': 'optimizeSpeed', style: 'image-rendering:pixelated' };
      const source = { preserveAspectRatio: 'none', 'xlink:href': pngDataUrl(image) };
      drawn.push(element('image', { x, y, width, height, ...blocks, ...source }));
    },
    clip({ left: x, top: y, width, height }, draw) {
      const start = drawn.length;
      draw();
      const viewBox = [x, y, width, height].map((value) => value.toFixed(2)).join(' ');
      drawn.push(element('svg', { x, y, width, height, viewBox }, drawn.splice(start)));
    },
  };
}

export function plotsToSvg({ plots, title, columns: asked, size, panel }: PlotGrid): Markup {
  const columns = Math.min(plots.length, asked ?? (plots.length === 3 || plots.length > 4 ? 3 : 2));
  const rows = Array.from({ length: Math.ceil(plots.length / columns) }, (_, k) =>
    plots.slice(k * columns, (k + 1) * columns),
  );
  const [usualWidth, usualHeight] = panel ?? PANEL;
  const width = size ? size[0] / columns : usualWidth;
  const style = width < 400 ? { ...PAPER_STYLE, fontSize: 11 } : PAPER_STYLE;
  const surface = svgSurface();
  let top = title ? HEADING_HEIGHT : 0;
  const statedHeight = size && (size[1] - top) / rows.length;
  const neededHeight = (plot: Plot): number =>
    usualHeight - layOut(plot, { left: 0, top: 0, width, height: usualHeight }, style).spareHeight;
  for (const row of rows) {
    const height = statedHeight ?? Math.max(...row.map(neededHeight)) + 1;
    row.forEach((plot, k) => drawPlot(surface, plot, { left: k * width, top, width, height }, style));
    top += height;
  }
  const [wholeWidth, wholeHeight] = size ?? [columns * width, Math.round(top)];
  const heading = { color: style.ink, size: 16, anchor: 'middle', weight: 600 } as const;
  if (title) surface.text(shortened(title, heading.size, wholeWidth - 20), wholeWidth / 2, 20, heading);
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width: wholeWidth,
    height: wholeHeight,
    viewBox: `0 0 ${wholeWidth} ${wholeHeight}`,
    role: 'img',
    'font-family': FONT_FAMILY,
    'stroke-linejoin': 'round',
    'stroke-linecap': 'round',
  };
  const paper = element('rect', { width: '100%', height: '100%', fill: '#fff' });
  return element('svg', attributes, element('title', {}, title ?? plots[0].title ?? ''), paper, surface.drawn);
}
