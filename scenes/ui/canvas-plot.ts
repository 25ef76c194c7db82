// A 2-D canvas that follows the size of its box, for the plots of formats/plots to be drawn on.
import { canvasSurface } from '../../formats/plots/canvas.js';
import type { Rectangle, Surface } from '../../formats/plots/surface.js';
import { element, oncePerFrame } from './dom.js';

export interface CanvasPlot {
  readonly canvas: HTMLCanvasElement;
  redraw(): void;
}

/** `draw` works in CSS pixels. The canvas has at least two of its own to each, so that saved pictures are sharp. */
export function createCanvasPlot(draw: (surface: Surface, box: Rectangle) => void): CanvasPlot {
  const canvas = element('canvas', { class: 'flat' });
  // This keeps the canvas off the graphics card, which the 3-D scene needs.
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  const redraw = oncePerFrame(() => {
    const [width, height, ratio] = [canvas.clientWidth, canvas.clientHeight, Math.max(2, devicePixelRatio)];
    if (width < 40 || height < 20) return;
    [canvas.width, canvas.height] = [width * ratio, height * ratio];
    context.scale(ratio, ratio);
    draw(canvasSurface(context), { left: 0, top: 0, width, height });
  });
  new ResizeObserver(redraw).observe(canvas);
  return { canvas, redraw };
}
