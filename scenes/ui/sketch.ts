// A 2-D canvas that follows its box, and the strokes that all plots share.
import { ticks } from 'd3-array';
import { SUPERSCRIPTS } from '../../src/base/format.js';
import { COLOR_STEPS, type ColorScale, colorTable } from '../color-scale.js';
import { FONT_FAMILY } from '../objects/label.js';
import { element, oncePerFrame } from './dom.js';
import type { Theme } from './theme.js';
import { scaledLabel, showNumber } from './wording.js';

export type Pen = CanvasRenderingContext2D;

export interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Sketch {
  readonly canvas: HTMLCanvasElement;
  redraw(): void;
}

/** `draw` works in CSS pixels. There are two device pixels to each at least, for the sake of saved pictures. */
export function createSketch(draw: (pen: Pen, width: number, height: number) => void): Sketch {
  const canvas = element('canvas', { class: 'sketch' });
  // This keeps the canvas off the graphics card, which the 3-D scene needs.
  const pen = canvas.getContext('2d', { willReadFrequently: true })!;
  const redraw = oncePerFrame(() => {
    const [width, height, ratio] = [canvas.clientWidth, canvas.clientHeight, Math.max(2, devicePixelRatio)];
    if (width < 40 || height < 20) return;
    [canvas.width, canvas.height] = [width * ratio, height * ratio];
    pen.scale(ratio, ratio);
    draw(pen, width, height);
  });
  new ResizeObserver(redraw).observe(canvas);
  return { canvas, redraw };
}

export interface TextStyle {
  readonly color: string;
  /** 0 puts the text's start at the point, 1/2 its middle and 1 its end. */
  readonly anchor?: number;
  readonly size?: number;
  readonly weight?: number;
  readonly upright?: boolean;
}

/** Superscripts are set in the same typeface, which has only a few of its own. */
export function write(pen: Pen, text: string, x: number, y: number, style: TextStyle): void {
  const { color, anchor = 0, size = 11, weight = 400, upright } = style;
  pen.save();
  const runs = text.split(new RegExp(`([${SUPERSCRIPTS}]+)`)).map((run, k) => {
    const isRaised = k % 2 === 1;
    const plain = isRaised ? [...run].map((sign) => '0123456789−'[SUPERSCRIPTS.indexOf(sign)]).join('') : run;
    const font = (pen.font = `${weight} ${isRaised ? 0.75 * size : size}px ${FONT_FAMILY}`);
    return { plain, font, rise: isRaised ? 0.33 * size : 0, width: pen.measureText(plain).width };
  });
  pen.translate(x, y);
  if (upright) pen.rotate(-Math.PI / 2);
  Object.assign(pen, { fillStyle: color, textBaseline: 'middle' });
  let at = -anchor * runs.reduce((sum, run) => sum + run.width, 0);
  for (const { plain, font, rise, width } of runs) {
    pen.font = font;
    pen.fillText(plain, at, -rise);
    at += width;
  }
  pen.restore();
}

export function stroke(
  pen: Pen,
  points: readonly (readonly number[])[],
  color: string,
  width = 1,
  dash: number[] = [],
): void {
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
  Object.assign(pen, { strokeStyle: color, lineWidth: width, lineJoin: 'round' }).setLineDash(dash);
  pen.stroke();
}

export interface Ruler {
  readonly label: string;
  /** At the left or the bottom, and at the right or the top. */
  readonly range: readonly [number, number];
  /** Default: round numbers. */
  readonly ticks?: readonly number[];
  readonly show?: (value: number) => string;
}

export const shareOf = ({ range: [from, to] }: Pick<Ruler, 'range'>, value: number): number =>
  (value - from) / (to - from);

/** Ticks and a label along one side of a rectangle. */
export function drawRuler(
  pen: Pen,
  box: Rectangle,
  side: 'bottom' | 'left' | 'right',
  ruler: Ruler,
  theme: Theme,
): void {
  const { left, top, width, height } = box;
  const { show = (value: number): string => showNumber(value, 8) } = ruler;
  const color = theme.muted;
  const count = Math.max(2, Math.min(7, side === 'bottom' ? width / 48 : height / 34));
  const [edge, out] = side === 'left' ? [left, -1] : [left + width, 1];
  let widest = 0;
  for (const value of ruler.ticks ?? ticks(...ruler.range, count)) {
    const [x, y] = [left + width * shareOf(ruler, value), top + height * (1 - shareOf(ruler, value))];
    if (side === 'bottom') {
      stroke(
        pen,
        [0, 3].map((step) => [x, top + height + step]),
        color,
      );
      write(pen, show(value), x, top + height + 12, { color, anchor: 0.5, size: 10 });
    } else {
      stroke(
        pen,
        [0, 3].map((step) => [edge + out * step, y]),
        color,
      );
      write(pen, show(value), edge + out * 5, y, { color, anchor: side === 'left' ? 1 : 0, size: 10 });
      widest = Math.max(widest, Math.min(28, 5.8 * show(value).length));
    }
  }
  if (side === 'bottom') write(pen, ruler.label, left + width / 2, top + height + 26, { color, anchor: 0.5 });
  else write(pen, ruler.label, edge + out * (widest + 14), top + height / 2, { color, anchor: 0.5, upright: true });
}

export interface ColorBar extends ColorScale {
  readonly symbol: string;
  readonly units: string;
}

/** Upright if the rectangle is. */
export function drawColorBar(pen: Pen, box: Rectangle, bar: ColorBar, theme: Theme): void {
  const { left, top, width, height } = box;
  const upright = height > width;
  const gradient = pen.createLinearGradient(
    left,
    top + height,
    upright ? left : left + width,
    upright ? top : top + height,
  );
  const table = colorTable(bar.colorMap);
  for (let step = 0; step < COLOR_STEPS; step += 5) {
    gradient.addColorStop(step / (COLOR_STEPS - 1), `rgb(${table.subarray(4 * step, 4 * step + 3).join()})`);
  }
  pen.fillStyle = gradient;
  pen.fillRect(left, top, width, height);
  const { label, factor } = scaledLabel(bar.symbol, bar.units, bar.range);
  drawRuler(
    pen,
    box,
    upright ? 'right' : 'bottom',
    { label, range: [bar.range[0] / factor, bar.range[1] / factor] },
    theme,
  );
}
