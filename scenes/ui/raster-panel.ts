import { positionAt, type Raster, valueAt } from '../raster.js';
import { element } from './dom.js';
import { drawCurve, drawMap, type Picture, type Placement, rasterImage } from './raster-plot.js';
import { createSketch } from './sketch.js';
import { showPosition, showValue } from './wording.js';

/** The sample under the pointer. */
export interface Probe {
  readonly raster: Raster;
  readonly index: readonly number[];
}

export interface RasterPanel {
  readonly node: HTMLElement;
  /** Without a picture, the remark takes its place. */
  show(title: string, picture: Picture | undefined, remark?: string): void;
  /** Marks the sample, if this panel's raster has the probe's grid. */
  mark(probe?: Probe): void;
}

export const sameGrid = (a: Raster, b: Raster): boolean =>
  (['center', 'axes', 'shape', 'spacing'] as const).every((key) => String(a[key]) === String(b[key]));

export function createRasterPanel(id: string, onProbe: (probe?: Probe) => void): RasterPanel {
  let picture: Picture | undefined;
  let image: HTMLCanvasElement | undefined;
  let placement: Placement | undefined;
  let remark = '';
  const { canvas, redraw } = createSketch((pen, ...size) => {
    if (picture?.raster.shape.length === 2) image ??= rasterImage(picture.raster, picture.scale);
    placement = picture && (image ? drawMap(pen, size, picture, image) : drawCurve(pen, size, picture));
    node.dataset.shape = picture?.raster.shape.join('×') ?? '';
  });
  const [heading, readout] = [element('h2'), element('span', { class: 'readout' })];
  const [marker, absence] = [element('div', { class: 'marker', hidden: '' }), element('p', { class: 'absence' })];
  const plot = element('div', { class: 'plot' }, canvas, marker, absence);
  const node = element('figure', { class: 'panel', id }, element('figcaption', {}, heading, readout), plot);

  canvas.setAttribute('role', 'img');
  canvas.addEventListener('pointerleave', ({ pointerType }) => pointerType === 'touch' || onProbe());
  const onPointer = ({ offsetX: x, offsetY: y }: PointerEvent): void => {
    if (!picture || !placement) return;
    const { left, top, width, height } = placement.box;
    const isInside = x >= left && x <= left + width && y >= top && y <= top + height;
    onProbe(isInside ? { raster: picture.raster, index: placement.indexAt(x, y) } : undefined);
  };
  canvas.addEventListener('pointermove', onPointer);
  canvas.addEventListener('pointerdown', onPointer);

  return {
    node,
    show(title, next, nextRemark = '') {
      heading.textContent = title;
      canvas.setAttribute('aria-label', title);
      [remark, absence.textContent] = next ? [nextRemark, ''] : ['', nextRemark];
      if (marker.hidden) readout.textContent = remark;
      if (next?.raster === picture?.raster && next?.scale === picture?.scale && next?.theme === picture?.theme) return;
      [picture, image, placement, marker.hidden, readout.textContent] = [next, undefined, undefined, true, remark];
      redraw();
    },
    mark(probe) {
      const raster = probe && picture && sameGrid(probe.raster, picture.raster) ? picture.raster : undefined;
      marker.hidden = !(raster && placement);
      readout.textContent = raster ? showValue(valueAt(raster, probe!.index), raster.units) : remark;
      if (!raster || !placement) return;
      const [x, y] = placement.pointOf(probe!.index);
      marker.style.translate = `${x}px ${y}px`;
      marker.dataset.position = showPosition(positionAt(raster, probe!.index));
    },
  };
}
