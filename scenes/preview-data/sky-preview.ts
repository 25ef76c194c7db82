// The previews that are drawn over the Earth: of an observation, of a geodetic grid, and of an envelope alone.
import { range, sum } from 'd3-array';
import type { StoredProduct } from '../../formats/hdf5/output.js';
import { RADIANS_PER_DEGREE } from '../../src/base/constants.js';
import { formatCount } from '../../src/base/format.js';
import { InputError } from '../../src/base/input-error.js';
import type { Model } from '../../src/model/model.js';
import type { ObservationConfig } from '../../src/observation/parameters.js';
import type { ComputeOptions } from '../../src/parallel/pool.js';
import { layOutBubbles } from '../bubble-layout.js';
import { computedFrame, storedFrame } from './link-records.js';
import { type SkyGeometry, skyGeometry } from './sky-geometry.js';
import type { SkyFrame, SkyPreview } from './sky-types.js';

export interface SkySource extends ComputeOptions {
  /** The number of samples for the whole product. */
  readonly samples: number;
  /** Without it, the samples are computed. */
  readonly stored?: StoredProduct;
}

const MAX_FRAMES = 30;
const MAX_FREQUENCIES = 3;
/** The camera looks this many degrees off the magnetic meridian, so that both the plumes and the arches show. */
const TURN_FROM_MERIDIAN = 17;
/** Without an observation, an envelope can be followed for this many seconds. */
export const ENVELOPE_DURATION = 7200;

/** The starts of up to `max` evenly spread minutes of a period, in seconds. */
export function minutesOf(start: number, duration: number, max: number): number[] {
  const count = Math.max(1, Math.floor(duration / 60));
  return range(0, count, Math.ceil(count / max)).map((minute) => start + 60 * minute);
}

export const emptyFrame = (time: number): SkyFrame => ({ time, instant: time, receivers: [], links: [] });

/** All of a preview but its frames. If the bubbles cannot be laid out, a note says why. */
export function skyOutline(
  model: Model,
  name: string,
  kind: SkyPreview['kind'],
  times: readonly number[],
  geometry?: SkyGeometry,
): SkyPreview {
  const [, east, south] = model.field.rotation[2];
  const turn = TURN_FROM_MERIDIAN + Math.atan2(-east, -south) / RADIANS_PER_DEGREE;
  const { links = [], notes = [] } = geometry ?? {};
  const outline = {
    name,
    kind,
    epoch: Date.parse(model.site!.date),
    times,
    frequencies: [],
    links,
    frames: [],
    turn,
    notes,
  };
  try {
    return { ...outline, bubbles: layOutBubbles(model, times) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...outline, notes: [...notes, `T${error.message.slice(1)}`] };
  }
}

export function envelopePreview(model: Model): SkyPreview {
  const times = minutesOf(0, ENVELOPE_DURATION, 120);
  return { ...skyOutline(model, model.config.envelope!.kind, 'envelope', times), frames: times.map(emptyFrame) };
}

export async function observationPreview(
  model: Model,
  name: string,
  stated: ObservationConfig,
  source: SkySource,
): Promise<SkyPreview> {
  const { samples, stored, ...options } = source;
  // A minute that is computed alone needs samples of its own, which a very low rate would not give it.
  const product = stored ? stated : { ...stated, rate: Math.max(1, stated.rate) };
  const geometry = skyGeometry(model, product);
  const times = minutesOf(geometry.offset, product.duration, MAX_FRAMES);
  const frequencies = product.frequencies.slice(0, MAX_FREQUENCIES);
  const seriesCount = 2 * frequencies.length * sum(times, (time) => geometry.frameAt(time).links.length);
  const choice = {
    frequencies: frequencies.length,
    samples: Math.max(2, Math.floor(samples / Math.max(1, seriesCount))),
  };
  const frames: SkyFrame[] = [];
  for (const [k, time] of times.entries()) {
    const onProgress = (share: number): void => options.onProgress?.((k + share) / times.length);
    frames.push(
      stored
        ? storedFrame(geometry, product, stored, time, choice)
        : await computedFrame(geometry, [name, product], time, choice, { ...options, onProgress }),
    );
  }
  const outline = skyOutline(model, name, 'observation', times, geometry);
  const minutes = Math.floor(product.duration / 60);
  const notes = [
    ...(times.length < minutes ? [`${times.length} of its ${formatCount(minutes)} minutes can be shown.`] : []),
    choice.samples < Math.min(60, product.duration) * product.rate
      ? `Each series is thinned or cut to ${formatCount(choice.samples)} samples.`
      : 'Each series holds all the samples of its minute.',
    ...outline.notes,
  ];
  return { ...outline, frequencies, frames, notes };
}
