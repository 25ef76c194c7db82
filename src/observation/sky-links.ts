// The links of an observation that are ever in view, and the job that records each.
import { formatCount, formatNumber } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import { gpsSeconds } from '../geometry/time.js';
import type { Sky } from '../links/sky.js';
import { skyDuring, type SkyPeriod, type Terminal } from '../links/sky-during.js';
import type { Medium } from '../medium/medium.js';
import { accuracyFor } from './accuracy.js';
import type { LinkJob } from './link-job.js';
import { packMedium } from './mapped-medium.js';
import type { ObservationConfig } from './parameters.js';
import { findPasses, type LinkPasses } from './passes.js';
import { entriesIn, isEmpty, type Timeline, timelineOf } from './timeline.js';

export interface LinkInView extends LinkPasses {
  /** Indices on the axes of receivers and of sources. */
  readonly receiver: number;
  readonly source: number;
}

/** `sources` holds only those that are in view at some sample. Each pass of a link holds at least one sample. */
export interface Observed extends SkyPeriod {
  readonly timeline: Timeline;
  readonly links: readonly LinkInView[];
  /** The sources that were left out at some time because their rays crossed the layer twice. */
  readonly occulted: readonly string[];
}

/** Receivers times sources, in view or not, and their hours. Finding the passes takes about 0.1 ms for each hour. */
const LINK_LIMITS = { links: 2 ** 20, linkHours: 1e6 };

function checkLinkCount({ receivers, sources }: SkyPeriod, duration: number): void {
  const links = receivers.length * sources.length;
  const { links: max, linkHours } = LINK_LIMITS;
  const problem =
    links > max
      ? `; the limit is ${formatCount(max)}`
      : (links * duration) / 3600 > linkHours
        ? `, and ${formatCount((links * duration) / 3600)} hours in all; the limit is ${formatCount(linkHours)} hours`
        : undefined;
  if (!problem) return;
  throw new InputError(
    `${formatCount(receivers.length)} receivers and ${formatCount(sources.length)} sources make ${formatCount(links)} ` +
      `links${problem}. Choose sources with select, or split the observation.`,
  );
}

export function observedLinks(sky: Sky, product: ObservationConfig): Observed {
  const period = skyDuring(sky, product.start, product.duration);
  checkLinkCount(period, product.duration);
  const timeline = timelineOf(product);
  const [sources, links, occulted]: [Terminal[], LinkInView[], Set<string>] = [[], [], new Set()];
  let best = { name: '', elevation: -Infinity };
  for (const source of period.sources) {
    const before = links.length;
    period.receivers.forEach((terminal, receiver) => {
      const found = findPasses(period, terminal, source, product.elevationMask);
      const passes = found.passes.filter((pass) => !isEmpty(entriesIn(timeline.samples, pass)));
      if (passes.length > 0) links.push({ ...found, passes, receiver, source: sources.length });
      if (found.crossesTwice) occulted.add(source.name);
      if (found.highest > best.elevation) best = { name: source.name, elevation: found.highest };
    });
    if (links.length > before) sources.push(source);
  }
  if (links.length === 0) {
    throw new InputError(
      `no source is in view above the elevationMask of ${formatNumber(product.elevationMask)}°. The highest is ` +
        `${best.name}, at ${formatNumber(best.elevation, 3)}°. Lower the mask, or change start, duration or the sources.`,
    );
  }
  links.sort((a, b) => a.receiver - b.receiver || a.source - b.source);
  return { ...period, sources, timeline, links, occulted: [...occulted] };
}

/** In seconds. An orbit is smooth, but a receiver on a track may stop or turn at any of its rows. */
const BLOCK = { fixed: 32, onTrack: 1 };

export function linkJob(medium: Medium, product: ObservationConfig, observed: Observed, link: LinkInView): LinkJob {
  const site = medium.site!;
  const epoch = gpsSeconds(site.date);
  const [receiver, source] = [observed.receivers[link.receiver].trajectory, observed.sources[link.source].trajectory];
  const { frequencies, layers, tolerance } = product;
  return {
    medium: packMedium(medium),
    motion: { kind: 'sky', receiver, source, layer: observed.layer, site, epoch },
    clock: { start: observed.epoch - epoch, step: 1 / product.rate },
    frequencies,
    layers,
    // Squaring the field doubles its error.
    accuracy: accuracyFor(product.twoWay ? tolerance / 2 : tolerance),
    block: receiver.kind === 'fixed' ? BLOCK.fixed : BLOCK.onTrack,
  };
}
