// An observation's indices for each minute, against time.
import { formatFrequency } from '../../src/base/format.js';
import type { StoredProduct, StoredVariable } from '../hdf5/output.js';
import { namesOf, plotAxisOf } from '../plots/grid-plot.js';
import { extentOf, type Plot, type PlotAxis, type Series } from '../plots/plot.js';
import { axisNamed, describePlace, one } from './excerpts.js';
import { type Curve, curveOf, hasValues, labelsOf, type LinkIndex, ofLink } from './link-excerpts.js';
import type { Figure } from './section.js';
import { narrowedVariable } from './subset.js';

/** In CSS pixels. */
const SMALL_PANEL = [330, 210] as const;
const MAX_PANELS = 48;
const MAX_FREQUENCIES = 3;
const MAX_IN_LEGEND = 16;

/** A minute's value is drawn at its middle. */
function minuteCurve(variable: StoredVariable, link: LinkIndex, frequency = 0): Curve {
  const { x, y } = curveOf(narrowedVariable(variable, new Map([['frequency', { start: frequency, count: 1 }]])), link);
  return { x: x.map((start) => start + 30), y };
}

/** Names a link by whichever of its ends differs between the links. */
export function linkName(product: StoredProduct, links: readonly LinkIndex[], link: LinkIndex): string {
  const ends = (['receiver', 'source'] as const).filter((end) => links.some((other) => other[end] !== link[end]));
  return (ends.length > 0 ? ends : (['source'] as const)).map((end) => labelsOf(product, end)[link[end]]).join(', ');
}

/** Axes that all of the curves fit on, with the vertical one starting at 0. */
function sharedAxes(variable: StoredVariable, series: readonly Series[]): { x: PlotAxis; y: PlotAxis } {
  const [first, last] = [series[0].x[0], series[0].x[series[0].x.length - 1]];
  const [, max] = extentOf([0, 1e-3], ...series.map(({ y }) => y));
  return {
    x: { ...plotAxisOf(variable.axes.at(-1)!), range: [first - 30, last + 30] },
    y: { label: namesOf(variable.name)[1], units: variable.units, range: [0, 1.08 * max] },
  };
}

/** In words: the seed, and whichever end all of the links share. */
function sharedPlace(variable: StoredVariable, links: readonly LinkIndex[], varying: readonly string[]): string[] {
  const ends = (['receiver', 'source'] as const).filter((end) => links.some((other) => other[end] !== links[0][end]));
  const axes = [...ends, ...varying, 'minute'].map((name) => [axisNamed(variable, name), one(0)]);
  return describePlace(ofLink(variable, links[0]), Object.fromEntries(axes));
}

/** S4 at the first frequency, with all of the links in one plot. */
export function s4Overview(product: StoredProduct, links: readonly LinkIndex[], band?: Plot['band']): Figure[] {
  const { s4, expected_s4: expected } = product.variables;
  const shown = links.filter((link) => hasValues(minuteCurve(s4, link)));
  if (shown.length === 0) return [];
  // A link has the same colour here as in the plots of its other variables.
  const end = labelsOf(product, 'source').length > 1 ? 'source' : 'receiver';
  const series = shown.flatMap((link): Series[] => [
    { ...minuteCurve(expected, link), color: link[end], style: 'thin' },
    {
      ...minuteCurve(s4, link),
      color: link[end],
      style: 'dots',
      label: shown.length > MAX_IN_LEGEND ? undefined : linkName(product, shown, link),
    },
  ]);
  const title = ['S4 measured (dots) and expected (lines)', ...sharedPlace(s4, shown, [])].join(', ');
  const caption = 'Each dot is one whole minute of one link.';
  return [{ name: 's4 overview', plots: [{ title, ...sharedAxes(s4, series), series, band }], caption }];
}

/** A small plot for each link, all on the same axes, with what theory expects if the file holds that. */
export function linkPanels(product: StoredProduct, name: string, links: readonly LinkIndex[]): Figure[] {
  const [variable, expected] = [product.variables[name], product.variables[`expected_${name}`]];
  const measured = links.filter((link) => hasValues(minuteCurve(variable, link)));
  const shown = measured.slice(0, MAX_PANELS);
  if (shown.length === 0) return [];
  const frequencies = [...variable.axes[axisNamed(variable, 'frequency')].values.subarray(0, MAX_FREQUENCIES)];
  const seriesOf = (link: LinkIndex, isFirst: boolean): Series[] =>
    frequencies.flatMap((frequency, color): Series[] => [
      ...(expected ? [{ ...minuteCurve(expected, link, color), color, style: 'thin' } as const] : []),
      {
        ...minuteCurve(variable, link, color),
        color,
        style: 'dots',
        label: isFirst ? formatFrequency(frequency) : undefined,
      },
    ]);
  const panels = shown.map((link, k) => ({ title: linkName(product, shown, link), series: seriesOf(link, k === 0) }));
  const axes = sharedAxes(
    variable,
    panels.flatMap(({ series }) => series),
  );
  const what = expected ? 'S4 in each minute, measured (dots) and expected (lines)' : 'σφ above 0.1 Hz in each minute';
  const which = shown.length < measured.length ? `the first ${shown.length} of ${measured.length} links` : 'each link';
  return [
    {
      name: `${name} by link`,
      title: [what, ...sharedPlace(variable, shown, ['frequency'])].join(', '),
      ...(shown.length > 2 && { panel: SMALL_PANEL, columns: shown.length > 9 ? 4 : 3 }),
      plots: panels.map((panel) => ({ ...panel, ...axes })),
      caption: `One plot for ${which}. Only minutes in which the source was always in view have a value.`,
    },
  ];
}
