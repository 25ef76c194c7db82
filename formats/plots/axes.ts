// Draws an axis, or a colour bar, along one side of a rectangle.
import { scaleLinear, scaleLog } from 'd3-scale';
import { COLOR_STEPS, colorTable } from './color-scale.js';
import type { ColorBar, PlotAxis, Range } from './plot.js';
import { type PlotStyle, type Rectangle, segment, shortened, type Surface, textWidth } from './surface.js';
import { type Ticks, ticksOf } from './ticks.js';

export type Side = 'bottom' | 'left' | 'right';
export type RangedAxis = PlotAxis & { readonly range: Range };

/** From a value to a pixel, and back. */
export interface AxisScale {
  (value: number): number;
  invert(pixel: number): number;
}

export function scaleOf({ range, log }: RangedAxis, { left, top, width, height }: Rectangle, side: Side): AxisScale {
  const pixels = side === 'bottom' ? [left, left + width] : [top + height, top];
  // d3 would turn a NaN into undefined.
  return (log ? scaleLog() : scaleLinear()).domain(range).range(pixels).unknown(NaN);
}

const MAX_TICK_EMS = 9;

const widestText = ({ ticks }: Ticks, size: number): number =>
  Math.min(MAX_TICK_EMS * size, Math.max(0, ...ticks.map(({ text = '' }) => textWidth(text, size))));

/** As many ticks as fit along `length` pixels without their texts touching. */
function fittingTicks(axis: RangedAxis, length: number, side: Side, size: number): Ticks {
  let count = Math.max(2, Math.min(8, length / size / (side === 'bottom' ? 4.5 : 3.2)));
  // One number alone gives no scale, so more ticks are tried first if there would be only one.
  if (ticksOf(axis, axis.range, count).ticks.filter(({ text }) => text).length < 2) count *= 2;
  for (; ; count *= 0.75) {
    const found = ticksOf(axis, axis.range, count);
    const room = side === 'bottom' ? widestText(found, size) + 0.8 * size : 1.15 * size;
    if (count < 0.5 || found.ticks.filter(({ text }) => text).length * room <= length + room / 2) return found;
  }
}

/** The room that an axis of about this length needs beside its rectangle, in pixels. */
export function axisDepth(axis: RangedAxis, length: number, side: Side, { fontSize: size }: PlotStyle): number {
  if (side === 'bottom') return 3.5 * size;
  return Math.max(2 * size, widestText(fittingTicks(axis, length, side, size), size)) + 2.9 * size;
}

export function drawAxis(
  surface: Surface,
  axis: RangedAxis,
  box: Rectangle,
  side: Side,
  style: PlotStyle,
  hasGrid = false,
): void {
  const { left, top, width, height } = box;
  const { fontSize: size, ink: color } = style;
  const isLevel = side === 'bottom';
  const found = fittingTicks(axis, isLevel ? width : height, side, size);
  const scale = scaleOf(axis, box, side);
  const [edge, outward] = { bottom: [top + height, 1], left: [left, -1], right: [left + width, 1] }[side];
  const across = (at: number, from: number, to: number): string =>
    isLevel ? segment(at, from, at, to) : segment(from, at, to, at);
  const major = found.ticks.filter(({ text }) => text);
  if (hasGrid) {
    const lines = major.map(({ value }) => across(scale(value), edge, isLevel ? top : left + width));
    surface.path(lines.join(''), { stroke: style.grid });
  }
  const marks = found.ticks.map(({ value, text }) => across(scale(value), edge, edge + outward * (text ? 4 : 2)));
  surface.path(marks.join(''), { stroke: style.muted });
  for (const { value, text } of major) {
    const shown = shortened(text!, size, MAX_TICK_EMS * size);
    // A long text at the very end of a level axis would run off the picture.
    const overhang = Math.abs(scale(value) - left - width / 2) + (textWidth(shown, size) - width) / 2;
    if (isLevel && overhang > 1.9 * size) continue;
    if (isLevel) surface.text(shown, scale(value), edge + 1.1 * size, { color, size, anchor: 'middle' });
    else surface.text(shown, edge + 7 * outward, scale(value), { color, size, anchor: outward < 0 ? 'end' : 'start' });
  }
  // A title may reach a little past the ends of a short axis. Beyond that it is set smaller, and then cut.
  const room = (isLevel ? width : height) + 3 * size;
  const titleSize = Math.max(0.8 * size, Math.min(1.05 * size, (size * room) / textWidth(found.title, size)));
  const title = shortened(found.title, titleSize, room + 2 * size);
  const titleStyle = { color, size: titleSize, anchor: 'middle', upright: !isLevel } as const;
  if (isLevel) surface.text(title, left + width / 2, edge + 2.55 * size, titleStyle);
  else surface.text(title, edge + outward * (widestText(found, size) + 1.6 * size), top + height / 2, titleStyle);
}

/** The bar is upright if its rectangle is, with its ticks on the right. Otherwise they are below it. */
export function drawColorBar(surface: Surface, bar: ColorBar, box: Rectangle, style: PlotStyle): void {
  const isUpright = box.height > box.width;
  const indices = Uint8Array.from({ length: COLOR_STEPS }, (_, k) => (isUpright ? COLOR_STEPS - 1 - k : k));
  const [width, height] = isUpright ? [1, COLOR_STEPS] : [COLOR_STEPS, 1];
  surface.image({ width, height, indices, palette: colorTable(bar.colorMap) }, box);
  drawAxis(surface, bar, box, isUpright ? 'right' : 'bottom', style);
}
