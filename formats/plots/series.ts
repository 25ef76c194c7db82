// Draws curves and points, and their legend.
import { colorOf } from './color-scale.js';
import type { Plot, Series } from './plot.js';
import { ellipse, lineTo, moveTo, outlineOf, type PlotStyle, shortened, type Surface, textWidth } from './surface.js';

/** From a point of the data to its pixel. */
export type Projection = (x: number, y: number) => readonly [number, number];

/** Points further out than this many pixels are left out, since renderers overflow on them. */
const FARTHEST = 1e6;
/** Points within one column of this many pixels merge into a vertical stroke. */
const COLUMN_WIDTH = 0.5;

const isDrawable = ([x, y]: readonly [number, number]): boolean => Math.abs(x) + Math.abs(y) < FARTHEST;

/**
 * Of each run of points in one column of pixels, only the first, the lowest, the highest and the last are kept. A long
 * series thus makes a short path that still shows every fade. A point between two gaps becomes a dot.
 */
export function curveOutline({ x, y }: Pick<Series, 'x' | 'y'>, project: Projection): string {
  let outline = '';
  let run: { column: number; x: number; first: number; low: number; high: number; last: number } | undefined;
  const endRun = (): void => {
    if (!run) return;
    const { x, first, low, high, last } = run;
    if (high - low > Math.abs(last - first)) outline += lineTo(x, low) + lineTo(x, high);
    if (high > low) outline += lineTo(x, last);
  };
  for (let k = 0; k < x.length; k++) {
    const point = project(x[k], y[k]);
    const [across, down] = point;
    const column = Math.floor(across / COLUMN_WIDTH);
    if (!isDrawable(point)) {
      endRun();
      run = undefined;
    } else if (run?.column === column) {
      [run.low, run.high, run.last] = [Math.min(run.low, down), Math.max(run.high, down), down];
    } else {
      endRun();
      outline += run ? lineTo(across, down) : `${moveTo(across, down)}h0.1`;
      run = { column, x: across, first: down, low: down, high: down, last: down };
    }
  }
  endRun();
  return outline;
}

export function drawSeries(surface: Surface, series: Series, plot: Plot, project: Projection, style: PlotStyle): void {
  const { x, y, values, diameters, style: kind = x.length === 1 ? 'dots' : 'line' } = series;
  const color =
    typeof series.color === 'number' ? style.colors[series.color % style.colors.length] : style[series.color];
  const scale = style.fontSize / 13;
  if (kind !== 'dots' && kind !== 'rings' && x.length > 1) {
    const paint = { stroke: color, width: (kind === 'thin' ? 0.9 : 1.7) * scale };
    return surface.path(curveOutline(series, project), kind === 'dashed' ? { ...paint, dash: [5, 5] } : paint);
  }
  let dots = '';
  // Where coloured dots overlap, the highest value is drawn last, so that it shows.
  const order = Array.from(x, (_, k) => k).sort((a, b) => (values?.[a] || 0) - (values?.[b] || 0));
  for (const k of order) {
    const point = project(x[k], y[k]);
    if (!isDrawable(point)) continue;
    if (diameters) {
      const rim = project(x[k] + diameters[k] / 2, y[k] + diameters[k] / 2);
      const outline = ellipse(...point, Math.abs(rim[0] - point[0]), Math.abs(rim[1] - point[1]));
      surface.path(outline, { stroke: color, width: 0.5, fill: color, fillOpacity: 0.06 });
    } else if (values && plot.colorBar && Number.isFinite(values[k])) {
      surface.path(ellipse(...point, 4 * scale), { fill: colorOf(values[k], plot.colorBar) });
    } else dots += ellipse(...point, (kind === 'rings' ? 7.5 : 2.4) * scale);
  }
  if (dots) surface.path(dots, kind === 'rings' ? { stroke: color, width: 1.5 } : { fill: color });
}

/** A longer legend would leave no room for the data, and is left out. */
const MAX_LEGEND_ROWS = 4;

export interface Legend {
  /** In pixels. */
  readonly height: number;
  draw(surface: Surface, left: number, top: number): void;
}

/** Lays the legend out in rows of `width` pixels. It goes above the plot, where it can hide no data. */
export function legendOf(plot: Plot, width: number, style: PlotStyle): Legend {
  const size = 0.95 * style.fontSize;
  const [keyWidth, rowHeight] = [1.4 * size, 1.45 * size];
  const listed = [...(plot.series ?? []), ...(plot.band ? [plot.band] : [])].filter(({ label }) => label);
  let [next, row] = [0, 0];
  const entries = listed.map((item) => {
    const label = shortened(item.label!, size, width - 2 * keyWidth);
    const length = keyWidth + 0.4 * size + textWidth(label, size);
    if (next > 0 && next + length > width) [next, row] = [0, row + 1];
    const entry = { item, label, offset: next, row };
    next += length + 0.8 * size;
    return entry;
  });
  if (row >= MAX_LEGEND_ROWS) entries.length = 0;
  return {
    height: entries.length > 0 ? (row + 1) * rowHeight + 0.2 * size : 0,
    draw(surface, left, top) {
      for (const { item, label, offset, row } of entries) {
        const [x, y] = [left + offset, top + (row + 0.5) * rowHeight];
        if ('range' in item) {
          const swatch = outlineOf({ left: x, top: y - size / 2, width: keyWidth, height: size });
          surface.path(swatch, { fill: style.band, stroke: style.grid });
        } else {
          const shares = item.style === 'dots' || item.style === 'rings' ? [0.5] : [0, 1];
          const key = { color: item.color, style: item.style, x: shares, y: shares };
          drawSeries(surface, key, plot, (share) => [x + share * keyWidth, y], style);
        }
        surface.text(label, x + keyWidth + 0.4 * size, y, { color: style.ink, size });
      }
    },
  };
}
