// What `info` lists about an observation before any work: every pass of a source over a receiver.
import { formatCount, formatFrequency } from '../base/format.js';
import { formatTime, utcDate } from '../geometry/time.js';
import { viewsOf } from '../links/ray.js';
import type { Model } from '../model/model.js';
import { expectedS4At } from '../observation/expected-s4.js';
import { openLink } from '../observation/link-job.js';
import { twoWayS4 } from '../observation/monitors.js';
import type { ObservationConfig } from '../observation/parameters.js';
import type { Pass } from '../observation/passes.js';
import { type LinkInView, linkJob, type Observed, observedLinks } from '../observation/sky-links.js';

/** A pass as `info --json` gives it. Angles are in degrees, and times in UTC. */
export interface PassSummary {
  readonly receiver: string;
  readonly source: string;
  readonly from: string;
  readonly to: string;
  /** At the pass's start and at its end. */
  readonly azimuth: readonly number[];
  /** The lowest and the highest. */
  readonly elevation: readonly number[];
}

/** The elevation is sampled at this many times in a pass, which finds its peak to about 0.1°. */
const PROBES = 33;

function summaryOf({ receivers, sources, epoch }: Observed, link: LinkInView, { rise, set }: Pass): PassSummary {
  const [receiver, source] = [receivers[link.receiver], sources[link.source]];
  const viewAt = viewsOf(receiver.trajectory, source.trajectory, epoch);
  const views = Array.from({ length: PROBES }, (_, k) => viewAt(rise + ((set - rise) * k) / (PROBES - 1)));
  const elevations = views.map(({ elevation }) => elevation);
  return {
    receiver: receiver.name,
    source: source.name,
    from: utcDate(epoch + rise),
    to: utcDate(epoch + set),
    azimuth: [views[0].azimuth, views[PROBES - 1].azimuth],
    elevation: [Math.min(...elevations), Math.max(...elevations)],
  };
}

const passesOf = ({ links }: Observed): [LinkInView, Pass][] =>
  links.flatMap((link) => link.passes.map((pass): [LinkInView, Pass] => [link, pass]));

function observationNamed({ config }: Model, name: string): ObservationConfig | undefined {
  const product = config.products[name];
  return product.kind === 'observation' ? product : undefined;
}

/** Every pass of the product with this name; undefined unless it is an observation. */
export function passesInView(model: Model, name: string): PassSummary[] | undefined {
  const product = observationNamed(model, name);
  const observed = product && observedLinks(model.sky!, product);
  return observed && passesOf(observed).map(([link, pass]) => summaryOf(observed, link, pass));
}

/** In the middle of a pass, at the first frequency. */
function expectedS4In(
  model: Model,
  product: ObservationConfig,
  observed: Observed,
  [link, pass]: [LinkInView, Pass],
): number {
  const open = openLink(linkJob(model, product, observed, link));
  const [s4] = expectedS4At(open, model.config.seed, open.clock.start + (pass.rise + pass.set) / 2);
  return product.twoWay ? twoWayS4(s4) : s4;
}

const MAX_ROWS = 64;

/** A table of the first passes of the product with this name; no lines unless it is an observation. */
export function describeInView(model: Model, name: string): string[] {
  const product = observationNamed(model, name);
  if (!product) return [];
  const observed = observedLinks(model.sky!, product);
  const passes = passesOf(observed);
  const isOneDay =
    formatTime(observed.epoch).slice(0, 10) === formatTime(observed.epoch + product.duration).slice(0, 10);
  const clockOf = (time: number): string => formatTime(observed.epoch + time).slice(isOneDay ? 11 : 0, 19);
  const degrees = (angles: readonly number[]): string => angles.map((angle) => `${angle.toFixed(0)}°`).join(' to ');
  const rows = [
    [
      'receiver',
      'source',
      'from (UTC)',
      'to',
      'azimuth',
      'elevation',
      `S4 at ${formatFrequency(product.frequencies[0])}`,
    ],
    ...passes.slice(0, MAX_ROWS).map(([link, pass]) => {
      const { receiver, source, azimuth, elevation } = summaryOf(observed, link, pass);
      const s4 = expectedS4In(model, product, observed, [link, pass]);
      return [
        receiver,
        source,
        clockOf(pass.rise),
        clockOf(pass.set),
        degrees(azimuth),
        degrees(elevation),
        s4.toFixed(2),
      ];
    }),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return [
    `  in view above ${product.elevationMask}°, with the S4 expected in the middle of each pass:`,
    ...rows.map((row) => `    ${row.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`.trimEnd()),
    ...(passes.length > MAX_ROWS
      ? [`    and ${formatCount(passes.length - MAX_ROWS)} more; --json lists them all`]
      : []),
  ];
}
