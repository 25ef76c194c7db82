// Reads an observation one link at a time. Only its small variables are searched, and never its series.
import { range } from 'd3-array';
import type { StoredProduct, StoredVariable } from '../hdf5/output.js';
import type { SkyTrack } from '../plots/sky-plots.js';
import { findSamples } from './coordinates.js';
import { axisNamed, coordinateAt, excerpt, spread } from './excerpts.js';
import { type IndexRange, isChosen, narrowedVariable } from './subset.js';

/** Indices on the axes of receivers and of sources. */
export interface LinkIndex {
  readonly receiver: number;
  readonly source: number;
}

export interface Curve {
  readonly x: Float64Array;
  readonly y: ArrayLike<number>;
}

/** No more links than this are searched or drawn. */
export const MAX_LINKS = 400;
const MAX_POINTS = 4096;
/** A series is shown for a minute, or for this many samples if a minute holds fewer. */
const MIN_SERIES_SAMPLES = 600;

export const labelsOf = ({ variables: { elevation } }: StoredProduct, axis: keyof LinkIndex): readonly string[] =>
  elevation.axes[axisNamed(elevation, axis)].labels!;

/** The variable of one receiver, or one source, or both. */
export const ofLink = (variable: StoredVariable, link: Partial<LinkIndex>): StoredVariable =>
  narrowedVariable(variable, new Map(Object.entries(link).map(([axis, start]) => [axis, { start, count: 1 }])));

/** One link's values against time, at the first seed and frequency. A long axis is thinned. */
export function curveOf(variable: StoredVariable, link: LinkIndex): Curve {
  const last = variable.shape.length - 1;
  const { axes, values } = excerpt(ofLink(variable, link), { [last]: spread(variable.shape[last], MAX_POINTS) });
  return { x: axes[0].values, y: values.data };
}

export const hasValues = ({ y }: Curve): boolean => Array.from(y).some(Number.isFinite);

/** The links that are ever in view, by receiver and then by source. */
export function linksInView(product: StoredProduct): LinkIndex[] {
  const links: LinkIndex[] = [];
  for (const receiver of labelsOf(product, 'receiver').keys()) {
    for (const source of labelsOf(product, 'source').keys()) {
      if (links.length === MAX_LINKS) return links;
      if (hasValues(curveOf(product.variables.elevation, { receiver, source }))) links.push({ receiver, source });
    }
  }
  return links;
}

export function trackOf(product: StoredProduct, link: LinkIndex): SkyTrack {
  const [azimuth, elevation, s4] = ['azimuth', 'elevation', 's4'].map((name) => curveOf(product.variables[name], link));
  const step = s4.x.length > 1 ? s4.x[1] - s4.x[0] : 60;
  return {
    name: labelsOf(product, 'source')[link.source],
    azimuth: azimuth.y,
    elevation: elevation.y,
    s4: Array.from(azimuth.x, (time) =>
      product.attributes.diffraction ? (s4.y[Math.floor((time - s4.x[0]) / step)] ?? NaN) : NaN,
    ),
  };
}

/** One link for a short time. `period` is in seconds since the observation's start. */
export interface Highlight {
  readonly link: LinkIndex;
  readonly samples: IndexRange;
  readonly period: readonly [number, number];
  /** How it was chosen, in words. */
  readonly reason: string;
}

/** The first of these variables that has any value ranks the links' minutes. */
const RANKINGS = {
  s4: 'the highest S4',
  sigma_phi: 'the highest σφ',
  roti: 'the highest ROTI',
  elevation: 'the highest elevation',
};

/** The link and the minute with the most scintillation, within any period that was asked for. */
export function findHighlight(product: StoredProduct, links: readonly LinkIndex[]): Highlight | undefined {
  const series = product.variables.phase;
  const time = { variable: series, position: series.shape.length - 1 };
  const count = series.shape[time.position];
  const periodOf = ({ start, count }: IndexRange): [number, number] => [
    coordinateAt(series, time.position, start),
    coordinateAt(series, time.position, start + count - 1),
  ];
  const [from, to] = periodOf({ start: 0, count });
  for (const [name, reason] of Object.entries(RANKINGS).slice(product.attributes.diffraction ? 0 : 1)) {
    const [length, best] = [name === 'elevation' ? 1 : 60, { score: -Infinity, link: links[0], start: 0 }];
    for (const link of links) {
      const { x, y } = curveOf(product.variables[name], link);
      for (const k of range(x.length)) {
        if (x[k] + length > from && x[k] <= to && y[k] > best.score)
          Object.assign(best, { score: y[k], link, start: x[k] });
      }
    }
    if (best.score === -Infinity) continue;
    const minute = findSamples(time, [best.start, best.start + 60]) ?? { start: 0, count };
    const wanted = Math.min(count, Math.max(minute.count, MIN_SERIES_SAMPLES));
    const start = Math.max(0, Math.min(count - wanted, minute.start - ((wanted - minute.count) >> 1)));
    const samples = isChosen(series.axes[time.position]) ? { start: 0, count } : { start, count: wanted };
    return { link: best.link, samples, period: periodOf(samples), reason };
  }
  return undefined;
}
