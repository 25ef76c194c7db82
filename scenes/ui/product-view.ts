// Shows one product of a preview: its scene, its flat picture, and the selectors for its time and frequency.
import { namesOf, verticalAxis } from '../../formats/plots/grid-plot.js';
import { formatFrequency } from '../../src/base/format.js';
import { addScaled, cross, subtract } from '../../src/numerics/vector.js';
import type { EarthLayout } from '../earth-layout.js';
import type { GridPreview, ProductPreview } from '../preview-data/types.js';
import { viewpointFacing } from '../viewpoint.js';
import { type Content, type Look, scaleOf } from './content.js';
import type { Display } from './display.js';
import { createMenuSelector, createSliderSelector } from './selectors.js';
import { createSkyView, type SkyView } from './sky-view.js';
import { THEMES } from './theme.js';
import { showNumber } from './wording.js';

export interface ProductView<Product = ProductPreview> {
  show(product: Product, look: Look, notes: readonly string[], earth?: EarthLayout): void;
  hide(): void;
}

/** A map that is narrower than this, against its height, gets more room beside the scene than below it. */
const WIDE_ASPECT = 2;

function contentOf(product: GridPreview, time: number, frequency: number, look: Look, earth?: EarthLayout): Content {
  const { frames, boxes, ray, name } = product;
  const [raster, box] = [frames[time]?.[frequency].raster, boxes[time]];
  const { center, size } = box.bounds;
  const reach = size[0] / 2 + 0.3 * Math.max(...size);
  // A screen is drawn where the ray's arrow ends, clear of the striations that it sums.
  const shift = ray && raster ? subtract(addScaled(center, ray, reach), raster.center) : undefined;
  // All times share the colours of the first, so that they can be compared.
  const scale = raster && scaleOf(frames[0][frequency].raster, look);
  return {
    ...box,
    subject: `stored ${name}`,
    home: !ray && raster?.axes.length === 2 ? viewpointFacing(cross(raster.axes[0], raster.axes[1])) : [34, 20, 1],
    rasters: raster ? [{ raster, scale, shift }] : [],
    ray: ray && { direction: ray, from: -0.7 * reach, to: reach },
    earth,
  };
}

function createGridView(display: Display, redraw: () => void): ProductView<GridPreview> {
  let chosen: { product?: GridPreview; time: number; frequency: number } = { time: 0, frequency: 0 };
  const choose = (key: 'time' | 'frequency') => (index: number) => {
    chosen[key] = index;
    redraw();
  };
  const times = createSliderSelector('product-time', 'Time', 'Which of the product’s times to show.', choose('time'));
  const frequencies = createMenuSelector(
    'product-frequency',
    'Frequency',
    'Which of the product’s frequencies to show.',
    choose('frequency'),
  );
  const panel = display.addPanel('product');
  display.stage.toolbar.append(times.node, frequencies.node);

  function hide(): void {
    for (const { node } of [times, frequencies, panel]) node.hidden = true;
  }
  hide();
  return {
    hide,
    show(product, look, notes, earth) {
      if (product !== chosen.product) chosen = { product, time: 0, frequency: 0 };
      const { time, frequency } = chosen;
      const content = contentOf(product, time, frequency, look, earth);
      const [[placed], s4] = [content.rasters, product.frames[time]?.[frequency].s4];
      times.show(
        product.times.map((seconds) => `t = ${showNumber(seconds, 7)} s`),
        time,
      );
      frequencies.show(product.frequencies.map(formatFrequency), frequency);
      panel.node.hidden = !placed || placed.raster.shape.length === 3;
      if (!panel.node.hidden) {
        const { axes, shape, spacing } = placed.raster;
        const sides = shape.map((length, k) => length * spacing[k]);
        const up = shape.length === 2 ? verticalAxis(axes.map((direction) => ({ name: '', direction }))) : 0;
        panel.node.classList.toggle('beside', sides[1 - up] < WIDE_ASPECT * sides[up]);
        panel.show(
          `${product.name}: ${namesOf(placed.raster.name)[0]}`,
          placed,
          THEMES[look.theme],
          s4 === undefined ? '' : `S4 = ${s4.toFixed(2)}`,
        );
      }
      display.show(content, look, [...product.notes, ...notes]);
    },
  };
}

/** `redraw` is called when a selector changes, and should call `show` again. The viewer's live model uses `sky` too. */
export function createProductView(
  display: Display,
  redraw: () => void,
): ProductView & { sky: SkyView; hideGrid(): void } {
  const [grid, sky] = [createGridView(display, redraw), createSkyView(display, redraw)];
  return {
    sky,
    hideGrid: grid.hide,
    hide: () => [grid, sky].forEach((view) => view.hide()),
    show(product, look, notes, earth) {
      ('links' in product ? grid : sky).hide();
      if ('links' in product) sky.show({ preview: product, look, notes, earth });
      else grid.show(product, look, notes, earth);
    },
  };
}
