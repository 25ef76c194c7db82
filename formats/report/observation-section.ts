// The report on an observation: the sky, each link's indices against time, and the series.
import { max, mean } from 'd3-array';
import { formatCount, formatFrequency, formatLength, formatNumber } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import type { StoredProduct, StoredVariable } from '../hdf5/output.js';
import { skyPlot } from '../plots/sky-plots.js';
import { axisNamed, describeCoordinate, describePlace, one } from './excerpts.js';
import { lazy } from './lazy.js';
import {
  curveOf,
  findHighlight,
  labelsOf,
  type LinkIndex,
  linksInView,
  MAX_LINKS,
  ofLink,
  trackOf,
} from './link-excerpts.js';
import { linkPanels, s4Overview } from './minute-figures.js';
import type { Figure, ProductReport, Table } from './section.js';
import { seedFigure } from './statistics.js';
import { narrowedVariable } from './subset.js';
import { curveFigure, variableFigures } from './variable-figures.js';

const MAX_SKY_PLOTS = 4;

function skyFigure(product: StoredProduct, links: readonly LinkIndex[], receiver: number): Figure {
  const s4 = ofLink(product.variables.s4, { receiver });
  const plot = skyPlot(links.filter((link) => link.receiver === receiver).map((link) => trackOf(product, link)));
  const varying = ['source', 'minute', ...(plot.colorBar ? [] : ['frequency', 'seed'])];
  const place = describePlace(s4, Object.fromEntries(varying.map((name) => [axisNamed(s4, name), one(0)])));
  return {
    name: `sky ${labelsOf(product, 'receiver')[receiver]}`,
    plots: [{ ...plot, title: ['The sky', ...place].join(', ') }],
    caption: 'The zenith is at the centre, and the horizon at the rim. Each name stands at the end of its track.',
  };
}

function linkTable(product: StoredProduct, links: readonly LinkIndex[]): Table {
  const rows = links.map((link) => {
    const valuesOf = (name: string): number[] => Array.from(curveOf(product.variables[name], link).y);
    const rms = (name: string): number => Math.sqrt(mean(valuesOf(name), (value) => value ** 2) ?? NaN);
    const numbers = [
      max(valuesOf('elevation')),
      max(valuesOf('s4')),
      rms('s4'),
      rms('expected_s4'),
      max(valuesOf('sigma_phi')),
      max(valuesOf('roti')),
    ];
    const names = (['receiver', 'source'] as const).map((end) => labelsOf(product, end)[link[end]]);
    return [...names, ...numbers.map((value) => (Number.isFinite(value) ? formatNumber(value!, 3) : '–'))];
  });
  const headings = [
    'highest elevation (°)',
    'highest S4',
    'RMS S4',
    'expected',
    'highest σφ (rad)',
    'highest ROTI (TECU/min)',
  ];
  return [['receiver', 'source', ...headings], ...rows];
}

function remarksOn({ attributes, variables: { s4 } }: StoredProduct, linkCount: number): string[] {
  const { start, duration, rate, elevation_mask: mask, layer_height: height } = attributes;
  const frequency = formatFrequency(s4.axes[axisNamed(s4, 'frequency')].values[0]);
  return [
    `${formatCount(+duration)} s from ${start}, at ${formatNumber(+rate)} Hz, through a layer at ${formatLength(+height)}.`,
    `Sources are recorded above ${formatNumber(+mask)}°.`,
    `The table is for ${frequency}${s4.axes[0].name === 'seed' ? ' and the first seed' : ''}. Its σφ is the monitors’, above 0.1 Hz.`,
    ...(linkCount === MAX_LINKS
      ? [`Only the first ${MAX_LINKS} links are shown; striations plot draws any other.`]
      : []),
  ];
}

export function observationReport(product: StoredProduct): ProductReport {
  const { variables, attributes } = product;
  const links = lazy(() => linksInView(product));
  const highlight = lazy(() => {
    const found = findHighlight(product, links());
    if (found) return found;
    throw new InputError(
      `${product.name} has no link in view for that receiver, source and time. Leave one of them out.`,
    );
  });
  /** The links that are compared: the highlighted receiver's, or every receiver's if there is only one source. */
  const compared = (): Partial<LinkIndex> =>
    labelsOf(product, 'source').length > 1 ? { receiver: highlight().link.receiver } : {};
  const comparedLinks = (): LinkIndex[] =>
    links().filter(({ receiver }) => receiver === (compared().receiver ?? receiver));

  function seriesFigure(variable: StoredVariable): Figure {
    const { link, samples, period, reason } = highlight();
    const shown = narrowedVariable(ofLink(variable, link), new Map([['time', samples]]));
    const [from, to] = period.map((time) => describeCoordinate(variable.axes.at(-1)!, time));
    return {
      ...curveFigure(shown, shown.shape.length - 1),
      caption: `Shows ${from} to ${to}, on the link with ${reason}.`,
    };
  }
  const wholeFigures = (variable: StoredVariable): Figure[] => variableFigures(ofLink(variable, compared()));
  const series = (): Figure[] =>
    [...(attributes.diffraction ? [variables.intensity] : []), variables.phase].map(seriesFigure);
  const seeds = (): Figure[] => seedFigure(product, attributes.diffraction ? 's4' : 'phase');
  const ifDiffracted = (make: () => Figure[]) => (): Figure[] => (attributes.diffraction ? make() : []);
  const receivers = (): number[] => [...new Set(links().map(({ receiver }) => receiver))].slice(0, MAX_SKY_PLOTS);
  return {
    remarks: () => remarksOn(product, links().length),
    tables: () => [linkTable(product, links())],
    figures: {
      sky: () => receivers().map((receiver) => skyFigure(product, links(), receiver)),
      s4: ifDiffracted(() => linkPanels(product, 's4', links())),
      'sigma-phi': () => linkPanels(product, 'sigma_phi', links()),
      series,
      tec: () => [variables.tec, variables.total_tec].flatMap((variable) => (variable ? wholeFigures(variable) : [])),
      seeds,
    },
    overview() {
      const band = { range: highlight().period };
      const s4 = ifDiffracted(() => s4Overview(product, comparedLinks(), band))();
      const sky = skyFigure(product, links(), highlight().link.receiver);
      return [sky, ...s4, ...series().slice(0, s4.length > 0 ? 1 : 2), ...wholeFigures(variables.tec), ...seeds()];
    },
    variable: (variable) =>
      ['intensity', 'phase'].includes(variable.name) ? [seriesFigure(variable)] : wholeFigures(variable),
  };
}
