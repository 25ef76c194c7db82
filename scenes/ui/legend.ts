// The colour bars of the 3-D scene.
import { drawColorBar } from '../../formats/plots/axes.js';
import type { ColorBar } from '../../formats/plots/plot.js';
import { createCanvasPlot } from './canvas-plot.js';
import { element } from './dom.js';
import { plotStyle, type Theme } from './theme.js';

const MAX_BARS = 3;

export function createLegend(): { node: HTMLElement; show(bars: readonly ColorBar[], theme: Theme): void } {
  let shown: { bars: readonly ColorBar[]; theme?: Theme } = { bars: [] };
  const plots = Array.from({ length: MAX_BARS }, (_, k) =>
    createCanvasPlot((surface, { width }) => {
      const box = { left: 14, top: 4, width: width - 28, height: 8 };
      if (shown.bars[k]) drawColorBar(surface, shown.bars[k], box, plotStyle(shown.theme!, 10.5));
    }),
  );
  return {
    node: element('div', { class: 'legend' }, ...plots.map(({ canvas }) => canvas)),
    show(bars, theme) {
      shown = { bars, theme };
      plots.forEach(({ canvas, redraw }, k) => {
        canvas.hidden = k >= bars.length;
        redraw();
      });
    },
  };
}
