// Shares a rectangle between a plot's title, legend, axes, colour bar and data.
import { axisDepth, type RangedAxis } from './axes.js';
import { extentOf, type Plot, type Range } from './plot.js';
import { type Legend, legendOf } from './series.js';
import type { PlotStyle, Rectangle } from './surface.js';

export interface Layout {
  readonly x: RangedAxis;
  readonly y: RangedAxis;
  /** Where the data go. */
  readonly area: Rectangle;
  readonly bar?: Rectangle;
  readonly legend: Legend;
  /** The height that a map of true proportions leaves unused, in pixels. */
  readonly spareHeight: number;
}

/** A map is stretched to fill its room once true proportions would make it narrower than this many font sizes. */
const MIN_SIDE_EMS = 7;
const MARGINS = { x: 0.01, y: 0.05 };

function rangedAxis(plot: Plot, name: 'x' | 'y'): RangedAxis {
  const axis = plot[name];
  const stated = axis.range ?? plot.image?.[name];
  if (stated) return { ...axis, range: stated };
  const lists = (plot.series ?? []).map((series) => (axis.log ? Array.from(series[name], Math.log) : series[name]));
  const [min, max] = extentOf(...lists);
  const margin = (max - min) * (lists.every(({ length }) => length < 30) ? MARGINS.y : MARGINS[name]);
  const range: Range = [min - margin, max + margin];
  return { ...axis, range: axis.log ? [Math.exp(range[0]), Math.exp(range[1])] : range };
}

/** The width and height of the data within `room`. */
function dataSize(plot: Plot, x: Range, y: Range, room: readonly number[], size: number): readonly number[] {
  if (plot.isSky) return [Math.min(...room), Math.min(...room)];
  if (plot.unitAspect === undefined) return room;
  const aspect = plot.unitAspect * Math.abs((x[1] - x[0]) / (y[1] - y[0]));
  const height = Math.min(room[1], room[0] / aspect);
  const fitted = [height * aspect, height];
  return Math.min(...fitted) >= Math.min(MIN_SIDE_EMS * size, 0.8 * Math.min(...room)) ? fitted : room;
}

export const titleHeight = ({ title }: Plot, { fontSize }: PlotStyle): number => (title ? 2.4 : 0.7) * fontSize;

export function layOut(plot: Plot, box: Rectangle, style: PlotStyle): Layout {
  const size = style.fontSize;
  const [x, y] = [rangedAxis(plot, 'x'), rangedAxis(plot, 'y')];
  const length = box.height - 6 * size;
  const rim = plot.isSky ? 1.6 * size : 0;
  const left = rim || axisDepth(y, length, 'left', style);
  const [barGap, barWidth] = [0.8 * size + rim, 0.85 * size];
  const right = plot.colorBar ? barGap + barWidth + axisDepth(plot.colorBar, length, 'right', style) : rim || 2 * size;
  const legend = legendOf(plot, box.width - left - size / 2, style);
  const top = titleHeight(plot, style) + legend.height + 0.7 * rim;
  const bottom = rim || axisDepth(x, box.width, 'bottom', style);
  const room = [box.width - left - right, box.height - top - bottom].map((side) => Math.max(10, side));
  const [width, height] = dataSize(plot, x.range, y.range, room, size);
  const area = {
    left: box.left + left + (room[0] - width) / 2,
    top: box.top + top + (room[1] - height) / 2,
    width,
    height,
  };
  const bar = plot.colorBar && { ...area, left: area.left + width + barGap, width: barWidth };
  return { x, y, area, bar, legend, spareHeight: room[1] - height };
}
