// A raster as a flat plot: a map if it has two axes, and a curve if it has one.
import type { ColorScale } from '../../formats/plots/color-scale.js';
import { mapPlot, namesOf, plotAxisOf, verticalAxis } from '../../formats/plots/grid-plot.js';
import type { Plot } from '../../formats/plots/plot.js';
import { gridAxes } from '../../src/sampling/grid.js';
import { type Raster, valueAt } from '../raster.js';

export interface RasterPlot {
  readonly plot: Plot;
  /** The indices of the sample nearest to a point of the plot. */
  indexAt(x: number, y: number): number[];
  pointOf(index: readonly number[]): { x: number; y: number };
}

export function rasterPlot(raster: Raster, scale: ColorScale): RasterPlot {
  const { name, units, shape, spacing, values } = raster;
  const axes = gridAxes(raster).map((axis) => ({
    ...axis,
    values: Float64Array.from({ length: axis.length }, (_, k) => axis.valueAt(k)),
  }));
  const nearest = (k: number, value: number): number =>
    Math.max(0, Math.min(shape[k] - 1, Math.round((value - axes[k].values[0]) / spacing[k])));
  const label = namesOf(name)[1];
  if (shape.length === 1) {
    return {
      plot: {
        x: plotAxisOf(axes[0]),
        y: { label, units },
        series: [{ x: axes[0].values, y: values, color: 0, style: 'thin' }],
      },
      indexAt: (x) => [nearest(0, x)],
      pointOf: (index) => ({ x: axes[0].values[index[0]], y: valueAt(raster, index) }),
    };
  }
  const up = verticalAxis(axes);
  return {
    plot: mapPlot({ values, axes, units }, label, scale),
    indexAt: (x, y) => [0, 1].map((k) => nearest(k, k === up ? y : x)),
    pointOf: (index) => ({ x: axes[1 - up].values[index[1 - up]], y: axes[up].values[index[up]] }),
  };
}
