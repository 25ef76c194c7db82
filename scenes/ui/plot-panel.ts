// A flat plot in a page, with a heading and a readout. It can be zoomed, and enlarged to cover the whole picture.
import { layOut } from '../../formats/plots/layout.js';
import type { Plot } from '../../formats/plots/plot.js';
import { drawPlot, type PlotFrame } from '../../formats/plots/render.js';
import { createCanvasPlot } from './canvas-plot.js';
import { button, element } from './dom.js';
import { plotStyle, type Theme } from './theme.js';
import { inWindow, listenForZoom, WHOLE, ZOOM_STEP, zoomed } from './zoom.js';

/** A point of the data to ring, and what the readout says of it. */
export interface Mark {
  readonly x: number;
  readonly y: number;
  readonly text: string;
}

export interface PlotPanel {
  readonly node: HTMLElement;
  readonly marker: HTMLElement;
  /** The remark stands beside the heading, or in place of the plot if there is none. */
  show(title: string, plot: Plot | undefined, theme: Theme, remark?: string): void;
  mark(mark?: Mark): void;
}

/** Gets the pointer's pixel and the plot's frame while the pointer is over the data, and nothing once it leaves. */
export type PointerListener = (at?: { pixel: readonly number[]; frame: PlotFrame; isPress: boolean }) => void;

const HELP =
  'Scroll, pinch or use + and − to zoom. Drag or use the arrows to pan. Double-click or press 0 to see it all.';

export function createPlotPanel(id: string, onPointer: PointerListener = () => {}): PlotPanel {
  let shown: { plot?: Plot; theme?: Theme; remark: string } = { remark: '' };
  let frame: PlotFrame | undefined;
  let view = WHOLE;
  const { canvas, redraw } = createCanvasPlot((surface, box) => {
    const { plot, theme } = shown;
    const style = theme && plotStyle(theme, Math.min(box.width, box.height) > 400 ? 13 : 10.5);
    frame =
      plot && drawPlot(surface, view === WHOLE ? plot : inWindow(plot, layOut(plot, box, style!), view), box, style!);
    // Scripts that test or drive the page read these.
    node.dataset.area = frame ? Object.values(frame.area).map(Math.round).join() : '';
    node.dataset.ranges = frame ? [frame.x.range, frame.y.range].join() : '';
  });

  function zoom(factor: number, about?: number[], shift?: number[]): void {
    const next = factor === 0 || shown.plot?.isSky ? WHOLE : zoomed(view, factor, about, shift);
    if (String(next) === String(view)) return;
    view = String(next) === String(WHOLE) ? WHOLE : next;
    node.classList.toggle('zoomed', view !== WHOLE);
    onPointer();
    redraw();
  }

  function setEnlarged(isEnlarged: boolean): void {
    node.classList.toggle('enlarged', isEnlarged);
    enlarge.title = enlarge.ariaLabel = isEnlarged ? 'Shrink' : 'Enlarge';
    onPointer();
  }

  const [heading, readout] = [element('h2'), element('span', { class: 'readout' })];
  const [marker, absence] = [element('div', { class: 'marker', hidden: '' }), element('p', { class: 'absence' })];
  const tool = (label: string, name: string, kind: string, act: () => void): HTMLElement =>
    button(label, act, { class: `tool ${kind}`, title: name, 'aria-label': name });
  const enlarge = tool('', 'Enlarge', 'enlarge', () => setEnlarged(!node.classList.contains('enlarged')));
  const tools = [
    tool('+', 'Zoom in', 'zoom', () => zoom(ZOOM_STEP)),
    tool('−', 'Zoom out', 'zoom', () => zoom(1 / ZOOM_STEP)),
    tool('All', 'Show all', 'reset', () => zoom(0)),
  ];
  const caption = element('figcaption', {}, heading, readout, ...tools, enlarge);
  const node = element(
    'figure',
    { class: 'panel', id },
    caption,
    element('div', { class: 'plot' }, canvas, marker, absence),
  );

  const isInside = ([x, y]: readonly number[], { left, top, width, height }: PlotFrame['area']): boolean =>
    x >= left && x <= left + width && y >= top && y <= top + height;
  const follow = ({ offsetX, offsetY, type }: PointerEvent): void => {
    const pixel = [offsetX, offsetY];
    onPointer(frame && isInside(pixel, frame.area) ? { pixel, frame, isPress: type === 'pointerdown' } : undefined);
  };
  Object.assign(canvas, { role: 'img', tabIndex: 0, ariaDescription: HELP });
  canvas.addEventListener('pointermove', follow);
  canvas.addEventListener('pointerdown', follow);
  // A finger leaves as soon as it is lifted, and the value that it tapped should stay.
  canvas.addEventListener('pointerleave', ({ pointerType }) => pointerType === 'touch' || onPointer());
  addEventListener('keydown', ({ key }) => key === 'Escape' && setEnlarged(false));
  listenForZoom(canvas, () => frame, zoom);

  return {
    node,
    marker,
    show(title, plot, theme, remark = '') {
      heading.textContent = heading.title = canvas.ariaLabel = title;
      absence.textContent = plot ? '' : remark;
      const before = shown;
      shown = { plot, theme, remark: plot ? remark : '' };
      const isNew = plot !== before.plot || theme !== before.theme;
      if (isNew || marker.hidden) [marker.hidden, readout.textContent] = [true, shown.remark];
      // A zoom lasts through a change of time or frequency, but not into a plot of something else.
      if (plot?.x.label !== before.plot?.x.label || plot?.y.label !== before.plot?.y.label) zoom(0);
      if (isNew) redraw();
    },
    mark(mark) {
      const pixel = mark && frame?.project(mark.x, mark.y);
      marker.hidden = !(pixel && isInside(pixel, frame!.area));
      readout.textContent = mark?.text ?? shown.remark;
      if (pixel) marker.style.translate = `${pixel[0]}px ${pixel[1]}px`;
    },
  };
}
