// Saves the figure, which is the scene and its panels without the controls, at twice its size on the screen.
import { download, element } from './dom.js';
import { type Pen, type Rectangle, write } from './sketch.js';
import type { Stage } from './stage.js';
import type { Theme } from './theme.js';

/** Writes an element's text where the page has it, word by word, so that lines break as they do there. */
function copyText(pen: Pen, node: Element): void {
  const { color, fontSize, fontWeight } = getComputedStyle(node);
  const style = { color, size: parseFloat(fontSize), weight: Number(fontWeight) };
  const range = document.createRange();
  for (const { 0: word, index } of (node.firstChild?.nodeValue ?? '').matchAll(/\S+/g)) {
    range.setStart(node.firstChild!, index);
    range.setEnd(node.firstChild!, index + word.length);
    const [box] = range.getClientRects();
    if (box) write(pen, word, box.left, box.top + box.height / 2, style);
  }
}

function paintBackdrop(pen: Pen, { left, top, width, height }: Rectangle, theme: Theme): void {
  const [x, y] = [left + width / 2, top + height / 2];
  const gradient = pen.createRadialGradient(x, y, 0, x, y, Math.hypot(width, height) / 2);
  gradient.addColorStop(0, theme.glow);
  gradient.addColorStop(1, theme.backdrop);
  pen.fillStyle = gradient;
  pen.fillRect(left, top, width, height);
}

export function savePng(name: string, figure: HTMLElement, stage: Stage, theme: Theme): void {
  const { left, top, width, height } = figure.getBoundingClientRect();
  const picture = element('canvas', { width: Math.round(2 * width), height: Math.round(2 * height) });
  const pen = picture.getContext('2d', { willReadFrequently: true })!;
  pen.setTransform(2, 0, 0, 2, -2 * left, -2 * top);
  pen.fillStyle = theme.surface;
  pen.fillRect(left, top, width, height);
  paintBackdrop(pen, stage.node.getBoundingClientRect(), theme);
  const copy = (canvas: HTMLCanvasElement): void => {
    const box = canvas.getBoundingClientRect();
    pen.drawImage(canvas, box.left, box.top, box.width, box.height);
  };
  stage.capture(copy);
  figure.querySelectorAll<HTMLCanvasElement>('canvas.sketch').forEach(copy);
  for (const node of figure.querySelectorAll('h2, .readout, .caption')) copyText(pen, node);
  picture.toBlob((blob) => blob && download(name, blob));
}
