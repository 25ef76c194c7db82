// The one renderer, for the report, the command, the viewer and the preview.
import { type AxisScale, drawAxis, drawColorBar, scaleOf } from './axes.js';
import { drawImage } from './image.js';
import { type Layout, layOut, titleHeight } from './layout.js';
import type { Plot } from './plot.js';
import { drawSeries, type Projection } from './series.js';
import { drawSkyGrid, skyProjection } from './sky.js';
import { outlineOf, type PlotStyle, type Rectangle, shortened, type Surface, textWidth } from './surface.js';

/** Where a plot's data were drawn, so that a pointer can be matched to them. */
export interface PlotFrame extends Pick<Layout, 'x' | 'y' | 'area'> {
  readonly project: Projection;
  /** These two mean nothing on a sky plot. */
  readonly xScale: AxisScale;
  readonly yScale: AxisScale;
}

function drawTitle(surface: Surface, plot: Plot, box: Rectangle, top: number, style: PlotStyle): void {
  if (!plot.title) return;
  const [room, usual] = [box.width - style.fontSize, 1.08 * style.fontSize];
  const size = Math.max(0.8 * usual, Math.min(usual, (0.96 * usual * room) / textWidth(plot.title, usual)));
  const textStyle = { color: style.ink, size, anchor: 'middle', weight: 600 } as const;
  surface.text(shortened(plot.title, size, room), box.left + box.width / 2, top + 1.3 * style.fontSize, textStyle);
}

/** Each text takes the first of four places round its point in which it covers no earlier text. */
function drawAnnotations(
  surface: Surface,
  plot: Plot,
  { project, area }: PlotFrame,
  style: PlotStyle,
  taken: Rectangle[],
): void {
  const size = 0.85 * style.fontSize;
  const overlap = (a: Rectangle, b: Rectangle): boolean =>
    a.left < b.left + b.width && b.left < a.left + a.width && Math.abs(a.top - b.top) < size;
  for (const annotation of plot.annotations ?? []) {
    const [[x, y], text] = [project(annotation.x, annotation.y), shortened(annotation.text, size, 9 * size)];
    const [width, gap] = [textWidth(text, size), 0.7 * size];
    const [after, before, centred] = [x + gap, x - gap - width, x - width / 2];
    const lefts = x < area.left + 0.8 * area.width ? [after, before] : [before, before];
    const place = [...lefts.map((left) => [left, y]), [centred, y - 1.2 * size], [centred, y + 1.2 * size]]
      .map(([left, top]) => ({ left, top, width, height: size }))
      .find((box) => !taken.some((other) => overlap(box, other)));
    if (!place || !Number.isFinite(x + y)) continue;
    taken.push(place);
    surface.text(text, place.left, place.top, { color: style.ink, size });
  }
}

/** Draws a plot within a box of the surface. */
export function drawPlot(surface: Surface, plot: Plot, box: Rectangle, style: PlotStyle): PlotFrame {
  const { x, y, area, bar, legend, spareHeight } = layOut(plot, box, style);
  const [xScale, yScale] = [scaleOf(x, area, 'bottom'), scaleOf(y, area, 'left')];
  const project: Projection = plot.isSky ? skyProjection(area) : (a, b) => [xScale(a), yScale(b)];
  const frame = { x, y, area, project, xScale, yScale };
  const drawData = (taken: Rectangle[] = []): void => {
    if (plot.image && plot.colorBar) drawImage(surface, plot.image, plot.colorBar, project);
    for (const series of plot.series ?? []) drawSeries(surface, series, plot, project, style);
    drawAnnotations(surface, plot, frame, style, taken);
  };

  const top = box.top + spareHeight / 2;
  drawTitle(surface, plot, box, top, style);
  legend.draw(surface, plot.isSky ? box.left + style.fontSize : area.left, top + titleHeight(plot, style));
  if (plot.isSky) {
    drawData(drawSkyGrid(surface, area, style, plot.annotations));
  } else {
    if (plot.band) {
      const [from, to] = plot.band.range.map((end) =>
        Math.max(area.left, Math.min(area.left + area.width, xScale(end))),
      );
      surface.path(outlineOf({ ...area, left: from, width: Math.max(1, to - from) }), { fill: style.band });
    }
    drawAxis(surface, x, area, 'bottom', style, !plot.image);
    drawAxis(surface, y, area, 'left', style, !plot.image);
    // Axes that were fitted to the data need no clipping, which takes half of the time of a PNG.
    if (plot.x.range || plot.y.range || plot.image) surface.clip(area, drawData);
    else drawData();
    surface.path(outlineOf(area), { stroke: style.muted });
  }
  if (bar) drawColorBar(surface, plot.colorBar!, bar, style);
  return frame;
}
