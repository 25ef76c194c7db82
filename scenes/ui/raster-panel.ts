// A panel that shows a raster, and tells the page which of its samples the pointer is on.
import { positionAt, type Raster, valueAt } from '../raster.js';
import type { PlacedRaster } from './content.js';
import { createPlotPanel } from './plot-panel.js';
import { type RasterPlot, rasterPlot } from './raster-plot.js';
import type { Theme } from './theme.js';
import { showPosition, showValue } from './wording.js';

/** The sample under the pointer. */
export interface PickedSample {
  readonly raster: Raster;
  readonly index: readonly number[];
}

export interface RasterPanel {
  readonly node: HTMLElement;
  /** Without a raster, the remark takes its place. */
  show(title: string, placed: PlacedRaster | undefined, theme: Theme, remark?: string): void;
  /** Marks the sample, if it lies on the grid of this panel's raster. */
  mark(picked?: PickedSample): void;
}

const sameGrid = (a: Raster, b: Raster): boolean =>
  (['center', 'axes', 'shape', 'spacing'] as const).every((key) => String(a[key]) === String(b[key]));

export function createRasterPanel(id: string, onPick: (picked?: PickedSample) => void): RasterPanel {
  let shown: (PlacedRaster & RasterPlot) | undefined;
  const panel = createPlotPanel(id, (at) => {
    if (!at || !shown) return onPick();
    const { pixel, frame } = at;
    onPick({
      raster: shown.raster,
      index: shown.indexAt(frame.xScale.invert(pixel[0]), frame.yScale.invert(pixel[1])),
    });
  });
  return {
    node: panel.node,
    show(title, placed, theme, remark) {
      if (placed?.raster !== shown?.raster || placed?.scale !== shown?.scale) {
        shown = placed && { ...placed, ...rasterPlot(placed.raster, placed.scale) };
      }
      panel.node.dataset.shape = shown?.raster.shape.join('×') ?? '';
      panel.show(title, shown?.plot, theme, remark);
    },
    mark(picked) {
      if (!picked || !shown || !sameGrid(picked.raster, shown.raster)) return panel.mark();
      const { raster } = shown;
      panel.mark({ ...shown.pointOf(picked.index), text: showValue(valueAt(raster, picked.index), raster.units) });
      panel.marker.dataset.position = showPosition(positionAt(raster, picked.index));
    },
  };
}
