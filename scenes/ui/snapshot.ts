// Saves the figure, which is the scene and its panels without the controls, at twice its size on the screen.
import { canvasSurface } from '../../formats/plots/canvas.js';
import type { Rectangle } from '../../formats/plots/surface.js';
import { download, element } from './dom.js';
import type { Stage } from './stage.js';
import type { Theme } from './theme.js';

/** Writes an element's text where the page has it, word by word, so that lines break as they do there. */
function copyText(context: CanvasRenderingContext2D, node: Element): void {
  const { color, fontSize, fontWeight } = getComputedStyle(node);
  const style = { color, size: parseFloat(fontSize), weight: Number(fontWeight) };
  const range = document.createRange();
  for (const { 0: word, index } of (node.firstChild?.nodeValue ?? '').matchAll(/\S+/g)) {
    range.setStart(node.firstChild!, index);
    range.setEnd(node.firstChild!, index + word.length);
    const [box] = range.getClientRects();
    if (box) canvasSurface(context).text(word, box.left, box.top + box.height / 2, style);
  }
}

function paintBackdrop(context: CanvasRenderingContext2D, { left, top, width, height }: Rectangle, theme: Theme): void {
  const [x, y] = [left + width / 2, top + height / 2];
  const gradient = context.createRadialGradient(x, y, 0, x, y, Math.hypot(width, height) / 2);
  gradient.addColorStop(0, theme.glow);
  gradient.addColorStop(1, theme.backdrop);
  context.fillStyle = gradient;
  context.fillRect(left, top, width, height);
}

/** While a panel is enlarged, only that panel is saved. */
export function savePng(name: string, figure: HTMLElement, stage: Stage, theme: Theme): void {
  const subject = figure.querySelector('.enlarged:not([hidden])') ?? figure;
  const { left, top, width, height } = subject.getBoundingClientRect();
  const picture = element('canvas', { width: Math.round(2 * width), height: Math.round(2 * height) });
  const context = picture.getContext('2d', { willReadFrequently: true })!;
  context.setTransform(2, 0, 0, 2, -2 * left, -2 * top);
  context.fillStyle = theme.surface;
  context.fillRect(left, top, width, height);
  const copy = (canvas: HTMLCanvasElement): void => {
    const box = canvas.getBoundingClientRect();
    if (box.width > 0) context.drawImage(canvas, box.left, box.top, box.width, box.height);
  };
  if (subject === figure) {
    paintBackdrop(context, stage.node.getBoundingClientRect(), theme);
    stage.capture(copy);
  }
  subject.querySelectorAll<HTMLCanvasElement>('canvas.flat').forEach(copy);
  for (const node of subject.querySelectorAll('h2, .readout, .caption, .selector output')) copyText(context, node);
  picture.toBlob((blob) => blob && download(name, blob));
}
