// The report on a catalog of striations.
import { formatCount, formatLength } from '../../src/base/format.js';
import type { StoredProduct } from '../hdf5/output.js';
import type { Plot, PlotAxis, Range, Series } from '../plots/plot.js';
import { describePlace, excerpt } from './excerpts.js';
import type { Figure, ProductReport } from './section.js';
import { statisticsTable } from './statistics.js';

const MAX_DRAWN = 1200;

const axisOf = ({ attributes }: StoredProduct, label: string): PlotAxis & { range: Range } => ({
  label,
  units: 'm',
  range: attributes[`${label}_range`] as Range,
});

/** The first entries of a catalog are its largest striations. */
function catalogFigure(product: StoredProduct): Figure {
  const { shape } = product.variables.u;
  const length = shape[shape.length - 1];
  const cuts = { [shape.length - 1]: { start: 0, count: Math.min(length, MAX_DRAWN), step: 1 } };
  const [u, v, scale, amplitude] = ['u', 'v', 'scale', 'amplitude'].map((name) =>
    length > 0 ? excerpt(product.variables[name], cuts).values.data : new Float64Array(),
  );
  // An ensemble's shorter catalogs are padded with NaN, which has neither sign.
  const withSign = (sign: number, label: string, color: number): Series => {
    const isKept = (_: number, k: number): boolean => Math.sign(amplitude[k]) === sign;
    return { label, color, style: 'dots', x: v.filter(isKept), y: u.filter(isKept), diameters: scale.filter(isKept) };
  };
  const series = [withSign(1, 'adds density', 1), withSign(-1, 'removes density', 0)].filter(({ x }) => x.length > 0);
  const drawn = formatCount(series.reduce((sum, { x }) => sum + x.length, 0));
  const which = length > MAX_DRAWN ? `The ${drawn} largest` : `All ${drawn}`;
  const place = length > 0 ? describePlace(product.variables.u, cuts) : [];
  const plot: Plot = {
    title: [`${which} striations in the reference plane`, ...place].join(', '),
    x: axisOf(product, 'v'),
    y: axisOf(product, 'u'),
    unitAspect: 1,
    series,
  };
  return { name: 'map', plots: [plot], caption: 'Each circle has the full width of its striation.' };
}

export function catalogReport(product: StoredProduct): ProductReport {
  const isEmpty = product.variables.u.shape.at(-1) === 0;
  const [height, width] = ['u', 'v']
    .map((name) => axisOf(product, name).range)
    .map(([from, to]) => formatLength(to - from));
  return {
    remarks: () => [
      isEmpty
        ? 'No striation has its centre in the rectangle.'
        : `Centres in a rectangle of ${height} in u by ${width} in v.`,
    ],
    tables: () => (isEmpty ? [] : [statisticsTable(product)]),
    figures: { map: () => (isEmpty ? [] : [catalogFigure(product)]) },
    overview: () => [catalogFigure(product)],
  };
}
