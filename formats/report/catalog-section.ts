import { formatCount, formatLength } from '../../src/base/format.js';
import type { StoredProduct } from '../hdf5/output.js';
import { excerpt } from './excerpts.js';
import { drawAxis, inArea, scaleOf, sheet } from './frame.js';
import { statisticsTable } from './grid-section.js';
import { COLOURS } from './line-plot.js';
import { mapArea, mapHeight } from './map-plot.js';
import { element } from './markup.js';
import type { Section } from './section.js';

const MAX_DRAWN = 1200;

export function catalogSection(product: StoredProduct): Pick<Section, 'remarks' | 'figures' | 'tables'> {
  const { variables, attributes } = product;
  const { shape } = variables.u;
  const length = shape[shape.length - 1];
  if (length === 0) return { remarks: ['No striation has its centre in the rectangle.'], figures: [], tables: [] };
  const cuts = { [shape.length - 1]: { start: 0, count: Math.min(length, MAX_DRAWN), step: 1 } };
  const [us, vs, scales, amplitudes] = ['u', 'v', 'scale', 'amplitude'].map(
    (name) => excerpt(variables[name], cuts).values.data,
  );
  const [u, v] = ['u', 'v'].map((label) => ({
    label,
    units: 'm',
    range: attributes[`${label}_range`] as [number, number],
  }));
  const [height, width] = [u, v].map(({ range }) => range[1] - range[0]);
  const area = mapArea(width, height);
  const [across, up] = [scaleOf(v, 0, area.width), scaleOf(u, area.height, 0)];
  // NaN pads an ensemble's shorter catalogs.
  const drawn = [...us.keys()].filter((k) => !Number.isNaN(us[k]));
  const outlines = drawn.map((k) => {
    const [rx, ry] = [area.width / width, area.height / height].map((pixels) => (pixels * scales[k]) / 2);
    const colour = COLOURS[amplitudes[k] > 0 ? 1 : 0];
    return element('ellipse', { cx: across(vs[k]), cy: up(us[k]), rx, ry, fill: colour, stroke: colour });
  });
  const group = element('g', { 'fill-opacity': 0.06, 'stroke-width': 0.5 }, outlines);
  const svg = sheet(
    'Striations in the reference plane',
    mapHeight(area),
    inArea(area, group),
    drawAxis(v, area, 'bottom'),
    drawAxis(u, area, 'left'),
  );
  const which = length > MAX_DRAWN ? `The ${formatCount(drawn.length)} largest` : `All ${formatCount(drawn.length)}`;
  return {
    remarks: [`Centres in a rectangle of ${formatLength(height)} in u by ${formatLength(width)} in v.`],
    figures: [
      {
        name: 'map',
        svg,
        caption: `${which}${shape.length > 1 ? ' of the first seed' : ''}, at their full width. Orange adds density; blue takes it away.`,
      },
    ],
    tables: [statisticsTable(product)],
  };
}
