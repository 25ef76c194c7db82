// Where an observation's receivers and rays are at any time. This needs only the orbits, and no samples.
import { range } from 'd3-array';
import { formatCount } from '../../src/base/format.js';
import { topocentricFrame } from '../../src/geometry/earth.js';
import { gpsSeconds } from '../../src/geometry/time.js';
import { inFrame, viewsOf } from '../../src/links/ray.js';
import { motionOf } from '../../src/links/trajectory.js';
import type { Model } from '../../src/model/model.js';
import type { ObservationConfig } from '../../src/observation/parameters.js';
import { observedLinks } from '../../src/observation/sky-links.js';
import type { LinkState, LinkTrack, SkyFrame } from './sky-types.js';

export interface SkyGeometry {
  /** The model with only the receivers that are shown. */
  readonly model: Model;
  /** The observation's start, in seconds since the site's date. */
  readonly offset: number;
  readonly links: readonly LinkTrack[];
  readonly notes: readonly string[];
  /** The frame for the minute that starts at `time`, in seconds since the site's date. Its links have no records. */
  frameAt(time: number): SkyFrame;
}

const MAX_RECEIVERS = 6;
const MAX_LINKS = 200;
const TRACK_POINTS = 720;

export function skyGeometry(whole: Model, product: ObservationConfig): SkyGeometry {
  const sky = { ...whole.sky!, receivers: whole.sky!.receivers.slice(0, MAX_RECEIVERS) };
  const { receivers, sources, links: all, epoch } = observedLinks(sky, product);
  const offset = epoch - gpsSeconds(whole.site!.date);
  const frame = topocentricFrame(whole.site!);
  const links = all.slice(0, MAX_LINKS).map(({ receiver, source, passes }) => {
    const viewAt = viewsOf(receivers[receiver].trajectory, sources[source].trajectory, epoch);
    return {
      names: { receiver: receivers[receiver].name, source: sources[source].name },
      viewAt: (time: number) =>
        passes.some(({ rise, set }) => time >= rise && time <= set) ? viewAt(time) : undefined,
    };
  });
  const count = Math.min(TRACK_POINTS, Math.ceil(product.duration / 10));
  const tracks = links.map(({ names, viewAt }) => {
    const views = range(count + 1).map((k) => viewAt((product.duration * k) / count));
    const [azimuth, elevation] = (['azimuth', 'elevation'] as const).map((angle) =>
      Float32Array.from(views, (view) => view?.[angle] ?? NaN),
    );
    return { ...names, azimuth, elevation };
  });
  const some = (kept: number, total: number, plural: string): string[] =>
    kept < total ? [`The first ${kept} of ${formatCount(total)} ${plural} are shown.`] : [];
  return {
    model: { ...whole, sky },
    offset,
    links: tracks,
    notes: [
      ...some(receivers.length, whole.sky!.receivers.length, 'receivers'),
      ...some(links.length, all.length, 'links'),
    ],
    frameAt(time) {
      const middle = (time - offset + Math.min(product.duration, time - offset + 60)) / 2;
      const states = links.flatMap(({ viewAt }, link): LinkState[] => {
        const view = viewAt(middle);
        return view
          ? [{ ...view, link, from: frame.fromEcef(view.from), toward: inFrame(frame.axes, view.toward), records: [] }]
          : [];
      });
      const placed = receivers.map(({ name, trajectory }) => ({
        name,
        position: frame.fromEcef(motionOf(trajectory, epoch).position(middle)),
      }));
      return { time, instant: offset + middle, receivers: placed, links: states };
    },
  };
}
